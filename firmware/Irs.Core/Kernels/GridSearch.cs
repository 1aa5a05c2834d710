namespace Irs.Core;

/// <summary>
/// Scores every pair of grid angles on one link, a row at a time so that the caller can stop early.
/// Rows come a beam apart at first, and the gaps are filled afterwards.
/// </summary>
internal sealed class GridSearch
{
    /// <summary>The score of a cell that explains all of the energy.</summary>
    public const int FullScore = GridColumns.Length * GridColumns.Length;

    public readonly PeakList Peaks;

    private const int SampleLengthBits = 14;

    private readonly LinkSet links;
    private readonly int pointsPerBeam;
    private readonly int[] reals;
    private readonly int[] imaginaries;
    private readonly long[] firstFactors;
    private readonly long[] secondFactors;
    private Link link;
    private int rowsDone;

    public GridSearch(LinkSet links, int peaks)
    {
        this.links = links;
        pointsPerBeam = links.PointsPerBeam;
        link = links.Direct;
        Peaks = new PeakList(peaks);
        reals = new int[links.Slots];
        imaginaries = new int[links.Slots];
        firstFactors = new long[links.Slots];
        secondFactors = new long[links.Slots];
    }

    /// <summary>The phase step at the terminal for one of the <see cref="Peaks"/>.</summary>
    public int AoaStep(int peak) => links.Columns.Axis.StepAt(Peaks.Columns[peak]);

    public int AodStep(int peak) => link.Grid.Rows.StepAt(Peaks.Rows[peak]);

    public void Begin(Link searched, Nuisance nuisance)
    {
        link = searched;
        rowsDone = 0;
        long length = FixedMath.SquareRoot(nuisance.Project(searched, reals, imaginaries)) + 1;
        for (int slot = 0; slot < reals.Length; slot++)
        {
            reals[slot] = (int)(((long)reals[slot] << SampleLengthBits) / length);
            imaginaries[slot] = (int)(((long)imaginaries[slot] << SampleLengthBits) / length);
        }

        // An average cell explains one slot's share of the energy, and is no peak.
        Peaks.Clear(link.Grid.Rows.Points, links.Columns.Axis.Points, pointsPerBeam / 2, FullScore / (2 * reals.Length));

        // Samples that no cell explains still get angles.
        Peaks.Offer(0, 0, 1);
    }

    /// <summary>Scores one more row. Returns false when there was none left.</summary>
    public bool NextRow()
    {
        GridAxis rows = link.Grid.Rows;
        if (rowsDone == rows.Points)
        {
            return false;
        }

        int sweep = rowsDone / link.Table.Elements;
        int row = (rowsDone % link.Table.Elements * pointsPerBeam) + ((sweep & 1) * (pointsPerBeam / 2)) + (sweep >> 1);
        rowsDone++;
        if (rows.IsVisible(row, link.FeedStep))
        {
            WeighSamples(row);
            links.Columns.Correlate(firstFactors, secondFactors);
            if (links.PowerOnly)
            {
                ScoreAmplitudes(row);
            }
            else
            {
                ScorePhasors(row);
            }
        }

        return true;
    }

    /// <summary>Multiplies the samples by the row's conjugate responses, to a length of at most <see cref="GridColumns.Length"/>.</summary>
    private void WeighSamples(int row)
    {
        const long half = 1L << 39;
        long[] first = firstFactors, second = secondFactors;
        int[] knots = link.Table.Knots, yReals = reals, yImaginaries = imaginaries;
        int stride = link.Table.Stride, at = row * link.Grid.Rows.KnotsPerPoint, slots = yReals.Length;
        long scale = ((long)GridColumns.Length << (42 - SampleLengthBits)) / link.Grid.RowPeaks[row];
        if (links.PowerOnly)
        {
            for (int slot = 0; slot < slots; slot++, at += stride)
            {
                long size = FixedMath.Magnitude(((short)knots[at] - ResponseTable.Bias) << 2, ((knots[at] >> 16) - ResponseTable.Bias) << 2);
                ((slot & 1) == 0 ? first : second)[slot >> 1] = ((size * yReals[slot] * scale >> 2) + half) >> 40;
            }

            return;
        }

        for (int slot = 0; slot < slots; slot++, at += stride)
        {
            int knot = knots[at];
            long real = ((short)knot - ResponseTable.Bias) * scale, imaginary = ((knot >> 16) - ResponseTable.Bias) * scale;
            long yRe = yReals[slot], yIm = yImaginaries[slot];
            first[slot] = ((real * yRe) + (imaginary * yIm) + half) >> 40;
            second[slot] = ((real * yIm) - (imaginary * yRe) + half) >> 40;
        }
    }

    // A lane is read without the borrow from the lane below, which costs at most one unit.
    private void ScorePhasors(int row)
    {
        long[] sums = links.Columns.Sums;
        short[] energies = link.Grid.Energies;
        int start = row * link.Grid.RowLength, words = (links.Columns.Axis.Points + 1) / 2, floor = Peaks.Floor;
        for (int word = 0, cell = start; word < words; word++, cell += 2)
        {
            long sum = sums[word];
            int real = (short)sum, imaginary = (short)(sum >> 16);
            int power = (real * real) + (imaginary * imaginary);
            if (power > floor * energies[cell])
            {
                floor = Offer(row, cell - start, power);
            }

            real = (short)(sum >> 32);
            imaginary = (short)(sum >> 48);
            power = (real * real) + (imaginary * imaginary);
            if (power > floor * energies[cell + 1])
            {
                floor = Offer(row, cell + 1 - start, power);
            }
        }
    }

    private void ScoreAmplitudes(int row)
    {
        long[] sums = links.Columns.Sums;
        short[] energies = link.Grid.Energies;
        int start = row * link.Grid.RowLength, columns = links.Columns.Axis.Points, floor = Peaks.Floor;
        for (int column = 0; column < columns; column++)
        {
            // A shift counts modulo 64, so this picks the column's lane.
            int sum = (short)(sums[column >> 2] >> (column << 4));
            if (sum > 0 && sum * sum > floor * energies[start + column])
            {
                floor = Offer(row, column, sum * sum);
            }
        }
    }

    private int Offer(int row, int column, int power)
    {
        GridAxis columns = links.Columns.Axis;
        if (column < columns.Points && (columns.Table.SpacingQ16 >= Q.One16 / 2 || columns.IsVisible(column, 0)))
        {
            int score = power / link.Grid.Energies[(row * link.Grid.RowLength) + column];
            Peaks.Offer(row, column, score < short.MaxValue ? score : short.MaxValue);
        }

        return Peaks.Floor;
    }
}
