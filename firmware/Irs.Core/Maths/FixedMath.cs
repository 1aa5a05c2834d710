namespace Irs.Core;

/// <summary>Elementary functions in integers, with the same bits on every runtime.</summary>
public static class FixedMath
{
    /// <summary>10·log10(2), Q16: the decibels in one doubling of power.</summary>
    internal const int DbPerOctaveQ16 = 197283;

    private static readonly byte[] ByteLengths = ListByteLengths();

    /// <summary>Sine of any phase (Q32 turn), as Q30. The error is under 4e-6.</summary>
    public static int Sine(int turnQ32)
    {
        // Mirror the left half of the circle onto the right, where an odd series in x = ±1 serves.
        long x = (turnQ32 ^ (turnQ32 << 1)) < 0 ? int.MinValue - turnQ32 : turnQ32;
        long square = x * x >> 30;
        long series = (square * 168414 >> 30) - 5023003;
        series = (square * series >> 30) + 85567866;
        series = (square * series >> 30) - 693598465;
        series = (square * series >> 30) + 1686629707;
        return (int)(x * series >> 30);
    }

    /// <summary>Cosine of any phase (Q32 turn), as Q30. The error is under 4e-6.</summary>
    public static int Cosine(int turnQ32) => Sine(turnQ32 + Q.QuarterTurn);

    /// <summary>The square root of 0 to 2^62 - 1, rounded down, so Q2n becomes Qn. Negative values give 0.</summary>
    public static int SquareRoot(long value)
    {
        if (value <= 0)
        {
            return 0;
        }

        // The tangent at the power of two nearest the root starts Newton's method above it, within 7%.
        int half = BitLength(value) >> 1;
        long root = ((1L << half) + (value >> half)) >> 1;
        long next = (root + (value / root)) >> 1;
        while (next < root)
        {
            root = next;
            next = (root + (value / root)) >> 1;
        }

        return (int)root;
    }

    /// <summary>The square root of 0 to 2^62 - 1, within 0.2% and one unit: the first step of <see cref="SquareRoot"/> alone.</summary>
    internal static int RoughRoot(long value)
    {
        int half = BitLength(value) >> 1;
        long root = ((1L << half) + (value >> half) + 1) >> 1;
        return (int)((root + (value / root)) >> 1);
    }

    /// <summary>The base-2 logarithm of any positive value, as Q16, within 2e-4. Values under 1 give 0.</summary>
    public static int Log2(long value)
    {
        if (value <= 1)
        {
            return 0;
        }

        int octave = BitLength(value) - 1, x = (int)(value << (62 - octave) >> 46) - Q.One16;
        return (octave << 16) + (int)((long)x * ((x * (((x * (21095 - (x * 5430 >> 16))) >> 16) - 44417) >> 16) + 94284) >> 16);
    }

    /// <summary>Two to a Q16 power, rounded down, within 3e-5 of its size. Powers above 62 saturate.</summary>
    public static long Exp2(int powerQ16)
    {
        int octave = powerQ16 >> 16;
        if (octave < 0 || octave > 61)
        {
            return octave < 0 ? 0 : 1L << 62;
        }

        long x = powerQ16 & 0xFFFF;
        long series = (x * ((x * ((x * ((x * 14555373 >> 16) + 55782604) >> 16) + 259262130) >> 16) + 744137573) >> 16) + Q.One30;
        return octave > 30 ? series << (octave - 30) : series >> (30 - octave);
    }

    /// <summary>The number of bits up to the highest one of a value that is not negative: 0 for 0.</summary>
    public static int BitLength(long value) => value < 1L << 32
        ? value < 1 << 16 ? (value < 1 << 8 ? ByteLengths[(int)value & 0xFF] : 8 + ByteLengths[(int)value >> 8])
            : value < 1 << 24 ? 16 + ByteLengths[(int)value >> 16] : 24 + ByteLengths[(int)(value >> 24)]
        : value < 1L << 48 ? (value < 1L << 40 ? 32 + ByteLengths[(int)(value >> 32)] : 40 + ByteLengths[(int)(value >> 40)])
            : value < 1L << 56 ? 48 + ByteLengths[(int)(value >> 48)] : 56 + ByteLengths[(int)(value >> 56)];

    /// <summary>A power ratio in octaves (Q16) as decibels (Q16). Safe to ±10,000 octaves.</summary>
    internal static int ToDecibels(int octavesQ16) => (int)((long)octavesQ16 * DbPerOctaveQ16 >> 16);

    /// <summary>A power ratio in decibels (Q16) as octaves (Q16). Safe for any value.</summary>
    public static int ToOctaves(int decibelsQ16) => (int)(((long)decibelsQ16 << 16) / DbPerOctaveQ16);

    /// <summary>Any value times 2^<paramref name="bits"/>, rounded down and saturated at ±2^61.</summary>
    internal static long Scale(long value, int bits)
    {
        if (bits <= 0)
        {
            return value >> (bits < -63 ? 63 : -bits);
        }

        bits = bits > 61 ? 61 : bits;
        return Limit(value, 1L << (61 - bits)) << bits;
    }

    /// <summary>The size of a complex number whose parts lie within ±2^30, within 0.1% and one unit.</summary>
    internal static long Magnitude(long real, long imaginary)
    {
        long x = real < 0 ? -real : real;
        long y = imaginary < 0 ? -imaginary : imaginary;
        long guess = ((x > y ? (x * 123) + (y * 51) : (y * 123) + (x * 51)) >> 7) + 1;
        return (guess + (((x * x) + (y * y)) / guess)) >> 1;
    }

    internal static long Limit(long value, long most) => value > most ? most : value < -most ? -most : value;

    internal static int Clamp(int value, int low, int high) => value < low ? low : value > high ? high : value;

    internal static int Abs(int value) => value < 0 ? -value : value;

    private static byte[] ListByteLengths()
    {
        var lengths = new byte[256];
        for (int value = 1; value < lengths.Length; value++)
        {
            lengths[value] = (byte)(lengths[value >> 1] + 1);
        }

        return lengths;
    }
}
