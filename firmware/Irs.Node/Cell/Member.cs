using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>A surface or a terminal in a cell. It joins, fetches the site, plays the frames that are announced, and answers each call.</summary>
internal abstract class Member : Peer
{
    // Microseconds between the greetings of a member that hears no base station.
    private const int GreetingGap = 250_000;

    private readonly ICarrier carrier;
    private readonly int number;
    private readonly Admission admission;
    private readonly SiteCopy site;
    private int mishaps;

    // By the board's own clock. From then on it has not been called for too long.
    private long greetAt;

    protected Member(Configuration configuration, ICellPlatform platform, ICarrier carrier, int number)
        : base(configuration, platform)
    {
        this.carrier = carrier;
        this.number = number;
        admission = new Admission(Message.Draw());
        site = new SiteCopy(configuration);
    }

    public MemberState State { get; protected set; } = MemberState.Idle;

    /// <summary>The width of the interval in which it knows the base station's time to lie, in microseconds; 0 before it has joined.</summary>
    public int Doubt => admission.Epochs == 0 ? 0 : (int)Sooner(Time.Doubt(Clock.Microseconds), int.MaxValue);

    /// <summary>Whether the trigger line times its slots.</summary>
    public bool IsTriggered => Plan.HasTrigger && Configuration.Stepper?.TriggerIn != null;

    public override long DueAt => Player.IsPlaying ? Player.DueAt : Sooner(Sooner(EntryAt, carrier is BusCarrier ? Never : greetAt), DutyAt);

    protected CellClock Time { get; } = new();

    /// <summary>When <see cref="DoDuty"/> is next due, by the board's own clock.</summary>
    protected long DutyAt { get; set; } = Never;

    /// <summary>The widest doubt about the time with which it can keep to a slot.</summary>
    protected abstract int Tolerance { get; }

    /// <summary>The fix that a terminal holds, unless a command on the serial line has cleared it.</summary>
    protected virtual Fix? Fix => null;

    private long EntryAt => State is MemberState.Ready or MemberState.Unsure ? Time.FirstReaching(Plan.Start - SlotPlayer.Guard) : Never;

    private long OwnEnd => Plan.End - Time.Low(Clock.Microseconds);

    private MemberState Shown => admission.IsIn ? State : MemberState.Joining;

    public override void Poll()
    {
        if (Player.IsPlaying)
        {
            Player.Poll();
            if (!Player.IsPlaying)
            {
                mishaps += Player.Lost == 0 ? 0 : 1;
                AfterFrame();
            }

            return;
        }

        long now = Clock.Microseconds;
        if (now >= DutyAt)
        {
            DutyAt = Never;
            DoDuty();
        }
        else if (now >= EntryAt)
        {
            Enter();
        }
        else if (now >= greetAt && carrier is not BusCarrier)
        {
            // It greets by the clock, whatever it hears, so that a recording draws no answer.
            greetAt = now + GreetingGap;
            Answer(false);
        }
        else
        {
            Listen();
        }
    }

    public override void Describe(LineWriter answer)
    {
        new ChoiceField("JOINING|FETCHING|REFUSED|IDLE|UNSURE|READY|PLAYED|LOCATED").Write(answer, (int)Shown);
        answer.Item().AppendNumber(Plan.Number);
        answer.Item().AppendNumber(Doubt);
        answer.Item().AppendNumber(mishaps);
    }

    /// <summary>Acts on what a call says to this role. The site is the cell's.</summary>
    protected abstract void Obey(Message call);

    protected abstract void DoDuty();

    protected virtual void AfterFrame()
    {
    }

    private void Listen()
    {
        int count = carrier.Receive(Message.Bytes);
        if (count <= At.State || Message.Bytes[At.Member] != number || Message.Bytes[At.Kind] == Message.Answer || !Message.Open(count))
        {
            return;
        }

        long now = Clock.Microseconds;
        int epochs = admission.Epochs;
        if (!admission.Admit(Message))
        {
            // On the bus a board may speak only when it is called, so there a stranger's call must do.
            if (carrier is BusCarrier && now >= greetAt && !admission.IsIn)
            {
                Answer(true);
            }

            return;
        }

        bool isNew = admission.Epochs != epochs;
        long stamp = Message.Long(At.Stamp);
        long turnEnd = stamp + Message.Int(At.Turn);
        greetAt = now + Silence;
        if (admission.IsOwn(Message))
        {
            Time.Observe(Message.Long(At.MemberTime), Message.Long(At.Arrival), stamp + (carrier is BusCarrier bus ? bus.Passage(count) : 0), now, isNew);
        }

        int planned = Plan.Number;
        Follow(isNew);
        now = Clock.Microseconds;
        if (carrier is not BusCarrier || now + Time.Low(now) < turnEnd)
        {
            Answer(true);
        }

        if (Plan.Number != planned && EntryAt != Never && EntryAt - now > LongestCollection)
        {
            CollectGarbage();
        }
    }

    private void Follow(bool isNewEpoch)
    {
        if (Message.Int(At.Site) != site.Wanted || (isNewEpoch && State != MemberState.Refused))
        {
            State = site.Want(Message.Int(At.Site)) ? MemberState.Fetching : MemberState.Idle;
            Plan.Number = 0;
            DutyAt = Never;
            Configuration.Station?.Reset();
        }

        if (Message.Bytes[At.Kind] == Message.Piece && State == MemberState.Fetching)
        {
            TakePiece();
        }
        else if (Message.Bytes[At.Kind] == Message.Call && State >= MemberState.Idle && Configuration.Stepper != null)
        {
            Prepare();
            Obey(Message);
        }
    }

    private void Prepare()
    {
        Schedule schedule = Configuration.Stepper!.Schedule;
        if (Message.Bytes[At.State] == (int)Stage.Announce && (Message.Int(At.Frame) != Plan.Number || State == MemberState.Unsure))
        {
            // A quarter of the tolerance is left for the board's own work in a slot.
            State = !Plan.Read(Message, schedule.AllLinks, schedule.FullSlots) ? MemberState.Idle
                : IsTriggered || Time.Doubt(OwnEnd) <= Tolerance - (Tolerance / 4) ? MemberState.Ready : MemberState.Unsure;
        }
    }

    private void Enter()
    {
        long end = OwnEnd;
        State = MemberState.Idle;
        greetAt = end + Silence;
        if (IsTriggered || Time.Doubt(end) < Tolerance)
        {
            Player.Begin(Plan, Time.Low(end), Time.High(end));
            State = MemberState.Played;
        }
        else
        {
            mishaps++;
        }
    }

    private void TakePiece()
    {
        try
        {
            State = MemberState.Refused;
            State = site.Take(Message) ? MemberState.Idle : MemberState.Fetching;
        }
        finally
        {
            Generation = Configuration.Generation;
        }
    }

    private void Answer(bool isCalled)
    {
        State = State == MemberState.Located && Fix == null ? MemberState.Idle : State;
        MemberState state = Shown;
        Message.Begin(Message.Answer, number, (int)state);
        admission.Write(Message);
        Message.Put(At.Frame, Plan.Number);
        Message.Put(At.Site, site.Own);
        Message.Put(At.Doubt, Doubt);
        Message.Put(At.Wanted, site.Cursor);
        Message.Put(At.Lost, Player.Lost);
        Message.Put(At.Mishaps, mishaps);
        int end = state == MemberState.Located ? FixReport.Write(Message, Fix!) : At.AnswerEnd;
        Message.PutLong(At.MemberTime, Clock.Microseconds);
        carrier.Send(Message.Bytes, Message.Seal(end), isCalled);
    }
}
