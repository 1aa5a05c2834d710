namespace Irs.Core;

/// <summary>The search grid of the anchors that share a codebook: a row for each <c>aod</c>, and the model's energy in every cell.</summary>
internal sealed class AngleGrid
{
    public readonly GridAxis Rows;

    /// <summary>Each row's largest response. Dividing by it keeps the packed sums from overflowing.</summary>
    public readonly short[] RowPeaks;

    /// <summary>Row by row, each padded to whole words. Times its row's unit, an energy is at most <see cref="GridColumns.Length"/> squared.</summary>
    public readonly byte[] Energies;

    public readonly byte[] RowUnits;
    public readonly int RowLength;

    // Below this, rounding in the packed sums could pass for a peak.
    private const int LeastEnergy = 64;

    public AngleGrid(Receiver receiver, ResponseTable table, GridColumns columns, int pointsPerBeam)
    {
        int slots = receiver.FullSlots, points = columns.Axis.Points;
        Rows = new GridAxis(table, pointsPerBeam);
        RowLength = (points + 3) & ~3;
        RowPeaks = new short[Rows.Points];
        RowUnits = new byte[Rows.Points];
        Energies = new byte[Rows.Points * RowLength];

        int[] reals = new int[slots], imaginaries = new int[slots], energies = new int[points];
        var columnSizesQ6 = new short[points * slots];
        for (int column = 0; column < points; column++)
        {
            columns.Sample(column, reals, imaginaries);
            TakeSizes(reals, imaginaries, 6);
            for (int slot = 0; slot < slots; slot++)
            {
                columnSizesQ6[(column * slots) + slot] = (short)reals[slot];
            }
        }

        for (int row = 0; row < Rows.Points; row++)
        {
            Rows.Sample(row, reals, imaginaries);
            int peak = RowPeaks[row] = (short)FixedMath.Clamp(TakeSizes(reals, imaginaries, 0), 1, short.MaxValue), largest = 0;
            for (int slot = 0; slot < slots; slot++)
            {
                reals[slot] = (reals[slot] << 12) / peak;
            }

            for (int column = 0, at = 0; column < points; column++)
            {
                long sum = 0, energy = 0;
                for (int slot = 0; slot < slots; slot++)
                {
                    long size = columnSizesQ6[at++] * reals[slot];
                    sum += size;
                    energy += size * size;
                }

                // Amplitudes are compared about their mean.
                energy = (energy >> 36) - ((2 - receiver.Measurement.Parts) * (sum >> 8) * (sum >> 8) / slots >> 20);
                energies[column] = FixedMath.Clamp((int)energy, LeastEnergy, short.MaxValue);
                largest = energies[column] > largest ? energies[column] : largest;
            }

            int unit = RowUnits[row] = (byte)((largest / byte.MaxValue) + 1);
            for (int column = 0; column < points; column++)
            {
                Energies[(row * RowLength) + column] = (byte)((energies[column] / unit) + 1);
            }
        }
    }

    /// <summary>Replaces the real parts with the sizes times 2^<paramref name="bits"/>, and returns one more than the largest.</summary>
    private static int TakeSizes(int[] reals, int[] imaginaries, int bits)
    {
        int largest = 0;
        for (int slot = 0; slot < reals.Length; slot++)
        {
            reals[slot] = (int)FixedMath.Magnitude(reals[slot] << bits, imaginaries[slot] << bits);
            largest = reals[slot] > largest ? reals[slot] : largest;
        }

        return largest + 1;
    }
}
