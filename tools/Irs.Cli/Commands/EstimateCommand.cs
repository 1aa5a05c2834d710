using System.CommandLine;
using Irs.Client;
using Irs.Core;
using Irs.Host.Reports;
using Irs.IO;
using Irs.Sim;
using Irs.Sim.Scoring;
using Irs.Testbed.Trials;

namespace Irs.Cli.Commands;

/// <summary><c>irs estimate</c>: replays a capture.</summary>
internal sealed class EstimateCommand(Shell shell)
{
    private readonly Argument<string> capture = new("CAPTURE") { Description = "The recorded samples, as CSV; - reads standard input." };
    private readonly Option<string> siteFile = Options.File("--site", "The room and its arrays.", required: true);
    private readonly Option<string> codebookFile = Options.File("--codebook", "The codewords that the arrays played.", required: true);
    private readonly Option<Method> method = Options.Choice("--method", "Fit all links at once, or follow the paper's three stages.", Method.Joint);
    private readonly Option<bool> track = Options.Flag("--track", "Start each frame from the last pose.");
    private readonly Option<int?> workLimit = Options.WorkLimit("the one that the capture records, or none");
    private readonly Option<string> truthFile = Options.File("--truth", "True positions or angles; adds the error figures.");
    private readonly Option<bool> json = Options.Flag("--json", "Print one JSON object a frame, and nothing else.");
    private readonly CaptureFlags captureFlags = new(shell);

    public static Command Create(Shell shell) => new EstimateCommand(shell).Build();

    private IrsCommand Build()
    {
        var command = new IrsCommand(
            "estimate",
            "Replay a recorded capture through the boards' estimator.",
            "irs estimate run/capture.csv --site run/site.json --codebook run/codebook.json --truth run/truth.csv",
            "irs estimate - --site site.json --codebook codebook.json --track --json < capture.csv")
        {
            capture, siteFile, codebookFile, method, track, workLimit, truthFile, json,
        };
        captureFlags.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        SitePlan site = SiteFile.Read(parsed.GetRequiredValue(siteFile));
        Codebook codebook = CodebookFile.Read(parsed.GetRequiredValue(codebookFile), site);
        TruthFile? truth = parsed.GetValue(truthFile) is { } path ? TruthFile.Read(path, site) : null;
        using CaptureReader reader = captureFlags.Open(parsed, parsed.GetRequiredValue(capture), site, codebook);
        ConjugateCheck conjugates = captureFlags.Check(parsed, site, codebook);
        FixTable? table = parsed.GetValue(json) ? null : new FixTable(shell, site, withErrors: truth?.Poses.Count > 0);
        var score = new ReplayScore(site, truth);

        // On a screen, the rows themselves show the progress.
        using (Progress? progress = shell.IsLive && !shell.OutputIsLive ? shell.Progress("Frames", total: 0) : null)
        {
            foreach ((long frame, SampleSet samples, FixRecord fix) in Replay.Fixes(reader, site, codebook, parsed.GetValue(method), parsed.GetValue(track), parsed.GetValue(workLimit)))
            {
                conjugates.Add(samples, fix);
                double? error = score.Add(frame, fix);
                if (table is null)
                {
                    shell.Print(FixWriter.Line(frame, site, fix));
                }

                table?.Add(frame, fix, error);
                progress?.Advance();
                if (shell.OutputClosed)
                {
                    return;
                }
            }
        }

        conjugates.Finish();
        Score figures = score.Finish(shell.Warn);
        if (table is not null)
        {
            shell.Print();
            shell.Table([UserText.Count(figures.Frames, "frame"), ""], ScoreTable.Rows(figures));
        }
        else if (truth is not null)
        {
            foreach (string[] row in ScoreTable.Rows(figures))
            {
                shell.Note(string.Join(": ", row));
            }
        }

        Array.ForEach([.. Advice.For(site, figures)], shell.Warn);
    }
}
