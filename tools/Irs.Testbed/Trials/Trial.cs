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

    /// <summary>The anchors are in the site's order.</summary>
    public Trial(Deployment deployment, SampleKind kind, IReadOnlyList<Player> anchors, IReadOnlyList<BoardPlayer> terminals)
    {
        (this.kind, this.anchors, this.terminals) = (kind, anchors, terminals);
        schedule = new Schedule(anchors.Count, deployment.Site.BaseStation, deployment.Codebook.Slots);
        frame = new Frame(schedule.Links, schedule.Slots);
        baseStation = (BoardPlayer)anchors[deployment.Site.BaseStation];
        surfaces = [.. anchors.Where(anchor => anchor != baseStation)];
        everyone = [.. surfaces, baseStation, .. terminals];
    }

    /// <summary>How long a frame waits for a base station or a terminal that has failed.</summary>
    public TimeSpan ReturnLimit { get; init; }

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
            [.. Enumerable.Range(0, options.Terminals).Select(_ => VirtualPlayer.For(deployment, null, options))]);
        trial.Connect();
        return trial;
    }

    /// <summary>Sets every board up, and throws for the first that fails.</summary>
    public void Connect() => Array.ForEach(everyone, player => player.Connect());

    /// <summary>A frame in simulated air, with a channel and a result for each terminal. The base station serves them in turn.</summary>
    public IReadOnlyList<TerminalResult> RunFrame(IReadOnlyList<Channel> channels)
    {
        var weights = new Complex[]?[anchors.Count];
        Complex[]?[][] heard = Train(weights, (terminal, link, slot) =>
            WeightsOf(terminals[terminal]) is { } own ? channels[terminal].Receive(link, slot, weights, own, FrameShape.Full(schedule.Links, schedule.Slots)) : null);

        double? SteeringLoss(int terminal)
        {
            Complex[]?[] steered = [.. anchors.Select(WeightsOf)];
            return WeightsOf(terminals[terminal]) is { } own && baseStation.IsUp ? channels[terminal].SteeringLossDb(steered, own) : null;
        }

        return [.. heard.Select((links, terminal) => Locate(terminals[terminal], links) is { } result ? result with { SteeringLossDb = SteeringLoss(terminal) } : null)
            .OfType<TerminalResult>()];
    }

    /// <summary>A frame in real air, measured once the boards have taken each step. The meter is given the link and the slot; null costs the link.</summary>
    public TerminalResult? RunFrame(Func<int, int, Complex?> meter) => Train(null, (_, link, slot) => meter(link, slot)) is [var links] ? Locate(terminals[0], links) : null;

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

            return trained is null ? null : terminal.Download(link, schedule.Slots, kind);
        }

        return Train(null, (_, _, _) => Complex.Zero) is [var links] && terminals[0].Try(() => links = [.. links.Select(Copy)]) ? Conclude(terminals[0], new SampleSet(kind, links)) : null;
    }

    /// <summary>A frame that was recorded, and so needs no training.</summary>
    public TerminalResult? RunFrame(SampleSet recorded)
    {
        Muster();
        return Locate(terminals[0], recorded.Links);
    }

    /// <summary>Switches everything off, the surfaces first.</summary>
    public void Dispose() => Array.ForEach(everyone, player => player.Leave());

    private static Complex[]? WeightsOf(Player player)
    {
        Complex[]? weights = null;
        player.Try(() => weights = player.ReadWeights());
        return weights;
    }

    private void Muster()
    {
        Cancellation.ThrowIfCancellationRequested();
        Array.ForEach(surfaces, surface => surface.ReviveIfDue());
        Array.ForEach(everyone[surfaces.Length..], end => end.AwaitRevival(ReturnLimit, Cancellation));
    }

    /// <summary>Plays a frame, and returns its samples by terminal, link and slot. The anchors' weights are kept current if they are wanted.</summary>
    private Complex[]?[][] Train(Complex[]?[]? weights, Func<int, int, int, Complex?> measure)
    {
        Muster();
        Array.ForEach(everyone, player => player.Try(player.StartFrame));
        if (weights is not null)
        {
            // A surface without an enable line reflects even when it is parked.
            anchors.Select(anchor => anchor == baseStation ? null : WeightsOf(anchor)).ToArray().CopyTo(weights, 0);
        }

        Complex[]?[][] heard = [.. terminals.Select(_ => anchors.Select(Complex[]? (_) => new Complex[schedule.Slots]).ToArray())];
        int[] duties = [.. Enumerable.Range(0, anchors.Count).Select(link => NextDuty(link, -1))];
        for (int step = 0; step < schedule.Steps && HasBothEnds; step++)
        {
            Cancellation.ThrowIfCancellationRequested();
            StepAnchors(step, duties, weights);
            StepTerminals(step, heard, measure);
        }

        // A board that has restarted or missed a step since it last answered says so now.
        Array.ForEach(everyone, player => player.Try(HasBothEnds ? player.EndFrame : player.SwitchOff));
        return !HasBothEnds || heard[0].All(samples => samples is null) ? [] : [.. heard.Select(links => links.Select((samples, link) => anchors[link].IsUp ? samples : null).ToArray())];
    }

    private int NextDuty(int link, int step) => schedule.NextDuty(anchors[link] == baseStation ? Role.BaseStation : Role.Surface, link, step);

    private void StepAnchors(int step, int[] duties, Complex[]?[]? weights)
    {
        for (int link = Array.IndexOf(duties, step); link >= 0; link = Array.IndexOf(duties, step))
        {
            Player anchor = anchors[link];
            anchor.Try(() => anchor.Step(step));
            weights?[link] = WeightsOf(anchor);
            duties[link] = NextDuty(link, step);
        }
    }

    private void StepTerminals(int step, Complex[]?[][] heard, Func<int, int, int, Complex?> measure)
    {
        (int link, int slot) = (schedule.Link(step), schedule.Slot(step));
        for (int index = 0; index < terminals.Count; index++)
        {
            BoardPlayer terminal = terminals[index];
            if (terminal.Try(() => terminal.Step(step)) && anchors[link].IsUp && heard[index][link] is { } samples && measure(index, link, slot) is { } sample)
            {
                samples[slot] = sample;
            }
            else
            {
                heard[index][link] = null;
            }
        }
    }

    private TerminalResult? Locate(BoardPlayer terminal, IReadOnlyList<Complex[]?> links)
    {
        // The terminal gets the samples as a capture will hold them, so that a replay gives the same bits.
        var samples = new SampleSet(kind, links);
        CaptureWriter.AsStored(samples).CopyTo(frame);
        return terminal.Try(() => terminal.Client.Upload(frame, kind)) ? Conclude(terminal, samples) : null;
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
