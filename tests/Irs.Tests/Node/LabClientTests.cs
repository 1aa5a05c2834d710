using Irs.Sim;

namespace Irs.Tests.Node;

/// <summary>What drivers and scripts that were written for other instruments send, by IEEE 488.2 and SCPI-99.</summary>
public class LabClientTests
{
    private readonly VirtualBoard board = new VirtualBoard().Do([.. Office.Wiring, "CONF:ROLE IRS", "CONF:ARR 0,4,0.5,6", "CONF:APPL"]);

    [Theory]
    [InlineData("CONF:PIN:CLOCK 4;DATA 5;CLOCK?;DATA?", "4;5")]
    [InlineData("CONF:PIN:CLOCK 4;*OPC?;DATA 5;:CONF:PIN:DATA?", "1;5")]
    [InlineData("CONF:LINK 3;PIN:LOAD 7;OE 8;LOAD?;CONF:LINK?;PIN:OE?", "7;3;8")]
    [InlineData("CONF:CHIP:ADDR 5;ADDR?;:ADDR?;SYST:ERR?", "5;-113,\"Undefined header;ADDR?\"")]
    [InlineData("CONF:CHIP:ADDR 5;:CONF:ADDR?;ADDR?", "1;1")]
    [InlineData("CONF:SAVE;SYST:ERR?", Talking.NoError)]
    [InlineData("SYST:ERR:COUN?;COUN?;:SYST:COUN?;COUN?", "0;0;0,0,0,0,0;0,0,0,0,0")]
    [InlineData("STAT 1;STAT:ELEM 0,2;ELEM 3,4;;STAT?", "ON,2,1,1,4")]
    [InlineData("CONF:CHIP:LAY \"a;b\";LAY?", "\"a;b\"")]
    public void A_header_goes_on_from_the_last_ones_path_or_else_from_the_root(string line, string answer) => Assert.Equal(answer, board.Ask(line));

    [Fact]
    public void A_refusal_keeps_the_rest_of_its_line_from_changing_anything()
    {
        Assert.StartsWith("-222,", board.Ask("STAT 1;STAT 64;STAT 2;STAT?;CONF:SAVE;SYST:ERR?"), StringComparison.Ordinal);
        Assert.StartsWith("!1,0,-222 ", board.Ask(Talking.Wrapped(1, 0, "STAT:ELEM 0,3;ELEM 1,64;ELEM 2,5")), StringComparison.Ordinal);
        Assert.Equal("ON,3,1,1,1", board.Ask("STAT?"));
        board.Restart();
        Assert.Empty(board.Listing());
    }

    [Theory]
    [InlineData("CONF:CHIP:CLOC", "2 MHZ", "2000000")]
    [InlineData("CONF:CHIP:CLOC", "1.5khz", "1500")]
    [InlineData("CONF:CHIP:CLOC", "1000.6", "1001")]
    [InlineData("CONF:SITE:FREQ", "2.8e1GHz", "28000000000")]
    [InlineData("CONF:PER", "2.5 ms", "2500")]
    [InlineData("CONF:PER", "1 S", "1000000")]
    [InlineData("CONF:SITE:POW", "-3.5 dBm", "-3.5")]
    [InlineData("CONF:SITE:LOSS", "13DB", "13")]
    [InlineData("CONF:SITE:REG", "-250 mm,5 cm,0,1 m,2,#H3", "-0.25,0.05,0,1,2,3")]
    [InlineData("CONF:CHIP:ADDR", "#HfF", "255")]
    [InlineData("CONF:CHIP:ADDR", "#q17", "15")]
    [InlineData("CONF:CHIP:ADDR", "#B101", "5")]
    [InlineData("CONF:PIN:LOAD", "1.800000E+01", "18")]
    [InlineData("CONF:BAUD", "min", "1200")]
    [InlineData("CONF:SITE:LOSS", "MAXIMUM", "200")]
    [InlineData("CONF:BAUD", "DEF", "115200")]
    public void A_number_may_have_a_unit_or_a_base_or_be_a_limit(string key, string typed, string read) => Assert.Equal(read, board.Do($"{key} {typed}").Ask($"{key}?"));

