using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using Irs.Esp32Tests.StandIns;
using Irs.Firmware;
using Irs.Hal;
using Irs.Sim;
using Xunit;

namespace Irs.Esp32Tests;

/// <summary>The whole image: from the entry point through the board and the drivers to the ESP32's pins.</summary>
public class FirmwareTests
{
    private static readonly string[] Surface =
    [
        "CONF:ROLE IRS", "CONF:ARR 0,4,0.5,6", "CONF:CHIP HC595", "CONF:PIN:CLOC 18", "CONF:PIN:DATA 14", "CONF:PIN:SEL 21",
    ];

    private static readonly string[] OneLink = ["CONF:SITE:FREQ 28e9", "CONF:SITE:ANCH 0,BS,0,0,3,1,0,0", "CONF:ARR 0,4,0.5,6", "CONF:COD:SLOT 4"];

    [Theory]
    [InlineData(Chip.Classic, "ESP32")]
    [InlineData(Chip.S3, "ESP32-S3")]
    public void A_bare_board_answers_and_drives_no_pin(Chip chip, string model)
    {
        using var machine = new Machine(chip);
        var firmware = new RunningFirmware(machine);
        Assert.StartsWith($"IrsFirmware,{model},240AC4009F10,", firmware.Ask("*IDN?"), StringComparison.Ordinal);
        Assert.Equal(("NONE", "100000"), (firmware.Ask("SYST:ROLE?"), firmware.Ask("SYST:MEM?")));
        Assert.Equal([4, 13], machine.ClaimedPins.Order());
        Assert.Equal(115200, machine.Uart.Baud);
    }

    [Theory]
    [InlineData(Chip.Classic)]
    [InlineData(Chip.S3)]
    public void Stored_settings_steer_the_chips_after_a_power_cycle(Chip chip)
    {
        using var machine = new Machine(chip);
        new RunningFirmware(machine).Do([.. Surface, "CONF:BAUD 57600", "CONF:SAVE"]);
        VirtualChips chips = SolderShiftRegisters(machine);
        new RunningFirmware(machine).Do("STEER 30");

        // Half a wavelength at 30 degrees is a quarter turn an element.
        Assert.All(chips.Weights.Zip(chips.Weights.Skip(1)), pair => Assert.Equal(0, Complex.Abs((pair.Second / pair.First) + Complex.ImaginaryOne), 1e-9));
        Assert.Equal(57600, machine.Uart.Baud);
    }

    [Fact]
    public void Damaged_settings_drive_no_pin()
    {
        using var machine = new Machine();
        new RunningFirmware(machine).Do([.. Surface, "CONF:SAVE"]);
        machine.Files.Values.Single(file => file.Length > 0)[40] ^= 1;

        Assert.StartsWith("-315,", new RunningFirmware(machine).Ask("SYST:ERR?"), StringComparison.Ordinal);
        Assert.Equal([4, 13], machine.ClaimedPins.Order());
    }

    [Theory]
    [InlineData("CONF:PIN:SEL 8", "pin 8 belongs to the flash")]
    [InlineData("CONF:PIN:DATA 35", "pin 35 is an input only")]
    [InlineData("CONF:PIN:ENAB 4", "pin 4 belongs to the command port")]
    [InlineData("CONF:PIN:DIR 12", "pin 12 is read at boot")]
    [InlineData("CONF:PIN:ENAB 18", "pin 18")]
    public void A_wrong_pin_is_refused_by_name_and_the_old_settings_stay(string change, string cause)
    {
        using var machine = new Machine();
        var firmware = new RunningFirmware(machine);
        firmware.Do([.. Surface, "CONF:APPL", change]);
        firmware.Ask("CONF:APPL");
        Assert.Contains(cause, firmware.Ask("SYST:ERR?"), StringComparison.Ordinal);
        firmware.Do("STEER 10");
    }

    [Fact]
    public void A_shift_registers_outputs_are_enabled_only_after_a_pattern_is_latched()
    {
        var edges = new List<(int Pin, bool High)>();
        using var machine = new Machine { OnEdge = (pin, high) => edges.Add((pin, high)) };

        new RunningFirmware(machine).Do([.. Surface, "CONF:PIN:OE 25", "CONF:APPL"]);

        Assert.Equal([(21, false), (21, true), (25, false)], edges);
    }

    [Fact]
    public void New_settings_free_the_old_pins()
    {
        using var machine = new Machine();
        new RunningFirmware(machine).Do([.. Surface, "CONF:APPL", "CONF:PIN:CLOC 21", "CONF:PIN:SEL 22", "CONF:APPL", "STEER 10"]);
        Assert.Equal([0, 4, 13, 14, 21, 22], machine.ClaimedPins.Order());
    }

    [Fact]
    public void A_terminal_follows_the_trigger_line_and_samples_its_ADC()
    {
        int step = -1;
        using var machine = new Machine { Input = pin => pin == 27 && step % 2 == 0, Adc = channel => 2048 + (channel == 6 ? 100 << step : -100) };
        var firmware = new RunningFirmware(machine);
        firmware.Do([.. OneLink, "CONF:ROLE TERM", "CONF:ARR TERM,1,0.5,1", "CONF:PIN:TRIG 27", "CONF:REC ADC,IQ", "CONF:REC:IQ 34,35,2048,2048,-90", "CONF:APPL", "TRA:RUN"]);
        for (int slot = 0; slot < 4; slot++)
        {
            step = slot;
            for (long end = machine.Microseconds + 20_000; machine.Microseconds < end; machine.Microseconds += 500)
            {
                firmware.Turn();
            }
        }

        firmware.Do("TRA:END");
        double[] values = [.. firmware.Ask("SAMP? 0,0").Split(',').Skip(1).Select(text => double.Parse(text, null))];
        Assert.Equal([1, -1, 2, -1, 4, -1, 8, -1], values.Select(value => Math.Round(value / values[0], 1)));
    }

    [Fact]
    public void Bytes_lost_in_the_receive_buffer_cost_one_line()
    {
        using var machine = new Machine();
        var firmware = new RunningFirmware(machine);
        Assert.Equal("", firmware.Ask(new string('x', 400)));
        firmware.Ask("");
        Assert.Equal("1", firmware.Ask("*OPC?"));
    }

    [Fact]
    public void A_fault_that_cannot_even_be_reported_restarts_the_board()
    {
        using var machine = new Machine();
        machine.Uart.OnIdle = () => throw new UnreportableException();
        Program.Main();
        Assert.Equal(1, machine.Reboots);
    }

    /// <summary>A shift register takes every byte on the bus, and latches when its select rises.</summary>
    private static VirtualChips SolderShiftRegisters(Machine machine)
    {
        var chips = new VirtualChips(new ChipSettings { Kind = ChipKind.Hc595, Elements = 4, ClockPin = 18, DataPin = 14, SelectPins = [21] }, null);
        ISpiDevice chain = chips.OpenSpi(18, 14, ChipSettings.NoPin, [21], 0, 1_000_000)[0];
        var shifted = new List<byte>();
        machine.OnSpi = (sent, _) => shifted.AddRange(sent);
        machine.OnEdge = (pin, high) =>
        {
            if (pin == 21 && high)
            {
                chain.Write([.. shifted], 0, shifted.Count);
                shifted.Clear();
            }
        };
        return chips;
    }

    private sealed class UnreportableException : Exception
    {
        public override string Message => throw new InsufficientMemoryException();
    }
}
