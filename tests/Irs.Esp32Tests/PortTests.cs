using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using Irs.Esp32Tests.StandIns;
using Irs.Hal;
using Irs.Hal.Esp32;
using Xunit;

namespace Irs.Esp32Tests;

public class PortTests
{
    private static readonly int[] Selects = [14, 21, 22, 25, 26];

    [Fact]
    public void Opening_the_bus_reaches_no_chip_and_each_write_reaches_one()
    {
        using var machine = new Machine();
        using var platform = new Esp32Platform();
        List<string> heard = Listen(machine);
        ISpiDevice[] chips = platform.OpenSpi(18, 23, -1, Selects, 1, 2_000_000);
        Assert.True(chips[4].Write([1, 2, 3, 4], 1, 2));
        Assert.True(chips[0].Write([0xAB], 0, 1));

        Assert.Equal(["00000000 to ", "0203 to 26", "AB to 14"], heard);
        Assert.All(Selects, pin => Assert.True(machine.Outputs[pin]));
        Assert.Equal((1, 2_000_000), machine.SpiClock);
    }

    [Fact]
    public void A_codeword_far_into_its_buffer_goes_out_right()
    {
        using var machine = new Machine();
        using var platform = new Esp32Platform();
        ISpiDevice chip = platform.OpenSpi(18, 23, -1, Selects, 0, 80_000_000)[1];
        List<string> heard = Listen(machine);
        byte[] prepared = [.. Enumerable.Range(0, 70_000).Select(index => (byte)index)];
        Assert.True(chip.Write(prepared, 32_767, 2) && chip.Write(prepared, 32_768, 1) && chip.Write(prepared, 65_541, 3));
        Assert.False(chip.Write(prepared, 0, 16_385));

        Assert.Equal(["FF00 to 21", "00 to 21", "050607 to 21"], heard);
        Assert.Equal(26_000_000, machine.SpiClock.Hertz);
    }

    [Theory]
    [InlineData(19, 2, true)]
    [InlineData(19, 3, false)]
    [InlineData(-1, 2, false)]
    public void Reading_needs_a_read_pin_and_buffers_of_one_length(int readPin, int length, bool works)
    {
        using var machine = new Machine { OnSpi = (sent, received) => received?.AsSpan().Fill(sent[0]) };
        using var platform = new Esp32Platform();
        byte[] received = new byte[length];
        Assert.Equal(works, platform.OpenSpi(18, 23, readPin, [22], 0, 1_000_000)[0].Transfer([7, 0], received));
        Assert.Equal(works ? 7 : 0, received[1]);
    }

    [Fact]
    public void A_bus_that_fails_says_so_and_leaves_its_chip_deselected()
    {
        using var machine = new Machine();
        using var platform = new Esp32Platform();
        ISpiDevice chip = platform.OpenSpi(18, 23, 19, [22], 0, 1_000_000)[0];
        machine.OnSpi = (_, _) => throw new TimeoutException();
        Assert.False(chip.Write([1], 0, 1));
        Assert.False(chip.Transfer([1], [0]));
        Assert.True(machine.Outputs[22]);
    }

    [Fact]
    public void Closed_pins_can_be_opened_for_other_uses()
    {
        using var machine = new Machine { Input = pin => pin == 18 };
        using var platform = new Esp32Platform();
        platform.OpenSerial(9600, -1);
        platform.OpenSpi(18, 23, -1, Selects, 0, 1_000_000);
        platform.OpenAnalog(34);
        platform.ClosePins();
        Assert.Equal([4, 13], machine.ClaimedPins.Order());

        Assert.True(platform.OpenInput(18).IsHigh);
        Assert.False(platform.OpenInput(23).IsHigh);
    }

    [Fact]
    public void An_output_moves_only_when_its_level_changes()
    {
        var levels = new List<bool>();
        using var machine = new Machine { OnEdge = (_, high) => levels.Add(high) };
        using var platform = new Esp32Platform();
        IOutputPin pin = platform.OpenOutput(21, false);
        Array.ForEach([false, true, true, false], pin.Write);
        Assert.Equal([false, true, false], levels);
    }

    [Fact]
    public void An_output_that_starts_high_is_never_low_before_it_is_told()
    {
        var levels = new List<bool>();
        using var machine = new Machine { OnEdge = (_, high) => levels.Add(high) };
        using var platform = new Esp32Platform();
        IOutputPin pin = platform.OpenOutput(21, true);
        pin.Write(true);
        Assert.Equal((true, 0), (machine.Outputs[21], levels.Count));

        Array.ForEach([false, true, false], pin.Write);
        Assert.Equal([false, true, false], levels);
    }

