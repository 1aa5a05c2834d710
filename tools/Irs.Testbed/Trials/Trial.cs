using System.Numerics;
using Irs.Boards;
using Irs.Client;
using Irs.Core;
using Irs.Node;
using Irs.Sim;
using Irs.Testbed.Trials.Players;

namespace Irs.Testbed.Trials;

/// <summary>
/// The frame loop: train, estimate on the terminal, feed back and steer, all through the boards' own protocol. A surface that
/// fails costs its link. Without the base station or a terminal the frame is dropped, and has no results. Use it from one thread.
/// </summary>
public sealed class Trial : IDisposable
{
    private readonly Schedule schedule;
    private readonly SampleKind kind;
    private readonly Frame frame;
    private readonly IReadOnlyList<Player> anchors;
    private readonly IReadOnlyList<BoardPlayer> terminals;
    private readonly BoardPlayer baseStation;
    private readonly Player[] surfaces;
    private readonly Player[] everyone;
    private readonly FrameShape full;
    private readonly int direct;
    private FrameShape? asked;

    /// <summary>The anchors are in the site's order.</summary>
    public Trial(Deployment deployment, SampleKind kind, IReadOnlyList<Player> anchors, IReadOnlyList<BoardPlayer> terminals)
    {
        (this.kind, this.anchors, this.terminals) = (kind, anchors, terminals);
        direct = deployment.Site.BaseStation;
        full = FrameShape.Full(anchors.Count, deployment.Codebook.Slots);
        schedule = new Schedule(anchors.Count, direct, full.Slots);
        frame = new Frame(schedule.Links, schedule.Slots);
        baseStation = (BoardPlayer)anchors[direct];
        surfaces = [.. anchors.Where(anchor => anchor != baseStation)];
        everyone = [.. surfaces, baseStation, .. terminals];
    }

    /// <summary>How long a frame waits for a base station or a terminal that has failed.</summary>
    public TimeSpan ReturnLimit { get; init; }

    /// <summary>Whether a frame in simulated air plays only what the terminals asked for after the last one.</summary>
    public bool ShortFrames { get; init; }

    /// <summary>Times the frames that the terminal samples itself, in place of a request for each step.</summary>
    public TriggerLine? Trigger { get; init; }

    public CancellationToken Cancellation { get; init; }

    private bool HasBothEnds => baseStation.IsUp && terminals.All(terminal => terminal.IsUp);

    /// <summary>A trial in which every board is virtual. Unless they track, its frames do not depend on one another.</summary>
    public static Trial Simulated(SitePlan site, Codebook codebook, TrialOptions options)
    {
        var deployment = new Deployment(site, codebook);
        var trial = new Trial(
            deployment,
            options.Kind,
            [.. Enumerable.Range(0, site.Anchors.Count).Select(link => VirtualPlayer.For(deployment, link, options))],
            [.. Enumerable.Range(0, options.Terminals).Select(_ => VirtualPlayer.For(deployment, null, options))])
        { ShortFrames = options.ShortFrames };
        trial.Connect();
        return trial;
    }

    /// <summary>Sets every board up, and throws for the first that fails.</summary>
    public void Connect() => Array.ForEach(everyone, player => player.Connect());

    /// <summary>A frame in simulated air, with a channel and a result for each terminal. The base station serves them in turn.</summary>
    public IReadOnlyList<TerminalResult> RunFrame(IReadOnlyList<Channel> channels)
    {
        var weights = new Complex[]?[anchors.Count];
        FrameShape? shortened = asked == full ? null : asked;
        Complex[]?[][] heard = Train(weights, shortened, (terminal, link, slot) =>
            terminals[terminal].TryWeights() is { } own ? channels[terminal].Receive(link, slot, weights, own, shortened ?? full) : null);

        double? SteeringLoss(int terminal)
        {
            Complex[]?[] steered = [.. anchors.Select(anchor => anchor.TryWeights())];
            return terminals[terminal].TryWeights() is { } own && baseStation.IsUp ? channels[terminal].SteeringLossDb(steered, own) : null;
        }

        TerminalResult[] results =
        [
            .. heard.Select((links, terminal) => Locate(terminals[terminal], links, shortened) is { } result ? result with { SteeringLossDb = SteeringLoss(terminal) } : null)
                .OfType<TerminalResult>(),
        ];
        asked = ShortFrames && results.Length == terminals.Count
            ? results.Select(result => new FrameShape(result.Fix.NextLinks, result.Fix.NextSlots)).Aggregate((one, other) => one.With(other))
            : null;
        return results;
    }

