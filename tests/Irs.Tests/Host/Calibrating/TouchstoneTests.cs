using System.Numerics;
using System.Text;
using Irs.Host.Calibrating;

namespace Irs.Tests.Host.Calibrating;

public sealed class TouchstoneTests : IDisposable
{
    private const string Version2 = "[Version] 2.0\n# GHz S MA R 50\n[Number of Ports] 2\n";
    private const string Row = "2 0.1 10 0.5 90 0.2 20 0.3 30\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // In each, S21 at 2 GHz is 0.5 at 90°.
    [Theory]
    [InlineData("a.s2p", "#\n" + Row)]
    [InlineData("a.S2P", "! note\r\n  #\tri  hz R 75 s ! note\r\n\r\n2e9\t1 0 0 .5 3 0 4 0 ! note\r\n")]
    [InlineData("a.s2p", "# MHz S DB R 50\r2000 -inf 0 -6.020599913 90 -1 0 -1 0\r")]
    [InlineData("a.s2p", "#kHz\n# GHz RI\n2000000 0,1 10 0,5 90 0,2 20 0,3 30")]
    [InlineData("a.s2p", "# THz\n0.002, 0.1, 10, 0.5, -270, 0.2, 20, 0.3, 30")]
    [InlineData("a.s2p", "#\n1 0 0 1 0 0 0 0 0\n" + Row + Row + "1 0.7 0.6 69 0.4\n3 0.7 0.6 69 0.4\n")]
    [InlineData("a.s2p", "#\n1 0 0 0.4 80 0 0 0 0\n5 0 0 0.8 120 0 0 0 0\n")]
    [InlineData("a.s2p", "#\n1 0 0 0.5 170 0 0 0 0\n3 0 0 0.5 10 0 0 0 0\n")]
    [InlineData("a.ts", "#\n" + Row)]
    [InlineData("a.ts", Version2 + "[Two-Port Data Order] 21_12\n[Reference] 50\n25\n[Network Data]\n" + Row + "[Noise Data]\n4 .7 .6 69 19\n[End]")]
    [InlineData("a.s2p", Version2 + "[two-port data order] 12_21\n[Number of Frequencies] 1\n[network data]\n2 0.1 10 0.2 20\n0.5 90 0.3 30\n")]
    [InlineData("a.ts", Version2 + "[Begin Information]\n[Number of Ports] x\n[End Information]\n[Matrix Format] Lower\n[Network Data]\n2 0.1 10\n0.5 90 0.3 30\n")]
    [InlineData("a.s3p", "#\n2 1 0 2 0 3 0\n0.5 90 5 0 6 0\n7 0 8 0 9 0\n")]
    public void Every_form_gives_the_same_value(string name, string text) =>
        Assert.InRange((TouchstoneReader.Read(folder.Write(name, text), null).At(2e9) - new Complex(0, 0.5)).Magnitude, 0, 1e-9);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("iso-8859-1")]
    public void Any_encoding_reads_alike(string name)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        string path = folder.Write("a.s2p", [.. encoding.GetPreamble(), .. encoding.GetBytes("! 25 °C, déphaseur\n#\n" + Row)]);

        Assert.Equal(0.5, TouchstoneReader.Read(path, null).At(2e9).Imaginary, 12);
    }

    [Fact]
    public void Reflection_is_read_on_request_and_from_a_one_port()
    {
        Assert.Equal(0.1, TouchstoneReader.Read(folder.Write("a.s2p", "#\n" + Row), SParameter.S11).At(2e9).Magnitude, 12);
        Assert.Equal(0.7, TouchstoneReader.Read(folder.Write("a.s1p", "#\n2 0.7 5"), null).At(2e9).Magnitude, 12);
    }

    [Fact]
    public void Interpolation_goes_the_short_way_round_and_keeps_the_size() =>
        Assert.Equal(-1, TouchstoneReader.Read(folder.Write("a.s1p", "#\n1 1 140\n3 1 -140"), null).At(2e9).Real, 12);

    [Theory]
    [InlineData("a.s2p", "! note\n# GHz H MA\n" + Row, "line 2: holds H-parameters")]
    [InlineData("a.s2p", "# GHz S MAG\n" + Row, "line 1: 'MAG' is not an option")]
    [InlineData("a.s2p", Row, "line 1: expected an option line")]
    [InlineData("a.s2p", "", "has no data")]
    [InlineData("a.s2p", "# MHz\n" + Row, "2 GHz is outside the sweep, which covers 2 MHz alone")]
    [InlineData("a.s2p", "#\n3 0 0 1 0 0 0 0 0\n4 0 0 1 0 0 0 0 0", "covers 3 GHz to 4 GHz")]
    [InlineData("a.s2p", "#\n" + Row + "3 0 0 1 0 0 0 0 0\n1 0 0 1 0 0 0 0 0", "line 4: frequencies must all rise or all fall")]
    [InlineData("a.s2p", "#\n" + Row + "3 0 0 1 0", "line 3: a frequency of a 2-port file has 9 numbers, but this one has 5")]
    [InlineData("a.s2p", "#\n2 1 0\n3 1 0\n4 1 0", "line 2: a frequency of a 2-port file has 9 numbers")]
    [InlineData("a.s2p", "#\n2 1 0 0.5 9O 0 0 0 0", "line 2: expected a number, found '9O'")]
    [InlineData("a.s2p", "#\n2 1 0 0 0 0 0 0 0", "S21 is zero at 2 GHz")]
    [InlineData("a.s2p", "#\n2 1 0 NaN 0 0 0 0 0", "S21 is not a finite number")]
    [InlineData("a.s1p", "#\n2 1 0", "use --parameter S11")]
    [InlineData("a.ts", Version2 + "[Network Data]\n" + Row, "needs [Two-Port Data Order]")]
    [InlineData("a.ts", Version2 + "[Two-Port Data Order] 21_12\n[Number of Frequencies] 2\n[Network Data]\n" + Row, "is 2, but the data has 1")]
    [InlineData("a.ts", Version2 + "[Two-Port Data Order] 21_12\n[Network Data]\n2 0.1 10", "cut off")]
    [InlineData("a.ts", Version2 + "[Mixed-Mode Order] D1,2 C1,2\n", "mixed-mode")]
    [InlineData("a.ts", "[Version] 3.0\n", "versions 1 and 2")]
    public void A_file_is_refused_for_its_real_cause(string name, string text, string cause)
    {
        string message = Assert.Throws<InputException>(() => TouchstoneReader.Read(folder.Write(name, text), SParameter.S21).At(2e9)).Message;

        Assert.Contains(name, message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0|2|10", "0 2 10")]
    [InlineData("state-0|state-3", "0 3")]
    [InlineData("PE44820_2.4GHz_state007|PE44820_2.4GHz_state012", "7 12")]
    [InlineData("rev2_0x0F|rev2_0xA0", "15 160")]
    [InlineData("s_000|s_011|s_110", "0 3 6")]
    [InlineData("run1_code5|run2_code9", "5 9")]
    [InlineData("V0|V0.5|V10", "0 0.5 10 V")]
    [InlineData("V-2|V0|V2", "-2 0 2 V")]
    [InlineData("bias_-2V|bias_-1.5V", "-2 -1.5 V")]
    [InlineData("dut-1V|dut-2V", "1 2 V")]
    [InlineData("1p5V|2,5 V|3V", "1.5 2.5 3 V")]
    [InlineData("V1_5|V2", "1.5 2 V")]
    [InlineData("dut_1_5V|dut_2V", "1.5 2 V")]
    [InlineData("1_5V|2_6V|3_7V", "1.5 2.6 3.7 V")]
    [InlineData("500mV|1V|1500mV", "0.5 1 1.5 V")]
    [InlineData("V1_state3|V1_state4", "3 4")]
    [InlineData("s0|s1|s10|s11|s100", "0 1 2 3 4")]
    [InlineData("b000|b011|b110", "0 3 6")]
    [InlineData("0b00|0b01|0b11", "0 1 3")]
    [InlineData("state_09|state_0A|state_10|state_FF", "9 10 16 255")]
    [InlineData("code9|codea|code1f", "9 10 31")]
    [InlineData("28GHz_09h|28GHz_0Ah", "9 10")]
    [InlineData("cell_OFF|cell_ON", "0 1")]
    [InlineData("pinOn_28GHz|pinOff_28GHz", "1 0")]
    [InlineData("low|high", "0 1")]
    [InlineData("ps_0deg|ps_45deg|ps_315deg", "0 1 7")]
    [InlineData("ps_0|ps_90|ps_180|ps_270", "0 1 2 3")]
    [InlineData("0°|5.6°|22.5°|180°", "0 1 4 32")]
    [InlineData("ps_0deg|ps_22_5deg|ps_45deg", "0 1 2")]
    [InlineData("deg0|deg30|deg100", "0 1 2")]
    [InlineData("state0_0deg|state4_45deg", "0 4")]
    [InlineData("bias_neg3V|bias_0V|bias_pos2V", "-3 0 2 V")]
    [InlineData("minus_1p5V|plus_1p5V", "-1.5 1.5 V")]
    [InlineData("cell_m3V|cell_m0V5|cell_p2V", "-3 -0.5 2 V")]
    [InlineData("Vn2|V0|Vp2", "-2 0 2 V")]
    [InlineData("n0|n1|n2", "0 1 2")]
    [InlineData("cell_0V0|cell_0V5|cell_12v25|cell_3V", "0 0.5 12.25 3 V")]
    [InlineData("ch1_V5|ch1_V10", "5 10 V")]
    [InlineData("ch1V5|ch1V10", "5 10 V")]
    public void The_control_is_the_number_that_differs_among_the_names(string names, string expected)
    {
        (double[] controls, bool volts) = ControlNames.Read("sweeps", names.Split('|'), ControlKind.Auto, _ => { });

        Assert.Equal(expected, string.Join(' ', controls) + (volts ? " V" : ""));
    }

    [Fact]
    public void Names_with_two_changing_numbers_are_refused() => Assert.Contains(
        "cannot tell which number", Assert.Throws<InputException>(() => ControlNames.Read("sweeps", ["a1_b5", "a2_b6"], ControlKind.Auto, _ => { })).Message, StringComparison.Ordinal);
}
