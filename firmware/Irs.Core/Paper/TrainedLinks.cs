namespace Irs.Core;

/// <summary>Each link's own best angles, and the answer that they give when there is no position.</summary>
internal sealed class TrainedLinks
{
    public readonly bool[] IsTrained;
    public readonly Direction[] Directions;
    public readonly int[] Evidences, SharesQ24;

    /// <summary>What each link delivers when steered, in octaves (Q16) of milliwatts.</summary>
    public readonly int[] Powers;

    /// <summary>The best of a whole grid reaches about 8 nats on noise alone; each further nat is e times rarer.</summary>
    private const int Convincing = 20 * LogMath.Nat;

    private const int Likely = 12 * LogMath.Nat;
    private const int CleanShareQ24 = Q.One24 / 10 * 9;
    private const int Tolerance = 3 * LogMath.Decibel;

    /// <summary>With the noise level known, no peak of noise explains 26 times a sample's noise.</summary>
    private const int NoisePeak = 26;

    private readonly LinkSet links;
    private readonly LinkBudgets budgets;

    /// <summary>The evidence that tells a link from noise of unknown power. Each further link is another chance for noise to reach it.</summary>
    private readonly int unmistakable;
    private readonly bool[] aboveNoise, likely;

    public TrainedLinks(LinkSet links, LinkBudgets budgets)
    {
        this.links = links;
        this.budgets = budgets;
        int count = links.Links.Length;
        unmistakable = Convincing + (2 * FixedMath.Log2(count));
        IsTrained = new bool[count];
        aboveNoise = new bool[count];
        likely = new bool[count];
        Evidences = new int[count];
        SharesQ24 = new int[count];
        Powers = new int[count];
        Directions = new Direction[count];
        for (int index = 0; index < count; index++)
        {
            Directions[index] = new Direction();
        }
    }

    /// <summary>Whether nothing can tell a link from noise: there is neither phase nor a noise level.</summary>
    private bool IsBlind => links.Receiver.Measurement.Parts == 1 && budgets.Noise == LogMath.Never;

    /// <summary>Keeps a peak, if it is the link's best so far.</summary>
    public void Offer(Link link, Peak peak)
    {
        int index = link.Index, share = peak.ShareQ24;
        if (IsTrained[index] && share <= SharesQ24[index])
        {
            return;
        }

        IsTrained[index] = true;
        Directions[index].PointLike(peak);
        links.Fold(link, Directions[index]);
        SharesQ24[index] = share;
        Evidences[index] = peak.Evidence;
        Powers[index] = peak.Explained == 0 ? budgets.Implied(link, links.Receiver.Energies[index]) : budgets.Measured(link, peak.Explained, peak.ModelEnergy);
        aboveNoise[index] = IsAboveNoise(link, peak.Explained);

        // Very few slots cannot reach the usual evidence at any power.
        likely[index] = Evidences[index] >= FixedMath.Clamp(2 * LogMath.Nat * peak.Freedom, 0, Likely);
    }

    /// <summary>Fills in a cleared fix as beams-only or no-signal.</summary>
    public void Report(Fix fix)
    {
        int scale = Scale();
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            if (!IsTrained[index])
            {
                continue;
            }

            links.Report(link, Directions[index], fix);
            fix.Gains[index] = budgets.ToGainDb(Powers[index]);
            if ((IsBlind && IsTakenOnTrust(index)) || (scale != int.MaxValue && IsSeen(index) && Powers[index] >= budgets.Weakest[index] + scale - Tolerance))
            {
                fix.OpenLink(index);
            }
        }
    }

    private bool IsAboveNoise(Link link, long explained)
    {
        // Amplitudes of noise fit any model in part, so there the whole energy has to stand out.
        Receiver receiver = links.Receiver;
        bool hasPhase = receiver.Measurement.Parts == 2;
        int least = hasPhase ? NoisePeak : receiver.Slots + FixedMath.SquareRoot(36 * receiver.Slots) + 12;
        return FixedMath.Log2(hasPhase ? explained : receiver.Energies[link.Index]) + receiver.Units[link.Index] > budgets.Noise + FixedMath.Log2(least);
    }

    private bool IsSeen(int index) => IsTrained[index] && aboveNoise[index] && (likely[index] || IsTakenOnTrust(index));

    /// <summary>A lone link needs no evidence if the noise level can judge it and no leakage can pass for it, or if nothing can judge it.</summary>
    private bool IsTakenOnTrust(int index)
    {
        foreach (Link link in links.Links)
        {
            if (link.Index != index && links.Receiver.Energies[link.Index] > 0)
            {
                return false;
            }
        }

        return budgets.Noise == LogMath.Never ? IsBlind : index == links.Direct.Index;
    }

    /// <summary>
    /// How far the samples lie above the budget: zero if a link bears the budget out, otherwise what the
    /// strongest sure link implies, and <see cref="int.MaxValue"/> if no link is sure.
    /// </summary>
    private int Scale()
    {
        int scale = int.MaxValue;
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            if (!IsSeen(index))
            {
                continue;
            }

            bool certain = budgets.Noise != LogMath.Never || Evidences[index] >= unmistakable || IsTakenOnTrust(index);
            if (certain && budgets.IsAbsolute && Powers[index] >= budgets.Weakest[index] - Tolerance)
            {
                return 0;
            }

            // Scattered paths can make a faint link, but hardly a clean one.
            if (certain && (!budgets.IsAbsolute || SharesQ24[index] >= CleanShareQ24))
            {
                int implied = Powers[index] - (link == links.Direct && !budgets.KnowsLoss ? budgets.Strongest[index] + (20 * LogMath.Decibel) : budgets.Strongest[index]);
                scale = scale == int.MaxValue || implied > scale ? implied : scale;
            }
        }

        return scale;
    }
}
