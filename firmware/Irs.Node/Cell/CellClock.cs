namespace Irs.Node;

/// <summary>
/// The base station's clock as a member knows it: an interval that surely holds the offset from the member's own. No message arrives
/// before it was sent, so each call gives a lower bound and each answer an upper one, whatever the delays were. Times are microseconds.
/// </summary>
internal sealed class CellClock
{
    // A bound loosens by one part in this many of its age: 100 ppm, five times what two crystals within the ESP32's ±10 ppm can differ by.
    private int steadiness = 10_000;
    private long low;
    private long lowAt;
    private long high;
    private long highAt;

    /// <summary>The least that the base station's clock can be ahead when the member's own shows <paramref name="time"/>.</summary>
    public long Low(long time) => low - ((time - lowAt) / steadiness) - 1;

    public long High(long time) => high + ((time - highAt) / steadiness) + 1;

    public long Doubt(long time) => High(time) - Low(time);

    /// <summary>The member's own time at which the base station's clock may first show <paramref name="time"/>.</summary>
    public long FirstReaching(long time) => time - High(time - high);

    /// <summary>Takes in an answer that the member sent at <paramref name="answered"/>, and a call that it has heard by <paramref name="now"/>.</summary>
    public void Observe(long answered, long answerArrived, long called, long now, bool afresh)
    {
        long newHigh = answerArrived - answered + ((now - answered) / steadiness) + 1;
        if (!afresh && (called - now > High(now) || newHigh < Low(now)))
        {
            // The old bounds were wrong, so the clocks drift faster than was thought.
            steadiness = (steadiness + 3) / 4;
            afresh = true;
        }

        if (afresh || called - now > Low(now))
        {
            low = called - now;
            lowAt = now;
        }

        if (afresh || newHigh < High(now))
        {
            high = answerArrived - answered;
            highAt = answered;
        }
    }
}
