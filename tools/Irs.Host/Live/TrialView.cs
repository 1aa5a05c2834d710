using Irs.Boards;
using Irs.IO;
using Irs.Testbed.Trials;

namespace Irs.Host.Live;

/// <summary>Follows a trial for the live page.</summary>
public sealed class TrialView
{
    private readonly TrialRun run;
    private volatile Latest latest = new(null, Array.Empty<string[]>().ToLookup(row => row[0]));

    public TrialView(TrialRun run)
    {
        this.run = run;
        run.Recorded += frame => latest = new Latest(new LiveTerminal(Deployment.TerminalName, frame.Number, frame.Fix), run.Faults.TableRows.ToLookup(row => row[0]));
    }

    public LiveView View()
    {
        (LiveTerminal? terminal, ILookup<string, string[]> faults) = latest;
        return new LiveView(
            "Trial",
            terminal is null ? "No frame has been recorded yet." : $"{UserText.Count(run.Finished, "frame")} from {run.Bench.Samples.Description}.",
            run.Bench.Deployment.Site,
            terminal is null ? [] : [terminal],
            terminal?.Fix.Best is { } best ? new LiveBeam(terminal.Name, best) : null,
            [.. run.Players.Select(player => new BoardHealth(player.Name, player.IsUp, player.IsUp ? "well" : "down", string.Join(", ", faults[player.Name].Select(row => $"{row[1]} × {row[2]}"))))]);
    }

    private sealed record Latest(LiveTerminal? Terminal, ILookup<string, string[]> Faults);
}
