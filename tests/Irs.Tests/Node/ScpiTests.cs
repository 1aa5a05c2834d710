using System.Reflection;
using Irs.Node;
using Irs.Sim;

namespace Irs.Tests.Node;

public class ScpiTests
{
    private readonly VirtualBoard board = new VirtualBoard().Do([.. Office.Wiring, "CONF:ROLE IRS", "CONF:ARR 0,4,0.5,6", "CONF:PIN:ENAB 21", "CONF:APPL"]);

    [Fact]
    public void A_new_board_identifies_itself_with_the_products_version()
    {
        var fresh = new VirtualBoard { SerialNumber = "A1" };
        Assert.Equal($"IrsFirmware,Virtual,A1,{typeof(Board).GetTypeInfo().Assembly.GetName().Version!.ToString(3)}", fresh.Ask("*IDN?"));
        Assert.Equal(("NONE", "0", "1"), (fresh.Ask("SYST:ROLE?"), fresh.Ask("*TST?"), fresh.Ask("*OPC?")));
        fresh.Do("*RST", "OFF").Refuses("STE 10", -221, "no role");
    }

    [Theory]
    [InlineData("STE:COS 0.5\n")]
    [InlineData("steer:cosine 0.5\r\n")]
    [InlineData(":Steer:COS\t+5E-1  \r")]
    [InlineData("\n  ste:cosine   .5;\n")]
    [InlineData("STEER 30\n")]
    [InlineData("STE 4\b31\u007f0\n")]
    public void Any_spelling_of_a_command_steers_alike(string line)
    {
        foreach (char key in line)
        {
            board.Send([(byte)key]);
        }

        // A quarter turn less for each element, at half a wavelength.
        Assert.Equal("ON,0,48,32,16", board.Ask("STAT?"));
        Assert.Equal(Talking.NoError, board.Ask("SYSTEM:ERROR:NEXT?"));
    }

    [Theory]
    [InlineData("STEE 30", -113, "STEE")]
    [InlineData("STEERS 30", -113, "")]
    [InlineData("ST 30", -113, "")]
    [InlineData("OFF?", -113, "OFF?")]
    [InlineData("<b>x", -113, "")]
    [InlineData("\"=1+1\"", -113, "'=1+1'")]
    [InlineData("STE", -109, "")]
    [InlineData("STE 1,2", -108, "")]
    [InlineData("OFF 1", -108, "")]
    [InlineData("STE 1e", -104, "")]
    [InlineData("STE 1.2.3", -104, "")]
    [InlineData("STE NaN", -104, "")]
    [InlineData("STE 120", -222, "Data out of range;parameter 1 must be -90 to 90")]
    [InlineData("STE 1e999999999999", -222, "")]
    [InlineData("STE 99999999999999999999999999", -222, "")]
    [InlineData("STAT 1,2,3,64", -222, "parameter 4 must be 0 to 63")]
    [InlineData("STAT 1,2,3", -109, "expected 4 and got 3")]
    [InlineData("STAT 1,,3,4", -104, "parameter 2")]
    [InlineData("STAT:HEX 01020340", -222, "4 states of 6 bits")]
    [InlineData("STAT:HEX 0102030", -104, "")]
    [InlineData("STAT:HEX 010203G0", -104, "")]
    [InlineData("STAT:ELEM 4,1", -222, "")]
    [InlineData("STE 100;OFF", -222, "")]
    [InlineData("STE 10;OFF\u0001", -102, "byte 11")]
    [InlineData("STE 10\0", -102, "byte 7")]
    [InlineData("CONF:ROLE king", -224, "BS|IRS|TERMinal")]
    [InlineData("TRA:STAR", -221, "no site")]
    [InlineData("EST", -221, "only the terminal")]
    [InlineData("FEED 0,0,0", -221, "only the base station")]
    public void A_refused_line_names_its_cause_and_changes_nothing(string line, int code, string words)
    {
        board.Do("STAT 9,8,7,6").Refuses(line, code, words);
        Assert.Equal("ON,9,8,7,6", board.Ask("STAT?"));
    }

