namespace Irs.Core;

/// <summary>Each link's own best angles, and the answer that they give when there is no position.</summary>
internal sealed class TrainedLinks
{
    public readonly bool[] IsTrained;
    public readonly int[] AoaSteps, AodSteps, Evidences, SharesQ24;

    /// <summary>What each link delivers when steered, in octaves (Q16) of milliwatts.</summary>
    public readonly int[] Powers;

    /// <summary>The best of a whole grid reaches about 8 nats on noise alone; each further nat is e times rarer.</summary>
    public const int Convincing = 20 * LinkFit.Nat;

    private const int Likely = 12 * LinkFit.Nat;
    private const int CleanShareQ24 = Q.One24 / 10 * 9;
    private const int Tolerance = 3 * LinkBudgets.Decibel;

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
        unmistakable = Convincing + (3 * FixedMath.Log2(count) >> 9);
        IsTrained = new bool[count];
        aboveNoise = new bool[count];
        likely = new bool[count];
        AoaSteps = new int[count];
        AodSteps = new int[count];
        Evidences = new int[count];
        SharesQ24 = new int[count];
        Powers = new int[count];
    }

    public void Clear() => System.Array.Clear(IsTrained, 0, IsTrained.Length);

    /// <summary>Keeps the peak that was just climbed, if it is the link's best so far.</summary>
    public void Offer(Link link, PeakClimber peak)
    {
        int index = link.Index;
        int share = peak.Fit.ShareQ24(peak.Explained);
        if (IsTrained[index] && share <= SharesQ24[index])
        {
            return;
        }

        IsTrained[index] = true;
        AoaSteps[index] = peak.AoaStep;
        AodSteps[index] = peak.AodStep;
        SharesQ24[index] = share;
        Evidences[index] = peak.Fit.Evidence(peak.Explained);
        Powers[index] = peak.Explained == 0 ? budgets.Implied(link, link.Energy) : budgets.Measured(link, peak.Fit, peak.Explained);
        aboveNoise[index] = IsAboveNoise(link, peak.Explained);

        // Very few slots cannot reach the usual evidence at any power.
        likely[index] = Evidences[index] >= FixedMath.Clamp(2 * LinkFit.Nat * peak.Fit.Freedom, 0, Likely);
    }

    public int AoaQ24(Link link) => FixedMath.Clamp(links.Terminal.CosineAt(AoaSteps[link.Index]), -Q.One24, Q.One24);

    public int AodQ24(Link link) => FixedMath.Clamp(link.Table.CosineAt(AodSteps[link.Index] - link.FeedStep), -Q.One24, Q.One24);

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

            fix.Aoas[index] = links.Terminal.Elements > 1 ? AoaQ24(link) : Fix.None;
            fix.Aods[index] = link.Table.Elements > 1 ? AodQ24(link) : 0;
            fix.Gains[index] = budgets.ToGainDb(Powers[index]);
            fix.Open[index] = (links.PowerOnly && budgets.Noise == LinkBudget.Unknown && IsTakenOnTrust(index))
                || (scale != int.MaxValue && IsSeen(index) && Powers[index] >= budgets.Weakest[index] + scale - Tolerance);
            if (fix.Open[index] && (fix.Best == Fix.None || Powers[index] > Powers[fix.Best]))
            {
                fix.Status = FixStatus.BeamsOnly;
                fix.Best = index;
            }
        }
    }

    private bool IsAboveNoise(Link link, long explained)
    {
        if (budgets.Noise == LinkBudget.Unknown)
        {
            return true;
        }

        // Amplitudes of noise fit any model in part, so there the whole energy has to stand out.
        int least = links.PowerOnly ? links.Slots + FixedMath.SquareRoot(36 * links.Slots) + 12 : NoisePeak;
        return FixedMath.Log2(links.PowerOnly ? link.Energy : explained) + link.Unit > budgets.Noise + FixedMath.Log2(least);
    }

    private bool IsSeen(int index) => IsTrained[index] && aboveNoise[index] && (likely[index] || IsTakenOnTrust(index));

    /// <summary>A lone link needs no evidence if the noise level can judge it and no leakage can pass for it, or if nothing can judge it.</summary>
    private bool IsTakenOnTrust(int index)
    {
        foreach (Link link in links.Links)
        {
            if (link.Index != index && link.Energy > 0)
            {
                return false;
            }
        }

        return budgets.Noise == LinkBudget.Unknown ? links.PowerOnly : index == links.Direct.Index;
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

            bool certain = budgets.Noise != LinkBudget.Unknown || Evidences[index] >= unmistakable || IsTakenOnTrust(index);
            if (certain && budgets.IsAbsolute && Powers[index] >= budgets.Weakest[index] - Tolerance)
            {
                return 0;
            }

            // Scattered paths can make a faint link, but hardly a clean one.
            if (certain && (!budgets.IsAbsolute || SharesQ24[index] >= CleanShareQ24))
            {
                int implied = Powers[index] - (link == links.Direct && !budgets.KnowsLoss ? budgets.Strongest[index] + (20 * LinkBudgets.Decibel) : budgets.Strongest[index]);
                scale = scale == int.MaxValue || implied > scale ? implied : scale;
            }
        }

        return scale;
    }
}
