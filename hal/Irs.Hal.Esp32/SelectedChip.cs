using System;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;

namespace Irs.Hal.Esp32;

/// <summary>
/// One chip select of the SPI bus, driven as a plain output. The runtime's own selects are limited to three,
/// and opening one latches 32 zero bits into its chip.
/// </summary>
internal sealed class SelectedChip(SpiDevice bus, IOutputPin select, bool canRead) : ISpiDevice
{
    private const int MaxTransfer = 16384;

    /// <summary>The fastest clock that passes the pin matrix in both directions.</summary>
    private const int MaxClockHz = 26_000_000;

    private byte[]? nearCopy;

    /// <summary>The runtime wants a read pin even where nothing is read.</summary>
    public static SpiDevice OpenBus(int clockPin, int dataPin, int readPin, int mode, int clockHz)
    {
        Configuration.SetPinFunction(clockPin, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(dataPin, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(readPin, DeviceFunction.SPI1_MISO);
        return new SpiDevice(new SpiConnectionSettings(1, -1) { Mode = (SpiMode)mode, ClockFrequency = clockHz < MaxClockHz ? clockHz : MaxClockHz });
    }

    public bool Write(byte[] bytes, int offset, int count)
    {
        if (count > MaxTransfer)
        {
            return false;
        }

        try
        {
            // The runtime keeps the offset in 16 signed bits.
            SpanByte part = offset > short.MaxValue ? CopyToStart(bytes, offset, count) : new SpanByte(bytes, offset, count);
            select.Write(false);
            bus.Write(part);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
        finally
        {
            select.Write(true);
        }
    }

    public bool Transfer(byte[] sent, byte[] received)
    {
        if (!canRead || sent.Length != received.Length || sent.Length > MaxTransfer)
        {
            return false;
        }

        try
        {
            select.Write(false);
            bus.TransferFullDuplex(sent, received);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
        finally
        {
            select.Write(true);
        }
    }

    private SpanByte CopyToStart(byte[] bytes, int offset, int count)
    {
        if (nearCopy == null || nearCopy.Length < count)
        {
            nearCopy = new byte[count];
        }

        Array.Copy(bytes, offset, nearCopy, 0, count);
        return new SpanByte(nearCopy, 0, count);
    }
}
