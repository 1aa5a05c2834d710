using System.CommandLine;
using System.Net;
using Irs.Host.Live;
using Irs.Host.Reports;
using Irs.IO;
using Irs.Testbed.Trials;
using Irs.Testbed.Trials.Sources;

namespace Irs.Cli.Commands;

/// <summary><c>irs trial</c>: runs and records a bench.</summary>
internal sealed class TrialCommand(Shell shell)
{
    private const int UsualFrames = 200;
    private const string UsualFolder = "trial";

    private readonly Argument<string> benchFile = new("BENCH") { Description = "Where each board is, and where the samples come from, as JSON." };
    private readonly Option<int?> frames = Options.Whole("--frames", $"How many frames to run. [default: {UsualFrames}, or all of a capture]", 1, int.MaxValue);
    private readonly Option<string> output = Options.Folder("--out", $"Where to record. [default: {UsualFolder}]");
    private readonly Option<bool> force = Options.Flag("--force", "Replace an earlier recording in that folder.");
    private readonly Option<int?> page = Options.Whole("--page", "Show a live page on this port of this computer; 0 takes any.", 0, IPEndPoint.MaxPort);

    public static Command Create(Shell shell) => new TrialCommand(shell).Build();

    private IrsCommand Build()
    {
        var command = new IrsCommand(
            "trial", "Train and locate with any mix of real and virtual boards, and record it.", "irs trial bench.json", "irs trial bench.json --frames 1000 --out monday")
        {
            benchFile, frames, output, force, page,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        BenchPlan bench = BenchFile.Read(parsed.GetRequiredValue(benchFile));
        int? count = parsed.GetValue(frames) ?? (bench.Samples is RecordedSamples ? null : UsualFrames);
        string folder = parsed.GetValue(output) ?? UsualFolder;
        using var recording = new Recording(folder, bench, parsed.GetValue(force));
        var run = new TrialRun(bench, shell.Warn, shell.Cancellation);
        var report = new TrialReport(run, recording[RunFiles.Report]);
        using LiveServer? live = parsed.GetValue(page) is { } port ? new LiveServer(port, new TrialView(run).View) : null;
        if (live is not null)
        {
            shell.Note($"The live page is {live.Address}");
        }

        try
        {
            using Progress progress = shell.Progress("Frames", count ?? 0);
            run.Run(recording, count ?? int.MaxValue, progress);
        }
        finally
        {
            Summarise(run, report, folder);
        }
    }

    private void Summarise(TrialRun run, TrialReport report, string folder)
    {
        if (run.Finished == 0)
        {
            return;
        }

        shell.Table(["Figure", ""], report.TableRows);
        if (run.Faults.TableRows is { Count: > 0 } faults)
        {
            shell.Print();
            shell.Table(FaultLog.TableHeader, faults);
        }

        Array.ForEach([.. Advice.For(run.Bench.Deployment.Site, run.Score)], shell.Warn);
        shell.Note($"Recorded {UserText.Count(run.Finished, "frame")} in {folder}{(report.Path is { } page ? $"; the report is {Path.GetFullPath(page)}" : "")}");
    }
}
