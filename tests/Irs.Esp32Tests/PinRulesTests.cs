using System;
using System.Linq;
using Irs.Esp32Tests.StandIns;
using Irs.Hal;
using Irs.Hal.Esp32;
using Xunit;

namespace Irs.Esp32Tests;

public class PinRulesTests
{
    [Theory]
    [InlineData(Chip.Classic, PinUse.Output, "14 18 19 21 22 23 25 26 27 32 33")]
    [InlineData(Chip.Classic, PinUse.Input, "14 18 19 21 22 23 25 26 27 32 33 34 35 36 37 38 39")]
    [InlineData(Chip.Classic, PinUse.Analog, "32 33 34 35 36 37 38 39")]
    [InlineData(Chip.S3, PinUse.Output, "1 2 5 6 7 8 9 10 11 12 14 15 16 17 18 21 38 39 40 41 42 47 48")]
    [InlineData(Chip.S3, PinUse.Analog, "1 2 5 6 7 8 9 10")]
    public void These_pins_are_free(Chip chip, PinUse use, string pins)
    {
        using var machine = new Machine(chip);
        using var platform = new Esp32Platform();
        Assert.Equal(pins, string.Join(' ', Enumerable.Range(-2, 100).Where(pin => platform.PinFault(pin, use) is null)));
    }

    [Theory]
    [InlineData(Chip.Classic, 8, "pin 8 belongs to the flash")]
    [InlineData(Chip.Classic, 16, "pin 16 belongs to the PSRAM")]
    [InlineData(Chip.Classic, 12, "pin 12 is read at boot")]
    [InlineData(Chip.Classic, 1, "pin 1 belongs to the debugger's port")]
    [InlineData(Chip.Classic, 13, "pin 13 belongs to the command port")]
    [InlineData(Chip.Classic, 34, "pin 34 is an input only")]
    [InlineData(Chip.Classic, 24, "pin 24 does not exist on the ESP32")]
    [InlineData(Chip.S3, 20, "pin 20 belongs to USB")]
    [InlineData(Chip.S3, 37, "pin 37 belongs to the flash")]
    [InlineData(Chip.S3, 46, "pin 46 is read at boot")]
    [InlineData(Chip.S3, 49, "pin 49 does not exist on the ESP32-S3")]
    public void No_port_opens_a_pin_that_cannot_be_an_output(Chip chip, int pin, string message)
    {
        using var machine = new Machine(chip);
        using var platform = new Esp32Platform();
        Action[] ways =
        [
            () => platform.OpenOutput(pin, false),
            () => platform.OpenSpi(pin, 14, -1, [21], 0, 1_000_000),
            () => platform.OpenSpi(18, pin, -1, [21], 0, 1_000_000),
            () => platform.OpenSpi(18, 14, -1, [pin], 0, 1_000_000),
            () => platform.OpenSerial(115200, pin),
        ];
        Assert.All(ways, open => Assert.Equal(message, Assert.Throws<ArgumentException>(open).Message));
        Assert.Empty(machine.ClaimedPins);
    }

    [Theory]
    [InlineData(Chip.Classic, 36, 0)]
    [InlineData(Chip.Classic, 39, 3)]
    [InlineData(Chip.Classic, 34, 6)]
    [InlineData(Chip.Classic, 32, 4)]
    [InlineData(Chip.S3, 1, 0)]
    [InlineData(Chip.S3, 10, 9)]
    public void An_analog_pin_reads_its_own_channel(Chip chip, int pin, int channel)
    {
        using var machine = new Machine(chip) { Adc = number => 1000 + number };
        using var platform = new Esp32Platform();
        Assert.Equal(1000 + channel, platform.OpenAnalog(pin).Read());
    }

    [Theory]
    [InlineData(Chip.Classic, 25)]
    [InlineData(Chip.S3, 11)]
    public void A_pin_of_the_second_adc_is_refused_with_the_reason(Chip chip, int pin)
    {
        using var machine = new Machine(chip);
        using var platform = new Esp32Platform();
        Assert.Equal($"pin {pin} is on the second ADC, which belongs to Wi-Fi", Assert.Throws<ArgumentException>(() => platform.OpenAnalog(pin)).Message);
    }

    [Fact]
    public void Another_kind_of_chip_is_not_guessed_at()
    {
        using var machine = new Machine { PinCount = 22 };
        Assert.Throws<NotSupportedException>(() => new Esp32Platform());
    }
}
