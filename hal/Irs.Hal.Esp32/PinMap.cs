using System;

namespace Irs.Hal.Esp32;

/// <summary>What each pin of one kind of chip can do. The runtime does not check: a chip select on a flash pin hangs the board.</summary>
internal sealed class PinMap
{
    /// <summary>The command port. These two are free on both chips, so a board without settings always answers on them.</summary>
    public const int Transmit = 13;

    public const int Receive = 4;

    /// <summary>The boot button's pin. No setting can claim it, and reading it does no harm.</summary>
    public const int SpareInput = 0;

    // One letter a pin, from pin 0, ten to a group:
    // . free, i input only, - missing, b boot, d debugger, f flash, p PSRAM, u USB.
    private const string ClassicPins = "bdbd.bffff" + "ffb..bpp.." + "-...-...--" + "--..iiiiii";
    private const string S3Pins = "b..b......" + ".........u" + "u.----ffff" + "ffffffff.." + "...ddbb..";

    private const int FirstOfAdc2 = 10;

    private readonly string pins;
    private readonly int[] analogPins;

    private PinMap(string chip, string pins, int[] analogPins)
    {
        Chip = chip;
        this.pins = pins;
        this.analogPins = analogPins;
    }

    public string Chip { get; }

    // The pin of each ADC channel. On a classic, channels 8 and 9 are sensors inside the chip.
    private static int[] ClassicAnalogPins => new[] { 36, 37, 38, 39, 32, 33, 34, 35, -1, -1, 4, 0, 2, 15, 13, 12, 14, 27, 25, 26 };

    private static int[] S3AnalogPins => new[] { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20 };

    /// <summary>The number of pins tells the chips apart, whatever name a board's maker gave its runtime.</summary>
    public static PinMap For(int pinCount) =>
        pinCount == ClassicPins.Length ? new PinMap("ESP32", ClassicPins, ClassicAnalogPins)
        : pinCount == S3Pins.Length ? new PinMap("ESP32-S3", S3Pins, S3AnalogPins)
        : throw new NotSupportedException("this firmware runs on the classic ESP32 and the S3 only");

    /// <summary>The ADC channel that reads a pin, or -1.</summary>
    public int AnalogChannel(int pin)
    {
        int channel = analogPins.Length - 1;
        while (channel >= 0 && analogPins[channel] != pin)
        {
            channel--;
        }

        return channel;
    }

    /// <inheritdoc cref="IPlatform.PinFault"/>
    public string? Fault(int pin, PinUse use) => (pin >= 0 && pin < pins.Length ? pins[pin] : '-') switch
    {
        '-' => "does not exist on the " + Chip,
        'b' => "is read at boot",
        'd' => "belongs to the debugger's port",
        'f' => "belongs to the flash",
        'p' => "belongs to the PSRAM",
        'u' => "belongs to USB",
        'i' when use == PinUse.Output => "is an input only",
        _ when pin is Transmit or Receive => "belongs to the command port",
        _ when use == PinUse.Analog && AnalogChannel(pin) < 0 => "has no ADC",
        _ when use == PinUse.Analog && AnalogChannel(pin) >= FirstOfAdc2 => "is on the second ADC, which belongs to Wi-Fi",
        _ => null,
    };
}
