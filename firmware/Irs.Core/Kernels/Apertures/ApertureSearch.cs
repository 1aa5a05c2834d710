namespace Irs.Core;

/// <summary>
/// Scores the cells of an <see cref="ApertureGrid"/>. A cell is first reduced to a few sums for each group of slots in which the
/// terminal's response is the same; those sums then score every <c>aoa</c>. Without a background, each slot is its own group.
/// </summary>
internal abstract class ApertureSearch : GridSearch
{
    /// <summary>Measured surfaces with few, regular codewords have many peaks of about one height.</summary>
    public const int MostPeaks = 16;

    protected readonly GridAxis Arrivals;

    /// <summary>One row's responses.</summary>
    protected readonly int[] Cells;

    /// <summary>Three sums for each group.</summary>
    protected readonly long[] GroupSums;

    protected ApertureSearch(Receiver receiver, int mostCells)
        : base(receiver, MostPeaks)
    {
        Arrivals = new GridAxis(receiver.Terminal, receiver.Measurement.PointsPerBeam);
        Cells = new int[2 * mostCells * receiver.FullSlots];
        GroupSums = new long[3 * receiver.FullSlots];
    }

    public override int Begin(Link link, Nuisance nuisance)
    {
        ApertureGrid grid = ((Aperture)link.Response).Grid;
        if (link.Background == null)
        {
            nuisance.Project(link, SampleLengthBits, Reals, Imaginaries);
        }
        else
        {
            TakeSamples(link);
            Centre(link.Background);
        }

        // The grid does not wrap, so the list is told of one that is twice its size.
        Peaks.Clear(2 * (grid.Aods.Length + 2), 2 * (grid.Aod2s.Length + 2), (grid.PointsPerBeam + 1) / 2, 0);
        Peaks.Offer(grid.Aods.Length / 2, grid.Aod2s.Length / 2, 0, 0);
        return grid.Curvatures.Length * grid.Aods.Length;
    }

    public override void ScoreRow(Link link, int turn)
    {
        var aperture = (Aperture)link.Response;
        ApertureGrid grid = aperture.Grid;
        int range = turn / grid.Aods.Length, column = turn % grid.Aods.Length;
        Receiver.Work.Spent += aperture.SampleRow(range, column, Cells);

        // An unlikely range counts as leaving so much more unexplained that its evidence falls by its prior.
        long handicapQ16 = FixedMath.Exp2((16 << 16) - (2 * grid.RangePrior(grid.Curvatures[range]) / (Reals.Length * Receiver.Measurement.Parts)));
        for (int row = 0; row < grid.Aod2s.Length; row++)
        {
            if (!grid.IsVisible(column, row))
            {
                continue;
            }

            int common = Reduce(link.Background, 2 * row * Reals.Length), best = 0, most = -1;
            for (int point = 0; point < Arrivals.Points; point++)
            {
                int score = Arrivals.IsVisible(point, 0) ? Combine(link.Background, point * Arrivals.KnotsPerPoint) : -1;
                best = score > most ? point : best;
                most = score > most ? score : most;
            }

            most = FullScore - (int)(FixedMath.Clamp(Q.One16 - common - most, 0, Q.One16) * handicapQ16 * FullScore >> 32);
            if (most > Peaks.Floor)
            {
                Peaks.Offer(column, row, most, (range * Arrivals.Points) + best);
                Receiver.Work.Spent += 60 * Peaks.Count;
            }
        }
    }

    public override void Locate(Link link, int peak, Direction direction)
    {
        ApertureGrid grid = ((Aperture)link.Response).Grid;
        direction.AoaQ24 = Receiver.Terminal.Columns.CosineAt(Arrivals.StepAt(Peaks.Tags[peak] % Arrivals.Points));
        direction.AodQ24 = grid.Aods[Peaks.Rows[peak]];
        direction.Aod2Q24 = grid.Aod2s[Peaks.Columns[peak]];
        direction.CurvatureQ24 = grid.Curvatures[Peaks.Tags[peak] / Arrivals.Points];
    }

    /// <summary>Fills in what the cells are compared with, on a link that has a background.</summary>
    protected abstract void TakeSamples(Link link);

    /// <summary>Fills in the <see cref="GroupSums"/> of the cell that starts at a place in <see cref="Cells"/>. Returns the share (Q16) that it explains at any <c>aoa</c>.</summary>
    protected abstract int Reduce(SlotGroups? groups, int first);

    /// <summary>The further share (Q16) that it explains at one knot of the terminal's table.</summary>
    protected abstract int Combine(SlotGroups? groups, int knot);

    /// <summary>Takes each group's mean out of the samples, whose parts are under 2^20, and restores their length.</summary>
    private void Centre(SlotGroups groups)
    {
        for (int group = 0, start = 0; group < groups.Ends.Length; start = groups.Ends[group++])
        {
            int end = groups.Ends[group], sumRe = 0, sumIm = 0;
            for (int place = start; place < end; place++)
            {
                sumRe += Reals[groups.Order[place]];
                sumIm += Imaginaries[groups.Order[place]];
            }

            for (int place = start; place < end; place++)
            {
                Reals[groups.Order[place]] -= sumRe / (end - start);
                Imaginaries[groups.Order[place]] -= sumIm / (end - start);
            }
        }

        long length = FixedMath.SquareRoot(Vectors.Dot(Reals, Reals, 0, Reals.Length) + Vectors.Dot(Imaginaries, Imaginaries, 0, Reals.Length)) + 1;
        for (int slot = 0; slot < Reals.Length; slot++)
        {
            Reals[slot] = (int)(((long)Reals[slot] << SampleLengthBits) / length);
            Imaginaries[slot] = (int)(((long)Imaginaries[slot] << SampleLengthBits) / length);
        }

        Receiver.Work.Spent += 190 * Reals.Length;
    }
}
