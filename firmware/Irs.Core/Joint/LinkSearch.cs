namespace Irs.Core;

/// <summary>Searches links one at a time, the direct one first and then the surfaces by falling energy, and stops a search at a peak that leaves no doubt.</summary>
internal sealed class LinkSearch
{
    public readonly Bearings Bearings;
    public readonly TrainedLinks Trained;
    public readonly bool[] IsSearched;
    public int Searched;

    /// <summary>The links in the order of search, once the direct one has been searched.</summary>
    public readonly Link[] Order;

    private const int Peaks = 4;
    private const int FitsPerPeak = 4;
    private const int ToleranceQ16 = Q.One16 / 4;
    private const int SureShareQ24 = Q.One24 / 10 * 7;

    /// <summary>A peak with this much less evidence than its link's best is not worth keeping.</summary>
    private const int Hopeless = 6 * LinkFit.Nat;

    private readonly LinkSet links;
    private readonly LinkBudgets budgets;
    private readonly Nuisance background, leakage;
    private readonly LinkModel model;
    private readonly LeakageFinder finder;
    private readonly GridSearch grid;
    private readonly PeakClimber climber;
    private readonly int[] levels;
    private readonly int[] aoaSteps = new int[Peaks], aodSteps = new int[Peaks], evidences = new int[Peaks], powers = new int[Peaks];
    private readonly int promisingScore;
    private int leakStep;

    public LinkSearch(LinkSet links, LinkBudgets budgets, LinkModel model, Nuisance background, Nuisance leakage, int pointsPerBeam)
    {
        this.links = links;
        this.budgets = budgets;
        this.background = background;
        this.leakage = leakage;
        this.model = model;
        finder = new LeakageFinder(links, leakage);
        grid = new GridSearch(links, pointsPerBeam, Peaks);
        climber = new PeakClimber(links, model);
        Bearings = new Bearings(links);
        Trained = new TrainedLinks(links, budgets);
        IsSearched = new bool[links.Links.Length];
        Order = new Link[links.Links.Length];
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
        Bearings.Clear();
        Searched = 0;
    }

    /// <summary>What to project out of a link, going by the direct link's search.</summary>
    public Nuisance NuisanceOf(Link link)
    {
        if (link == links.Direct || !Trained.IsTrained[links.Direct.Index])
        {
            return background;
        }

        leakage.LeakFrom(leakStep);
        return leakage;
    }

    /// <summary>The next link to search, of those that are <paramref name="wanted"/> if any are; null when all have been.</summary>
    public Link? Next(bool[] wanted)
    {
        if (!IsSearched[links.Direct.Index])
        {
            return links.Direct;
        }

        Link? next = null;
        foreach (Link link in Order)
        {
            if (!IsSearched[link.Index] && link.Energy != 0 && (next == null || (wanted[link.Index] && !wanted[next.Index])))
            {
                next = link;
            }
        }

        return next;
    }

    public void Search(Link link)
    {
        IsSearched[link.Index] = true;
        Searched++;
        int count = link.Energy == 0 ? 0 : SearchGrid(link);
        if (link == links.Direct)
        {
            leakStep = Trained.AoaSteps[link.Index];
            if (count > 0 && Trained.Evidences[link.Index] < TrainedLinks.Convincing && !links.PowerOnly && links.Terminal.Elements > 1 && finder.Find())
            {
                leakStep = finder.AoaStep;
                count = SearchAlongLeakage(link);
            }

            SortByEnergy();
        }

        KeepBearings(link, count);
    }

    private void SortByEnergy()
    {
        foreach (Link link in links.Links)
        {
            int place = link.Index;
            levels[place] = link == links.Direct ? int.MaxValue : FixedMath.Log2(link.Energy - NuisanceOf(link).EnergyIn(link)) + link.Unit;
            for (; place > 0 && levels[Order[place - 1].Index] < levels[link.Index]; place--)
            {
                Order[place] = Order[place - 1];
            }

            Order[place] = link;
        }
    }

    /// <summary>With the direct link's <c>aoa</c> known from its leakage, only the <c>aod</c> is left to find.</summary>
    private int SearchAlongLeakage(Link link)
    {
        GridAxis rows = link.Grid.Rows;
        LinkFit probe = climber.Fit;
        long most = -1;
        int best = 0;
        for (int row = 0; row < rows.Points; row++)
        {
            model.Fit(link, leakStep, rows.StepAt(row), background, false, probe);
            best = probe.Explained > most ? row : best;
            most = probe.Explained > most ? probe.Explained : most;
        }

        Trained.IsTrained[link.Index] = false;
        Climb(link, leakStep, rows.StepAt(best), 0);
        aoaSteps[0] = leakStep;
        evidences[0] += Tune.K * LinkFit.Nat;
        return 1;
    }

    /// <summary>Returns how many peaks it climbed.</summary>
    private int SearchGrid(Link link)
    {
        Nuisance nuisance = NuisanceOf(link);
        PeakList peaks = grid.Peaks;
        grid.Begin(link, nuisance);
        int tried = promisingScore;
        while (grid.NextRow())
        {
            if (peaks.Count > 0 && peaks.Scores[0] > tried)
            {
                tried = peaks.Scores[0];
                ClimbCell(link, 0);
                if (evidences[0] >= TrainedLinks.Convincing && climber.Fit.ShareQ24(climber.Explained) >= SureShareQ24)
                {
                    return 1;
                }
            }
        }

        // A grid point loses up to a third of its peak, so a cell under half the best one's score cannot win.
        int count = 0;
        for (; count < peaks.Count && peaks.Scores[count] > peaks.Scores[0] / 2; count++)
        {
            ClimbCell(link, count);
        }

        return count;
    }

    private void ClimbCell(Link link, int peak) =>
        Climb(link, links.Columns.Axis.StepAt(grid.Peaks.Columns[peak]), link.Grid.Rows.StepAt(grid.Peaks.Rows[peak]), peak);

    private void Climb(Link link, int aoaStep, int aodStep, int peak)
    {
        climber.Climb(link, aoaStep, aodStep, NuisanceOf(link), FitsPerPeak, ToleranceQ16);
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

            // Noise and scattered paths have peaks too. They are faint, and a stronger peak is more often right.
            int margin = powers[best] - budgets.Weakest[link.Index];
            if (evidences[best] >= TrainedLinks.Convincing || !budgets.IsAbsolute || margin > -Tune.M * LinkBudgets.Decibel)
            {
                int merit = evidences[best] + (int)((long)(link == links.Direct ? powers[best] - FixedMath.Log2(16) : levels[link.Index]) * Tune.N >> 8);
                Bearings.Add(link, aoaSteps[best], aodSteps[best], link == links.Direct ? evidences[best] + (int)((long)(FixedMath.Log2(link.Energy) + link.Unit) * Tune.N >> 8) : merit, powers[best], rank == 0);
            }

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
