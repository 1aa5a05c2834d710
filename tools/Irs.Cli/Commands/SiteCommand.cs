using System.CommandLine;
using Irs.Client;
using Irs.IO;
using Irs.Lab.Planning;
using Irs.Sim;

namespace Irs.Cli.Commands;

/// <summary><c>irs site</c>, and its <c>new</c>.</summary>
internal static class SiteCommand
{
    public static Command Create(Shell shell) => new IrsCommand("site", "Describe a room and the arrays in it.", "irs site new", "irs site check site.json")
    {
        New(shell),
        SiteCheckCommand.Create(shell),
        SiteSurveyCommand.Create(shell),
    };

    private static IrsCommand New(Shell shell)
    {
        Option<string> output = Options.File("--out", "Where to write it. [default: site.json]");
        Option<bool> hall = Options.Flag("--hall", "Write the paper's lecture hall, which 'irs simulate' uses when it is given no site.");
        Option<bool> bench = Options.Flag("--bench", "Write a laboratory bench: one panel between two horns.");
        Option<bool> force = Options.Flag("--force", "Replace the file if it exists.");
        var command = new IrsCommand("new", "Write a commented example of a site to start from.", "irs site new", "irs site new --bench", "irs site new --hall --out hall.json")
        {
            output, hall, bench, force,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetValue(output) ?? "site.json";
            if (parsed.GetValue(hall) && parsed.GetValue(bench))
            {
                throw new InputException("give --hall or --bench, not both");
            }

            if (!parsed.GetValue(force))
            {
                SafeFile.RequireNew(path, force.Name);
            }

            if (parsed.GetValue(hall))
            {
                SiteFile.Write(path, SitePlan.Hall);
            }
            else
            {
                SafeFile.Write(path, parsed.GetValue(bench) ? ExampleSites.Bench : ExampleSites.Room);
            }

            shell.Note($"Wrote {path}. Edit it, and check it with 'irs site check'.");
        });
        return command;
    }
}
