using Irs.Hal;

namespace Irs.Node;

/// <summary>
/// The base station in a cell. It takes each frame through its <see cref="Stage"/>s, and calls one member at a time, which suits a bus.
/// A call says how things stand, never what has changed, so one that is lost, doubled or late does no harm.
/// </summary>
internal sealed class Conductor : Peer
{
    private readonly ICarrier? wifi;
    private readonly BusCarrier? bus;
    private readonly SiteText siteText;
    private readonly long epoch;
    private readonly int checksum;
    private readonly int links;

    // Microseconds: for an answer, for a terminal's turn to be served, and for the fixes of a frame.
    private readonly int turn;
    private readonly int share;
    private readonly int fixWait;

    // Until then, members of an earlier epoch may be playing its last frame, or not yet know that it is over.
    private readonly long quietUntil;

    private long stageStart;
    private long stageEnd;
    private long lastStamp = -1;
    private long callAt;
    private bool isUrgent;
    private int confirmed;
    private int lost;
    private int mishaps;

    public Conductor(Configuration configuration, ICellPlatform platform, ICarrier? wifi, BusCarrier? bus)
        : base(configuration, platform)
    {
        Settings settings = configuration.Active;
        Station station = configuration.Station!;
        this.wifi = wifi;
        this.bus = bus;
        epoch = Message.Draw();
        siteText = new SiteText(settings);
        checksum = siteText.Checksum(configuration.CrcUnit);
        links = station.RequireLinks();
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
        Rota = new Rota(configuration, Roster, share);
        quietUntil = Clock.Microseconds + Plan.Duration + Silence;
        Begin(Stage.Collect, Clock.Microseconds, quietUntil + fixWait);
    }

    public Stage Stage { get; private set; }

    public Roster Roster { get; }

    public Rota Rota { get; }

    public override long DueAt => Player.IsPlaying ? Player.DueAt : Sooner(Sooner(callAt, stageEnd), Stage == Stage.Confirm ? Never : Rota.TurnEnd);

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
        else if (now >= Rota.TurnEnd && Stage != Stage.Confirm)
        {
            Rota.Advance(Plan.Number, now);
        }
        else if (now >= callAt)
        {
            Call(now);
        }

        if (Stage != Stage.Train)
        {
            Listen(wifi);
            Listen(bus);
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

    private void Announce(long now, int terminals)
    {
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
            Begin(Stage.Confirm, now, callAt + ((long)links * Seat.Tries * turn));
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
        Message.PutLong(At.Epoch, epoch);
        Message.Put(At.Frame, Plan.Number);
        Message.Put(At.Site, checksum);
        Message.Put(At.Turn, turn);

        // The later the stamp is taken, the better the member knows the time.
        lastStamp = Clock.Microseconds;
        callAt = lastStamp + turn;
        Message.PutLong(At.Stamp, lastStamp);
        if (!isPiece)
        {
            Plan.Write(Message, lastStamp);
            Message.Put(At.Links, Stage == Stage.Announce ? Plan.Links : confirmed & ~lost);
            Rota.Write(Message, seat.Number, Stage == Stage.Announce ? (int)Sooner(Lease, stageEnd - lastStamp) : Lease);
        }

        int count = Message.Seal(end);
        wifi?.Send(Message.Bytes, count, false);
        if (!seat.IsPresent || !seat.IsOnWifi)
        {
            bus?.Send(Message.Bytes, count, false);
        }

        // A terminal that is estimating or building its estimator hears nothing, so only the stage's end can find it absent.
        seat.Unanswered += seat.IsPresent && (Stage != Stage.Collect || !seat.IsTerminal) ? 1 : 0;
    }

    private void Listen(ICarrier? carrier)
    {
        int count = carrier == null ? 0 : carrier.Receive(Message.Bytes);
        if (count <= At.State || Message.Bytes[At.Kind] != Message.Answer || Message.Long(At.Epoch) != epoch)
        {
            return;
        }

        long now = Clock.Microseconds;
        long stamp = Message.Long(At.Stamp);
        if (!Message.Open(count) || Roster.Find(Message.Bytes[At.Member]) is not { } seat || stamp <= seat.Answered || stamp > lastStamp)
        {
            return;
        }

        int locatedIn = seat.LocatedIn;
        seat.Take(Message, carrier == bus ? now - bus!.Passage(count) : now, links);
        seat.IsOnWifi = carrier == wifi;
        if (seat.LocatedIn > locatedIn)
        {
            Rota.Refresh(seat);
        }

        if (Stage == Stage.Confirm && !seat.IsTerminal && seat.State == MemberState.Played && Message.Int(At.Frame) == Plan.Number)
        {
            confirmed |= 1 << seat.Number;
            lost |= Message.Int(At.Lost);
        }

        if (stamp == lastStamp && isUrgent)
        {
            callAt = now + 1;
        }

        if (carrier == bus)
        {
            // So that whoever watches the network sees the wired members too.
            wifi?.Send(Message.Bytes, Message.Seal(Message.End), false);
        }
    }
}
