namespace Irs.Core;

/// <summary>The search grid of the anchors that share a codebook: a row for each <c>aod</c>, and the model's energy in every cell.</summary>
internal sealed class AngleGrid
{
    public readonly ResponseTable Table;
    public readonly GridAxis Rows;

    /// <summary>Each row's largest response. Dividing by it keeps the packed sums from overflowing.</summary>
    public readonly int[] RowPeaks;

    /// <summary>Row by row, each padded to whole words; at most <see cref="GridColumns.Length"/> squared.</summary>
    public readonly short[] Energies;

    public readonly int RowLength;

    // Below this, rounding in the packed sums could pass for a peak.
    private const int LeastEnergy = 64;

    public AngleGrid(ResponseTable table, GridColumns columns, int slots, int pointsPerBeam, bool powerOnly)
    {
        Table = table;
        Rows = new GridAxis(table, pointsPerBeam, powerOnly);
        RowLength = (columns.Axis.Points + 3) & ~3;
        RowPeaks = new int[Rows.Points];
        Energies = new short[Rows.Points * RowLength];

        var reals = new int[slots];
        var imaginaries = new int[slots];
        var rowsQ12 = new int[Rows.Points * slots];
        for (int row = 0; row < Rows.Points; row++)
        {
            Rows.Sample(row, reals, imaginaries);
            RowPeaks[row] = TakeSizes(reals, imaginaries, 0);
            for (int slot = 0; slot < slots; slot++)
            {
                rowsQ12[(row * slots) + slot] = (reals[slot] << 12) / RowPeaks[row];
            }
        }

        for (int column = 0; column < columns.Axis.Points; column++)
        {
            columns.Sample(column, reals, imaginaries);
            TakeSizes(reals, imaginaries, 6);
            for (int row = 0, at = 0; row < Rows.Points; row++)
            {
                long sum = 0, energy = 0;
                for (int slot = 0; slot < slots; slot++, at++)
                {
                    long size = rowsQ12[at] * reals[slot];
                    sum += size;
                    energy += size * size;
                }

                // Amplitudes are compared about their mean.
                energy = (energy >> 36) - (powerOnly ? (sum >> 8) * (sum >> 8) / slots >> 20 : 0);
                Energies[(row * RowLength) + column] = (short)FixedMath.Clamp((int)energy, LeastEnergy, short.MaxValue);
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
