using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>Takes a station through a frame, on command or on the trigger line, and knows whether it missed a step.</summary>
internal sealed partial class Stepper
{
    private readonly Station station;
    private readonly Antenna antenna;
    private readonly Role role;
    private readonly int link;
    private readonly IPlatform platform;
    private readonly IClock clock;

    // The steps of an anchor's own link; the terminal has none.
    private int ownStart;
    private int ownEnd;

    // What the next frame plays.
    private int nextLinks;
    private int nextSlots;

    private int passed;
    private int due;
    private bool missed;
    private bool onTrigger;

    public Stepper(Station station, IPlatform platform)
    {
        Blueprint blueprint = station.Blueprint;
        Settings settings = blueprint.Settings;
        this.station = station;
        antenna = station.Antenna;
        role = blueprint.Role;
        link = blueprint.Link;
        this.platform = platform;
        clock = platform.Clock;
        Schedule = new Schedule(blueprint.Site!.Links, blueprint.Site.BaseStation, blueprint.Codewords.Slots);
        Reset();
        period = settings.Number(Key.Period);

        // An anchor must be ready before the terminal samples, and the terminal must be done before the next step.
        deadline = role == Role.Terminal && blueprint.HasAdc ? period : settings.Number(Key.Settle);
        if (settings.Has(Key.TriggerPin))
        {
            int pin = settings.Number(Key.TriggerPin);
            triggerOut = role == Role.BaseStation ? platform.OpenOutput(pin, false) : null;
            triggerIn = role == Role.BaseStation ? null : platform.OpenInput(pin);
            betweenLooks = BetweenLooks(period, settings.Number(Key.Settle));
        }
    }

    public Schedule Schedule { get; }

    public bool IsRunning { get; private set; }

    /// <summary>Whether a cell has taken the array for a frame, and nothing else has touched it since.</summary>
    public bool IsLent { get; private set; }

    /// <summary>The steps behind this board. The base station's present step counts once its period is over.</summary>
    public int Passed => onTrigger && triggerOut != null && passed > 0 ? passed - 1 : passed;

    /// <summary>Has the next frame, and only that, play the first <paramref name="slots"/> slots of some <paramref name="links"/>, a bit each.</summary>
    public void Shorten(int links, int slots)
    {
        nextLinks = links;
        nextSlots = slots < Limits.MinSlots ? Limits.MinSlots : slots > Schedule.FullSlots ? Schedule.FullSlots : slots;
    }

    /// <summary>Gives up a frame that is running, and makes the schedule and the station ready for the next.</summary>
    public void Prepare()
    {
        TakeShape();
        station.StartFrame();
    }

    /// <summary>Gives up a frame that is running, and returns to full frames.</summary>
    public void Reset()
    {
        Shorten(Schedule.AllLinks, Schedule.FullSlots);
        TakeShape();
    }

    public void Start(bool triggered)
    {
        if (triggered && triggerIn == null && triggerOut == null)
        {
            throw new CommandException(ErrorCode.SettingsConflict, Keys.Name(Key.TriggerPin) + " is not set");
        }

        if (triggered)
        {
            // The ports leave a little garbage. Collected now, it does not fill the heap in the middle of the frame.
            _ = platform.FreeMemory();
        }

        Prepare();
        passed = 0;
        due = Schedule.NextDuty(role, link, -1);
        missed = false;
        onTrigger = triggered;
        IsRunning = true;
        if (triggered)
        {
            lastTime = clock.Microseconds;
            level = triggerIn == null ? level : triggerIn.IsHigh;
        }
    }

    /// <summary>Starts a frame of some links and slots, whose steps a cell will time and play.</summary>
    public void Lend(int links, int slots)
    {
        Shorten(links, slots);
        Prepare();
        IsLent = true;
    }

    /// <summary>Takes a step on command. One out of turn is still played, so that a surface that missed some does not stay on.</summary>
    public void Step(int step)
    {
        if (!IsRunning || onTrigger)
        {
            throw new CommandException(ErrorCode.Execution, "no frame is being stepped by command");
        }

        bool inTurn = step >= passed && step <= due;
        missed |= !inTurn;
        passed = step + 1;
        bool played = (inTurn && step < due) || Take(step);
        missed |= !played;
        Antenna.RequireSent(played);
    }

    /// <summary>Ends the frame, and returns whether every step was taken in its turn.</summary>
    public bool End()
    {
        if (!IsRunning)
        {
            throw new CommandException(ErrorCode.Execution, "no frame has been started");
        }

        missed |= due < Schedule.Steps || (onTrigger && Passed != Schedule.Steps);
        Abandon();
        station.EndFrame(missed);
        return !missed;
    }

    /// <summary>Something other than the schedule has changed the beam, or may have.</summary>
    public void Interrupt()
    {
        missed = true;
        onTrigger = IsLent = false;
    }

    public void Abandon() => IsRunning = onTrigger = IsLent = false;

    private void TakeShape()
    {
        Abandon();
        Schedule.Shorten(nextLinks, nextSlots);
        Shorten(Schedule.AllLinks, Schedule.FullSlots);
        ownStart = Schedule.FirstStep(link);
        ownEnd = role == Role.Terminal || !Schedule.Plays(link) ? ownStart : ownStart + Schedule.Slots;
    }

    /// <summary>Returns false if the step could not be played. If a port throws, the step stays due, and so is missed too.</summary>
    private bool Take(int step)
    {
        bool played;
        if (step >= ownStart && step < ownEnd)
        {
            // An anchor's own slots are the path whose instructions are counted, so they go straight to the array.
            played = antenna.TryPlay(step - ownStart);
            due = step + 1;
        }
        else
        {
            // A glitch on the line can make a step past the last.
            played = step < Schedule.Steps && station.Play(step);
            due = Schedule.NextDuty(role, link, step);
        }

        return played;
    }
}
