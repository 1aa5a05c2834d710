using Irs.Hal;
using Irs.Sim;

namespace Irs.Tests.Hal;

/// <summary>A board's settings for its wiring, against chips that are soldered on their own account.</summary>
public class WiringSettingsTests
{
    [Theory]
    [InlineData("ROWS,SERP", "FIRST,LAST", false, true, false, true)]
    [InlineData("COL,STR", "LAST,FIRST", true, false, true, false)]
    public void One_element_of_a_large_panel_changes_where_it_is_wired(string order, string corner, bool byColumns, bool serpentine, bool fromLastColumn, bool fromLastRow)
    {
        ChipSettings wired = Rig.Settings(ChipKind.Hc595, 32 * 40, bits: 1);
        (wired.Columns, wired.ByColumns, wired.Serpentine, wired.FromLastColumn, wired.FromLastRow) = (32, byColumns, serpentine, fromLastColumn, fromLastRow);

        VirtualBoard board = Configured(wired, "CONF:CHIP HC595", "CONF:ARR 0,32,0.5,1", "CONF:ARR:ROWS 0,40,0.5", $"CONF:CHIP:ORD {order}", $"CONF:CHIP:CORN {corner}");
        board.Ask("STAT 0");
        board.Ask("STAT:ELEM 1027,1");

        Assert.Equal([1027], board.Weights!.Index().Where(weight => weight.Item.Real < 0).Select(weight => weight.Index));
    }

    [Fact]
    public void An_adar1000_gets_its_channels_and_its_four_gate_voltages()
    {
        var heard = new List<string>();
        ChipSettings wired = Rig.Settings(ChipKind.Adar1000, 4);

        Configured(wired, spi => new Listener(spi, heard), "CONF:CHIP ADAR1000", "CONF:ARR 0,1,0.5,6", "CONF:CHIP:CHAN 0,3", "CONF:CHIP:BIAS -4.8,-1100 MV,-2 V,-0.6");

        // 18.824 mV a code. Channel 3 alone transmits, so the LNAs stay off.
        Assert.Superset(new HashSet<string> { "0846FE", "002B3A", "084A6A", "002F17" }, heard.ToHashSet());
    }

    private static VirtualBoard Configured(ChipSettings wired, params string[] settings) => Configured(wired, null, settings);

    private static VirtualBoard Configured(ChipSettings wired, Func<ISpiDevice, ISpiDevice>? tap, params string[] settings)
    {
        wired.SelectPins = [22];
        var board = new VirtualBoard(wired) { WrapSpi = tap };
        Array.ForEach(["CONF:ROLE IRS", "CONF:PIN:CLOC 1", "CONF:PIN:DATA 2", "CONF:PIN:SEL 22", .. settings, "CONF:APPL"], line => board.Ask(line));
        Assert.Equal("0,\"No error\"", board.Ask("SYST:ERR?"));
        return board;
    }

    private sealed class Listener(ISpiDevice device, List<string> heard) : ISpiDevice
    {
        public bool Write(byte[] bytes, int offset, int count)
        {
            heard.Add(Convert.ToHexString(bytes, offset, count));
            return device.Write(bytes, offset, count);
        }

        public bool Transfer(byte[] sent, byte[] received) => device.Transfer(sent, received);
    }
}
