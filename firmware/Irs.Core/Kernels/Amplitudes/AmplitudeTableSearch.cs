namespace Irs.Core;

/// <summary>Without phase, a cell's power is the square of one real sum, which must be positive, and a packed word holds four cells.</summary>
internal sealed class AmplitudeTableSearch : TableSearch
{
    public AmplitudeTableSearch(Receiver receiver, int pointsPerBeam, int peaks)
        : base(receiver, pointsPerBeam, peaks)
    {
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

        Receiver.Work.Spent += 260 + (112 * amplitudes.Length) + (30 * Columns.Axis.Points);
    }

    protected override void ScoreCells(AngleGrid grid, int row)
    {
        long[] sums = Columns.Sums;
        byte[] energies = grid.Energies;
        int start = row * grid.RowLength, columns = Columns.Axis.Points, floor = Peaks.Floor * grid.RowUnits[row];
        for (int column = 0; column < columns; column++)
        {
            // A shift counts modulo 64, so this picks the column's lane.
            int sum = (short)(sums[column >> 2] >> (column << 4));
            if (sum > 0 && sum * sum > floor * energies[start + column])
            {
                floor = Offer(grid, row, column, sum * sum);
            }
        }
    }
}
