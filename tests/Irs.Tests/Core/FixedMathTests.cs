using Irs.Core;

namespace Irs.Tests.Core;

public class FixedMathTests
{
    [Fact]
    public void Sine_and_cosine_follow_double_precision_round_the_circle()
    {
        for (long turn = int.MinValue; turn <= int.MaxValue; turn += 1 << 14)
        {
            double radians = Math.Tau * turn / (1L << 32);
            Assert.Equal(Math.Sin(radians), (double)FixedMath.Sine((int)turn) / Q.One30, 4e-6);
            Assert.Equal(Math.Cos(radians), (double)FixedMath.Cosine((int)turn) / Q.One30, 4e-6);
        }
    }

    [Fact]
    public void Square_root_is_exact_up_to_its_limit()
    {
        foreach (long value in Magnitudes().Where(value => value < 1L << 62))
        {
            Int128 root = FixedMath.SquareRoot(value);
            Assert.True(root * root <= value && (root + 1) * (root + 1) > value, $"root of {value} was {root}");
        }

        Assert.Equal(0, FixedMath.SquareRoot(-4));
    }

    [Fact]
    public void Logarithm_and_bit_length_hold_at_every_size()
    {
        foreach (long value in Magnitudes().Where(value => value > 0))
        {
            Assert.Equal(Math.Log2(value), (double)FixedMath.Log2(value) / Q.One16, 2e-4);
            Assert.Equal(64 - long.LeadingZeroCount(value), FixedMath.BitLength(value));
        }
    }

    [Fact]
    public void Exponential_follows_double_precision_and_saturates()
    {
        for (int power = 20 << 16; power < 62 << 16; power += 997)
        {
            Assert.Equal(1, FixedMath.Exp2(power) / Math.Pow(2, (double)power / Q.One16), 3e-5);
        }

        Assert.Equal((0, 1, 1L << 62), (FixedMath.Exp2(-1), FixedMath.Exp2(0), FixedMath.Exp2(int.MaxValue)));
    }

    [Fact]
    public void Magnitude_is_within_a_thousandth_at_every_angle_and_size()
    {
        foreach (long size in Magnitudes().Where(value => value < 1 << 30))
        {
            (long real, long imaginary) = ((long)(size * Math.Cos(size)), (long)(size * Math.Sin(size)));
            double exact = double.Hypot(real, imaginary);
            Assert.Equal(exact, FixedMath.Magnitude(real, imaginary), 1 + (exact / 1000));
        }
    }

    private static IEnumerable<long> Magnitudes()
    {
        var random = new Random(1);
        return Enumerable.Range(0, 63).SelectMany(bits => Enumerable.Range(0, 200)
            .Select(_ => random.NextInt64() >> bits).Concat([1L << bits, (1L << bits) - 1, (1L << bits) + 1]));
    }
}