    /// <summary>A frame in real air, measured once the boards have taken each step. The meter is given the link and the slot; null costs the link.</summary>
    public TerminalResult? RunFrame(Func<int, int, Complex?> meter) => Train(null, null, (_, link, slot) => meter(link, slot)) is [var links] ? Locate(terminals[0], links) : null;

    /// <summary>A frame in real air that the terminal samples itself. It estimates from what it holds; the host only copies that, to record it.</summary>
    public TerminalResult? RunFrame()
    {
        BoardClient terminal = terminals[0].Client;
        Complex[]? Copy(Complex[]? trained, int link)
        {
            if (trained is null)
            {
                terminal.DropSamples(link);
            }

            return trained is null ? null : terminal.Download(link, full.Slots, kind);
        }

        Complex[]?[][] played = Trigger is null ? Train(null, null, (_, _, _) => Complex.Zero) : Train(Trigger);
        return played is [var links] && terminals[0].Try(() => links = [.. links.Select(Copy)]) ? Conclude(terminals[0], new SampleSet(kind, links)) : null;
    }

    /// <summary>A frame that was recorded, and so needs no training.</summary>
    public TerminalResult? RunFrame(SampleSet recorded)
    {
        Muster();
        return Locate(terminals[0], recorded.Links, recorded.Shortened);
    }

    /// <summary>Switches everything off, the surfaces first.</summary>
    public void Dispose() => Array.ForEach(everyone, player => player.Leave());

    private void Muster()
    {
        Cancellation.ThrowIfCancellationRequested();
        Array.ForEach(surfaces, surface => surface.ReviveIfDue());
        Array.ForEach(everyone[surfaces.Length..], end => end.AwaitRevival(ReturnLimit, Cancellation));
    }

    /// <summary>Plays a frame, and returns its samples by terminal, link and slot. The anchors' weights are kept current if they are wanted.</summary>
    private Complex[]?[][] Train(Complex[]?[]? weights, FrameShape? shortened, Func<int, int, int, Complex?> measure)
    {
        Muster();
        Array.ForEach(everyone, player => player.Try(() => player.StartFrame(shortened)));
        if (weights is not null)
        {
            // A surface without an enable line reflects even when it is parked.
            anchors.Select(anchor => anchor == baseStation ? null : anchor.TryWeights()).ToArray().CopyTo(weights, 0);
        }

        schedule.Shorten((shortened ?? full).Links, (shortened ?? full).Slots);
        var training = new Training(schedule, anchors, direct, terminals);
        for (int step = 0; step < schedule.Steps && HasBothEnds; step++)
        {
            Cancellation.ThrowIfCancellationRequested();
            training.StepAnchors(step, weights);
            training.StepTerminals(step, measure);
        }

        return End(training.Heard);
    }

    private Complex[]?[][] Train(TriggerLine line)
    {
        Muster();
        line.Play(baseStation, everyone.Cast<BoardPlayer>().Except([baseStation]), schedule.Steps, Cancellation);
        return End(new Training(schedule, anchors, direct, terminals).Heard);
    }

    private Complex[]?[][] End(Complex[]?[][] heard)
    {
        // A board that has restarted or missed a step since it last answered says so now.
        Array.ForEach(everyone, player => player.Try(HasBothEnds ? player.EndFrame : player.SwitchOff));
        return !HasBothEnds || heard[0].All(samples => samples is null) ? [] : [.. heard.Select(links => links.Select((samples, link) => anchors[link].IsUp ? samples : null).ToArray())];
    }

    private TerminalResult? Locate(BoardPlayer terminal, IReadOnlyList<Complex[]?> links, FrameShape? shortened = null)
    {
        // The terminal gets the samples as a capture will hold them, so that a replay gives the same bits.
        var samples = new SampleSet(kind, links) { Shortened = shortened };
        CaptureWriter.AsStored(samples).CopyTo(frame);
        return terminal.Try(() => terminal.Client.Upload(frame, kind, shortened)) ? Conclude(terminal, samples) : null;
    }

    private TerminalResult? Conclude(BoardPlayer terminal, SampleSet samples)
    {
        FixRecord? fix = null;
        terminal.Try(() => fix = terminal.Client.Estimate(anchors.Count));
        if (fix is null)
        {
            return null;
        }

        FeedBack(fix);
        return new TerminalResult(samples, fix, null);
    }

    private void FeedBack(FixRecord fix)
    {
        (int Link, LinkRecord Aim)? pick = null;
        baseStation.Try(() => pick = baseStation.Client.PickLink(fix));
        foreach (Player surface in surfaces)
        {
            surface.Try(pick is var (link, aim) ? () => surface.Serve(link, aim) : surface.SwitchOff);
        }
    }
}
