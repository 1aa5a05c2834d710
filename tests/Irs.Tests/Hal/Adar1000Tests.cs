using Irs.Hal;

namespace Irs.Tests.Hal;

/// <summary>The ADAR1000's start, the gates of its outside amplifiers, and its beam memory.</summary>
public class Adar1000Tests
{
    // Analog Devices' driver makes 0x84 of -2.5 V, and 0x6A of -2 V.
    [Fact]
    public void It_starts_with_its_vendors_values_before_any_pattern_is_set()
    {
        var rig = new Rig(Rig.Settings(ChipKind.Adar1000, 2));

        rig.Open();

        Assert.Equal(
            "00 00 81, 00 00 24, 0C 01 02, 0C 00 55, 08 38 60, "
            + "08 29 84, 08 46 84, 08 2A 84, 08 47 84, 08 2B 84, 08 48 84, 08 2C 84, 08 49 84, 08 2D 6A, 08 4A 6A, 08 30 50, 08 28 03, "
            + "08 34 08, 08 35 55, 08 36 2D, 08 37 06, 00 1C FF, 00 29 84, 00 1D FF, 00 2A 84, 00 2F 67, 00 31 42",
            string.Join(", ", rig.Log[1..]));
    }

    [Theory]
    [InlineData(false, new[] { -1.1, -2.5, -1.1, -2.5, -2 })]
    [InlineData(true, new[] { -2.5, -2.5, -2.5, -2.5, -0.6 })]
    public void Only_the_amplifiers_in_use_are_switched_on(bool receive, double[] volts)
    {
        ChipSettings settings = Rig.Settings(ChipKind.Adar1000, 2);
        (settings.Receive, settings.Channels, settings.PaOnMillivolts, settings.LnaOnMillivolts) = (receive, [3, 1], -1100, -600);
        var rig = new Rig(settings);

        rig.Open();

        Assert.Equal(volts, Gates(rig).Select(gate => Math.Round(gate, 1)));
    }

    [Fact]
    public void An_lna_that_biases_itself_is_left_open()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Adar1000, 4);
        settings.LnaOffMillivolts = settings.LnaOnMillivolts = 0;
        var rig = new Rig(settings);

        rig.Open();

        Assert.Equal(double.NaN, rig.Chips.Beamformers.Single().LnaGate);
    }

    [Fact]
    public void No_gate_is_let_go_at_any_step_of_a_self_test_which_also_mends_a_chip_that_lost_its_power()
    {
        ChipSettings settings = Rig.Settings(ChipKind.Adar1000, 20);
        settings.ReadPin = Rig.Read;
        var rig = new Rig(settings);
        PhaseArray array = Prepared(rig, 20, codewords: 3);
        void AssertHeld() => Assert.All(Gates(rig), gate => Assert.InRange(gate, -2.5, -1.99));

        rig.AfterEachStep = AssertHeld;
        Assert.True(array.SelfTest());
        rig.AfterEachStep = null;
        rig.Play("00 00 81");
        Assert.Equal(0, Gates(rig).First());

        Assert.True(array.SelfTest() && array.Play(2));
        AssertHeld();
        Assert.Equal(Degrees(20, 2), rig.Degrees);
    }

    [Theory]
    [InlineData(false, "58 54 FF 21 3D", "08 3A 85, 08 28 02")]
    [InlineData(true, "50 54 FF 21 3D", "08 39 85, 08 28 01")]
    public void A_codeword_is_stored_by_the_published_frame_and_played_by_its_position(bool receive, string store, string play)
    {
        ChipSettings settings = Rig.Settings(ChipKind.Adar1000, 16);
        settings.Receive = receive;
        var rig = new Rig(settings);
        PhaseArray array = Prepared(rig, 16, codewords: 6);
        Assert.Contains(store, rig.Log);
        array.Play(0);
        rig.Log.Clear();

        array.Play(5);

        Assert.Equal(play, string.Join(", ", rig.Log));
        Assert.Equal(Degrees(16, 5), rig.Degrees);
    }

    [Fact]
    public void Codewords_beyond_the_memory_or_that_it_did_not_take_are_sent_whole()
    {
        var rig = new Rig(Rig.Settings(ChipKind.Adar1000, 5));
        PhaseArray array = Prepared(rig, 5, codewords: 123);
        foreach (int index in new[] { 120, 121, 0, 122 })
        {
            Assert.True(array.Play(index));
            Assert.Equal(Degrees(5, index), rig.Degrees);
        }

        rig.Healthy = 2;
        array.Prepare(7, Codeword(5, 40));
        rig.Healthy = int.MaxValue;

        Assert.True(array.Play(7));
        Assert.Equal(Degrees(5, 40), rig.Degrees);
    }

    private static IEnumerable<double> Gates(Rig rig) => rig.Chips.Beamformers.SelectMany(chip => chip.PaGates.Append(chip.LnaGate));

    // Element 9 of codeword 5 is at 90°.
    private static byte[] Codeword(int elements, int index) => [.. Enumerable.Range(0, elements).Select(element => (byte)((2 + element + index) & 63))];

    private static IEnumerable<double> Degrees(int elements, int index) => Codeword(elements, index).Select(state => state * 5.625);

    private static PhaseArray Prepared(Rig rig, int elements, int codewords)
    {
        PhaseArray array = rig.Open();
        array.Reserve(codewords);
        for (int index = 0; index < codewords; index++)
        {
            array.Prepare(index, Codeword(elements, index));
        }

        return array;
    }
}
