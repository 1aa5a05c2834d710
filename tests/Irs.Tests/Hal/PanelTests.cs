using CsCheck;
using Irs.Hal;

namespace Irs.Tests.Hal;

/// <summary>Large panels, and elements that are not wired in their own order.</summary>
public class PanelTests
{
    // Four columns and two rows, of which only column 1 of row 1 is set. Channel n is bit n - 1 of the byte.
    [Theory]
    [InlineData(false, false, false, false, 6)]
    [InlineData(false, true, false, false, 7)]
    [InlineData(true, false, false, false, 4)]
    [InlineData(true, true, false, false, 3)]
    [InlineData(false, true, false, true, 2)]
    [InlineData(false, false, true, false, 7)]
    [InlineData(true, true, true, true, 5)]
    public void The_order_and_the_corner_give_an_element_its_output(bool byColumns, bool serpentine, bool fromLastColumn, bool fromLastRow, int channel)
    {
        ChipSettings settings = Panel(4, 2, 1);
        (settings.ByColumns, settings.Serpentine, settings.FromLastColumn, settings.FromLastRow) = (byColumns, serpentine, fromLastColumn, fromLastRow);
        var rig = new Rig(settings);

        rig.Open().Set([0, 0, 0, 0, 0, 1, 0, 0]);

        Assert.Equal($"{1 << (channel - 1):X2}", rig.Log[^1]);
        Assert.Equal([0, 0, 0, 0, 0, 180, 0, 0], rig.Degrees);
    }

    [Fact]
    public void Any_panel_in_any_order_plays_and_remembers_free_and_separable_codewords() =>
        Gen.Select(Gen.Int[1, 9], Gen.Int[1, 9], Gen.Int[1, 3], Gen.Bool.Array[6], Gen.Int).ForEach(
            cases: 300,
            drawn =>
            {
                (int columns, int rows, int bits, bool[] flags, int seed) = drawn;
                ChipSettings settings = Panel(columns, rows, bits, flags[4] ? ChipKind.Hc595 : ChipKind.Maps);
                (settings.ByColumns, settings.Serpentine, settings.FromLastColumn, settings.FromLastRow) = (flags[0], flags[1], flags[2], flags[3]);
                settings.WordBits = flags[5] ? 13 : 0;
                AssertPlays(settings, new Random(seed));
            });

    [Fact]
    public void A_panel_of_64_by_64_takes_a_bit_an_element_for_each_codeword()
    {
        ChipSettings settings = Panel(64, 64, 1);
        settings.Serpentine = true;

        AssertPlays(settings, new Random(1));

        Assert.InRange(settings.BytesNeeded([], 64), 64 * 512, 40_000);
    }

    [Theory]
    [MemberData(nameof(EveryDriverTests.Kinds), MemberType = typeof(EveryDriverTests))]
    public void Listed_channels_may_skip_some_and_come_in_any_order(ChipKind kind)
    {
        ChipSettings settings = Rig.Settings(kind, 6, bits: 2);
        var inOrder = new Rig(Rig.Settings(kind, 6, bits: 2));
        (settings.Elements, settings.Channels) = (3, [6, 1, 4]);
        var mapped = new Rig(settings);

        settings.Open(inOrder, []).Set([1, 2, 3]);
        mapped.Open().Set([1, 2, 3]);

        Assert.Equal((90, 180, 270), (inOrder.Degrees[5], inOrder.Degrees[0], inOrder.Degrees[3]));
        Assert.Equal([90, 180, 270], mapped.Degrees);
    }

    [Theory]
    [InlineData(new[] { 3, 0, 1, 2 })]
    [InlineData(new[] { 3, 0, 0, 2 })]
    public void States_are_remembered_whatever_their_control_words(int[] controls)
    {
        PhaseArray array = new Rig(Panel(2, 2, 2)).Open(controls);
        Assert.Equal(0, array.State(3));

        array.Set([2, 1, 0, 3]);

        Assert.Equal([2, 1, 0, 3], Enumerable.Range(0, 4).Select(array.State));
    }

    [Fact]
    public void Two_ways_to_say_the_order_or_a_codeword_of_another_shape_are_refused()
    {
        ChipSettings settings = Panel(4, 2, 1);
        PhaseArray array = new Rig(settings).Open();
        array.Reserve(1);
        (settings.Serpentine, settings.Wiring) = (true, [1, 2, 3, 4, 5, 6, 7, 8]);

        Assert.Contains("only one of", Assert.Throws<ArgumentException>(() => settings.Check([])).Message, StringComparison.Ordinal);
        Assert.Contains("another shape", Assert.Throws<ArgumentException>(() => array.Prepare(0, new byte[2], new byte[4])).Message, StringComparison.Ordinal);
    }

    private static ChipSettings Panel(int columns, int rows, int bits, ChipKind kind = ChipKind.Hc595)
    {
        ChipSettings settings = Rig.Settings(kind, columns * rows, bits);
        settings.Columns = columns;
        return settings;
    }

    private static void AssertPlays(ChipSettings settings, Random random)
    {
        int states = 1 << settings.Bits;
        byte[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => (byte)random.Next(states))];
        byte[] free = Draw(settings.Elements), columns = Draw(settings.Columns), rows = Draw(settings.Elements / settings.Columns);
        byte[][] codewords = [free, [.. rows.SelectMany(row => columns.Select(column => (byte)((row + column) % states)))]];
        var rig = new Rig(settings);
        PhaseArray array = rig.Open();
        array.Reserve(2);
        array.Prepare(0, free);
        array.Prepare(1, columns, rows);
        foreach ((int index, byte[] codeword) in codewords.Index())
        {
            Assert.True(array.Play(index) && array.SelfTest());
            Assert.Equal(codeword.Select(state => 360.0 * state / states), rig.Degrees);
            Assert.Equal(codeword, Enumerable.Range(0, settings.Elements).Select(element => (byte)array.State(element)));
        }
    }
}
