using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>
/// Plays a board's part in a cell's frame, and notes each link in which it cannot be sure that it kept to the slots.
/// Step k starts at start + k · period by the base station's clock. A board acts only once that has surely come. An anchor must
/// surely be done a settling time later, and a terminal must surely have its sample before the next step.
/// </summary>
internal sealed class SlotPlayer(Configuration configuration, IClock clock)
{
    /// <summary>How long before a frame each board stops reading messages, in microseconds: time to finish with the last one.</summary>
    public const int Guard = 30_000;

    private const int All = -1;

    private IInputPin? triggerIn;
    private bool leads;
    private long start;
    private int period;
    private int settle;
    private int betweenLooks;

    // The least and the most that the base station's clock is ahead of this board's.
    private long low;
    private long high;

    // By this board's clock.
    private long endAt;
    private long sampleAt;
    private long lastLook;
    private long servedUntil;

    // What a wrong count of edges costs: a surface that has not been on has disturbed no other link.
    private int atStake;

    private int due;
    private int edges;
    private bool level;

    public bool IsPlaying { get; private set; }

    /// <summary>A bit for each link that is not to be trusted.</summary>
    public int Lost { get; private set; }

    /// <summary>The step last begun, or -1.</summary>
    public int Step { get; private set; }

    /// <summary>When it next has something to do, unless the trigger line changes first.</summary>
    public long DueAt => sampleAt != Peer.Never ? sampleAt : triggerIn != null || due >= Schedule.Steps ? endAt : StartOf(due) - low;

    // Not kept, so that a role can be freed before its successor is built.
    private Station Station => configuration.Station!;

    private Schedule Schedule => configuration.Stepper!.Schedule;

    /// <summary>Begins a frame. The bounds on the base station's clock must hold until its end.</summary>
    public void Begin(FramePlan plan, long lowOffset, long highOffset)
    {
        Stepper stepper = configuration.Stepper!;
        EndService();
        stepper.Lend(plan.Links, plan.Slots);
        triggerIn = plan.HasTrigger ? stepper.TriggerIn : null;
        leads = stepper.DrivesTrigger;
        start = plan.Start;
        period = plan.Period;
        settle = plan.Settle;
        betweenLooks = triggerIn == null ? 0 : stepper.BetweenLooks(period, settle);
        low = lowOffset;
        high = highOffset;
        endAt = plan.End - low + (triggerIn == null ? 0 : settle);
        sampleAt = Peer.Never;
        Step = -1;
        edges = Lost = 0;
        atStake = Station.Blueprint.Role == Role.Surface ? 1 << Station.Blueprint.Link : All;
        due = NextDuty();
        IsPlaying = true;
        if (triggerIn != null)
        {
            lastLook = clock.Microseconds;
            level = triggerIn.IsHigh;
            Lost = clock.Microseconds + high < start ? 0 : atStake;
        }

        LoseStepsBefore(0, servedUntil + high - settle);
    }

    /// <summary>Switches a serving surface off, and notes when: after a stall that may be inside the next frame.</summary>
    public void EndService()
    {
        if (Station.Blueprint.Role == Role.Surface && Station.Antenna.IsOn)
        {
            Station.Antenna.SwitchOff();
            servedUntil = clock.Microseconds;
        }
    }

    public void Poll()
    {
        long now = clock.Microseconds;
        if (!configuration.Stepper!.IsLent)
        {
            // A command on the serial line has taken the array.
            Lost = All;
            IsPlaying = false;
        }
        else if (now - lastLook < betweenLooks)
        {
            return;
        }
        else if (triggerIn != null && triggerIn.IsHigh != level)
        {
            FollowEdge();
        }
        else if (now >= DueAt)
        {
            Act(now);
        }

        lastLook = now;
    }

    private void Act(long now)
    {
        if (sampleAt != Peer.Never)
        {
            sampleAt = Peer.Never;
            int link = Schedule.Link(Step);
            Lost |= ((Terminal)Station).Sample(link, Schedule.Slot(Step)) && clock.Microseconds + high <= StartOf(Step + 1) ? 0 : 1 << link;
        }
        else if (triggerIn == null && due < Schedule.Steps)
        {
            Take(now);
        }
        else
        {
            // A pair of edges that passed unseen, or a glitch, has shifted every step after it.
            Lost |= triggerIn == null || edges == Schedule.Steps ? 0 : atStake;
            IsPlaying = false;
            Station.EndFrame(false);
        }
    }

    // The base station moves the line in the first half of the settling time, and it moved since the last look.
    private void FollowEdge()
    {
        long now = clock.Microseconds;
        level = !level;
        low = StartOf(edges) - now;
        high = StartOf(edges) + (settle / 2) - lastLook;
        if (sampleAt != Peer.Never)
        {
            sampleAt = Peer.Never;
            Lost |= 1 << Schedule.Link(Step);
        }

        if (edges++ == due && due < Schedule.Steps)
        {
            Take(now);
        }
    }

    private void Take(long now)
    {
        Station station = Station;
        Role role = station.Blueprint.Role;
        int step = Step = due;
        int link = Schedule.Link(step);
        int bit = 1 << link;
        bool isOwn = role != Role.Terminal && link == station.Blueprint.Link;
        due = NextDuty();

        // If a port throws, the link stays lost.
        int lostBefore = Lost;
        Lost |= bit;
        if (role == Role.Terminal)
        {
            if ((lostBefore & bit) == 0 && station.Antenna.TryPlay(Schedule.Slot(step)))
            {
                sampleAt = clock.Microseconds + settle;
                Lost = lostBefore;
            }

            return;
        }

        // A surface that is already too late stays off, lest it play into another's link.
        bool skips = isOwn && role == Role.Surface && ((lostBefore & bit) != 0 || now + high > StartOf(step) + settle);
        bool wasOff = role == Role.Surface && !station.Antenna.IsOn;
        bool done = skips ? station.Antenna.TrySwitchOff() : isOwn ? station.Antenna.TryPlay(Schedule.Slot(step)) : station.Play(step);
        if (leads)
        {
            configuration.Stepper!.MoveTrigger();
        }

        atStake = isOwn && !skips ? All : atStake;
        Lost = done && !skips ? lostBefore : Lost;
        if (!wasOff || (isOwn && !skips))
        {
            LoseStepsBefore(step, clock.Microseconds + high - (leads ? settle / 2 : settle));
        }
    }

    /// <summary>Gives up the link of every step, from one on, that starts before a time by the base station's clock.</summary>
    private void LoseStepsBefore(int step, long time)
    {
        for (; step < Schedule.Steps && StartOf(step) < time; step++)
        {
            Lost |= 1 << Schedule.Link(step);
        }
    }

    private int NextDuty() => leads ? Step + 1 : Schedule.NextDuty(Station.Blueprint.Role, Station.Blueprint.Link, Step);

    private long StartOf(int step) => start + ((long)step * period);
}
