namespace Irs.Core;

/// <summary>The sphere about a point, as it meets an array. Its curvature is one over its radius in wavelengths, Q24; 0 is a plane wave.</summary>
internal static class Wavefront
{
    private const long SpeedOfLight = 299_792_458;

    /// <summary>The curvature at a distance (Q16 metres, up to 2^27), saturated at one wavelength's radius.</summary>
    public static int Curvature(long frequencyHz, int distanceQ16)
    {
        long radiusQ16 = (frequencyHz << 16) / SpeedOfLight * distanceQ16 >> 16;
        return radiusQ16 <= Q.One16 ? Q.One24 : (int)((1L << 40) / radiusQ16);
    }

    /// <summary>The distance (Q16 metres) at a positive curvature, saturated at 2^27.</summary>
    public static int Distance(long frequencyHz, int curvatureQ24) =>
        (int)FixedMath.Limit((1L << 56) / ((frequencyHz << 16) / SpeedOfLight * curvatureQ24), 1 << 27);

    /// <summary>
    /// The phase (Q32 turn) by which an element leads the array's centre, toward a point at two cosines (Q24).
    /// The element lies at x and y (Q16 wavelengths, within ±128). The error is under a thousandth of a turn.
    /// </summary>
    public static int Lead(long x, long y, int cosineQ24, int upCosineQ24, int curvatureQ24)
    {
        // r - √(r² + d) = -d / (r + √(r² + d)), divided through by r so that a plane wave needs no special case.
        long stretchQ16 = (((x * x) + (y * y) >> 16) * curvatureQ24 >> 24) - ((x * cosineQ24) + (y * upCosineQ24) >> 23);
        long rootQ20 = FixedMath.SquareRoot((1L << 40) + (stretchQ16 * curvatureQ24));
        return (int)(-(stretchQ16 << 20) / ((1 << 20) + rootQ20) << 16);
    }
}
