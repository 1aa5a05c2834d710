namespace Irs.Core;

/// <summary>
/// The two integrals behind every link's odds, in closed form: over the unknown power of the clutter, and over a path's unknown gain.
/// All powers and results are octaves (log2, Q16). The manual's page on the estimator derives them.
/// </summary>
internal static class Likelihood
{
    /// <summary>
    /// Of white samples with some energy in so many real <paramref name="dimensions"/> (up to 512). Their power is the known
    /// <paramref name="noise"/> plus clutter that is expected near <paramref name="clutter"/>, both in the samples' own units.
    /// <paramref name="half"/> is the logarithm of half the dimensions, which seldom changes.
    /// </summary>
    public static int OfWhite(long energy, int dimensions, int half, int noise, int clutter)
    {
        int power = FixedMath.Log2(energy) - half, excess = power - noise;
        if (excess >= 3 << 16)
        {
            return (int)(-(long)dimensions * (power + LogMath.Nat) >> 1) + OfClutter(power, clutter, half);
        }

        // Near the noise, all the clutter that would be fainter than it counts for this one power.
        int level = excess > 0 ? power : noise, ratio = (int)(FixedMath.Exp2((16 << 16) + excess) * LogMath.Nat >> 16);
        int byNoise = (int)(-(long)dimensions * (noise + ratio) >> 1) - Q.One16 + LogMath.Bell(clutter > noise ? clutter - noise : 0, Priors.ClutterSpread);
        int byClutter = (int)(-(long)dimensions * (level + (excess > 0 ? LogMath.Nat : ratio)) >> 1) + OfClutter(level, clutter, half);
        return byNoise > byClutter ? byNoise : byClutter;
    }

    /// <summary>
    /// Of a path's measured strength (Q8, up to 2^21), where another was expected. The gain has
    /// a <paramref name="spread"/>, and comes with so many unknown <paramref name="phases"/>.
    /// </summary>
    public static int OfGain(int strengthQ8, long expectedQ8, int spread, int phases)
    {
        long productQ8 = strengthQ8 * expectedQ8 >> 8, blurQ8 = BlurQ8(productQ8, spread);

        // One logarithm serves both factors where there is at most one phase.
        long turnsQ8 = phases == 0 ? 1 << 8 : (1 << 8) + (productQ8 * 201 / (16 * phases));
        int width = phases > 1
            ? FixedMath.Log2(blurQ8) + (phases * (FixedMath.Log2(turnsQ8) - (8 << 16))) - (8 << 16)
            : FixedMath.Log2((blurQ8 >> 4) * (turnsQ8 >> 4)) - (8 << 16);
        return Misfit(strengthQ8 - expectedQ8, blurQ8) - (width / 2);
    }

    /// <summary>The part of <see cref="OfGain"/> that is lost by not measuring what was expected.</summary>
    public static int OfGap(int strengthQ8, int gap, int spread)
    {
        long expectedQ8 = Expected(strengthQ8, gap);
        return Misfit(strengthQ8 - expectedQ8, BlurQ8(strengthQ8 * expectedQ8 >> 8, spread));
    }

    /// <summary>The variance of a measured strength over that of the noise alone (Q8), where it and the expected one have this product.</summary>
    public static long BlurQ8(long productQ8, int spread) => (1 << 8) + (productQ8 * ((long)spread * spread / 272_780) >> 16);

    /// <summary>The strength (Q8, saturated at 2^22) that was expected, where the measured one lies a <paramref name="gap"/> above it.</summary>
    public static long Expected(int strengthQ8, int gap) =>
        FixedMath.Limit(strengthQ8 * FixedMath.Exp2(FixedMath.Clamp((16 << 16) - (gap / 2), 0, 38 << 16)) >> 16, 1 << 22);

    private static int Misfit(long differenceQ8, long blurQ8) => -(int)(FixedMath.Limit(differenceQ8 * differenceQ8 / blurQ8, 1 << 19) * LogMath.Nat >> 8);

    /// <summary>The clutter's prior at a power, times the width within which n complex samples fix a power: 1 / √n over the prior's own.</summary>
    private static int OfClutter(int power, int clutter, int logSamples) => LogMath.Bell(power - clutter, Priors.ClutterSpread) - (logSamples / 2) - Q.One16;
}
