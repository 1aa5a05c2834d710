using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>Takes a station through a frame, on command or on the trigger line, and knows whether it missed a step.</summary>
internal sealed class Stepper
{
    private readonly Station station;
    private readonly Role role;
    private readonly int link;
    private readonly IClock clock;
    private readonly IInputPin? triggerIn;
    private readonly IOutputPin? triggerOut;
    private readonly int period;
    private readonly int deadline;

    private int passed;
    private int due;
    private bool missed;
    private bool onTrigger;
    private bool level;

    // When the base station last moved the line, or another board last looked at it.
    private long lastTime;

    public Stepper(Station station, IPlatform platform)
    {
        Blueprint blueprint = station.Blueprint;
        Settings settings = blueprint.Settings;
        this.station = station;
        role = blueprint.Role;
        link = blueprint.Link;
        clock = platform.Clock;
        Schedule = new Schedule(blueprint.Site!.Links, blueprint.Site.BaseStation, blueprint.Codewords.Slots);
        period = settings.Number(Keys.Period);

        // An anchor must be ready before the terminal samples, and the terminal must be done before the next step.
        deadline = role == Role.Terminal && blueprint.HasAdc ? period : settings.Number(Keys.Settle);
        if (settings.Has(Keys.TriggerPin))
        {
            int pin = settings.Number(Keys.TriggerPin);
            triggerOut = role == Role.BaseStation ? platform.OpenOutput(pin, false) : null;
            triggerIn = role == Role.BaseStation ? null : platform.OpenInput(pin);
        }
    }

    public Schedule Schedule { get; }

    public bool IsRunning { get; private set; }

    /// <summary>The steps behind this board. The base station's present step counts once its period is over.</summary>
    public int Passed => onTrigger && triggerOut != null && passed > 0 ? passed - 1 : passed;

    public void Start(bool triggered)
    {
        if (triggered && triggerIn == null && triggerOut == null)
        {
            throw new CommandException(ErrorCode.SettingsConflict, Keys.TriggerPin.Name + " is not set");
        }

        station.StartFrame();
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
        if (step == due || !inTurn)
        {
            Antenna.RequireSent(Take(step));
        }
    }

    /// <summary>Follows the trigger line, or on the base station drives it.</summary>
    public void Poll()
    {
        if (!onTrigger)
        {
            return;
        }

        long now = clock.Microseconds;
        if (triggerIn == null)
        {
            Lead(now);
            return;
        }

        if (triggerIn.IsHigh != level)
        {
            level = !level;
            if (passed++ == due && due < Schedule.Steps)
            {
                // The edge came at some time since the last look, so only that time is safe to count from.
                Take(due);
                missed |= clock.Microseconds - lastTime > deadline;
            }
        }

        lastTime = now;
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
        onTrigger = false;
    }

    public void Abandon() => IsRunning = onTrigger = false;

    private void Lead(long now)
    {
        if (now - lastTime < period)
        {
            return;
        }

        if (passed == Schedule.Steps)
        {
            onTrigger = false;
            return;
        }

        if (passed++ == due)
        {
            Take(due);
        }

        level = !level;
        triggerOut!.Write(level);
        lastTime = clock.Microseconds;
    }

    private bool Take(int step)
    {
        // If a port throws, the step stays due, and the frame ends as missed.
        bool played = station.Play(step);
        due = Schedule.NextDuty(role, link, step);
        missed |= !played;
        return played;
    }
}
