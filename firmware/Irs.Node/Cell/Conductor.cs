using Irs.Hal;

namespace Irs.Node;

/// <summary>
/// The base station in a cell. It takes each frame through its <see cref="Stage"/>s, and calls one member at a time, which suits a bus.
/// A call says how things stand, never what has changed, so one that is lost, doubled or late does no harm.
/// </summary>
internal sealed class Conductor : Peer
{
    private readonly Switchboard switchboard;
    private readonly SiteText siteText;
    private readonly int checksum;

    // Microseconds: for an answer, for a terminal's turn to be served, and for the fixes of a frame.
    private readonly int turn;
    private readonly int share;
    private readonly int fixWait;

    // Until then, members of an earlier epoch may be playing its last frame, or not yet know that it is over.
    private readonly long quietUntil;

    private long stageStart;
    private long stageEnd;
    private long callAt;
    private bool isUrgent;

    // A bit for each surface that knew of this frame, for each that has confirmed it, and for each link that is lost.
    private int told;
    private int confirmed;
    private int lost;
    private int mishaps;

    public Conductor(Configuration configuration, ICellPlatform platform, ICarrier? wifi, BusCarrier? bus)
        : base(configuration, platform)
    {
        Settings settings = configuration.Active;
        Station station = configuration.Station!;
        siteText = new SiteText(settings);
        checksum = siteText.Checksum(configuration.CrcUnit);
        Plan.Links = station.Stepper!.Schedule.AllLinks;
        Plan.Slots = station.Stepper.Schedule.FullSlots;
        Plan.Period = settings.Number(Key.Period);
        Plan.Settle = settings.Number(Key.Settle);
        Plan.HasTrigger = station.Stepper.DrivesTrigger;
        CellTimesRow times = settings.CellTimes;
        turn = times.Answer + (bus == null ? 0 : bus.ExchangeTime);
        share = times.Serve;
        fixWait = times.Fix;
        Roster = new Roster(station.Blueprint.Site!);
        switchboard = new Switchboard(Message, Clock, Roster, wifi, bus);
        Rota = new Rota(configuration, Roster, share);
        quietUntil = Clock.Microseconds + Plan.Duration + Silence;
        Begin(Stage.Collect, Clock.Microseconds, quietUntil + fixWait);
    }

    public Stage Stage { get; private set; }

    public Roster Roster { get; }

    public Rota Rota { get; }

    public override long DueAt => Player.IsPlaying ? Player.DueAt : Sooner(Sooner(callAt, stageEnd), NextTurnAt);

    // No turn starts just before a frame: a large panel might still be working out its beam.
    private long NextTurnAt => Stage == Stage.Confirm || (Stage == Stage.Announce && stageEnd - Rota.TurnEnd < share / 2) ? Never : Rota.TurnEnd;

    // Time enough to get the next order through.
    private int Lease => share + (Seat.Tries * turn);

    public override void Poll()
    {
        if (Stage == Stage.Train)
        {
            Train();
            return;
        }

        long now = Clock.Microseconds;
        if (now >= stageEnd || (now >= callAt && IsDone(now)))
        {
            EndStage(now);
        }
        else if (now >= NextTurnAt)
        {
            Rota.Advance(Plan.Number, now);
        }
        else if (now >= callAt)
        {
            Call(now);
        }

        if (Stage != Stage.Train)
        {
            Take(switchboard.Receive(false));
            Take(switchboard.Receive(true));
        }
    }

    public override void Describe(LineWriter answer)
    {
        int terminals = Roster.Count(Message.FirstTerminal);
        new ChoiceField("ANNOUNCE|TRAIN|CONFIRM|COLLECT").Write(answer, (int)Stage);
        answer.Item().AppendNumber(Plan.Number);
        answer.Item().AppendNumber(Roster.Count(0) - terminals);
        answer.Item().AppendNumber(terminals);
        answer.Item().AppendNumber(mishaps);
    }

    private bool IsDone(long now) =>
        Stage != Stage.Announce && now >= quietUntil && !Roster.IsWaiting(Stage) && (Stage == Stage.Confirm || Roster.Count(Message.FirstTerminal) > 0);

    private void Begin(Stage stage, long now, long end)
    {
        Stage = stage;
        stageStart = now;
        stageEnd = end;
    }

