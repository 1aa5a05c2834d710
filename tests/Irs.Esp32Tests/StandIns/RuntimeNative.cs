using Irs.Esp32Tests.StandIns;

namespace nanoFramework.Runtime.Native;

internal static class GC
{
    /// <summary>About what a board without PSRAM has free.</summary>
    public static uint Run(bool compactHeap) => compactHeap ? 100_000u : 90_000u;
}

internal static class Power
{
    /// <summary>Unlike the real one it returns, which ends the firmware's Main.</summary>
    public static void RebootDevice()
    {
        Machine.Current.Reboots++;
        Machine.Current.Reset();
    }
}
