namespace Irs.Core;

/// <summary>What the links say about a fitted pose: which are open, how strongly they back it, and which it leaves unexplained.</summary>
internal sealed class PoseVerdict
{
    public readonly bool[] Open;

    /// <summary>The open links' evidence beyond the break-even, without the best two, since any two links fit some pose.</summary>
    public int Support;

    public int OpenLinks;

    private const int Reliable = 6 * LinkFit.Nat;
    private const int Decibel = LinkBudgets.Decibel;

    private readonly LinkSet links;
    private readonly LinkBudgets budgets;
    private readonly LinkReadings readings;
    private readonly bool[] reliable;

    /// <summary>What each link delivers, and by how much that exceeds the prediction.</summary>
    private readonly int[] powers, excesses;
    private int scale;

    public PoseVerdict(LinkSet links, LinkBudgets budgets, LinkReadings readings)
    {
        this.links = links;
        this.budgets = budgets;
        this.readings = readings;
        int count = links.Links.Length;
        Open = new bool[count];
        reliable = new bool[count];
        powers = new int[count];
        excesses = new int[count];
    }

    /// <summary>Judges the pose that was fitted last. The blockage test is one-sided: only a weak link is blocked.</summary>
    public void Judge()
    {
        int[] evidences = readings.Evidences;
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            powers[index] = link.Energy == 0 ? 0 : budgets.Measured(link, readings.Fits[index], readings.Explained[index]);
            excesses[index] = powers[index] - budgets.Predicted(link, link.DistanceQ16);
            reliable[index] = evidences[index] >= Reliable;
        }

        scale = GainScale.Of(excesses, reliable, budgets.IsAbsolute);
        int best = 0, second = 0;
        Support = OpenLinks = 0;
        foreach (Link link in links.Links)
        {
            int index = link.Index, evidence = evidences[index];
            Open[index] = evidence >= (HasPrediction(link) ? LinkFit.Nat : Reliable) && excesses[index] - scale >= -GainScale.BlockageGap;
            if (Open[index])
            {
                int surplus = evidence > PoseFit.BreakEven ? evidence - PoseFit.BreakEven : 0;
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

    /// <summary>
    /// Marks the links that hold about as much energy as an open one would, well above the noise, yet do not fit the pose.
    /// It also gives the share of each link's energy that the pose explains, or -1 for a link that looks blocked.
    /// </summary>
    public void FindUnexplained(bool[] unexplained, int[] sharesQ24)
    {
        // Amplitudes keep only a part of their energy once their mean is taken out.
        int shortfall = (links.PowerOnly ? 8 : 5) * Decibel;
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            unexplained[index] = !Open[index] && link.Energy != 0 && readings.Evidences[index] < 2 * Reliable
                && budgets.Implied(link, readings.Fits[index].Energy) > Expected(index) - shortfall && IsAboveNoise(link);
            sharesQ24[index] = Open[index] || unexplained[index] || reliable[index] ? readings.Fits[index].ShareQ24(readings.Explained[index]) : -1;
        }
    }

    /// <summary>Fills in each link's gain and blockage. The best link is the first open one of the highest gain.</summary>
    public void Report(Fix fix)
    {
        int most = int.MinValue;
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            int gain = fix.Gains[index] = link.Energy == 0 ? Fix.None : budgets.ToGainDb(Open[index] ? BestGuess(link) : powers[index]);
            fix.Open[index] = Open[index];
            if (Open[index] && gain > most)
            {
                most = gain;
                fix.Best = index;
            }
        }
    }

    private bool HasPrediction(Link link) => budgets.KnowsLoss || link != links.Direct;

    private int Expected(int index) => powers[index] - excesses[index] + scale;

    /// <summary>The geometry knows an open link's power better than its noisy samples do, unless they differ by more than noise explains.</summary>
    private int BestGuess(Link link)
    {
        // A gain's standard deviation is 8.7 dB over the root of its weight, and three of them are allowed.
        // Leakage biases amplitudes, so their weight is capped at what allows 4 dB.
        const long allowedQ16 = 26 * 26 << 16;
        LinkFit fit = readings.Fits[link.Index];
        int gap = excesses[link.Index] - scale;
        long gapDbQ8 = gap / (Decibel >> 8), explained = readings.Explained[link.Index];
        long weight = FixedMath.Limit(explained * fit.Freedom / (fit.Energy - explained), links.PowerOnly ? 40 : 1 << 20);
        bool agrees = gapDbQ8 * gapDbQ8 * weight < allowedQ16 && HasPrediction(link);
        return powers[link.Index] - (agrees ? FixedMath.Clamp(gap, -2 * Decibel, GainScale.BlockageGap) : 0);
    }

    /// <summary>
    /// Strong leakage beats with a link's signal, and amplitudes then fit the link badly. Leakage alone would
    /// leave nothing but noise, so such a link is open if the beat is about as strong as its signal should be.
    /// </summary>
    private void OpenSwampedLinks()
    {
        foreach (Link link in links.Links)
        {
            int index = link.Index, expected = Expected(index);
            if (link.Energy == 0 || Open[index] || budgets.Implied(link, link.Energy) < expected + Decibel)
            {
                continue;
            }

            // Only the part of the signal that is in phase with the leakage shows: half its power.
            int power = budgets.Implied(link, readings.Fits[index].Energy) + (3 * Decibel);
            if (power >= expected - GainScale.BlockageGap && IsAboveNoise(link))
            {
                Open[index] = true;
                excesses[index] += power - powers[index];
                powers[index] = power;
            }
        }
    }

    /// <summary>The smallest residual of any link stands in for the noise, whose level the site need not give.</summary>
    private bool IsAboveNoise(Link link)
    {
        long energy = readings.Fits[link.Index].Energy >> link.Quietness;
        foreach (Link other in links.Links)
        {
            if (other.Energy != 0 && energy > 4 * ((readings.Fits[other.Index].Energy - readings.Explained[other.Index]) >> other.Quietness))
            {
                return true;
            }
        }

        return false;
    }
}
