namespace Irs.Core;

/// <summary>Searches links one at a time, the direct one first and then the surfaces by falling energy, and stops a search at a peak that leaves no doubt.</summary>
internal sealed class LinkSearch
{
    public readonly Bearings Bearings;
    public readonly TrainedLinks Trained;
    public readonly bool[] IsSearched;

    private const int Peaks = 4;
    private const int FitsPerPeak = 4;
    private const int ToleranceQ16 = Q.One16 / 4;
    private const int SureShareQ24 = Q.One24 / 10 * 7;

    /// <summary>A peak with this much less evidence than its link's best is not worth keeping.</summary>
    private const int Hopeless = 6 * LinkFit.Nat;

    private readonly LinkSet links;
    private readonly LinkBudgets budgets;
    private readonly Nuisance background, leakage;
    private readonly GridSearch grid;
    private readonly PeakClimber climber;
    private readonly int[] levels;
    private readonly int[] aoaSteps = new int[Peaks], aodSteps = new int[Peaks], evidences = new int[Peaks], powers = new int[Peaks];
    private readonly int promisingScore;
    private bool isRanked;

    public LinkSearch(LinkSet links, LinkBudgets budgets, LinkModel model, Nuisance background, Nuisance leakage, int pointsPerBeam)
    {
        this.links = links;
        this.budgets = budgets;
        this.background = background;
        this.leakage = leakage;
        grid = new GridSearch(links, pointsPerBeam, Peaks);
        climber = new PeakClimber(links, model);
        Bearings = new Bearings(links);
        Trained = new TrainedLinks(links, budgets);
        IsSearched = new bool[links.Links.Length];
        levels = new int[links.Links.Length];

        // The share of the energy that amounts to 11 nats (16 octaves), which few cells of noise reach; and at least 45%.
        int freedom = links.PowerOnly ? links.Slots / 2 : links.Slots - 1;
        int score = GridSearch.FullScore - (int)(GridSearch.FullScore * FixedMath.Exp2((16 << 16) - ((16 << 16) / freedom)) >> 16);
        promisingScore = FixedMath.Clamp(score, GridSearch.FullScore * 45 / 100, GridSearch.FullScore);
    }

    public void Clear()
    {
        System.Array.Clear(IsSearched, 0, IsSearched.Length);
        Trained.Clear();
        Bearings.Count = 0;
        isRanked = false;
    }

    /// <summary>What to project out of a link, going by the direct link's own search.</summary>
    public Nuisance NuisanceOf(Link link)
    {
        int direct = links.Direct.Index;
        if (link == links.Direct || !Trained.IsTrained[direct])
        {
            return background;
        }

        leakage.LeakFrom(Trained.AoaSteps[direct]);
        return leakage;
    }

    /// <summary>The next link to search, of those that are <paramref name="wanted"/> if any are; null when all have been.</summary>
    public Link? Next(bool[] wanted)
    {
        if (!IsSearched[links.Direct.Index] && links.Direct.Energy != 0)
        {
            return links.Direct;
        }

        Link? next = null;
        foreach (Link link in links.Links)
        {
            int index = link.Index;
            if (IsSearched[index] || link.Energy == 0)
            {
                continue;
            }

            levels[index] = isRanked ? levels[index] : FixedMath.Log2(grid.Energy(link, NuisanceOf(link))) + link.Unit;
            if (next == null || (wanted[index] == wanted[next.Index] ? levels[index] > levels[next.Index] : wanted[index]))
            {
                next = link;
            }
        }

        isRanked = true;
        return next;
    }

    public void Search(Link link)
    {
        Nuisance nuisance = NuisanceOf(link);
        PeakList peaks = grid.Peaks;
        IsSearched[link.Index] = true;
        grid.Begin(link, nuisance);
        int tried = promisingScore;
        while (grid.NextRow())
        {
            if (peaks.Count > 0 && peaks.Scores[0] > tried)
            {
                tried = peaks.Scores[0];
                Climb(link, nuisance, 0);
                if (evidences[0] >= TrainedLinks.Convincing && climber.Fit.ShareQ24(climber.Explained) >= SureShareQ24)
                {
                    KeepBearings(link, 1);
                    return;
                }
            }
        }

        // A grid point loses up to a third of its peak, so a cell under half the best one's score cannot win.
        int count = 0;
        for (; count < peaks.Count && peaks.Scores[count] > peaks.Scores[0] / 2; count++)
        {
            Climb(link, nuisance, count);
        }

        KeepBearings(link, count);
    }

    private void Climb(Link link, Nuisance nuisance, int peak)
    {
        PeakList peaks = grid.Peaks;
        climber.Climb(link, links.Columns.Axis.StepAt(peaks.Columns[peak]), link.Grid.Rows.StepAt(peaks.Rows[peak]), nuisance, FitsPerPeak, ToleranceQ16);
        Trained.Offer(link, climber);
        aoaSteps[peak] = climber.AoaStep;
        aodSteps[peak] = climber.AodStep;
        evidences[peak] = climber.Fit.Evidence(climber.Explained);
        powers[peak] = budgets.Measured(link, climber.Fit, climber.Explained);
    }

    private void KeepBearings(Link link, int count)
    {
        int most = Trained.Evidences[link.Index];
        for (int rank = 0; rank < count; rank++)
        {
            int best = 0;
            for (int peak = 1; peak < count; peak++)
            {
                best = evidences[peak] > evidences[best] ? peak : best;
            }

            if (evidences[best] < 0 || evidences[best] < most - Hopeless || rank == Peaks - 1)
            {
                return;
            }

            Bearings.Add(link, aoaSteps[best], aodSteps[best], evidences[best], powers[best], rank == 0);
            for (int peak = 0; peak < count; peak++)
            {
                bool same = IsNear(links.Terminal, aoaSteps[peak], aoaSteps[best]) && IsNear(link.Table, aodSteps[peak], aodSteps[best]);
                evidences[peak] = same ? -1 : evidences[peak];
            }
        }
    }

    private bool IsNear(ResponseTable table, int step, int other) =>
        table.Elements == 1 || FixedMath.Abs((step - other) >> 16) * table.Cells < Q.One16
        || (links.PowerOnly && table.IsMirrored && FixedMath.Abs((step + other) >> 16) * table.Cells < Q.One16);
}
