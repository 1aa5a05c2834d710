using Irs.Boards;
using Irs.Client;
using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;
using Irs.Testbed.Trials.Players;

namespace Irs.Testbed.Trials;

/// <summary>The host's fix for a frame, whether a real terminal's was the same, and how long that took if it said.</summary>
public sealed record CheckedFix(FixRecord HostFix, bool Equal, double? Milliseconds);

/// <summary>Holds a real terminal's fixes against the host's, bit for bit.</summary>
internal sealed class TerminalCheck(Deployment deployment, TrialOptions options, BoardPlayer terminal, Action<Fault> report)
{
    private readonly Frame frame = new(deployment.Codebook.Links, deployment.Codebook.Slots);
    private readonly Distribution times = new();
    private Estimator? replay;
    private Estimator? twin;
    private int twinsLife = 1;
    private long fixes;

    public long Mismatches { get; private set; }

    public IEnumerable<string[]> TableRows => fixes == 0 ? [] :
    [
        ["Terminal's fixes equal to the host's", $"{fixes - Mismatches:N0} of {fixes:N0}"],
        ["Time of a fix on the terminal, median", $"{times.Median:0.0##} ms"],
        ["Time of a fix on the terminal, 95th percentile", $"{times.Quantile(0.95):0.0##} ms"],
    ];

    public CheckedFix Check(TerminalResult result)
    {
        // A terminal that was set up again has lost its track, which a replay of the capture has not. From then on it needs a twin of its own.
        if (options.Tracking && terminal.Lives != twinsLife)
        {
            (twin, twinsLife) = (NewEstimator(), terminal.Lives);
        }

        CaptureWriter.AsStored(result.Samples).CopyTo(frame);
        FixRecord hosts = FixRecord.From((replay ??= NewEstimator()).Estimate(frame));
        FixRecord expected = twin is null ? hosts : FixRecord.From(twin.Estimate(frame));
        bool equal = result.Fix == expected;
        fixes++;
        if (!equal)
        {
            Mismatches++;
            report(new Fault(terminal.Name, FaultKind.Mismatch, $"its fix is not the host's: {Difference(result.Fix, expected)}"));
        }

        double? milliseconds = null;
        if (terminal.Try(() => milliseconds = terminal.Client.FixMilliseconds()))
        {
            times.Add(milliseconds!.Value);
        }

        return new CheckedFix(hosts, equal, milliseconds);
    }

    private string Difference(FixRecord boards, FixRecord hosts)
    {
        IEnumerable<(string Name, object? Value)> Parts(FixRecord fix) =>
        [
            ("status", Words.Of(fix.Status)), ("position", fix.Position), ("sigma", fix.Sigma), ("axis", fix.Axis), ("best link", fix.Best),
            ("reason", FixReasons.Word(fix.Reason)), ("chance", fix.Chance),
            .. fix.Links.Select((link, index) => (deployment.NameOf(index), (object?)(link.Aoa, link.Aod, link.GainDb, link.Blocked ? "blocked" : "open"))),
            .. fix.Links.Select((link, index) => (deployment.NameOf(index), (object?)link)),
        ];

        var (board, host) = Parts(boards).Zip(Parts(hosts)).First(pair => !Equals(pair.First.Value, pair.Second.Value));
        return $"{board.Name} {board.Value ?? "none"} against {host.Value ?? "none"}";
    }

    private Estimator NewEstimator() => new(deployment.Site.ToSite(), deployment.Codebook, options.Method, options.Kind) { Tracking = options.Tracking, WorkLimit = options.WorkLimit };
}