    [Fact]
    public void Commands_take_units_and_limits_too_and_a_query_tells_the_limits()
    {
        Assert.Equal("ON,0,48,32,16;ON,0,32,0,32;ON,63,63,63,63", board.Ask("STE 30 DEG;STAT?;STE MAX;STAT?;STAT MAX;STAT?"));
        Assert.Equal("1200;5000000;115200;9600", board.Ask("CONF:BAUD 9600;BAUD? MIN;BAUD? MAX;BAUD? DEF;BAUD?"));
    }

    [Theory]
    [InlineData("STE 1 RAD", -131, "parameter 1 must be in DEG")]
    [InlineData("CONF:SITE:POW 3 DB", -131, "in DBM")]
    [InlineData("CONF:PIN:LOAD 3 HZ", -138, "without a unit")]
    [InlineData("CONF:CHIP:CLOC 1 GHZ", -222, "1000 to 80000000")]
    [InlineData("CONF:CHIP:ADDR #B12", -104, "a number")]
    [InlineData("CONF:CHIP:ADDR #H", -104, "a number")]
    [InlineData("CONF:CHIP:ADDR #HFFFFFFFFFFFFFFFFFFFF", -222, "")]
    [InlineData("CONF:CHIP:ADDR 4294967297", -222, "")]
    [InlineData("CONF:PIN:CLOCK 18.6", -104, "parameter 1 must be a whole number")]
    [InlineData("CONF:PIN:SEL 4,5.0000000000000000001", -104, "parameter 2 must be a whole number")]
    [InlineData("CONF:ARR 0.5,4,0.5,6", -104, "whole")]
    [InlineData("STAT:ELEM 1,25e-1", -104, "whole")]
    [InlineData("STAT:COD 1e-99", -104, "whole")]
    public void A_wrong_unit_or_a_fraction_of_a_count_is_refused(string line, int code, string words) => board.Refuses(line, code, words);

    [Fact]
    public void Samples_in_volts_are_refused_rather_than_rounded_to_nothing() => Office.Terminal().Refuses("SAMP 0,0,0,0.0031,-0.0012", -104, "parameter 4 must be a whole number");

    [Fact]
    public void Each_kind_of_event_sets_its_bit_until_the_register_is_read()
    {
        Assert.Equal("128;0", board.Ask("*ESR?;*ESR?"));
        Assert.Equal(["1", "32", "16"], new[] { "*WAI;*OPC", "BAD", "STE 100" }.Select(line => board.Ask($"{line};*ESR?")));
        board.Ask(new string('x', 300));
        Assert.Equal("8", board.Ask("*ESR?"));
        Assert.Equal("0;0;1999.0", board.Ask("*OPC;*CLS;*ESR?;SYST:ERR:COUN?;SYST:VERS?"));
    }

    [Fact]
    public void The_status_byte_sums_up_what_the_masks_choose()
    {
        Assert.Equal("0", board.Ask("*STB?"));
        Assert.Equal("4", board.Ask("BAD;*STB?"));
        Assert.Equal("36", board.Ask("*ESE #H3C;*STB?"));
        Assert.Equal("100", board.Ask("*SRE 96;*STB?"));
        Assert.Equal("60;32;16", board.Ask("*CLS;*RST;*ESE?;*SRE?;*STB?"));
        Assert.Equal("32767;5;0;0", board.Ask("STAT:OPER:ENAB 65535;ENAB?;:STAT:QUES:ENAB 5;ENAB?;COND?;:STAT:PRES;QUES:ENAB?"));
    }

    [Fact]
    public void Answers_that_overflow_a_line_end_with_the_last_whole_one()
    {
        string[] answers = board.Ask(string.Join(';', Enumerable.Repeat("*IDN?", 39)) + ";*CLS;BAD").Split(';');
        Assert.Equal([board.Ask("*IDN?")], answers.Distinct());
        board.Ask(string.Join(';', Enumerable.Repeat("*IDN?", answers.Length + 1)));
        board.HasError(-223);
    }
}
