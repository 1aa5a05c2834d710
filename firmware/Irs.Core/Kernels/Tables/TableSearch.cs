namespace Irs.Core;

/// <summary>Scores every pair of grid angles on a link of two linear arrays. The rows that the samples' powers suggest come first.</summary>
internal abstract class TableSearch : GridSearch
{
    public readonly GridColumns Columns;
    public readonly int PointsPerBeam;

    /// <summary>The row's two factors for each of the columns' terms.</summary>
    protected readonly long[] FirstFactors, SecondFactors;

    /// <summary>For each row that is not yet scored: its surprise, with its number in the lowest 8 bits.</summary>
    private readonly int[] waiting;
    private readonly int[] slotPowers;
    private int waitingRows;

    protected TableSearch(Receiver receiver, int pointsPerBeam, int mostRows, int peaks)
        : base(receiver, peaks)
    {
        PointsPerBeam = pointsPerBeam;
        Columns = new GridColumns(receiver, pointsPerBeam);
        slotPowers = new int[receiver.FullSlots];
        waiting = new int[mostRows];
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
        return RankRows(link);
    }

    public override void ScoreRow(Link link, int turn)
    {
        AngleGrid grid = link.Grid!;
        int[] rows = waiting;
        int next = turn;
        for (int other = turn + 1; other < waitingRows; other++)
        {
            next = rows[other] < rows[next] ? other : next;
        }

        int row = rows[next] & 0xFF;
        rows[next] = rows[turn];
        Receiver.Work.Spent += 18 * (waitingRows - turn);
        WeighSamples(grid.Rows.Table, row * grid.Rows.KnotsPerPoint, ((long)GridColumns.Length << (42 - SampleLengthBits)) / grid.RowPeaks[row]);
        for (int block = 0; block * GridColumns.ColumnsPerBlock < grid.RowLength; block++)
        {
            ScoreBlock(grid, row, block);
        }
    }

    public override void Locate(Link link, int peak, Direction direction)
    {
        direction.AoaQ24 = Receiver.Terminal.Columns.CosineAt(Columns.Axis.StepAt(Peaks.Columns[peak]));
        direction.AodQ24 = link.Response.Columns.CosineAt(link.Grid!.Rows.StepAt(Peaks.Rows[peak]) - link.FeedStep);
        direction.Aod2Q24 = direction.CurvatureQ24 = 0;
    }

    /// <summary>Writes each slot's power, with a sum under 2^14.</summary>
    protected abstract void TakePowers(Link link, int[] powers);

    /// <summary>Multiplies the samples by the conjugates of one knot of each slot, times a Q40 scale that keeps their length under <see cref="GridColumns.Length"/>.</summary>
    protected abstract void WeighSamples(ResponseTable table, int knot, long scaleQ40);

    /// <summary>Sums the weighed samples with 32 columns, and offers the cells that beat the peaks' floor.</summary>
    protected abstract void ScoreBlock(AngleGrid grid, int row, int block);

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

    /// <summary>Lists the rows that some direction has, and returns how many there are.</summary>
    private int RankRows(Link link)
    {
        GridAxis rows = link.Grid!.Rows;
        byte[] surprises = link.Grid.Surprises;
        int[] powers = slotPowers;
        TakePowers(link, powers);
        int count = 0;
        for (int row = 0, at = 0, slots = powers.Length; row < rows.Points; row++, at += slots)
        {
            int sum = 0;
            for (int slot = 0; slot < slots; slot++)
            {
                sum += powers[slot] * surprises[at + slot];
            }

            waiting[count] = (sum << 8) | row;
            count += link.Response.Columns.SpacingQ16 >= Q.One16 / 2 || rows.IsVisible(row, link.FeedStep) ? 1 : 0;
        }

        Receiver.Work.Spent += (30 * powers.Length) + (rows.Points * (50 + (19 * powers.Length)));
        return waitingRows = count;
    }
}
