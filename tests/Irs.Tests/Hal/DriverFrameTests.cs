using Irs.Hal;

namespace Irs.Tests.Hal;

/// <summary>The drivers' bytes, against published frames and ones worked out on paper.</summary>
public class DriverFrameTests
{
    [Fact]
    public void Hc595_sends_the_farthest_register_first() =>
        Assert.Equal(["00 C4 61"], Sent(Rig.Settings(ChipKind.Hc595, 3), [0b100001, 0b010001, 0b001100]));

    [Fact]
    public void Hc595_latches_a_pattern_before_it_enables_its_outputs()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Hc595, 1);
        settings.OutputEnablePin = Rig.OutputEnable;
        var rig = new Rig(settings) { Healthy = 0 };
        PhaseArray array = rig.Open();

        array.Set([5]);
        Assert.False(rig.Chips.IsOn);
        rig.Healthy = 2;
        array.Set([5]);
        array.Set([6]);

        Assert.Equal(["pin 6 high", "spi mode 0", "05", "pin 6 low", "06"], rig.Log);
    }

    [Fact]
    public void Hc595_drives_many_outputs_from_one_line_and_inverts_some()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Hc595, 2, bits: 1);
        settings.Wiring = [1, 1, -1, 0, 2, -2, -2, 0, 1];

        Assert.Equal(["01 63"], Sent(settings, [1, 0]));
        Assert.Equal(["00 14"], Sent(settings, [0, 1]));
    }

    [Fact]
    public void Coarse_states_use_a_fine_shifters_top_lines()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Hc595, 1, bits: 2);
        settings.WordBits = 6;

        Assert.Equal(["10"], Sent(settings, [1]));
    }

    [Fact]
    public void Gpio_sets_its_pins_from_the_least_bit_and_then_loads()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Gpio, 1, bits: 2);
        settings.LoadPin = Rig.Load;

        Assert.Equal(["pin 200 low", "pin 201 high", "pin 5 low", "pin 5 high"], Sent(settings, [2]));
    }

    [Fact]
    public void Maps_sends_the_published_frames()
    {
        Assert.Equal(["10"], Sent(Rig.Settings(ChipKind.Maps, 1), [16]));
        Assert.Equal(["08 10"], Sent(Rig.Settings(ChipKind.Maps, 2), [16, 32]));
    }

    [Fact]
    public void Pe44820_sends_the_published_frames()
    {
        ChipSettings third = Rig.Settings(ChipKind.Pe44820, 1, bits: 8);
        third.FirstAddress = 3;

        Assert.Equal(["16 2C"], Sent(third, [0x8D]));
        Assert.Equal(["00 50", "00 28"], Sent(Rig.Settings(ChipKind.Pe44820, 2, bits: 2), [1, 2]));
    }

    [Fact]
    public void Pe44820_sends_all_nine_bits_of_a_calibrated_word() =>
        Assert.Equal(["10 10", "00 48"], Sent(Rig.Settings(ChipKind.Pe44820, 2, bits: 1), [0, 1], 0x101, 0x040));

    [Fact]
    public void Adar1000_sends_the_published_codes_as_one_burst_and_loads_all_chips()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Adar1000, 2, bits: 3);
        settings.FirstAddress = 1;
        Assert.Equal(["20 20 36 35 21 3D 00 00 00 00", "08 28 02"], Sent(settings, [1, 2]));

        settings.Receive = true;
        Assert.Equal(["20 14 36 35 21 3D 00 00 00 00", "08 28 01"], Sent(settings, [1, 2]));
    }

    [Fact]
    public void Adar1000_codes_point_where_their_states_say()
    {
        static int Signed(int code) => code >= 0x20 ? code - 0x20 : -code;

        Assert.Equal(128, Adar1000Phases.Codes().Chunk(2).Select(pair => (pair[0], pair[1])).Distinct().Count());
        foreach ((int state, byte[] pair) in Adar1000Phases.Codes().Chunk(2).Index())
        {
            (int i, int q) = (Signed(pair[0]), Signed(pair[1]));
            Assert.InRange(Math.IEEERemainder(double.RadiansToDegrees(Math.Atan2(q, i)) - (state * 2.8125), 360), -3.15, 3.15);
            Assert.InRange(double.Hypot(i, q), 28, 32);
        }
    }

    [Fact]
    public void Adar1000_self_test_reads_every_chip_and_leaves_the_beam_as_it_was()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Adar1000, 24, bits: 5);
        settings.ReadPin = Rig.Read;
        var rig = new Rig(settings);
        PhaseArray array = rig.Open();
        array.Set([.. Enumerable.Range(0, 24).Select(element => (byte)element)]);

        Assert.True(array.SelfTest());

        Assert.Contains("20 00 18, A0 0A 00, 20 00 00", string.Join(", ", rig.Log), StringComparison.Ordinal);
        Assert.Equal(Enumerable.Range(0, 24).Select(element => element * 11.25), rig.Degrees);
    }

    [Fact]
    public void Adar1000_self_test_finds_a_missing_chip()
    {
        ChipSettings fitted = Rig.Settings(ChipKind.Adar1000, 12), told = Rig.Settings(ChipKind.Adar1000, 16);
        fitted.ReadPin = told.ReadPin = Rig.Read;

        Assert.False(told.Open(new Rig(fitted), []).SelfTest());
    }

    // The published frames update one channel (command 3); the drivers write (0) and update all with the last (2).
    [Theory]
    [InlineData(ChipKind.Ad5668, 3, "spi mode 1, 08 00 00 01, 00 00 00 00, 00 10 00 00, 02 28 00 00")]
    [InlineData(ChipKind.Dac8568, 3, "spi mode 1, 08 00 00 01, 00 00 00 00, 00 10 00 00, 02 28 00 00")]
    [InlineData(ChipKind.Ltc2668, 6, "spi mode 0, 70 00 00, E0 00 00, 00 00 00, 01 00 00, 02 00 00, 03 00 00, 04 00 00, 25 80 00")]
    [InlineData(ChipKind.Mcp4922, 2, "spi mode 0, 30 00, B8 00")]
    public void A_dac_sets_its_last_channel_to_mid_scale(ChipKind kind, int elements, string expected)
    {
        var rig = new Rig(Rig.Settings(kind, elements, bits: 1));

        rig.Open().Set([.. new byte[elements - 1], 1]);

        Assert.Equal(expected, string.Join(", ", rig.Log));
    }

    [Fact]
    public void Ltc2668_takes_its_span_and_an_outside_reference()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Ltc2668, 1, bits: 2);
        (settings.Span, settings.ExternalReference) = (3, true);
        var rig = new Rig(settings);

        rig.Open().Set([1]);

        Assert.Equal(["70 00 01", "E0 00 03", "20 40 00"], rig.Log[1..]);
        Assert.Equal([90], rig.Degrees);
    }

    [Theory]
    [InlineData("DDDDDD", true, 0, new[] { 16, 32 }, "08 10")]
    [InlineData("ddddddddd aaaa", false, 3, new[] { 0x8D }, "16 2C")]
    [InlineData("0000_0011 AAAA DDDDDDDDDDDDDDDD 0000", false, 2, new[] { 0x8000 }, "03 28 00 00")]
    [InlineData("0011 AAAA DDDDDDDDDDDDDDDD", false, 5, new[] { 0x8000 }, "35 80 00")]
    [InlineData("A011 DDDDDDDDDDDD", false, 1, new[] { 0x800 }, "B8 00")]
    public void A_generic_layout_gives_the_other_chips_published_frames(string layout, bool chained, int address, int[] words, string expected)
    {
        ChipSettings settings = Rig.Settings(ChipKind.Generic, words.Length, bits: 1);
        (settings.Layout, settings.Chained, settings.FirstAddress) = (layout, chained, address);

        Assert.Equal([expected], Sent(settings, [.. new byte[] { 0, 1 }.Take(words.Length)], words[0], words[^1]));
    }

    [Fact]
    public void A_generic_word_can_hold_several_elements_and_have_start_and_load_frames()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Generic, 7, bits: 3);
        (settings.Layout, settings.WordBits, settings.Mode, settings.SelectPins) = ("11 AA DDDD 0000 DDDD", 4, 3, [100, 101]);
        (settings.StartFrames, settings.LoadFrames) = ("00 ff,01", "0A0B");
        var rig = new Rig(settings);

        rig.Open().Set([1, 2, 3, 4, 5, 6, 7]);

        Assert.Equal("spi mode 3, 00 FF, 00 FF, 01, 01, C2 04, D6 08, CA 0C, DE 00, 0A 0B, 0A 0B", string.Join(", ", rig.Log));
        Assert.Equal([45, 90, 135, 180, 225, 270, 315], rig.Degrees);
    }

    /// <summary>What setting these states sends, once the chip has started.</summary>
    private static List<string> Sent(ChipSettings settings, byte[] states, params int[] controls)
    {
        var rig = new Rig(settings);
        PhaseArray array = rig.Open(controls);
        array.Set(new byte[states.Length]);
        rig.Log.Clear();
        array.Set(states);
        return rig.Log;
    }
}
