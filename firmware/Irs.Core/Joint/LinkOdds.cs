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

    private readonly LinkSet links;
    private readonly Receiver receiver;
    private readonly LinkBudgets budgets;

    /// <summary>How far each link's energy lies above the typical one at that level.</summary>
    private readonly int[] gaps;

    /// <summary>A bit for each link whose gain the site does not predict.</summary>
    private readonly int unpredicted;

    /// <summary>A bit for each link whose energy stands above the noise, and one for each that has been searched.</summary>
    private int loud, searched;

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
        foreach (Link link in links.Links)
        {
            bool unknown = link == links.Direct ? !budgets.KnowsLoss || link.Angles == 0 : link.Up != null && link.Response.Rows == null;
            unpredicted |= unknown ? 1 << link.Index : 0;
        }
    }

    public void Clear()
    {
        loud = searched = 0;
        for (int index = 0; index < gaps.Length; index++)
        {
            Without[index] = -Q.One16;
            Found[index] = Unfound[index] = gaps[index] = LogMath.Never;
        }
    }

    public bool IsPredicted(Link link) => ((unpredicted >> link.Index) & 1) == 0;

    public bool IsSearched(Link link) => ((searched >> link.Index) & 1) != 0;

    /// <summary>Whether a link's energy is over twice the noise's.</summary>
    public bool IsLoud(Link link) => ((loud >> link.Index) & 1) != 0;

    /// <summary>How far a link's energy lies above the budget's typical one.</summary>
    public int Gap(Link link) => gaps[link.Index];

    /// <summary>What a link would deliver if that energy were all one path's.</summary>
    public int Power(Link link) => gaps[link.Index] + budgets.Typical[link.Index];

    /// <summary>Notes the energy that a link has left without its nuisance.</summary>
    public void Glance(Link link, long energy)
    {
        int power = budgets.Implied(link, energy) - receiver.Measurement.FittedShare;
        gaps[link.Index] = power - budgets.Typical[link.Index];
        loud |= power - budgets.FromSlotPower(link) + receiver.Units[link.Index] + receiver.Measurement.FittedShare > budgets.Noise + Q.One16 ? 1 << link.Index : 0;
        receiver.Work.Spent += 190;
    }

    /// <summary>
    /// Sets the level once all links have been glanced at. Without a budget, the strongest link is taken to be open and
    /// rather near. A budget is raised to what any link proves, but never lowered: links that are all weak may all be echoes.
    /// </summary>
    public void FindLevel()
    {
        int level = LogMath.Never;
        foreach (Link link in links.Links)
        {
            int index = link.Index, margin = budgets.IsAbsolute ? budgets.Strongest[index] - budgets.Typical[index] + Priors.SightSpread : budgets.Spreads[index];
            level = IsPredicted(link) && (IsLoud(link) || !budgets.IsAbsolute) && gaps[index] - margin > level ? gaps[index] - margin : level;
        }

        Level = level > (budgets.IsAbsolute ? 0 : LogMath.Never / 2) ? level : budgets.IsAbsolute ? 0 : LogMath.Never / 2;
    }

    /// <summary>What a link's line of sight is expected to deliver over the budget's figure, where the others lie at a level.</summary>
    public int Offset(Link link, int level) =>
        IsPredicted(link) || (link == links.Direct && link.Angles > 0 && level > gaps[link.Index]) ? level : gaps[link.Index];

    /// <summary>The odds of a line of sight that no tried pose can have met: on a link that is not yet searched, by its energy alone.</summary>
    public int Untried(Link link)
    {
        if (IsSearched(link) || receiver.Energies[link.Index] == 0)
        {
            return Prior + Unfound[link.Index] - Without[link.Index];
        }

        // It is a line of sight against an echo. Noise would hide both alike.
        int gap = gaps[link.Index] - Offset(link, Level), weak = gap < 0 ? gap : 0;
        int ratio = LogMath.Bell(weak, AnySpread(link)) - LogMath.Bell(weak - Priors.EchoLevel, Priors.EchoSpread) + (2 << 16);
        return Prior + (IsLoud(link) || ratio < 0 ? ratio : 0);
    }

    /// <summary>The likelihood of a reading's samples if so much of their energy is left over, as clutter.</summary>
    public int OfResidual(Link link, LinkReading reading, long residual) => Likelihood.OfWhite(
        residual,
        reading.Freedom + 1 + reading.Phases,
        budgets.Noise - receiver.Units[link.Index],
        budgets.Typical[link.Index] + Offset(link, Level) + Priors.ClutterLevel - budgets.FromSlotPower(link));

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
        receiver.Work.Spent += 1_500;
        return path;
    }

    /// <summary>Counts one of a search's peaks as a possible line of sight, and returns that likelihood. The best peak comes last.</summary>
    public int Find(Link link, LinkReading reading, int path)
    {
        int index = link.Index, gap = reading.Power - budgets.Typical[index] - Offset(link, Level);
        int sight = path + Likelihood.OfGain(reading.StrengthQ8, Likelihood.Expected(reading.StrengthQ8, gap), AnySpread(link), reading.Phases);
        Found[index] = LogMath.Sum(Found[index], sight);

        // A line of sight escapes the search if it is no stronger than the best peak.
        Unfound[index] = Likelihood.OfGap(reading.StrengthQ8, gap < 0 ? gap : 0, AnySpread(link));
        receiver.Work.Spent += 1_000;
        return sight;
    }

    /// <summary>Says that every pose which a link's peaks suggest has been tried.</summary>
    public void MarkSearched(Link link) => searched |= 1 << link.Index;

    /// <summary>The spread of a line of sight's gain where the terminal may be anywhere in its box.</summary>
    private int AnySpread(Link link) => IsPredicted(link) ? (int)FixedMath.Magnitude(Priors.SightSpread, budgets.Spreads[link.Index]) : Priors.EchoSpread;

    /// <summary>The share (octaves) of all directions that lie within a peak. No peak counts as wider than three cells.</summary>
    private int Width(Link link, LinkReading reading)
    {
        long shareQ56 = 1L << 56;
        for (int angle = 0; angle < 3; angle++)
        {
            int cells = angle == 0 ? receiver.Terminal.SearchedCells : angle == 1 ? link.Response.SearchedCells : link.Response.SearchedRowCells;
            long root = angle == 0 ? reading.Root11 : angle == 1 ? reading.Root22 : reading.Root33;

            // One over the peak's width in cells, Q8: the root of its information, over √(2π).
            long sharpnessQ8 = 85 + (root * reading.StrengthQ8 * 9 >> 16);
            shareQ56 = cells * sharpnessQ8 < 1 << 8 ? shareQ56 : (shareQ56 / (cells * sharpnessQ8) << 8) + 1;
        }

        return FixedMath.Log2(shareQ56) - (56 << 16);
    }
}
