namespace Irs.Core;

/// <summary>With phase, a cell's power is the squared size of one complex sum, and a packed word holds two cells.</summary>
internal sealed class PhasorTableSearch : TableSearch
{
    public PhasorTableSearch(Receiver receiver, int pointsPerBeam, int peaks)
        : base(receiver, pointsPerBeam, peaks)
    {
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

        Receiver.Work.Spent += 260 + (76 * slots) + (36 * Columns.Axis.Points);
    }

    // A lane is read without the borrow from the lane below, which costs at most one unit.
    protected override void ScoreCells(AngleGrid grid, int row)
    {
        long[] sums = Columns.Sums;
        byte[] energies = grid.Energies;
        int start = row * grid.RowLength, words = (Columns.Axis.Points + 1) / 2, floor = Peaks.Floor * grid.RowUnits[row];
        for (int word = 0, cell = start; word < words; word++, cell += 2)
        {
            long sum = sums[word];
            int real = (short)sum, imaginary = (short)(sum >> 16);
            int power = (real * real) + (imaginary * imaginary);
            if (power > floor * energies[cell])
            {
                floor = Offer(grid, row, cell - start, power);
            }

            real = (short)(sum >> 32);
            imaginary = (short)(sum >> 48);
            power = (real * real) + (imaginary * imaginary);
            if (power > floor * energies[cell + 1])
            {
                floor = Offer(grid, row, cell + 1 - start, power);
            }
        }
    }
}
