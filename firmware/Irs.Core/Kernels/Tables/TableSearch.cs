namespace Irs.Core;

/// <summary>Scores every pair of grid angles on a link of two linear arrays. Rows come a beam apart at first, and the gaps are filled afterwards.</summary>
internal abstract class TableSearch : GridSearch
{
    public readonly GridColumns Columns;
    public readonly int PointsPerBeam;

    /// <summary>The row's two factors for each of the columns' terms.</summary>
    protected readonly long[] FirstFactors, SecondFactors;

    protected TableSearch(Receiver receiver, int pointsPerBeam, int peaks)
        : base(receiver, peaks)
    {
        PointsPerBeam = pointsPerBeam;
        Columns = new GridColumns(receiver, pointsPerBeam);
        FirstFactors = new long[Columns.Terms];
        SecondFactors = new long[Columns.Terms];
    }

    public override int Begin(Link link, Nuisance nuisance)
    {
        nuisance.Project(link, SampleLengthBits, Reals, Imaginaries);

        // An average cell explains one slot's share of the energy, and is no peak.
        Peaks.Clear(link.Grid!.Rows.Points, Columns.Axis.Points, PointsPerBeam / 2, FullScore / (2 * Reals.Length));

        // Samples that no cell explains still get angles.
        Peaks.Offer(0, 0, 1, 0);
        return link.Grid.Rows.Points;
    }

    public override void ScoreRow(Link link, int turn)
    {
        AngleGrid grid = link.Grid!;
        int elements = link.Response.Columns.Elements, sweep = turn / elements;
        int row = (turn % elements * PointsPerBeam) + ((sweep & 1) * (PointsPerBeam / 2)) + (sweep >> 1);
        if (grid.Rows.IsVisible(row, link.FeedStep))
        {
            WeighSamples(grid.Rows.Table, row * grid.Rows.KnotsPerPoint, ((long)GridColumns.Length << (42 - SampleLengthBits)) / grid.RowPeaks[row]);
            Columns.Correlate(FirstFactors, SecondFactors);
            ScoreCells(grid, row);
        }
    }

    public override void Locate(Link link, int peak, Direction direction)
    {
        direction.AoaQ24 = Receiver.Terminal.Columns.CosineAt(Columns.Axis.StepAt(Peaks.Columns[peak]));
        direction.AodQ24 = link.Response.Columns.CosineAt(link.Grid!.Rows.StepAt(Peaks.Rows[peak]) - link.FeedStep);
        direction.Aod2Q24 = direction.CurvatureQ24 = 0;
    }

    /// <summary>Multiplies the samples by the conjugates of one knot of each slot, times a Q40 scale that keeps their length under <see cref="GridColumns.Length"/>.</summary>
    protected abstract void WeighSamples(ResponseTable table, int knot, long scaleQ40);

    /// <summary>Offers the cells of a row whose sums beat the peaks' floor.</summary>
    protected abstract void ScoreCells(AngleGrid grid, int row);

    /// <summary>Returns the floor that a cell's power must now beat, for each unit of <see cref="AngleGrid.Energies"/>.</summary>
    protected int Offer(AngleGrid grid, int row, int column, int power)
    {
        GridAxis columns = Columns.Axis;
        if (column < columns.Points && (columns.Table.Columns.SpacingQ16 >= Q.One16 / 2 || columns.IsVisible(column, 0)))
        {
            int score = power / (grid.Energies[(row * grid.RowLength) + column] * grid.RowUnits[row]);
            Peaks.Offer(row, column, score < short.MaxValue ? score : short.MaxValue, 0);
        }

        Receiver.Work.Spent += 370;
        return Peaks.Floor * grid.RowUnits[row];
    }
}
