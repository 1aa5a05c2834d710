using System.CommandLine;
using Irs.Boards;
using Irs.Client;
using Irs.Core;
using Irs.Lab.Experiments;
using Irs.Lab.Planning;
using Irs.Lab.Reference;
using Irs.Sim;

namespace Irs.Cli.Commands;

/// <summary><c>irs codebook random</c>, <c>design</c> and <c>sweep</c>.</summary>
internal sealed class CodebookCommand(Shell shell)
{
    private readonly Option<string> site = Options.File("--site", "The site whose arrays will play it. [default: the paper's hall]");
    private readonly Option<int?> slots = Options.Whole("--slots", $"Training slots for each link. [default: {Deployment.UsualSlots}; twice that with a panel]", Limits.MinSlots, Limits.MaxSlots);
    private readonly Option<int> seed = Options.Seed();
    private readonly Option<string> output = Options.File("--out", "Where to write the codebook.", required: true);

    public static Command Create(Shell shell)
    {
        var commands = new CodebookCommand(shell);
        return new IrsCommand("codebook", "Make the codewords that the arrays play in training.", "irs codebook design --site site.json --slots 16 --out codebook.json")
        {
            commands.Random(), commands.Design(), commands.Sweep(),
        };
    }

    private IrsCommand Random()
    {
        var command = new IrsCommand(
            "random", "Write the pseudo-random codebook that boards regenerate from a seed.", "irs codebook random --site site.json --slots 16 --seed 7 --out codebook.json")
        {
            site, slots, seed, output,
        };
        command.SetAction(parsed =>
        {
            SitePlan plan = ReadSite(parsed);
            Write(parsed, plan, plan.RandomCodebook(parsed.GetValue(seed), parsed.GetValue(slots) ?? Deployment.SlotsFor(plan)));
        });
        return command;
    }

    private IrsCommand Design()
    {
        var command = new IrsCommand(
            "design",
            "Design a codebook for the site's arrays, bits and calibrations, and show what it gains over random ones.",
            "irs codebook design --site site.json --slots 16 --out codebook.json")
        {
            site, slots, seed, output,
        };
        command.SetAction(parsed =>
        {
            SitePlan plan = ReadSite(parsed);
            Study study = shell.Study(plan, parsed.GetValue(seed));
            Codebook codebook = CodebookDesigner.Design(study, parsed.GetValue(slots) ?? Deployment.SlotsFor(plan));
            Write(parsed, plan, codebook);
            foreach (CodebookGain gain in CodebookGain.Measure(study, codebook))
            {
                shell.Table(GainTable.Header(gain), GainTable.Rows(gain));
                shell.Print($"  {GainTable.Method(gain)}");
                shell.Print();
            }
        });
        return command;
    }

    private IrsCommand Sweep()
    {
        var command = new IrsCommand(
            "sweep", "Write the exhaustive sweep of directional beams, to compare against on the bench.", "irs codebook sweep --site site.json --out sweep.json")
        {
            site, output,
        };
        command.SetAction(parsed =>
        {
            SitePlan plan = ReadSite(parsed);
            Write(parsed, plan, BeamGrid.SweepSlots(plan) is > Limits.MaxSlots and var needed
                ? throw new InputException(parsed.GetRequiredValue(site), null, $"a sweep of the terminal's beams against the largest anchor's takes {needed} slots, and a codebook holds {Limits.MaxSlots}")
                : BeamGrid.Sweep(plan));
        });
        return command;
    }

    private SitePlan ReadSite(ParseResult parsed)
    {
        SitePlan plan = parsed.GetValue(site) is { } path ? SiteFile.Read(path) : SitePlan.Hall;
        Studies.RequireOutput(parsed.GetRequiredValue(output), parsed.GetValue(site));
        return plan;
    }

    private void Write(ParseResult parsed, SitePlan plan, Codebook codebook)
    {
        string path = parsed.GetRequiredValue(output);
        CodebookFile.Write(path, plan, codebook);
        shell.Note($"Wrote {path}, with {codebook.Slots} slots for each link.");
    }
}
