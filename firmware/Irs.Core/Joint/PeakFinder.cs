namespace Irs.Core;

/// <summary>Finds one link's best few peaks and refines them. It stops early at a peak that leaves no doubt.</summary>
internal sealed class PeakFinder
{
    /// <summary>The peaks that were found, in no order. Two may have climbed to the same place.</summary>
    public readonly int[] AoaSteps = new int[Peaks], AodSteps = new int[Peaks], Evidences = new int[Peaks], Powers = new int[Peaks];
    public int Count;

    private const int Peaks = 4;

    /// <summary>With many slots a side lobe has evidence too, so a sure peak must also explain most of the energy.</summary>
    private const int SureShareQ24 = Q.One24 / 10 * 7;

    private readonly LinkBudgets budgets;
    private readonly LinkModel model;
    private readonly TrainedLinks trained;
    private readonly GridSearch grid;
    private readonly PeakClimber climber;
    private readonly int promisingScore, fitsPerPeak, toleranceQ16;

    /// <summary>A site's only link has no leakage, so its amplitudes' mean is mostly signal, and its peaks are refined with half of that left in.</summary>
    private readonly Nuisance? loneNuisance;

    public PeakFinder(LinkSet links, LinkBudgets budgets, LinkModel model, TrainedLinks trained)
    {
        this.budgets = budgets;
        this.model = model;
        this.trained = trained;
        grid = new GridSearch(links, Peaks);
        climber = new PeakClimber(links, model);

        // A rough peak is enough to start a pose from. With too few links for a pose, the peak is the answer.
        bool peakIsAnswer = links.Links.Length < Pose.FewestLinks;
        fitsPerPeak = peakIsAnswer ? 9 : 4;
        toleranceQ16 = Q.One16 / (peakIsAnswer ? 128 : 4);

        // The share of the energy that amounts to 11 nats (16 octaves), which few cells of noise reach; and at least 45%.
        int freedom = links.PowerOnly ? links.Slots / 2 : links.Slots - 1;
        int score = GridSearch.FullScore - (int)(GridSearch.FullScore * FixedMath.Exp2((16 << 16) - ((16 << 16) / freedom)) >> 16);
        promisingScore = FixedMath.Clamp(score, GridSearch.FullScore * 45 / 100, GridSearch.FullScore);
        if (links.PowerOnly && links.Links.Length == 1)
        {
            // Any peak explains the mean, so none can end the search early.
            loneNuisance = Nuisance.HalfOfMean(links);
            promisingScore = int.MaxValue;
        }
    }

    public void Search(Link link, Nuisance nuisance)
    {
        PeakList cells = grid.Peaks;
        grid.Begin(link, nuisance);
        int tried = promisingScore;
        while (grid.NextRow())
        {
            if (cells.Scores[0] > tried)
            {
                tried = cells.Scores[0];
                Count = 0;
                Climb(link, grid.AoaStep(0), grid.AodStep(0), nuisance);
                if (Evidences[0] >= TrainedLinks.Convincing && climber.Fit.ShareQ24(climber.Explained) >= SureShareQ24)
                {
                    return;
                }
            }
        }

        // A grid point loses up to a third of its peak, so a cell under half the best one's score cannot win.
        for (Count = 0; Count < cells.Count && cells.Scores[Count] > cells.Scores[0] / 2;)
        {
            Climb(link, grid.AoaStep(Count), grid.AodStep(Count), nuisance);
        }
    }

    /// <summary>Replaces a link's peaks with the best one at an <c>aoa</c> that is known by other means.</summary>
    public void SearchAlong(Link link, int aoaStep, Nuisance nuisance)
    {
        GridAxis rows = link.Grid.Rows;
        LinkFit probe = climber.Fit;
        long most = -1;
        int best = 0;
        for (int row = 0; row < rows.Points; row++)
        {
            model.Fit(link, aoaStep, rows.StepAt(row), nuisance, false, probe);
            if (probe.Explained > most && rows.IsVisible(row, link.FeedStep))
            {
                most = probe.Explained;
                best = row;
            }
        }

        trained.IsTrained[link.Index] = false;
        Count = 0;
        Climb(link, aoaStep, rows.StepAt(best), nuisance);
        AoaSteps[0] = aoaStep;
    }

    private void Climb(Link link, int aoaStep, int aodStep, Nuisance nuisance)
    {
        climber.Climb(link, aoaStep, aodStep, loneNuisance ?? nuisance, fitsPerPeak, toleranceQ16);
        trained.Offer(link, climber);
        AoaSteps[Count] = climber.AoaStep;
        AodSteps[Count] = climber.AodStep;
        Evidences[Count] = climber.Fit.Evidence(climber.Explained);
        Powers[Count++] = budgets.Measured(link, climber.Fit, climber.Explained);
    }
}
