using Irs.Hal;
using Irs.Tests.Hal;

namespace Irs.Tests.Sim.Chips;

/// <summary>The models on their own, fed published frames with no driver.</summary>
public class ChipModelTests
{
    private const double Silent = double.NaN;

    [Fact]
    public void Hc595_powers_up_with_rubbish_and_shifts_earlier_bytes_along()
    {
        var rig = new Rig(Rig.Settings(ChipKind.Hc595, 2, bits: 8));

        Assert.DoesNotContain(0, rig.Degrees);
        Assert.Equal([90, 180], rig.Play("80 40").Degrees);
        Assert.Equal([45, 90], rig.Play("20").Degrees);
    }

    [Fact]
    public void Cells_of_one_element_that_disagree_silence_it()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Hc595, 1, bits: 1);
        settings.Wiring = [1, -1];

        Assert.Equal([180], new Rig(settings).Play("01").Degrees);
        Assert.Equal([Silent], new Rig(settings).Play("03").Degrees);
    }

    [Fact]
    public void Maps_decodes_the_published_frames()
    {
        Assert.Equal([90], new Rig(Rig.Settings(ChipKind.Maps, 1)).Play("10").Degrees);
        Assert.Equal([90, 180], new Rig(Rig.Settings(ChipKind.Maps, 2)).Play("08 10").Degrees);
    }

    [Fact]
    public void Pe44820_decodes_the_published_frames() =>
        Assert.Equal([90, 180, Silent, 0x8D * 1.40625], new Rig(Rig.Settings(ChipKind.Pe44820, 4)).Play("16 2C", "00 50", "00 28").Degrees);

    [Fact]
    public void Pe44820_is_off_its_phase_when_opt_does_not_follow_the_90_degree_bit() =>
        Assert.InRange(new Rig(Rig.Settings(ChipKind.Pe44820, 1)).Play("00 40").Degrees[0], 89, 89.9);

    [Fact]
    public void Adar1000_changes_nothing_before_a_load_of_its_path()
    {
        Rig rig = StartedAdar1000s().Play("20 20 36", "20 21 35", "08 28 01");
        Assert.Equal(Silent, rig.Degrees[4]);

        Assert.Equal([Silent, 45, Silent], rig.Play("20 28 02").Degrees[3..6]);
    }

    [Fact]
    public void Adar1000_plays_a_stored_position() =>
        Assert.Equal(90, StartedAdar1000s().Play("00 00 24", "58 54 FF 21 3D", "40 38 20", "40 3A 85", "40 28 02").Degrees[9]);

    [Fact]
    public void Adar1000_counts_addresses_down_until_told_otherwise() =>
        Assert.Equal(45, StartedAdar1000s().Play("20 21 35 36", "20 28 02").Degrees[4]);

    [Fact]
    public void Adar1000_loads_all_receive_paths_at_once() =>
        Assert.Equal(90, StartedAdar1000s(receive: true).Play("08 10 FF", "08 2E 7F", "08 31 20", "60 14 21", "60 15 3D", "08 28 01").Degrees[12]);

    [Fact]
    public void Adar1000_answers_only_while_its_sdo_alone_is_on()
    {
        Rig rig = StartedAdar1000s().Play("20 0A 5C", "00 0A 77");

        Assert.Equal(0, rig.Ask("A0 0A 00"));
        Assert.Equal(0x5C, rig.Play("20 00 18").Ask("A0 0A 00"));
        Assert.Equal(0, rig.Play("20 00 00", "00 00 18").Ask("80 0A 00"));
        Assert.Equal(0x77, rig.Play("20 00 00", "40 00 00", "60 00 00").Ask("80 0A 00"));
    }

    [Fact]
    public void Adar1000_reset_of_chip_0_reaches_the_others() =>
        Assert.Equal(Silent, StartedAdar1000s().Play("20 20 36", "20 21 35", "20 28 02", "00 00 81").Degrees[4]);

    [Theory]
    [InlineData(ChipKind.Ad5668, 2, "08 00 00 01", "03 28 00 00")]
    [InlineData(ChipKind.Dac8568, 2, "08 00 00 01", "03 28 00 00")]
    [InlineData(ChipKind.Ltc2668, 5, "35 80 00")]
    [InlineData(ChipKind.Ltc2668, 5, "05 80 00", "90 00 00")]
    [InlineData(ChipKind.Mcp4922, 1, "B8 00")]
    public void A_dac_decodes_the_published_mid_scale(ChipKind kind, int channel, params string[] frames) =>
        Assert.Equal(channel, Array.IndexOf(new Rig(Rig.Settings(kind, 8)).Play(frames).Degrees, 180));

    [Theory]
    [InlineData(ChipKind.Ad5668, "03 28 00 00")]
    [InlineData(ChipKind.Ltc2668, "05 80 00")]
    [InlineData(ChipKind.Ltc2668, "E0 00 01", "35 80 00")]
    [InlineData(ChipKind.Mcp4922, "A8 00")]
    [InlineData(ChipKind.Mcp4922, "98 00")]
    public void A_dac_without_its_reference_update_span_power_or_gain_misses_mid_scale(ChipKind kind, params string[] frames) =>
        Assert.DoesNotContain(180, new Rig(Rig.Settings(kind, 8)).Play(frames).Degrees);

    [Fact]
    public void A_generic_chip_wants_its_start_its_fixed_bits_and_its_load()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Generic, 1, bits: 2);
        (settings.Layout, settings.StartFrames, settings.LoadFrames) = ("1010 DDDD", "01", "02");

        Assert.Equal([Silent], new Rig(settings).Play("A4", "02").Degrees);
        Assert.Equal([Silent], new Rig(settings).Play("01", "A4").Degrees);
        Assert.Equal([90], new Rig(settings).Play("01", "A4", "B8", "02").Degrees);
    }

    [Fact]
    public void A_driver_on_other_pins_or_in_another_mode_is_not_heard()
    {
        var rig = new Rig(Rig.Settings(ChipKind.Maps, 1));

        rig.OpenSpi(1, 2, -1, [Rig.FirstSelect], mode: 1, 1000)[0].Write([0x10], 0, 1);
        rig.OpenSpi(2, 1, -1, [Rig.FirstSelect], mode: 0, 1000)[0].Write([0x10], 0, 1);
        rig.OpenSpi(1, 2, -1, [Rig.FirstSelect + 1], mode: 0, 1000)[0].Write([0x10], 0, 1);

        Assert.Equal([Silent], rig.Degrees);
    }

    private static Rig StartedAdar1000s(bool receive = false)
    {
        ChipSettings settings = Rig.Settings(ChipKind.Adar1000, 16);
        (settings.ReadPin, settings.Receive) = (Rig.Read, receive);
        return new Rig(settings).Play(
            "00 00 81", "0C 01 02", "0C 00 55", "08 34 08", "08 35 55", "08 36 2D", "08 37 06", "08 38 60", "08 1C FF", "08 2F 7F", "08 31 42");
    }
}
