using Irs.Hal;

namespace Irs.Node;

// Following the trigger line, and driving it.
internal sealed partial class Stepper
{
    private readonly IInputPin? triggerIn;
    private readonly IOutputPin? triggerOut;
    private readonly int period;
    private readonly long deadline;
    private readonly long betweenLooks;
    private bool level;

    // When the base station last moved the line, or another board last looked at it.
    private long lastTime;

    public IInputPin? TriggerIn => triggerIn;

    public bool DrivesTrigger => triggerOut != null;

    /// <summary>Whether this board is moving the trigger line through a frame.</summary>
    public bool IsLeading => onTrigger && DrivesTrigger;

    public int Period => period;

    /// <summary>The least microseconds between two looks at the line. A pin that leaves garbage may use up an eighth of the time that there is to spare.</summary>
    public int BetweenLooks(int stepPeriod, int settle) => triggerIn is IAllocatingPin ? (settle < stepPeriod - settle ? settle : stepPeriod - settle) / 8 : 0;

    public void MoveTrigger() => triggerOut!.Write(level = !level);

    /// <summary>Follows the trigger line, or on the base station drives it. Returns whether a step began.</summary>
    public bool Poll()
    {
        if (!onTrigger)
        {
            return false;
        }

        if (triggerIn == null)
        {
            return Lead();
        }

        // An edge came at some time since the last look, so only that time is safe to count from.
        long before = lastTime;
        if ((lastTime = clock.Microseconds) - before < betweenLooks)
        {
            lastTime = before;
            return false;
        }

        if (triggerIn.IsHigh == level)
        {
            return false;
        }

        level = !level;
        if (passed++ == due && (!Take(due) || clock.Microseconds > before + deadline))
        {
            missed = true;
        }

        return true;
    }

    private bool Lead()
    {
        if (clock.Microseconds - lastTime < period)
        {
            return false;
        }

        if (passed == Schedule.Steps)
        {
            return onTrigger = false;
        }

        if (passed++ == due && !Take(due))
        {
            missed = true;
        }

        level = !level;
        triggerOut!.Write(level);
        lastTime = clock.Microseconds;
        return true;
    }
}
