namespace Irs.Core;

/// <summary>
/// What a frame has shown of each link so far, whatever the pose. A link has a line of sight, or else one echo from anywhere,
/// or only clutter. Likelihoods are octaves over that of clutter alone, and odds are those of a line of sight.
/// </summary>
internal sealed class LinkOdds
{
    /// <summary>The odds before any sample is seen.</summary>
    public readonly int Prior;

    /// <summary>The likelihood that each link has no line of sight. It grows as peaks are found that could be echoes.</summary>
    public readonly int[] Without;

    /// <summary>The likelihood of a line of sight, from anywhere in the box: at the peaks that a search found, and at none of them.</summary>
    public readonly int[] Found, Unfound;

    /// <summary>How far the frame lies above the budget, as far as the links' energies tell.</summary>
    public int Level;

    /// <summary>A bit for each link that has been searched.</summary>
    public int Searched;

    private readonly LinkSet links;
    private readonly Receiver receiver;
    private readonly LinkBudgets budgets;

    /// <summary>How far each link's energy lies above the typical one at that level.</summary>
    private readonly int[] gaps;

    /// <summary>The spread of a line of sight's gain on each link, where the terminal may be anywhere in its box.</summary>
    private readonly int[] spreads;

    /// <summary>A bit for each link whose gain the site does not predict.</summary>
    private readonly int unpredicted;

    /// <summary>A bit for each link whose energy stands above the noise.</summary>
    private int loud;

    /// <summary>The real numbers in the last reading's samples, and the logarithm of half of them. Most links have the same.</summary>
    private int dimensions, logHalf;

    public LinkOdds(Site site, LinkSet links, LinkBudgets budgets)
    {
        this.links = links;
        this.budgets = budgets;
        receiver = links.Receiver;

        // A site that is sure of its lines of sight is still taken to be wrong once in 65,536 times.
        Prior = FixedMath.Log2(site.Propagation.LineOfSightQ16) - FixedMath.Log2(Q.One16 - site.Propagation.LineOfSightQ16);
        Without = new int[site.Links];
        Found = new int[site.Links];
        Unfound = new int[site.Links];
        gaps = new int[site.Links];
        spreads = new int[site.Links];
        foreach (Link link in links.Links)
        {
            bool unknown = link == links.Direct ? !budgets.KnowsLoss || link.Angles == 0 : link.Up != null && link.Response.Rows == null;
            unpredicted |= unknown ? 1 << link.Index : 0;
            spreads[link.Index] = unknown ? Priors.EchoSpread : (int)FixedMath.Magnitude(Priors.SightSpread, budgets.Spreads[link.Index]);
        }
    }

    public void Clear()
    {
        loud = Searched = 0;
        int count = gaps.Length;
        for (int index = 0; index < count; index++)
        {
            Without[index] = -Q.One16;
            gaps[index] = LogMath.Never;
        }

        System.Array.Copy(gaps, Found, count);
        System.Array.Copy(gaps, Unfound, count);
    }

    public bool IsPredicted(Link link) => unpredicted == 0 || ((unpredicted >> link.Index) & 1) == 0;

    public bool IsSearched(Link link) => ((Searched >> link.Index) & 1) != 0;

    /// <summary>Whether a link's energy is over twice the noise's.</summary>
    public bool IsLoud(Link link) => ((loud >> link.Index) & 1) != 0;

    /// <summary>How far a link's energy lies above the budget's typical one.</summary>
    public int Gap(Link link) => gaps[link.Index];

    /// <summary>What a link would deliver if that energy were all one path's.</summary>
    public int Power(Link link) => gaps[link.Index] + budgets.Typical[link.Index];

    /// <summary>Notes the energy that a link has left without its nuisance.</summary>
    public void Glance(Link link, long energy)
    {
        int index = link.Index, slotPower = FixedMath.Log2(energy / receiver.Slots);
        gaps[index] = slotPower + budgets.FromSlotPower(link) - receiver.Measurement.FittedShare - budgets.Typical[index];
        loud |= slotPower + receiver.Units[index] > budgets.Noise + Q.One16 ? 1 << index : 0;
        receiver.Work.Spent += 150;
    }

    /// <summary>
    /// Sets the level once all links have been glanced at. Without a budget, the strongest link is taken to be open and
    /// rather near. A budget is raised to what any link proves, and set aside where no link is stronger than an echo.
    /// </summary>
    public void FindLevel()
    {
        int likely = LogMath.Never / 2, proven = 0;
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            if (IsPredicted(link) && (IsLoud(link) || !budgets.IsAbsolute))
            {
                int ratherNear = gaps[index] - budgets.Spreads[index], nearest = Power(link) - budgets.Strongest[index] - Priors.SightSpread;
                likely = ratherNear > likely ? ratherNear : likely;
                proven = nearest > proven ? nearest : proven;
            }
        }