    private void EndStage(long now)
    {
        if (Stage == Stage.Announce)
        {
            Begin(Stage.Train, now, Never);
            Rota.Pause();
            Player.Begin(Plan, 0, 0);
            return;
        }

        if (Stage == Stage.Collect)
        {
            Roster.GiveUp(stageStart);
        }
        else
        {
            lost |= LinksAfter(told & ~confirmed);
        }

        int terminals = Roster.Count(Message.FirstTerminal);
        if (Stage == Stage.Confirm || terminals == 0)
        {
            Begin(Stage.Collect, now, now + fixWait);
            Roster.Tell(0, true, now);
            return;
        }

        CollectGarbage();
        Announce(Clock.Microseconds, terminals);
    }

    /// <summary>The links that these surfaces shone into if a collection kept them from switching off. One that is silent cannot say.</summary>
    private int LinksAfter(int surfaces)
    {
        Schedule schedule = Configuration.Stepper!.Schedule;
        int links = 0;
        for (int step = 0, doubtfulSteps = 0; surfaces != 0 && step < schedule.Steps; step += schedule.Slots)
        {
            int bit = 1 << schedule.Link(step);
            links |= doubtfulSteps > 0 ? bit : 0;
            doubtfulSteps = (surfaces & bit) != 0 ? (LongestCollection / Plan.Period) + 1 : doubtfulSteps - schedule.Slots;
        }

        return links;
    }

    private void Announce(long now, int terminals)
    {
        told = 0;

        // The lead lets every lease run out, every member be called and every terminal be served.
        long calling = Lease + ((long)Roster.Count(0) * turn);
        long serving = (long)terminals * share;
        Roster.Choose(Plan, Configuration.Stepper!.Schedule);
        Plan.Number++;
        Plan.Start = now + (calling > serving ? calling : serving) + SlotPlayer.Guard;
        Begin(Stage.Announce, now, Plan.Start - SlotPlayer.Guard);
        Roster.Tell(Plan.Links, true, now);
    }

    private void Train()
    {
        if (Player.IsPlaying)
        {
            Player.Poll();
        }

        if (!Player.IsPlaying)
        {
            long now = Clock.Microseconds;
            confirmed = 1 << Configuration.Station!.Blueprint.Link;
            lost = Player.Lost;
            mishaps += lost == 0 ? 0 : 1;

            // A member that is unsure of the time leaves the frame a little late.
            callAt = (now > Plan.End ? now : Plan.End) + Plan.Period;
            Begin(Stage.Confirm, now, callAt + ((long)Roster.Links * Seat.Tries * turn));
            Roster.Tell(Plan.Links, false, now);
        }
    }

    private void Call(long now)
    {
        callAt = now + turn;
        if (Stage == Stage.Announce && callAt > stageEnd)
        {
            return;
        }

        Seat seat = Roster.Next(Stage, Rota.Link);
        bool isPiece = seat.IsPresent && seat.State == MemberState.Fetching;
        isUrgent = seat.IsDue(Stage) && (Stage != Stage.Collect || seat.State != MemberState.Played);
        Message.Begin(isPiece ? Message.Piece : Message.Call, seat.Number, (int)Stage);
        int end = isPiece ? siteText.WritePiece(Message, seat.Cursor) : At.CallEnd;
        seat.Write(Message);
        Message.Put(At.Frame, Plan.Number);
        Message.Put(At.Site, checksum);
        Message.Put(At.Turn, turn);
        long stamp = switchboard.Stamp();
        callAt = stamp + turn;
        if (!isPiece)
        {
            Plan.Write(Message, stamp);
            Message.Put(At.Links, Stage == Stage.Announce ? Plan.Links : confirmed & ~lost);
            Rota.Write(Message, seat.Number, Stage == Stage.Announce ? (int)Sooner(Lease, stageEnd - stamp) : Lease);
        }

        switchboard.Send(seat, end);

        // A terminal that is estimating or building its estimator hears nothing, so only the stage's end can find it absent.
        seat.Unanswered += seat.IsPresent && (Stage != Stage.Collect || !seat.IsTerminal) ? 1 : 0;
    }

    private void Take(Seat? answered)
    {
        if (answered == null)
        {
            return;
        }

        Rota.Refresh(answered);
        int surface = !answered.IsTerminal && Message.Int(At.Frame) == Plan.Number ? 1 << answered.Number : 0;
        told |= answered.State == MemberState.Ready ? surface : 0;
        if (Stage == Stage.Confirm && surface != 0 && answered.State == MemberState.Played)
        {
            confirmed |= surface;
            lost |= Message.Int(At.Lost);
        }

        if (isUrgent && answered.Answered == switchboard.LastStamp)
        {
            callAt = Clock.Microseconds + 1;
        }
    }
}
