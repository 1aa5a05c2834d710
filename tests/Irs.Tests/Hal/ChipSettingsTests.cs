using CsCheck;
using Irs.Hal;

namespace Irs.Tests.Hal;

public class ChipSettingsTests
{
    [Theory]
    [InlineData(ChipKind.Maps, "Bits", 7, "fewer bits")]
    [InlineData(ChipKind.Adar1000, "Bits", 8, "fewer bits")]
    [InlineData(ChipKind.Hc595, "WordBits", 5, "fewer bits")]
    [InlineData(ChipKind.Hc595, "Elements", 4097, "1 to 4096 elements")]
    [InlineData(ChipKind.Maps, "Elements", 257, "more than 256 elements")]
    [InlineData(ChipKind.Hc595, "Columns", 3, "whole number of rows")]
    [InlineData(ChipKind.Adar1000, "Channels", new[] { 1, 2, 3 }, "for 3 elements, but the array has 4")]
    [InlineData(ChipKind.Adar1000, "Channels", new[] { 1, 2, 3, 2 }, "channel 2 is given to two")]
    [InlineData(ChipKind.Adar1000, "Channels", new[] { 0, 1, 2, 3 }, "from 1 to 256")]
    [InlineData(ChipKind.Adar1000, "Channels", new[] { 1, 2, 3, 17 }, "2 select pin(s) for 17 channels")]
    [InlineData(ChipKind.Adar1000, "PaOnMillivolts", 1, "between -4.8 and 0 V")]
    [InlineData(ChipKind.Adar1000, "LnaOffMillivolts", -4801, "between -4.8 and 0 V")]
    [InlineData(ChipKind.Hc595, "DataPin", -1, "a data pin")]
    [InlineData(ChipKind.Hc595, "Wiring", new[] { 1, 7, 13, -25 }, "line -25, but the array has 24")]
    [InlineData(ChipKind.Hc595, "Wiring", new[] { 1, 7, 0, 19 }, "element 2 no output")]
    [InlineData(ChipKind.Gpio, "OutputPins", new[] { 1, 2 }, "24 output pins")]
    [InlineData(ChipKind.Maps, "ClockHz", 10_000_001, "10000000 Hz")]
    [InlineData(ChipKind.Adar1000, "ClockHz", 25_000_001, "25000000 Hz")]
    [InlineData(ChipKind.Adar1000, "FirstAddress", 4, "0 to 3")]
    [InlineData(ChipKind.Pe44820, "FirstAddress", 13, "2 select pin")]
    [InlineData(ChipKind.Mcp4922, "Elements", 16, "8 select pin")]
    [InlineData(ChipKind.Ltc2668, "Span", 5, "0 to 4")]
    [InlineData(ChipKind.Generic, "Layout", "DDDDDD", "too few address bits")]
    [InlineData(ChipKind.Generic, "Layout", "AA DDDxDDD", "made of")]
    [InlineData(ChipKind.Generic, "Layout", "AA DDDddd", "one case")]
    [InlineData(ChipKind.Generic, "Layout", "", "needs a D")]
    [InlineData(ChipKind.Generic, "WordBits", 6, "whole number")]
    [InlineData(ChipKind.Generic, "StartFrames", "0 8", "whole hexadecimal bytes")]
    [InlineData(ChipKind.Generic, "LoadFrames", "08,,01", "whole hexadecimal bytes")]
    public void Bad_settings_are_refused_by_cause_before_any_pin_is_opened(ChipKind kind, string setting, object value, string cause)
    {
        ChipSettings settings = Rig.Settings(kind, 4);
        var rig = new Rig(Rig.Settings(kind, 4));
        settings.EnablePin = Rig.Enable;
        typeof(ChipSettings).GetProperty(setting)!.SetValue(settings, value);

        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => settings.Open(rig, [])).Message, StringComparison.Ordinal);
        Assert.Empty(rig.Log);
    }

    [Theory]
    [InlineData(new[] { 0, 4096 }, "4096 does not fit the chip's 12 bits")]
    [InlineData(new[] { 0, -1 }, "does not fit the chip")]
    [InlineData(new[] { 0, 1, 2, 3 }, "another number of bits")]
    public void A_table_for_another_chip_is_refused(int[] controls, string cause) => Assert.Contains(
        cause, Assert.Throws<ArgumentException>(() => Rig.Settings(ChipKind.Mcp4922, 2, bits: 1).Check(controls)).Message, StringComparison.Ordinal);

    [Fact]
    public void Any_generic_layout_is_refused_or_sets_every_element()
    {
        int accepted = 0;
        Gen.Select(Gen.String[Gen.Char["01DDDAA_"], 1, 40], Gen.Int[1, 20], Gen.Int[1, 3], Gen.Int[0, 3], Gen.Bool, Gen.Bool).ForEach(
            cases: 1000,
            drawn =>
            {
                (string layout, int elements, int selects, int wordBits, bool chained, bool lsbFirst) = drawn;
                ChipSettings settings = Rig.Settings(ChipKind.Generic, elements, bits: 2);
                (settings.Layout, settings.WordBits, settings.Chained) = (lsbFirst ? layout.ToLowerInvariant() : layout, wordBits, chained);
                settings.SelectPins = [.. Enumerable.Range(Rig.FirstSelect, selects)];
                if (Record.Exception(() => settings.Check([])) is ArgumentException)
                {
                    return;
                }

                var rig = new Rig(settings);
                byte[] states = [.. Enumerable.Range(0, elements).Select(element => (byte)((element + (element / 4) + 1) % 4))];
                rig.Open().Set(states);
                Assert.Equal(states.Select(state => 90.0 * state), rig.Degrees);
                accepted++;
            });
        Assert.InRange(accepted, 100, 1000);
    }
}
