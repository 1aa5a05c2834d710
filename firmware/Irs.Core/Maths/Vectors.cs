namespace Irs.Core;

/// <summary>
/// Gram-Schmidt on stretches of plain arrays. A complex vector keeps each real part before its imaginary part, and a stretch
/// counts those numbers. Vectors may have any length up to 2^30; a unit vector has length 2^<see cref="UnitBits"/>.
/// </summary>
internal static class Vectors
{
    public const int UnitBits = 20;

    /// <summary>Σ left·right, which for complex vectors is the real part of their inner product.</summary>
    public static long Dot(int[] left, int[] right, int start, int end)
    {
        long sum = 0;
        for (int at = start; at < end; at++)
        {
            sum += (long)left[at] * right[at];
        }

        return sum;
    }

    /// <summary>Scales a vector to unit length, or to zero if it is mere rounding error. Returns the length that it had.</summary>
    public static int Normalise(int[] vector, int start, int end)
    {
        long energy = Dot(vector, vector, start, end);
        int spareBits = energy < 1L << 40 ? 10 : 0;
        long length = FixedMath.SquareRoot(energy << (2 * spareBits)), factor = energy < 256 ? 0 : (1L << (UnitBits + 32 + spareBits)) / length;
        for (int at = start; at < end; at++)
        {
            vector[at] = (int)(vector[at] * factor >> 32);
        }

        return (int)(length >> spareBits);
    }

    /// <summary>Takes from a real vector its part along a unit vector, and returns that part's signed length.</summary>
    public static long Remove(int[] unit, int[] vector, int start, int end)
    {
        long along = Dot(unit, vector, start, end) >> UnitBits;
        for (int at = start; at < end; at++)
        {
            vector[at] -= (int)(unit[at] * along >> UnitBits);
        }

        return along;
    }

    /// <summary>
    /// Takes from a complex vector a share (Q16) of its part along a unit vector.
    /// Returns the whole part's coefficient, with the imaginary half in the upper 32 bits and the real half in the lower.
    /// </summary>
    public static long RemoveComplex(int[] unit, int[] vector, int start, int end, int shareQ16)
    {
        long sumRe = 0, sumIm = 0;
        for (int at = start; at < end; at += 2)
        {
            long uRe = unit[at], uIm = unit[at + 1], vRe = vector[at], vIm = vector[at + 1];
            sumRe += (uRe * vRe) + (uIm * vIm);
            sumIm += (uRe * vIm) - (uIm * vRe);
        }

        long alongRe = (sumRe >> UnitBits) * shareQ16 >> 16, alongIm = (sumIm >> UnitBits) * shareQ16 >> 16;
        for (int at = start; at < end; at += 2)
        {
            long uRe = unit[at], uIm = unit[at + 1];
            vector[at] -= (int)(((uRe * alongRe) - (uIm * alongIm)) >> UnitBits);
            vector[at + 1] -= (int)(((uRe * alongIm) + (uIm * alongRe)) >> UnitBits);
        }

        return (sumRe >> UnitBits) + (sumIm >> UnitBits << 32);
    }
}
