using System.Globalization;
using System.Text;
using CsCheck;
using Irs.Node;

namespace Irs.Tests.Node;

public class NumberTests
{
    [Theory]
    [InlineData("0", 0, 0)]
    [InlineData("-2.5", 0, -3)]
    [InlineData("28E9", 0, 28_000_000_000)]
    [InlineData("2.80000000e+10", 0, 28_000_000_000)]
    [InlineData("1.52587890625E-05", 9, 15259)]
    [InlineData("0.00000000000000000000000000000001e32", 3, 1000)]
    [InlineData("123456789012345678901234567890e-27", 3, 123_457)]
    [InlineData("5.", 1, 50)]
    [InlineData("0e99999", 9, 0)]
    [InlineData("1e-99999", 9, 0)]
    [InlineData("-1e30", 0, -Decimals.Huge)]
    [InlineData("", 0, Decimals.Invalid)]
    [InlineData("-", 0, Decimals.Invalid)]
    [InlineData(".", 0, Decimals.Invalid)]
    [InlineData("e5", 0, Decimals.Invalid)]
    [InlineData("1e+", 0, Decimals.Invalid)]
    [InlineData("1 2", 0, Decimals.Invalid)]
    [InlineData("0x10", 0, Decimals.Invalid)]
    public void Decimals_are_read_to_the_nearest(string text, int places, long expected) =>
        Assert.Equal(expected, Decimals.Parse(Encoding.ASCII.GetBytes(text), 0, text.Length, places));

    [Fact]
    public void Metres_cross_the_line_without_loss() => RoundTrips(RealField.Q16(-12_000, 12_000), 12_000 << 16, 1.0 / 65536);

    [Fact]
    public void Cosines_cross_the_line_without_loss() => RoundTrips(RealField.Q24(100), 100 << 24, 1.0 / (1 << 24));

    [Fact]
    public void Phases_cross_the_line_without_loss() => RoundTrips(RealField.Degrees(3600), int.MaxValue, 360.0 / (1L << 32));

    [Theory]
    [InlineData("0.1")]
    [InlineData("-84")]
    [InlineData("-0.003")]
    [InlineData("11999.99")]
    public void What_a_person_typed_reads_back_as_typed(string text)
    {
        var field = RealField.Q16(-12_000, 12_000);
        Assert.Equal(text, Written(field, Read(field, text)));
    }

    [Fact]
    public void The_crc_has_the_published_check_value() => Assert.Equal(0xCBF43926, (uint)Crc32.Of("6789"u8.ToArray(), 4, Crc32.Of("12345"u8.ToArray(), 5)));

    private static void RoundTrips(RealField field, int most, double step) =>
        Gen.OneOf(Gen.Int[-most, most], Gen.Int[-1000, 1000], Gen.Const(-most), Gen.Const(most)).ForEach(
            cases: 20_000,
            value =>
            {
                string text = Written(field, value);
                Assert.Equal(value, Read(field, text));
                Assert.Equal(value, Math.Round(double.Parse(text, CultureInfo.InvariantCulture) / step));
                Assert.Equal(value, Read(field, (value * step).ToString("R", CultureInfo.InvariantCulture)));
            });

    private static long Read(Field field, string text)
    {
        var given = new Parameters(Encoding.ASCII.GetBytes("X " + text));
        given.Open(0, text.Length + 2);
        return field.Read(given);
    }

    private static string Written(Field field, long value)
    {
        var writer = new LineWriter();
        field.Write(writer, value);
        return AsciiText.Text(writer.Bytes, 0, writer.Count);
    }
}
