namespace Irs.Lab.Cells;

/// <summary>Simulated time, in microseconds, which leaps from each event to the next.</summary>
internal sealed class Timeline
{
    private readonly PriorityQueue<(Action<byte[]?> Happen, byte[]? Bytes), (long Time, long Order)> events = new();
    private long scheduled;

    public long Now { get; private set; }

    /// <summary>Events of one time happen in the order of their scheduling.</summary>
    public void At(long time, Action<byte[]?> happen, byte[]? bytes = null) => events.Enqueue((happen, bytes), (Math.Max(time, Now), scheduled++));

    /// <summary>Returns false if nothing will ever happen again.</summary>
    public bool Advance()
    {
        if (!events.TryDequeue(out (Action<byte[]?> Happen, byte[]? Bytes) next, out (long Time, long) when))
        {
            return false;
        }

        Now = when.Time;
        next.Happen(next.Bytes);
        return true;
    }
}
