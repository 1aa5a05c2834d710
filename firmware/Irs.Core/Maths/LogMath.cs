namespace Irs.Core;

/// <summary>Arithmetic on numbers that are kept as their base-2 logarithms, Q16. Powers, likelihoods and odds all are, and the unit is called an octave.</summary>
internal static class LogMath
{
    /// <summary>A factor of e.</summary>
    public const int Nat = 94548;

    /// <summary>A decibel of power.</summary>
    public const int Decibel = 21771;

    /// <summary>The logarithm of nothing. A few of them can be added without overflow.</summary>
    public const int Never = -(1 << 28);

    /// <summary>The logarithm of a sum, from the logarithms of its two terms (within ±2^30), to 0.003 octaves.</summary>
    public static int Sum(int first, int second)
    {
        int larger = first > second ? first : second, gap = (larger - first) + (larger - second);
        if (gap > 14 << 16)
        {
            return larger;
        }

        long x = FixedMath.Exp2((16 << 16) - gap);
        return larger + (int)(x * ((x * ((x * 11600 >> 16) - 39700) >> 16) + 93636) >> 16);
    }

    /// <summary>The chance (Q16) of an event, from the logarithm of its odds.</summary>
    public static int Chance(int odds) =>
        odds > 15 << 16 ? Q.One16 : odds < -(15 << 16) ? 0 : (int)((1L << 32) / (Q.One16 + FixedMath.Exp2((16 << 16) - odds)));

    /// <summary>The logarithm of a bell curve at <paramref name="offset"/> from its top, for a standard deviation (at least 256) in the same unit. It saturates 64 deviations out.</summary>
    public static int Bell(int offset, int deviation)
    {
        long scoreQ8 = ((long)offset << 8) / deviation;
        scoreQ8 *= scoreQ8;
        return scoreQ8 < 1 << 28 ? -(int)(scoreQ8 * Nat >> 17) : -(Nat << 11);
    }
}
