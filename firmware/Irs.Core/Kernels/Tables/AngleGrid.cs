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

    /// <summary>
    /// Row by row, one over each slot's power, with a geometric mean of 32. Whatever the <c>aoa</c>, a link is weak in the slots where its
    /// row is. So the samples' powers, summed with these weights, are least for the likeliest rows.
    /// </summary>
    public readonly byte[] Surprises;

    // Below this, rounding in the packed sums could pass for a peak.
    private const int LeastEnergy = 64;

    /// <summary>Between the rows, and with noise, a null is only about 8 dB under the mean power of 2^24.</summary>
    private const int NullPower = (1 << 24) / 6;

    public AngleGrid(Receiver receiver, ResponseTable table, GridColumns columns, int pointsPerBeam)
    {
        int slots = receiver.FullSlots, points = columns.Axis.Points;
        Rows = new GridAxis(table, pointsPerBeam);
        RowLength = (points + 3) & ~3;
        RowPeaks = new short[Rows.Points];
        RowUnits = new byte[Rows.Points];
        Energies = new byte[Rows.Points * RowLength];
        Surprises = new byte[Rows.Points * slots];

        int[] powers = new int[slots], sizes = new int[slots], energies = new int[RowLength];

        // Two columns share a word, so that one multiplication serves both.
        var columnPowers = new long[RowLength / 2 * slots];

        // Amplitudes are compared about their mean, which takes the responses' sizes as well.
        byte[]? columnSizes = receiver.Measurement.Parts == 1 ? new byte[RowLength * slots] : null;
        for (int column = 0, at = 0; column < points; column++)
        {
            columns.Sample(column, powers, sizes);
            for (int slot = 0; slot < slots; slot++, at++)
            {
                columnPowers[(column / 2 * slots) + slot] += (long)((powers[slot] * powers[slot]) + (sizes[slot] * sizes[slot])) << (column << 5);
                if (columnSizes != null)
                {
                    columnSizes[at] = (byte)powers[slot];
                }
            }
        }

        for (int row = 0; row < Rows.Points; row++)
        {
            TakeRow(row, powers, sizes);
            for (int column = 0, at = 0; column < points; column += 2, at += slots)
            {
                long bothQ14 = 0;
                for (int slot = 0; slot < slots; slot++)
                {
                    bothQ14 += powers[slot] * columnPowers[at + slot];
                }

                energies[column] = (int)bothQ14 >> 14;
                energies[column + 1] = (int)(bothQ14 >> 46);
            }

            if (columnSizes != null)
            {
                RemoveMeans(powers, sizes, columnSizes, energies);
            }

            Store(row, energies);
        }
    }

    private static void RemoveMeans(int[] powersQ14, int[] sizesQ10, byte[] columnSizes, int[] energies)
    {
        for (int slot = 0; slot < sizesQ10.Length; slot++)
        {
            sizesQ10[slot] = FixedMath.SquareRoot(powersQ14[slot] << 6);
        }

        for (int column = 0, at = 0; column < energies.Length; column++)
        {
            long sum = 0;
            foreach (int size in sizesQ10)
            {
                sum += size * columnSizes[at++];
            }

            energies[column] -= (int)(sum * sum / sizesQ10.Length >> 20);
        }
    }

    /// <summary>Notes a row's peak and its surprises, and writes its powers over that peak's, Q14.</summary>
    private void TakeRow(int row, int[] powers, int[] spare)
    {
        Rows.Sample(row, powers, spare);
        int slots = powers.Length, largest = 0, logSum = 0;
        for (int slot = 0; slot < slots; slot++)
        {
            int power = powers[slot] = (int)((((long)powers[slot] * powers[slot]) + ((long)spare[slot] * spare[slot])) >> 2);
            largest = power > largest ? power : largest;
            logSum += FixedMath.Log2(power + (NullPower >> 2));
        }

        long peak = RowPeaks[row] = (short)FixedMath.Clamp(FixedMath.SquareRoot(4L * largest) + 1, 1, short.MaxValue), mean = FixedMath.Exp2((logSum / slots) + (5 << 16));
        for (int slot = 0; slot < slots; slot++)
        {
            long surprise = mean / (powers[slot] + (NullPower >> 2));
            Surprises[(row * slots) + slot] = (byte)(surprise < byte.MaxValue ? surprise : byte.MaxValue);
            powers[slot] = (int)(((long)powers[slot] << 16) / (peak * peak));
        }
    }

    private void Store(int row, int[] energies)
    {
        int largest = LeastEnergy;
        foreach (int energy in energies)
        {
            largest = energy > largest ? energy : largest;
        }

        int unit = RowUnits[row] = (byte)((largest / byte.MaxValue) + 1);
        for (int column = 0; column < energies.Length; column++)
        {
            Energies[(row * RowLength) + column] = (byte)(((energies[column] > LeastEnergy ? energies[column] : LeastEnergy) / unit) + 1);
        }
    }
}
