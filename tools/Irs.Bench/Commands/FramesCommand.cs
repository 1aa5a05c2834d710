using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Irs.Cli;
using Irs.Testbed.Trials;

namespace Irs.Bench.Commands;

internal static class FramesCommand
{
    public static Command Create(Shell shell)
    {
        Option<int> frames = Options.Whole("--frames", "The frames of the shorter run.", 1, 100_000, 2000);
        var command = new IrsCommand("frames", "Run irs simulate and irs estimate on some frames and on ten times as many, and compare time and memory.", $"{Help.Invocation} frames") { frames };
        command.SetAction(parsed =>
        {
            int[] counts = [parsed.GetValue(frames), 10 * parsed.GetValue(frames)];
            DirectoryInfo scratch = Directory.CreateTempSubdirectory("irs-bench-");
            try
            {
                string In(int count, string file = "") => Path.Combine(scratch.FullName, $"{count}", file);

                shell.Table(["Command", "Frames", "Seconds", "CPU seconds", "Peak MB", "Time ratio", "Memory ratio"],
                [
                    .. Compare(shell, counts, count => ["simulate", "--frames", $"{count}", "--out", In(count)]),
                    .. Compare(shell, counts, count => ["estimate", In(count, RunFiles.Capture), "--site", In(count, RunFiles.Site), "--codebook", In(count, RunFiles.Codebook), "--json"]),
                ]);
            }
            finally
            {
                scratch.Delete(recursive: true);
            }

            return 0;
        });
        return command;
    }

    private static IEnumerable<string[]> Compare(Shell shell, int[] counts, Func<int, string[]> arguments)
    {
        Usage[] runs = [.. counts.Select(count => Run(shell, arguments(count)))];
        return counts.Zip(runs, (count, run) => new[]
        {
            arguments(count)[0], $"{count:N0}", $"{run.Seconds:F1}", $"{run.CpuSeconds:F1}", $"{run.PeakBytes / 1e6:F0}", $"{run.Seconds / runs[0].Seconds:F1}", $"{run.PeakBytes / runs[0].PeakBytes:F2}",
        });
    }

    // A process that has ended tells nothing of itself, so it is watched while it runs.
    private static Usage Run(Shell shell, string[] arguments)
    {
        shell.Note($"irs {string.Join(' ', arguments)}");
        CancellationToken interrupt = shell.Cancellation;
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "irs.dll"), .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        using CancellationTokenRegistration stop = interrupt.Register(process.Kill);
        Task<string> messages = process.StandardError.ReadToEndAsync(CancellationToken.None);
        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
        var usage = new Usage(0, 0, 0);
        while (!process.WaitForExit(TimeSpan.FromMilliseconds(20)))
        {
            try
            {
                process.Refresh();
                usage = new Usage(0, process.TotalProcessorTime.TotalSeconds, Math.Max(usage.PeakBytes, process.PeakWorkingSet64));
            }
            catch (Exception ended) when (ended is InvalidOperationException or Win32Exception)
            {
                process.WaitForExit();
            }
        }

        interrupt.ThrowIfCancellationRequested();
        return process.ExitCode == 0 ? usage with { Seconds = clock.Elapsed.TotalSeconds } : throw new InvalidOperationException($"irs {arguments[0]} failed: {messages.Result}");
    }

    private sealed record Usage(double Seconds, double CpuSeconds, double PeakBytes);
}
