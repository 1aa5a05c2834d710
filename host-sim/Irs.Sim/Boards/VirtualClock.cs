using System.Diagnostics;
using Irs.Hal;

namespace Irs.Sim.Boards;

/// <summary>Real time, but for waits, which pass at once.</summary>
internal sealed class VirtualClock : IClock
{
    private readonly long start = Stopwatch.GetTimestamp();
    private long skipped;

    public long Microseconds => (long)Stopwatch.GetElapsedTime(start).TotalMicroseconds + skipped;

    public void Wait(int microseconds) => skipped += microseconds;
}
