using System.CommandLine;
using Irs.Client;
using Irs.Lab.Paper;
using Irs.Sim;

namespace Irs.Cli.Commands;

/// <summary><c>irs paper</c>.</summary>
internal static class PaperCommand
{
    public static Command Create(Shell shell)
    {
        Option<bool> quick = Options.Flag("--quick", "Fewer trials: under a minute, with wider intervals.");
        Option<int?> figure = Options.Whole(
            "--figure", "One figure alone: 1 objective, 2 pairwise errors, 3 blocked links, 4 angles, 5 misalignment, 6 position, 7 blockage, 8 refinement.", 1, PaperReport.Figures);
        Option<string> site = Options.File("--site", "Your own room in place of the paper's hall.");
        Option<int> seed = Options.Seed();
        Option<string> output = Options.Folder("--out", "Where to write the report and the CSV files. [default: paper]");
        var command = new IrsCommand(
            "paper", "Reproduce the paper's figures with the firmware's code, and set its numbers beside ours.", "irs paper --quick", "irs paper --figure 6 --site site.json --out my-room")
        {
            quick, figure, site, seed, output,
        };
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(site);
            string folder = parsed.GetValue(output) ?? "paper";
            SitePlan plan = path is null ? SitePlan.Hall : SiteFile.Read(path);
            if (plan.HasPanel)
            {
                throw new InputException(path!, null, "has a panel, and the paper's figures are for linear arrays; try 'irs simulate'");
            }

            var report = new PaperReport(shell.Study(plan, parsed.GetValue(seed)) with { Quick = parsed.GetValue(quick) }, Path.GetFileName(path));
            int[] wanted = parsed.GetValue(figure) is { } one ? [one] : [.. Enumerable.Range(1, PaperReport.Figures)];
            int[] possible = [.. wanted.Where(report.CanRun)];
            if (possible.Length < wanted.Length)
            {
                string cause = $"cannot locate a terminal, which takes three anchors and a room; so there is no figure {string.Join(", ", wanted.Except(possible))}";
                shell.Warn(possible.Length > 0 ? $"{path}: {cause}" : throw new InputException(path!, null, cause));
            }

            if (report.Write(possible, folder) is { Length: > 0 } claims)
            {
                shell.Table(
                    ["Claim", "Paper", "Here", "Verdict"],
                    claims.Select(row => new[] { $"{row.Figure}. {row.Claim.What}", row.Claim.Stated, Claim.Text(row.Claim.Ours.Value), row.Claim.VerdictText }));
                shell.Print();
                shell.Print($"Verdicts: {string.Join(", ", claims.CountBy(row => row.Claim.VerdictText).Select(verdict => $"{verdict.Value} × {verdict.Key}"))}.");
            }

            shell.Note($"Wrote {PaperReport.PagePath(possible, folder)}, and a CSV file for each figure beside it.");
        });
        return command;
    }
}
