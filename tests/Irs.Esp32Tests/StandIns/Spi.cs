using Irs.Esp32Tests.StandIns;
using nanoFramework.Hardware.Esp32;

namespace System.Device.Spi;

internal enum SpiMode
{
    Mode0,
}

internal sealed record SpiConnectionSettings(int BusId, int ChipSelectLine)
{
    public SpiMode Mode { get; init; }

    public int ClockFrequency { get; init; }
}

/// <summary>The one device of bus 1. Its three pins must be mapped first, and opening it clocks out 32 zero bits.</summary>
internal sealed class SpiDevice : IDisposable
{
    private readonly Machine machine = Machine.Current;
    private readonly int[] pins;

    public SpiDevice(SpiConnectionSettings settings)
    {
        if (settings is not { BusId: 1, ChipSelectLine: -1 })
        {
            machine.Harm.Add("the runtime's own chip select latches zeros when it is opened");
        }

        pins = [machine.PinOf(DeviceFunction.SPI1_MISO), machine.PinOf(DeviceFunction.SPI1_MOSI), machine.PinOf(DeviceFunction.SPI1_CLOCK)];
        Array.ForEach(pins, pin => machine.Claim(pin, drives: pin != pins[0]));
        machine.SpiClock = ((int)settings.Mode, settings.ClockFrequency);
        Write(new byte[4]);
    }

    public void Write(SpanByte buffer) => machine.OnSpi?.Invoke(Take(buffer), null);

    public void TransferFullDuplex(SpanByte writeBuffer, SpanByte readBuffer)
    {
        if (writeBuffer.Length != readBuffer.Length)
        {
            machine.Harm.Add("a full-duplex transfer ran past the shorter buffer");
        }

        machine.OnSpi?.Invoke(Take(writeBuffer), readBuffer.Array);
    }

    public void Dispose() => Array.ForEach(pins, machine.Release);

    private static byte[] Take(SpanByte buffer)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(buffer.Length, 16384);
        if (buffer.Start > short.MaxValue)
        {
            Machine.Current.Harm.Add("the runtime cut an offset to 16 bits, and sent other memory");
        }

        return buffer.Array.AsSpan(buffer.Start, buffer.Length).ToArray();
    }
}
