namespace Irs.Core;

/// <summary>With phase, a cell's power is the squared size of one complex sum.</summary>
internal sealed class PhasorTableSearch : TableSearch
{
    private readonly long[] sums = new long[16];

    public PhasorTableSearch(Receiver receiver, int pointsPerBeam, int mostRows, int peaks)
        : base(receiver, pointsPerBeam, mostRows, peaks)
    {
    }

    protected override void TakePowers(Link link, int[] powers)
    {
        for (int slot = 0; slot < powers.Length; slot++)
        {
            powers[slot] = ((Reals[slot] * Reals[slot]) + (Imaginaries[slot] * Imaginaries[slot])) >> SampleLengthBits;
        }
    }

    protected override void WeighSamples(ResponseTable table, int knot, long scaleQ40)
    {
        const long half = 1L << 39;
        long[] first = FirstFactors, second = SecondFactors;
        int[] knots = table.Knots, yReals = Reals, yImaginaries = Imaginaries;
        int stride = table.Stride, slots = yReals.Length;
        for (int slot = 0; slot < slots; slot++, knot += stride)
        {
            int parts = knots[knot];
            long real = ((short)parts - ResponseTable.Bias) * scaleQ40, imaginary = ((parts >> 16) - ResponseTable.Bias) * scaleQ40;
            long yRe = yReals[slot], yIm = yImaginaries[slot];
            first[slot] = ((real * yRe) + (imaginary * yIm) + half) >> 40;
            second[slot] = ((real * yIm) - (imaginary * yRe) + half) >> 40;
        }

        Receiver.Work.Spent += 200 + (76 * slots);
    }

    // A lane is read without the borrow from the lane below, which costs at most one unit.
    protected override void ScoreBlock(AngleGrid grid, int row, int block)
    {
        Correlate(block);
        byte[] energies = grid.Energies;
        int start = row * grid.RowLength, column = block * GridColumns.ColumnsPerBlock, floor = Peaks.Floor * grid.RowUnits[row];
        for (int word = 0; word < sums.Length && column < grid.RowLength; word += 2)
        {
            long reals = sums[word], imaginaries = sums[word + 1];
            for (int end = column + 4; column < end; column++, reals >>= 16, imaginaries >>= 16)
            {
                int power = ((short)reals * (short)reals) + ((short)imaginaries * (short)imaginaries);
                if (power > floor * energies[start + column])
                {
                    floor = Offer(grid, row, column, power);
                }
            }
        }

        Receiver.Work.Spent += 230 + (272 * Columns.Terms) + (43 * (column - (block * GridColumns.ColumnsPerBlock)));
    }

    /// <summary>Leaves Σ conj(column)·row in the sums. It is written out, because a loop would double its cost on the interpreter.</summary>
    private void Correlate(int block)
    {
        long[] words = Columns.Words, first = FirstFactors, second = SecondFactors, result = sums;
        long re0 = 0, re1 = 0, re2 = 0, re3 = 0, re4 = 0, re5 = 0, re6 = 0, re7 = 0;
        long im0 = 0, im1 = 0, im2 = 0, im3 = 0, im4 = 0, im5 = 0, im6 = 0, im7 = 0;
        for (int term = 0, at = block * first.Length * GridColumns.WordsPerTerm; term < first.Length; term++, at += GridColumns.WordsPerTerm)
        {
            long x = first[term], y = second[term], a, b;
            a = words[at];
            b = words[at + 1];
            re0 += (a * x) + (b * y);
            im0 += (a * y) - (b * x);
            a = words[at + 2];
            b = words[at + 3];
            re1 += (a * x) + (b * y);
            im1 += (a * y) - (b * x);
            a = words[at + 4];
            b = words[at + 5];
            re2 += (a * x) + (b * y);
            im2 += (a * y) - (b * x);
            a = words[at + 6];
            b = words[at + 7];
            re3 += (a * x) + (b * y);
            im3 += (a * y) - (b * x);
            a = words[at + 8];
            b = words[at + 9];
            re4 += (a * x) + (b * y);
            im4 += (a * y) - (b * x);
            a = words[at + 10];
            b = words[at + 11];
            re5 += (a * x) + (b * y);
            im5 += (a * y) - (b * x);
            a = words[at + 12];
            b = words[at + 13];
            re6 += (a * x) + (b * y);
            im6 += (a * y) - (b * x);
            a = words[at + 14];
            b = words[at + 15];
            re7 += (a * x) + (b * y);
            im7 += (a * y) - (b * x);
        }

        result[0] = re0;
        result[1] = im0;
        result[2] = re1;
        result[3] = im1;
        result[4] = re2;
        result[5] = im2;
        result[6] = re3;
        result[7] = im3;
        result[8] = re4;
        result[9] = im4;
        result[10] = re5;
        result[11] = im5;
        result[12] = re6;
        result[13] = im6;
        result[14] = re7;
        result[15] = im7;
    }
}
