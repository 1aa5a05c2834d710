namespace Irs.Core;

/// <summary>What the links say about a fitted pose: which are open, how strongly they back it, and which it leaves unexplained.</summary>
internal sealed class PoseVerdict
{
    public readonly bool[] Open;

    /// <summary>The evidence beyond the break-even of the open links, without the best two, since any two links fit some pose.</summary>
    public int Support;

    public int OpenLinks;

    private const int Reliable = 6 * LinkFit.Nat;

    private readonly LinkSet links;
    private readonly LinkBudgets budgets;
    private readonly PoseFit fit;
    private readonly int[] powers;
    private readonly int[] excesses;
    private readonly bool[] reliable;
    private int scale;

    public PoseVerdict(LinkSet links, LinkBudgets budgets, PoseFit fit)
    {
        this.links = links;
        this.budgets = budgets;
        this.fit = fit;
        int count = links.Links.Length;
        Open = new bool[count];
        reliable = new bool[count];
        powers = new int[count];
        excesses = new int[count];
    }

    /// <summary>Judges the pose that was fitted last.</summary>
    public void Judge()
    {
        int[] evidences = fit.Evidences;
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            powers[index] = link.Energy == 0 ? 0 : budgets.Measured(link, fit.Fits[index], fit.Explained[index]);
            excesses[index] = powers[index] - budgets.Predicted(link, link.DistanceQ16);
            reliable[index] = evidences[index] >= Reliable;
        }

        scale = GainScale.Of(excesses, reliable, budgets.IsAbsolute);
        int best = 0, second = 0;
        Support = OpenLinks = 0;
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            int least = link == links.Direct && !budgets.KnowsLoss ? Reliable : Tune.C;
            Open[index] = evidences[index] >= least && excesses[index] - scale >= -GainScale.BlockageGap;
            int surplus = evidences[index] > PoseFit.BreakEven ? evidences[index] - PoseFit.BreakEven : 0;
            if (Open[index])
            {
                OpenLinks++;
                Support += surplus;
                second = surplus > best ? best : surplus > second ? surplus : second;
                best = surplus > best ? surplus : best;
            }
        }

        Support -= best + second;
        if (links.PowerOnly && Open[links.Direct.Index])
        {
            OpenSwampedLinks();
        }
    }

    /// <summary>Marks the links that hold about as much energy as an open one would, well above the noise, yet do not fit the pose.</summary>
    public void FindUnexplained(bool[] unexplained)
    {
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            unexplained[index] = link.Energy != 0 && !Open[index] && fit.Evidences[index] < 2 * Reliable
                && budgets.Implied(link, fit.Fits[index].Energy) - (powers[index] - excesses[index]) - scale > -(Tune.D + (links.PowerOnly ? Tune.Dp : 0)) * LinkBudgets.Decibel
                && IsAboveNoise(link);
        }
    }

    /// <summary>Fills in each link's gain and blockage, and the best link.</summary>
    public void Report(Fix fix)
    {
        int most = int.MinValue;
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            fix.Open[index] = Open[index];
            fix.Gains[index] = link.Energy == 0 ? Fix.None : budgets.ToGainDb(powers[index]);

            // The geometry knows an open link's power better than its noisy samples do, unless they show a real loss.
            int gap = excesses[index] - scale;
            int slack = link == links.Direct && !budgets.KnowsLoss ? 0 : 3 * LinkBudgets.Decibel;
            int power = powers[index] - FixedMath.Clamp(gap, -slack, slack);
            if (Open[index] && power > most)
            {
                most = power;
                fix.Best = index;
            }
        }
    }

    /// <summary>
    /// Strong leakage beats with a link's signal, and amplitudes then fit the link badly. Leakage alone would
    /// leave nothing but noise, so such a link is open if the beat is about as strong as its signal should be.
    /// </summary>
    private void OpenSwampedLinks()
    {
        foreach (Link link in links.Links)
        {
            int index = link.Index, expected = powers[index] - excesses[index] + scale;
            if (link.Energy == 0 || Open[index] || budgets.Implied(link, link.Energy) < expected + (Tune.Pe * LinkBudgets.Decibel))
            {
                continue;
            }

            // Only the part of the signal that is in phase with the leakage shows: half its power.
            int power = budgets.Implied(link, fit.Fits[index].Energy) + (3 * LinkBudgets.Decibel);
            if (power >= expected - GainScale.BlockageGap && IsAboveNoise(link))
            {
                Open[index] = true;
                excesses[index] += power - powers[index];
                powers[index] = power;
            }
        }
    }

    private bool IsAboveNoise(Link link) => FixedMath.Log2(fit.Fits[link.Index].Energy) + link.Unit > QuietestResidual() + (6 * LinkBudgets.Decibel);

    private int QuietestResidual()
    {
        int quietest = int.MaxValue - Q.One24;
        foreach (Link link in links.Links)
        {
            if (link.Energy != 0)
            {
                int residual = FixedMath.Log2(fit.Fits[link.Index].Energy - fit.Explained[link.Index]) + link.Unit;
                quietest = residual < quietest ? residual : quietest;
            }
        }

        return quietest;
    }
}
