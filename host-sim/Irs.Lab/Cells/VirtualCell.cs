using System.Numerics;
using Irs.Boards;
using Irs.Core;
using Irs.Lab.Simulations;
using Irs.Node;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Lab.Cells;

/// <summary>A whole cell of virtual boards in simulated air and time. The host only switches them on, and looks.</summary>
public sealed class VirtualCell
{
    private const int LinksForAPosition = 3;
    private const int LongestOutage = 2_000_000;
    private const int ShortestStall = 26_000;
    private const int LongestStall = 230_000;

    // No frame for this long, beyond the time of the last one, means that the cell has hung or cannot gather.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly CellConditions conditions;
    private readonly Random random;
    private readonly Queue<(int Frame, Outcome[] Outcomes)> finished = new();

    // For each terminal, until it is located again: the first frame after the last restart, and how many since have left it enough links.
    private readonly (int First, int InSight)?[] recoveries;
    private readonly TerminalResult silence;
    private readonly int slots;
    private Outcome[] outcomes = [];
    private (TimeSpan Duration, bool IsShort) playing;
    private bool isTraining;
    private long lastFrameEnd;
    private long cycle;
    private long lastFrameStart;

    public VirtualCell(World world, CellPlan plan, CellConditions conditions)
        : this(world, plan, conditions, null)
    {
    }

    internal VirtualCell(World world, CellPlan plan, CellConditions conditions, Func<Timeline, INetwork>? network)
    {
        int links = world.Site.Anchors.Count;
        (this.conditions, slots) = (conditions, plan.Deployment.Codebook.Slots);
        silence = new TerminalResult(
            new SampleSet(world.Scenario.Kind, new Complex[]?[links]),
            new FixRecord(FixStatus.NoSignal, null, null, null, null, [.. Enumerable.Repeat(new LinkRecord(null, null, null, true), links)]) { Reason = FixReason.NoSignal },
            null);
        random = new Random(world.Scenario.Seed);
        recoveries = new (int, int)?[world.Scenario.Terminals];
        Wifi = new SimulatedWifi(Timeline, conditions, random);
        Wifi.Sent += message => Sent?.Invoke(Elapsed, message);
        Boards = new CellBoards(world, plan, conditions, Timeline, network?.Invoke(Timeline) ?? Wifi, random);
        Boards.BaseStation.Polling += NoteService;
        Boards.BaseStation.Polled += NoteStage;
        foreach (CellNode terminal in Boards.Terminals)
        {
            terminal.Located += () => NoteFix(terminal);
        }

        Array.ForEach(Boards.All, Restore);
    }

    /// <summary>Hears each message on the simulated Wi-Fi, with the time at which it is sent.</summary>
    public event Action<TimeSpan, byte[]>? Sent;

    public CellTally Tally { get; } = new();

    internal Timeline Timeline { get; } = new();

    internal SimulatedWifi Wifi { get; }

    internal CellBoards Boards { get; }

    private TimeSpan Elapsed => TimeSpan.FromMicroseconds(Timeline.Now);

