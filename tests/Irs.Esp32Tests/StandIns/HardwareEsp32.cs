using Irs.Esp32Tests.StandIns;

namespace nanoFramework.Hardware.Esp32;

internal enum DeviceFunction
{
    SPI1_MOSI,
    SPI1_MISO,
    SPI1_CLOCK,
    COM2_TX,
    COM2_RX,
    COM2_RTS,
}

internal static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) => Machine.Current.Functions[value] = pin;
}

internal static class HighResTimer
{
    /// <summary>Each look at the timer takes 25 µs, so that time passes, and the same on every run.</summary>
    public static ulong GetCurrent() => (ulong)(Machine.Current.Microseconds += 25);
}
