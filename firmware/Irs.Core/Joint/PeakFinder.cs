namespace Irs.Core;

/// <summary>Finds one link's best few peaks and refines them. It stops early at a peak that leaves no doubt.</summary>
internal sealed class PeakFinder
{
    /// <summary>The distinct peaks that were found, the best first. The last place is for the one being climbed.</summary>
    public readonly Peak[] Peaks = { new(), new(), new(), new() };
    public int Count;

    /// <summary>A grid point loses up to half of its peak's share of the energy.</summary>
    private const int GridLoss = 2;

    private readonly LinkSet links;
    private readonly Work work;
    private readonly PeakClimber climber;
    private readonly Direction start = new();
    private readonly int promisingScore, toleranceQ16;

    /// <summary>Where no pose will refine it, the best peak <paramref name="isAnswer"/>, and is climbed to the very top.</summary>
    public PeakFinder(LinkSet links, PeakClimber climber, bool isAnswer)
    {
        this.links = links;
        this.climber = climber;
        work = links.Receiver.Work;
        toleranceQ16 = isAnswer ? Q.One16 / 32 : PeakClimber.ReachQ16;

        // The share of the energy that amounts to a distinct peak. With many slots a side lobe has that too, so it is at least half.
        int freedom = (links.Receiver.FullSlots - 1) * links.Receiver.Measurement.Parts;
        int score = GridSearch.FullScore - (int)(GridSearch.FullScore * FixedMath.Exp2((16 << 16) - (2 * Effort.Distinct / freedom)) >> 16);
        promisingScore = isAnswer ? int.MaxValue : FixedMath.Clamp(score, GridSearch.FullScore / GridLoss, GridSearch.FullScore);
    }

    /// <summary>What peaks are ranked by: their evidence, and in the near field the prior of their range.</summary>
    public static int Merit(Link link, Peak peak) => peak.Evidence + (link.Grid != null ? 0 : ((Aperture)link.Response).Grid.RangePrior(peak.CurvatureQ24));

    /// <summary>Searches a link's grid without one nuisance, and climbs its best cells without another.</summary>
    public void Search(Link link, Nuisance searched, Nuisance climbed)
    {
        GridSearch grid = links.SearchOf(link);
        PeakList cells = grid.Peaks;

        // A panel's mirror image may fit as well as the first good cell, so its grid is always finished.
        int tried = link.Grid == null ? int.MaxValue : promisingScore;
        Count = 0;
        for (int turn = 0, rows = grid.Begin(link, searched); turn < rows && !work.IsExhausted; turn++)
        {
            grid.ScoreRow(link, turn);
            if (cells.Scores[0] > tried)
            {
                tried = cells.Scores[0];
                grid.Locate(link, 0, start);
                Climb(link, start, climbed);
                if (Peaks[0].Evidence >= 2 * Effort.Distinct && Peaks[0].ShareQ24 > Q.One24 / 3 * 2)
                {
                    return;
                }
            }
        }

        for (int cell = 0; cell < cells.Count && (cell == 0 || (cells.Scores[cell] > cells.Scores[0] / GridLoss && !work.IsExhausted)); cell++)
        {
            grid.Locate(link, cell, start);
            if (cell > 0 || cells.Scores[0] != tried)
            {
                Climb(link, start, climbed);
            }
        }

        if (toleranceQ16 < PeakClimber.ReachQ16 && !work.IsExhausted)
        {
            climber.Climb(links.FitterOf(link), link, Peaks[0], climbed, Effort.MostSteps / 2, toleranceQ16, 0, Peaks[0]);
        }
    }

    /// <summary>Adds the best peak of a table link at an <c>aoa</c> that is known by other means.</summary>
    public void SearchAlong(Link link, int aoaQ24, Nuisance nuisance)
    {
        LinkFit probe = links.Receiver.Fit;
        GridAxis rows = link.Grid!.Rows;
        long most = -1;
        int best = 0;
        start.AoaQ24 = aoaQ24;
        for (int row = 0; row < rows.Points; row++)
        {
            start.AodQ24 = link.Response.Columns.CosineAt(rows.StepAt(row));
            links.FitterOf(link).Fit(link, start, nuisance, false, probe);
            if (probe.Explained > most && rows.IsVisible(row, 0))
            {
                most = probe.Explained;
                best = start.AodQ24;
            }
        }

        Count = 0;
        start.AodQ24 = best;
        Climb(link, start, nuisance);
    }

    private void Climb(Link link, Direction from, Nuisance nuisance)
    {
        Peak peak = Peaks[Count];
        climber.Climb(links.FitterOf(link), link, from, nuisance, Effort.MostSteps / 3, PeakClimber.ReachQ16, 0, peak);
        work.Spent += 500;

        // It takes the place of a lower peak that it has met, or else a new one, and then rises to its rank.
        int place = 0;
        while (place < Count && !AreSame(link, Peaks[place], peak))
        {
            place++;
        }

        if (place < Count && Merit(link, Peaks[place]) >= Merit(link, peak))
        {
            return;
        }

        Peaks[Count] = Peaks[place];
        Count += place == Count && Count < Peaks.Length - 1 ? 1 : 0;
        for (; place > 0 && Merit(link, Peaks[place - 1]) < Merit(link, peak); place--)
        {
            Peaks[place] = Peaks[place - 1];
        }

        Peaks[place] = peak;
    }

    /// <summary>Whether two peaks lie within a cell, or are images that a table link's bearings will list anyway.</summary>
    private bool AreSame(Link link, Peak one, Peak other)
    {
        Receiver receiver = links.Receiver;
        AngleScale columns = link.Response.Columns;
        AngleScale? rows = link.Response.Rows;
        bool sameAoa = IsNear(receiver.Terminal.Columns, one.AoaQ24 - other.AoaQ24)
            || (receiver.Measurement.Mirrors(receiver.Terminal) && IsNear(receiver.Terminal.Columns, one.AoaQ24 + other.AoaQ24));
        bool sameAod = (IsNear(columns, one.AodQ24 - other.AodQ24) && (link.Grid != null || FixedMath.Abs(columns.ToCosine(Q.One16 * 8)) > FixedMath.Abs(one.AodQ24 - other.AodQ24)))
            || (receiver.Measurement.Mirrors(link.Response) && IsNear(columns, one.AodQ24 + other.AodQ24 + (2 * columns.CosineAt(link.FeedStep))));
        return sameAoa && sameAod && (rows == null || FixedMath.Abs(one.Aod2Q24 - other.Aod2Q24) < rows.ToCosine(Q.One16));
    }

    private static bool IsNear(AngleScale scale, int differenceQ24) => FixedMath.Abs(scale.ToCells(differenceQ24)) < Q.One16;
}
