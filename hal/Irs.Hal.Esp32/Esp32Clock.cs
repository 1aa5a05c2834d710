using nanoFramework.Hardware.Esp32;

namespace Irs.Hal.Esp32;

/// <summary>The microsecond timer. Waits spin, since a sleep is counted in ticks of 10 ms.</summary>
internal sealed class Esp32Clock : IClock
{
    public long Microseconds => Signed.Long((long)HighResTimer.GetCurrent());

    public void Wait(int microseconds)
    {
        long end = Microseconds + microseconds;
        while (Microseconds < end)
        {
        }
    }
}
