using Irs.Core;
using Irs.Hal;
using Irs.Sim;

namespace Irs.Tests.Hal;

/// <summary>What every driver promises, checked through its chip's model.</summary>
public class EveryDriverTests
{
    public static TheoryData<ChipKind> Kinds => [.. Enum.GetValues<ChipKind>()];

    public static TheoryData<ChipKind> SpiKinds => [.. Enum.GetValues<ChipKind>().Where(kind => kind != ChipKind.Gpio)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_state_of_every_element_has_its_phase_with_either_sign(ChipKind kind)
    {
        int finest = kind switch { ChipKind.Maps => 6, ChipKind.Adar1000 => 7, _ => 8 };
        foreach ((int elements, int bits, bool falling) in new[] { (1, 1, false), (5, finest, false), (7, finest, true), (19, 3, false), (64, 2, true) })
        {
            ChipSettings settings = Rig.Settings(kind, elements, bits);
            settings.Falling = falling;
            var rig = new Rig(settings);
            PhaseArray array = rig.Open();
            for (int turn = 0; turn < 1 << bits; turn++)
            {
                byte[] states = Distinct(elements, bits, turn);
                Assert.True(array.Set(states));
                Assert.Equal(states.Select(state => 360.0 * state / (1 << bits)), rig.Degrees);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_wrong_sign_mirrors_the_phase(ChipKind kind)
    {
        ChipSettings wired = Rig.Settings(kind, 1);
        wired.Falling = true;
        var rig = new Rig(wired);

        Rig.Settings(kind, 1).Open(rig, []).Set([16]);

        Assert.Equal([270], rig.Degrees);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Prepared_codewords_play_in_any_order_and_allocate_nothing(ChipKind kind)
    {
        ChipSettings settings = Rig.Settings(kind, 16);
        var chips = new VirtualChips(settings, null);
        PhaseArray array = settings.Open(chips, []);
        byte[] first = Distinct(16, 6, 0), second = Distinct(16, 6, 9);
        array.Reserve(2);
        array.Prepare(0, first);
        array.Prepare(1, second);
        array.Play(0);

        long before = GC.GetAllocatedBytesForCurrentThread();
        bool played = array.Set(first) && array.Play(0) && array.Play(1);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.True(played);
        Assert.Equal(0, allocated);
        Assert.Equal(second.Select(state => (int)state), Enumerable.Range(0, 16).Select(array.State));
        Assert.Equal(second.Select((state, element) => new ArrayPlan(16).Weight(element, state, 6)), chips.Weights);
    }

    [Theory]
    [MemberData(nameof(SpiKinds))]
    public void A_failure_at_any_transaction_is_reported_and_nothing_is_remembered(ChipKind kind)
    {
        ChipSettings settings = Rig.Settings(kind, 6);
        settings.EnablePin = Rig.Enable;
        byte[] states = Distinct(6, 6, 1);
        for (int healthy = 0; ; healthy++)
        {
            var rig = new Rig(settings) { Healthy = healthy };
            PhaseArray array = rig.Open();
            if (array.Set(states))
            {
                Assert.True(rig.Healthy == 0 && healthy > 0, "success takes every transaction");
                break;
            }

            Assert.Equal((0, false, false), (array.State(0), array.IsOn, rig.Chips.IsOn));
            rig.Healthy = 0;
            Assert.False(array.SelfTest());

            rig.Healthy = int.MaxValue;
            Assert.True(array.Set(states));
            Assert.Equal(states.Select(state => state * 5.625), rig.Degrees);
        }
    }

    [Theory]
    [InlineData(ChipKind.Hc595, 64)]
    [InlineData(ChipKind.Maps, 64)]
    [InlineData(ChipKind.Adar1000, 16)]
    [InlineData(ChipKind.Gpio, 4)]
    [InlineData(ChipKind.Ad5668, 20)]
    [InlineData(ChipKind.Ltc2668, 20)]
    [InlineData(ChipKind.Mcp4922, 5)]
    [InlineData(ChipKind.Generic, 9)]
    [InlineData(ChipKind.Dac8568, 7, false)]
    [InlineData(ChipKind.Ltc2668, 16, false)]
    public void With_a_latch_or_a_load_all_elements_change_together(ChipKind kind, int elements, bool loadLine = true)
    {
        ChipSettings settings = Rig.Settings(kind, elements);
        settings.LoadPin = loadLine ? Rig.Load : ChipSettings.NoPin;
        var rig = new Rig(settings);
        PhaseArray array = rig.Open();
        array.Set(Distinct(elements, 6, 0));
        HashSet<string> seen = [string.Join(' ', rig.Degrees)];
        rig.AfterEachStep = () => seen.Add(string.Join(' ', rig.Degrees));

        array.Set(Distinct(elements, 6, 21));

        Assert.Equal(2, seen.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_enable_line_is_on_only_once_a_pattern_is_set(bool enableLow)
    {
        ChipSettings settings = Rig.Settings(ChipKind.Maps, 1);
        (settings.EnablePin, settings.EnableLow) = (Rig.Enable, enableLow);
        (string on, string off) = enableLow ? ("pin 4 low", "pin 4 high") : ("pin 4 high", "pin 4 low");
        var rig = new Rig(settings);
        PhaseArray array = rig.Open();

        array.Set([1]);
        array.Set([2]);
        Assert.True(rig.Chips.IsOn);
        array.SwitchOff();
        array.SelfTest();

        Assert.False(rig.Chips.IsOn || array.IsOn);
        Assert.Equal([off, "spi mode 0", "01", on, "02", off, "02"], rig.Log);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_calibrations_words_reach_the_chip_whatever_the_sign(ChipKind kind)
    {
        int[] words = [3, 61, 18, 40];
        var truth = new Calibration(words, [0, 5 << 27, 1 << 30, -3 << 28], [0, -3 << 16, 1 << 16, 0], [], []);
        ChipSettings settings = Rig.Settings(kind, 4);
        (settings.Bits, settings.WordBits, settings.Falling) = (2, kind == ChipKind.Generic ? 0 : 6, true);
        var rig = new Rig(settings, truth);

        rig.Open(words).Set([1, 3, 0, 2]);

        Assert.Equal([56.25, 292.5, 0, 90], rig.Degrees);
        Assert.Equal(Math.Pow(10, -3.0 / 20), rig.Chips.Weights[0].Magnitude, 12);
    }

    [Fact]
    public void A_state_that_does_not_fit_changes_nothing()
    {
        var rig = new Rig(Rig.Settings(ChipKind.Maps, 2, bits: 2));
        PhaseArray array = rig.Open();
        array.Set([1, 2]);

        Assert.Throws<ArgumentException>(() => array.Set([3, 4]));

        Assert.Equal([90, 180], rig.Degrees);
        Assert.Equal(1, array.State(0));
    }

    // No two neighbours are alike, so swapped or rotated channels show.
    private static byte[] Distinct(int elements, int bits, int turn) =>
        [.. Enumerable.Range(0, elements).Select(element => (byte)((turn + (element * 11) + (element >> bits)) & ((1 << bits) - 1)))];
}