    [Fact]
    public void An_enable_line_that_was_on_is_off_from_its_closing_to_its_next_opening()
    {
        var levels = new List<bool>();
        using var machine = new Machine();
        using var platform = new Esp32Platform();
        platform.OpenOutput(21, false).Write(true);
        machine.OnEdge = (_, high) => levels.Add(high);

        platform.ClosePins();
        platform.OpenOutput(21, false);

        Assert.Equal([false, false], levels);
    }

    [Theory]
    [InlineData(Chip.Classic, 34, 0)]
    [InlineData(Chip.S3, 7, 0)]
    [InlineData(Chip.Classic, 27, 96)]
    public void An_input_with_an_adc_is_read_without_garbage(Chip chip, int pin, int garbage)
    {
        bool level = false;
        using var machine = new Machine(chip) { Input = number => number == pin && level, Adc = channel => channel == 6 && level ? 3900 : 150 };
        using var platform = new Esp32Platform();
        IInputPin input = platform.OpenInput(pin);

        Assert.False(input.IsHigh);
        level = true;
        Assert.True(input.IsHigh);
        Assert.Equal(garbage, machine.Garbage);
    }

    [Fact]
    public void Received_bytes_post_no_events()
    {
        using var machine = new Machine();
        using var platform = new Esp32Platform();
        platform.OpenSerial(115200, -1);
        machine.Uart.Arrive(new string('x', 400));
        Assert.Equal(0, machine.Uart.EventsPosted);
    }

    [Fact]
    public void The_serial_number_is_the_chips_mac_address_where_there_is_one()
    {
        using (new Machine { MacAddress = [0x8C, 0x4F, 0x01, 0x8A, 0x1B, 0xC0] })
        using (var platform = new Esp32Platform())
        {
            Assert.Equal("8C4F018A1BC0", platform.SerialNumber);
        }

        using (new Machine { MacAddress = null })
        using (var platform = new Esp32Platform())
        {
            Assert.Equal("0", platform.SerialNumber);
        }
    }

    [Fact]
    public void The_native_crc_has_the_published_check_value()
    {
        using var machine = new Machine();
        using var platform = new Esp32Platform();
        Assert.Equal(0xCBF43926, (uint)platform.Crc32("123456789, and more"u8.ToArray(), 9));
    }

    [Fact]
    public void The_serial_line_never_waits_for_bytes()
    {
        using var machine = new Machine();
        using var platform = new Esp32Platform();
        ISerialLine line = platform.OpenSerial(57600, 26);
        byte[] buffer = new byte[4];
        machine.Uart.Arrive("*IDN?\n");
        Assert.Equal([4, 2, 0], [line.Read(buffer), line.Read(buffer), line.Read(buffer)]);

        line.Write(buffer, 2);
        Assert.Equal(("?\n", 57600, true), (machine.Uart.Sent.ToString(), machine.Uart.Baud, machine.Uart.IsRs485));
    }

    [Fact]
    public void The_two_files_grow_read_back_and_empty_apart()
    {
        using var machine = new Machine();
        using var platform = new Esp32Platform();
        IStorage storage = platform.Storage;
        byte[] buffer = new byte[3];
        storage.Clear(0);
        storage.Append(0, [1, 2, 3, 99], 3);
        storage.Append(1, [9], 1);
        storage.Append(0, [4, 5], 2);
        Assert.Equal([3, 2, 0, 0], [storage.Read(0, 0, buffer), storage.Read(0, 3, buffer), storage.Read(0, 5, buffer), storage.Read(0, 9, buffer)]);
        Assert.Equal([4, 5, 3], buffer);

        storage.Clear(0);
        Assert.Equal([0, 1], [storage.Read(0, 0, buffer), storage.Read(1, 0, buffer)]);
        Assert.Throws<IOException>(() => storage.Append(0, new byte[300_000], 300_000));
    }

    [Fact]
    public void A_wait_is_not_rounded_to_the_tick()
    {
        using var machine = new Machine { Microseconds = 5_000_000_000 };
        using var platform = new Esp32Platform();
        long start = platform.Clock.Microseconds;
        platform.Clock.Wait(700);
        Assert.InRange(platform.Clock.Microseconds - start, 700, 800);
    }

    /// <summary>Notes each transfer with the selects that were low during it. One that was never driven may be low.</summary>
    private static List<string> Listen(Machine machine)
    {
        var heard = new List<string>();
        machine.OnSpi = (sent, _) => heard.Add($"{Convert.ToHexString(sent)} to {string.Join(',', Selects.Where(pin => !machine.Outputs.GetValueOrDefault(pin)))}");
        return heard;
    }
}
