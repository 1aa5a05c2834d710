using System.CommandLine;
using Irs.Cli;
using Irs.Lab.Cells;

namespace Irs.Bench.Commands;

internal static class SoakCommand
{
    public const string Name = "soak";

    private const double Restarts = 0.05;
    private const int FramesToRecover = 5;

    public static Command Create(Shell shell)
    {
        Option<int> frames = Options.Whole("--frames", "Frames to run.", 1, int.MaxValue, 10_000);
        Option<int> seed = Options.Seed();
        var command = new IrsCommand(Name, "Run a virtual cell for a long time, with loss, drift, stalls and restarts, and fail if it does not heal.", $"{Help.Invocation} {Name}") { frames, seed };
        command.SetAction(parsed =>
        {
            (CellTally Tally, int HeapGrowth) run;
            using (Progress progress = shell.Progress("Frames", parsed.GetValue(frames)))
            {
                run = CellSoak.Run(parsed.GetValue(frames), parsed.GetValue(seed), Restarts, progress, shell.Cancellation);
            }

            shell.Table(["The cell", ""], [.. run.Tally.TableRows, ["Growth of any board's heap", $"{run.HeapGrowth:N0} bytes"]]);
            return run is { HeapGrowth: 0, Tally: { MisplacedSamples: 0, LongestRecoveryInSight: <= FramesToRecover } } ? 0 : IrsApp.Failed;
        });
        return command;
    }
}
