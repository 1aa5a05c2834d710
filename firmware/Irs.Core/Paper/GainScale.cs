namespace Irs.Core;

/// <summary>The level that open links are expected at, against the powers that a position predicts for them.</summary>
internal static class GainScale
{
    /// <summary>A link this far from its expected level is blocked.</summary>
    public const int BlockageGap = 6 * LogMath.Decibel;

    private const int Cluster = 4 * LogMath.Decibel;

    /// <summary>
    /// The excess (measured less predicted, Q16 octaves) that the <paramref name="reliable"/> links share. Where a site
    /// has no budget, it lets the links be judged against each other.
    /// </summary>
    public static int Of(int[] excesses, bool[] reliable)
    {
        // Blockage only weakens a link, and one link may be an outlier, so the second strongest marks the open ones.
        int highest = int.MinValue, second = int.MinValue;
        for (int index = 0; index < excesses.Length; index++)
        {
            if (reliable[index] && excesses[index] > second)
            {
                second = excesses[index] < highest ? excesses[index] : highest;
                highest = excesses[index] < highest ? highest : excesses[index];
            }
        }

        if (second == int.MinValue)
        {
            return 0;
        }

        int sum = 0, count = 0;
        for (int index = 0; index < excesses.Length; index++)
        {
            int offset = excesses[index] - second;
            if (reliable[index] && offset <= Cluster && offset >= -Cluster)
            {
                sum += offset;
                count++;
            }
        }

        return second + (sum / count);
    }
}
