namespace Irs.Core;

/// <summary>Without phase, a cell's power is the square of one real sum, which must be positive.</summary>
internal sealed class AmplitudeTableSearch : TableSearch
{
    private readonly long[] sums = new long[8];

    public AmplitudeTableSearch(Receiver receiver, int pointsPerBeam, int mostRows, int peaks)
        : base(receiver, pointsPerBeam, mostRows, peaks)
    {
    }

    protected override void TakePowers(Link link, int[] powers)
    {
        for (int slot = 0; slot < powers.Length; slot++)
        {
            long amplitude = Receiver.Real(link, slot);
            powers[slot] = (int)((amplitude * amplitude << SampleLengthBits) / Receiver.Energies[link.Index]);
        }
    }

    protected override void WeighSamples(ResponseTable table, int knot, long scaleQ40)
    {
        const long half = 1L << 39;
        long[] first = FirstFactors, second = SecondFactors;
        int[] knots = table.Knots, amplitudes = Reals;
        for (int slot = 0; slot < amplitudes.Length; slot++, knot += table.Stride)
        {
            long size = FixedMath.Magnitude(((short)knots[knot] - ResponseTable.Bias) << 2, ((knots[knot] >> 16) - ResponseTable.Bias) << 2);
            ((slot & 1) == 0 ? first : second)[slot >> 1] = ((size * amplitudes[slot] * scaleQ40 >> 2) + half) >> 40;
        }

        Receiver.Work.Spent += 200 + (112 * amplitudes.Length);
    }

    protected override void ScoreBlock(AngleGrid grid, int row, int block)
    {
        Correlate(block);
        long[] lanes = sums;
        byte[] energies = grid.Energies;
        int start = row * grid.RowLength, first = block * GridColumns.ColumnsPerBlock, floor = Peaks.Floor * grid.RowUnits[row];
        int count = grid.RowLength - first < GridColumns.ColumnsPerBlock ? grid.RowLength - first : GridColumns.ColumnsPerBlock;
        for (int column = 0; column < count; column++)
        {
            // A shift counts modulo 64, so this picks the column's lane.
            int sum = (short)(lanes[column >> 2] >> (column << 4));
            if (sum > 0 && sum * sum > floor * energies[start + first + column])
            {
                floor = Offer(grid, row, first + column, sum * sum);
            }
        }

        Receiver.Work.Spent += 170 + (162 * Columns.Terms) + (32 * count);
    }

    /// <summary>Leaves Σ column·row in the sums. It is written out, because a loop would double its cost on the interpreter.</summary>
    private void Correlate(int block)
    {
        long[] words = Columns.Words, first = FirstFactors, second = SecondFactors, result = sums;
        long sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0, sum4 = 0, sum5 = 0, sum6 = 0, sum7 = 0;
        for (int term = 0, at = block * first.Length * GridColumns.WordsPerTerm; term < first.Length; term++, at += GridColumns.WordsPerTerm)
        {
            long x = first[term], y = second[term];
            sum0 += (words[at] * x) + (words[at + 1] * y);
            sum1 += (words[at + 2] * x) + (words[at + 3] * y);
            sum2 += (words[at + 4] * x) + (words[at + 5] * y);
            sum3 += (words[at + 6] * x) + (words[at + 7] * y);
            sum4 += (words[at + 8] * x) + (words[at + 9] * y);
            sum5 += (words[at + 10] * x) + (words[at + 11] * y);
            sum6 += (words[at + 12] * x) + (words[at + 13] * y);
            sum7 += (words[at + 14] * x) + (words[at + 15] * y);
        }

        result[0] = sum0;
        result[1] = sum1;
        result[2] = sum2;
        result[3] = sum3;
        result[4] = sum4;
        result[5] = sum5;
        result[6] = sum6;
        result[7] = sum7;
    }
}