    [Fact]
    public void States_reach_the_chips_and_read_back()
    {
        board.Do("STAT 5", "STAT:ELEM 2,32");
        Assert.Equal(("ON,5,5,32,5", "ON,05052005"), (board.Ask("STAT?"), board.Ask("STAT:HEX?")));
        board.Do("STAT:HEX 0010203f");
        Assert.Equal([0, 90, 180, 354.375], board.Weights!.Select(weight => Math.Round(((weight.Phase * 180 / Math.PI) + 360) % 360, 6)));
        board.Do("OFF");
        Assert.Null(board.Weights);
        Assert.Equal("OFF,0,16,32,63", board.Ask("STAT?"));
    }

    [Fact]
    public void Commands_that_cannot_fail_may_follow_another()
    {
        Assert.Equal("1", board.Ask("STAT 3;*OPC?"));
        Assert.Equal("ON,3,3,3,3;1;" + Talking.NoError, board.Ask("STAT?; *OPC?;*CLS;:SYST:ERR?"));
        Assert.Equal("-113,\"Undefined header;BAD?\";1", board.Ask("BAD?;SYST:ERR?;*OPC?"));
        Assert.Equal("1", board.Ask("*RST;*CLS;*OPC?"));
        Assert.Null(board.Weights);
    }

    [Fact]
    public void A_line_of_256_bytes_is_the_longest()
    {
        board.Do("STAT 1".PadRight(255));
        board.Refuses("STAT 2".PadRight(256), -363);
        board.Refuses(string.Concat(Enumerable.Repeat("STAT 2 ", 100_000)), -363);
        Assert.Equal("ON,1,1,1,1", board.Ask("STAT?"));
        Assert.Equal("2,2,0,0,0", board.Ask("SYST:COUN?"));
    }

    [Fact]
    public void A_full_error_queue_keeps_the_oldest_and_says_that_it_overflowed()
    {
        for (int error = 0; error < 20; error++)
        {
            board.Ask($"BAD{error}");
        }

        Assert.Equal("8", board.Ask("SYST:ERR:COUN?"));
        Assert.All(Enumerable.Range(0, 7), error => Assert.Equal($"-113,\"Undefined header;BAD{error}\"", board.Ask("SYST:ERR?")));
        board.HasError(-350);
    }

    [Fact]
    public void A_bus_failure_is_reported_and_the_remembered_states_stay()
    {
        var bus = new FlakyBus();
        board.WrapSpi = bus.Wrap;
        board.Do("CONF:APPL", "STAT 1");
        bus.Fails = true;
        board.Refuses("STAT 2", -240);
        Assert.Equal(("ON,1,1,1,1", "1"), (board.Ask("STAT?"), board.Ask("*TST?")));
        board.HasError(-240, "self-test");
        Assert.Equal("1,0,0,0,2", board.Ask("SYST:COUN?"));
    }

    [Fact]
    public void Uptime_and_free_memory_are_the_platforms()
    {
        var timed = new VirtualBoard { Clock = new ManualClock { Microseconds = 5_000_000_250_900 }, FreeMemory = 81_234 };
        Assert.Equal(("5000000.25", "81234"), (timed.Ask("SYST:UPT?"), timed.Ask("SYST:MEM?")));
    }

    [Fact]
    public void The_largest_array_is_set_and_read_in_one_line()
    {
        byte[] states = [.. Enumerable.Range(0, 64).Select(element => (byte)(255 - element))];
        board.Do("CONF:ARR 0,64,0.5,8", "CONF:COD:SLOT 256", "CONF:APPL", $"STAT:HEX {Convert.ToHexString(states)}");
        Assert.Equal("ON," + string.Join(',', states), board.Ask("STAT?"));
        Assert.All(states.Index(), entry => Assert.Equal(Math.Tau * (entry.Item - 256) / 256, board.Weights![entry.Index].Phase, 1e-9));
    }
}
