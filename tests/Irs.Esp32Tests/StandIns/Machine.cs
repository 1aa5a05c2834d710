using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using nanoFramework.Hardware.Esp32;

namespace Irs.Esp32Tests.StandIns;

public enum Chip
{
    Classic,
    S3,
}

/// <summary>
/// The ESP32 behind the stand-ins, one for each test. What would hang or damage a real one is noted
/// in <see cref="Harm"/>, since the firmware catches exceptions; disposing of the machine asserts that there was none.
/// </summary>
internal sealed class Machine : IDisposable
{
    private static readonly AsyncLocal<Machine?> OfTest = new();

    private readonly HashSet<int> claimed = [];

    public Machine(Chip chip = Chip.Classic)
    {
        Chip = chip;
        PinCount = chip == Chip.Classic ? 40 : 49;
        OfTest.Value = this;
    }

    public static Machine Current => OfTest.Value ?? throw new InvalidOperationException("the test has made no machine");

    public Chip Chip { get; }

    public int PinCount { get; init; }

    /// <summary>Null under a runtime without a network.</summary>
    public byte[]? MacAddress { get; init; } = [0x24, 0x0A, 0xC4, 0x00, 0x9F, 0x10];

    /// <summary>The bytes that the runtime has allocated for reading pins.</summary>
    public int Garbage { get; set; }

    public List<string> Harm { get; } = [];

    public long Microseconds { get; set; }

    public int Reboots { get; set; }

    public Dictionary<DeviceFunction, int> Functions { get; } = [];

    public IReadOnlyCollection<int> ClaimedPins => claimed;

    /// <summary>The level of each pin that is an output, or is pulled up, now.</summary>
    public Dictionary<int, bool> Outputs { get; } = [];

    /// <summary>The level that each pin was last driven to, which the chip keeps while the pin is closed.</summary>
    public Dictionary<int, bool> Latches { get; } = [];

    public Func<int, bool> Input { get; set; } = _ => false;

    /// <summary>The counts of an ADC channel.</summary>
    public Func<int, int> Adc { get; set; } = _ => 0;

    /// <summary>Hears each change of an output.</summary>
    public Action<int, bool>? OnEdge { get; set; }

    /// <summary>Hears the bytes of each SPI transfer, and may fill the second buffer, which is null for a write.</summary>
    public Action<byte[], byte[]?>? OnSpi { get; set; }

    public (int Mode, int Hertz) SpiClock { get; set; }

    public Uart Uart { get; } = new();

    public Wifi Wifi { get; } = new();

    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>Reserves a pin as the runtime does, which guards none of the chip's own.</summary>
    public void Claim(int pin, bool drives)
    {
        if (pin < 0 || pin >= PinCount || !claimed.Add(pin))
        {
            throw new InvalidOperationException($"pin {pin} is unavailable");
        }

        if (Chip == Chip.Classic ? pin is (>= 6 and <= 11) or 16 or 17 : pin is >= 26 and <= 37)
        {
            Harm.Add($"pin {pin} was taken from the flash or the PSRAM");
        }

        if (drives && Chip == Chip.Classic && pin >= 34)
        {
            Harm.Add($"input-only pin {pin} was made an output");
        }
    }

    public void Release(int pin)
    {
        claimed.Remove(pin);
        Outputs.Remove(pin);
    }

    public void Drive(int pin, bool high)
    {
        Outputs[pin] = Latches[pin] = high;
        OnEdge?.Invoke(pin, high);
    }

    public int PinOf(DeviceFunction function) => Functions.TryGetValue(function, out int pin) ? pin : throw new ArgumentException($"{function} has no pin");

    /// <summary>A power cycle: only the flash is kept.</summary>
    public void Reset()
    {
        claimed.ToList().ForEach(Release);
        Functions.Clear();
        Latches.Clear();
        Uart.Close();
        Wifi.Start();
    }

    public void Dispose()
    {
        OfTest.Value = null;
        Xunit.Assert.Empty(Harm);
    }
}