    /// <summary>The next frames, each with an outcome for every terminal. One that made no fix in a frame has no signal there.</summary>
    public IEnumerable<(int Frame, Outcome[] Outcomes)> Run(int frames, CancellationToken cancellation = default)
    {
        for (int frame = 0; frame < frames; frame++)
        {
            long began = Timeline.Now;
            while (finished.Count == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!Timeline.Advance() || Timeline.Now - Math.Max(began, lastFrameEnd) > Patience.TotalMicroseconds)
                {
                    throw new InvalidOperationException($"the cell played no frame in {Patience.TotalMinutes} simulated minutes: {WhyIdle()}");
                }
            }

            yield return finished.Dequeue();
        }
    }

    /// <summary>Lets time pass, whether or not frames are played. Those that are, are not kept.</summary>
    internal void Pass(TimeSpan time)
    {
        bool isOver = false;
        Timeline.At(Timeline.Now + (long)time.TotalMicroseconds, _ => isOver = true);
        while (!isOver)
        {
            Timeline.Advance();
        }

        finished.Clear();
    }

    private string WhyIdle() => Boards.Terminals.FirstOrDefault(terminal => terminal.Peer is Member { State: MemberState.Refused }) is { } refusing
        ? $"a terminal refused the site: {refusing.Board.Ask(CommandNames.Short(CommandName.AskError))}"
        : "no terminal could join; are too many messages lost?";

    private void Restore(CellNode node) => Timeline.At(Timeline.Now + random.Next(LongestOutage), _ =>
    {
        node.SwitchOn();
        if (Tally.Frames > 0)
        {
            // The frame that is playing is the last that began before the restart.
            Array.Fill(recoveries, (Tally.Frames + 1, 0));
        }
    });

    // A frame's outcome is whole only when the next begins, since its terminals are served until then.
    private void NoteStage()
    {
        bool was = isTraining;
        isTraining = Boards.BaseStation.Peer is Conductor { Stage: Stage.Train };
        if (was || !isTraining)
        {
            return;
        }

        if (outcomes.Length > 0)
        {
            Finish();
        }

        FramePlan plan = Boards.BaseStation.Peer!.Plan;
        (cycle, lastFrameStart, lastFrameEnd) = (Math.Max(plan.Duration, Timeline.Now - lastFrameStart), Timeline.Now, Timeline.Now + plan.Duration);
        playing = (TimeSpan.FromMicroseconds(plan.Duration), plan.Duration < (long)plan.Period * Boards.Anchors.Length * slots);
        Member[] onClocks = [.. Boards.All.Where(node => node.Part.Link is not { } link || (plan.Links & (1 << link)) != 0)
            .Select(node => node.Peer).OfType<Member>().Where(member => !member.IsTriggered)];
        int widest = onClocks.Select(member => member.Doubt).DefaultIfEmpty().Max();
        Tally.DoubtSum += TimeSpan.FromMicroseconds(widest);
        Tally.UnsureFrames += widest > Math.Min(plan.Settle, plan.Period - plan.Settle) ? 1 : 0;
        Boards.Air.BeginFrame(Tally.Frames);
        outcomes = [.. Boards.Terminals.Select(terminal => new Outcome(Boards.Air.ChannelOf(terminal).Truth, silence))];
        Befall(conditions.Stalls, node => node.Stall(random.Next(ShortestStall, LongestStall)));
        Befall(conditions.Restarts, node =>
        {
            node.SwitchOff();
            Tally.Restarts++;
            Restore(node);
        });
    }

    private void Befall(double chance, Action<CellNode> mishap)
    {
        if (random.NextDouble() < chance && Boards.All[random.Next(Boards.All.Length)] is var node)
        {
            Timeline.At(Timeline.Now + random.NextInt64(cycle), _ =>
            {
                if (node.IsOn)
                {
                    mishap(node);
                }
            });
        }
    }

    private void Finish()
    {
        int frame = Tally.Frames++;
        for (int terminal = 0; terminal < outcomes.Length; terminal++)
        {
            if (recoveries[terminal] is var (first, inSight) && frame >= first)
            {
                inSight += outcomes[terminal].Truth.Blocked!.Count(blocked => !blocked) >= LinksForAPosition ? 1 : 0;
                Tally.LongestRecoveryInSight = Math.Max(Tally.LongestRecoveryInSight, inSight);
                Tally.LongestRecovery = Math.Max(Tally.LongestRecovery, frame - first + 1);
                recoveries[terminal] = outcomes[terminal].Result.Fix.Status == FixStatus.Ok ? null : (first, inSight);
            }
        }

        Tally.FramesAllLocated += Array.TrueForAll(outcomes, outcome => outcome.Result.Fix.Status == FixStatus.Ok) ? 1 : 0;
        Tally.ShortFrames += playing.IsShort ? 1 : 0;
        (Tally.Elapsed, Tally.Training) = (Elapsed, Tally.Training + playing.Duration);
        (Tally.Samples, Tally.MisplacedSamples) = (Boards.Air.Samples, Boards.Air.Misplaced);
        finished.Enqueue((frame, outcomes));
    }

    private void NoteFix(CellNode terminal)
    {
        FixMaker held = ((Terminal)terminal.Board.Firmware.Configuration.Station!).FixMaker;
        int index = terminal.Part.Terminal - 1;
        outcomes[index] = outcomes[index] with { Result = new TerminalResult(Boards.Air.Inspect(terminal, held), FixRecord.From(held.Fix), null) };
    }

    // What a terminal receives is measured as its first turn by this frame's fix ends.
    private void NoteService()
    {
        if (Boards.BaseStation.Peer is Conductor { Rota: { Served: { } seat, TurnEnd: > 0 } rota } conductor && outcomes.Length > 0
            && Boards.BaseStation.Microseconds >= Math.Min(rota.TurnEnd, conductor.Stage == Stage.Announce ? conductor.Plan.Start - (3 * SlotPlayer.Guard) : Peer.Never)
            && seat.LocatedIn == conductor.Plan.Number - (conductor.Stage == Stage.Announce ? 1 : 0)
            && seat.Number - Message.FirstTerminal is var index && outcomes[index].Result is { SteeringLossDb: null } result && result != silence)
        {
            outcomes[index] = outcomes[index] with { Result = result with { SteeringLossDb = Boards.Air.SteeringLossDb(Boards.Terminals[index]) } };
        }
    }
}