        Level = !budgets.IsAbsolute || (likely < Priors.EchoLevel && likely > LogMath.Never / 2) ? likely : proven;
    }

    /// <summary>What a link's line of sight is expected to deliver over the budget's figure, where the others lie at a level.</summary>
    public int Offset(Link link, int level) =>
        unpredicted == 0 || IsPredicted(link) || (link == links.Direct && link.Angles > 0 && level > gaps[link.Index]) ? level : gaps[link.Index];

    /// <summary>The odds of a line of sight that no tried pose can have met: on a link that is not yet searched, by its energy alone.</summary>
    public int Untried(Link link)
    {
        int index = link.Index;
        if (IsSearched(link) || receiver.Energies[index] == 0)
        {
            return Prior + Unfound[index] - Without[index];
        }

        // It is a line of sight against an echo. Noise would hide both alike.
        int gap = gaps[index] - Offset(link, Level), weak = gap < 0 ? gap : 0;
        int ratio = LogMath.Bell(weak, spreads[index]) - LogMath.Bell(weak - Priors.EchoLevel, Priors.EchoSpread) + (2 << 16);
        return Prior + (ratio < 0 || IsLoud(link) ? ratio : 0);
    }

    /// <summary>The likelihood of a reading's samples if so much of their energy is left over, as clutter.</summary>
    public int OfResidual(Link link, LinkReading reading, long residual)
    {
        int index = link.Index, numbers = reading.Freedom + 1 + reading.Phases;
        if (numbers != dimensions)
        {
            dimensions = numbers;
            logHalf = FixedMath.Log2(numbers) - Q.One16;
        }

        int clutter = budgets.Typical[index] + Offset(link, Level) + Priors.ClutterLevel - budgets.FromSlotPower(link);
        return Likelihood.OfWhite(residual, numbers, logHalf, budgets.Noise - receiver.Units[index], clutter);
    }

    /// <summary>The likelihood of a strength near a peak, if it is a line of sight that is expected to deliver some power.</summary>
    public int OfSight(Link link, LinkReading reading, int strengthQ8, int expected) =>
        Likelihood.OfGain(strengthQ8, Likelihood.Expected(reading.StrengthQ8, reading.Power - expected), IsPredicted(link) ? Priors.SightSpread : Priors.EchoSpread, reading.Phases);

    /// <summary>Completes a fresh reading, and counts it as a possible echo. Returns the likelihood of its angles and residual, for a path from anywhere.</summary>
    public int Assess(Link link, LinkReading reading)
    {
        reading.Baseline = OfResidual(link, reading, reading.Energy);
        int path = OfResidual(link, reading, reading.Energy - reading.Explained) - reading.Baseline + Width(link, reading);
        int gap = reading.Power - budgets.Typical[link.Index] - Offset(link, Level) - Priors.EchoLevel;

        // An echo that is fainter than the noise looks like none at all.
        long echoQ8 = Likelihood.Expected(reading.StrengthQ8, gap);
        int unseen = (int)((1L << 32) / (Q.One16 + (echoQ8 * echoQ8 / 2)));
        int without = LogMath.Sum(unseen, path + Likelihood.OfGain(reading.StrengthQ8, echoQ8, Priors.EchoSpread, reading.Phases)) - Q.One16;
        Without[link.Index] = without > Without[link.Index] ? without : Without[link.Index];
        receiver.Work.Spent += 1_250;
        return path;
    }

    /// <summary>Counts one of a search's peaks as a possible line of sight, and returns that likelihood. The best peak comes last.</summary>
    public int Find(Link link, LinkReading reading, int path)
    {
        int index = link.Index, gap = reading.Power - budgets.Typical[index] - Offset(link, Level);
        int sight = path + Likelihood.OfGain(reading.StrengthQ8, Likelihood.Expected(reading.StrengthQ8, gap), spreads[index], reading.Phases);
        Found[index] = LogMath.Sum(Found[index], sight);

        // A line of sight escapes the search if it is no stronger than the best peak.
        Unfound[index] = Likelihood.OfGap(reading.StrengthQ8, gap < 0 ? gap : 0, spreads[index]);
        receiver.Work.Spent += 850;
        return sight;
    }

    /// <summary>Says that every pose which a link's peaks suggest has been tried.</summary>
    public void MarkSearched(Link link) => Searched |= 1 << link.Index;

    /// <summary>How many peaks of this sharpness (its root times its strength) fit into so many cells. Q8, and at least 1.</summary>
    private static long PeaksIn(int cells, long sharpness)
    {
        // One over a peak's width in cells is the root of its information, over √(2π). None counts as wider than three cells.
        long peaksQ8 = cells * (85 + (sharpness * 9 >> 16));
        return peaksQ8 > 1 << 8 ? peaksQ8 : 1 << 8;
    }

    /// <summary>The share (octaves) of all directions that lie within a peak.</summary>
    private int Width(Link link, LinkReading reading)
    {
        AnchorResponse anchor = link.Response;
        long strengthQ8 = reading.StrengthQ8;
        int share = (16 << 16) - FixedMath.Log2(PeaksIn(receiver.Terminal.SearchedCells, reading.Root11 * strengthQ8) * PeaksIn(anchor.SearchedCells, reading.Root22 * strengthQ8));
        return anchor.SearchedRowCells == 0 ? share : share + (8 << 16) - FixedMath.Log2(PeaksIn(anchor.SearchedRowCells, reading.Root33 * strengthQ8));
    }
}
