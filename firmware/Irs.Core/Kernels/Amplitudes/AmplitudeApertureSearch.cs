namespace Irs.Core;

/// <summary>
/// Without phase, the power |b + g·m|² is linear in 1, Re m, Im m and |m|², so a regression scores a cell in closed form.
/// The first three belong to each group's background, and only the last depends on the <c>aoa</c>.
/// </summary>
internal sealed class AmplitudeApertureSearch : ApertureSearch
{
    /// <summary>Added to a regressor's energy for each slot: 24 dB under the usual one.</summary>
    private const long Damping = 1 << 8;

    public AmplitudeApertureSearch(Receiver receiver, int mostCells)
        : base(receiver, mostCells)
    {
    }

    protected override void TakeSamples(Link link)
    {
        for (int slot = 0; slot < Reals.Length; slot++)
        {
            long amplitude = Receiver.Real(link, slot);
            Reals[slot] = (int)(amplitude * amplitude >> 17);
            Imaginaries[slot] = 0;
        }
    }

    protected override int Reduce(SlotGroups? groups, int first)
    {
        int[] cells = Cells, samples = Reals;
        if (groups == null)
        {
            // With nothing to beat against, amplitudes are compared as they are.
            for (int slot = 0; slot < samples.Length; slot++)
            {
                GroupSums[3 * slot] = FixedMath.Magnitude(cells[first + (2 * slot)], cells[first + (2 * slot) + 1]) >> 4;
            }

            Receiver.Work.Spent += 330 + (samples.Length * (85 + (125 * Arrivals.Points)));
            return 0;
        }

        int[] order = groups.Order;
        long explained = 0;
        for (int group = 0, place = 0; group < groups.Ends.Length; group++)
        {
            // The regressors x, z and p are Re m, Im m and |m|², with an RMS of about 2^8; y is the power.
            long size = groups.Ends[group] - place, x1 = 0, z1 = 0, xx = 0, xz = 0, zz = 0, xp = 0, zp = 0, pp = 0, xy = 0, zy = 0, py = 0;
            for (int end = groups.Ends[group]; place < end; place++)
            {
                int slot = order[place], at = first + slot + slot;
                long x = cells[at] >> 4, z = cells[at + 1] >> 4, p = ((x * x) + (z * z)) >> 8, y = samples[slot];
                x1 += x;
                z1 += z;
                xx += x * x;
                xz += x * z;
                zz += z * z;
                xp += x * p;
                zp += z * p;
                pp += p * p;
                xy += x * y;
                zy += z * y;
                py += p * y;
            }

            // Cholesky's method, after each regressor has lost its mean.
            long p1 = (xx + zz) >> 8, rootX = FixedMath.SquareRoot(xx - (x1 * x1 / size) + (Damping * size));
            xz = (xz - (x1 * z1 / size)) / rootX;
            xp = (xp - (x1 * p1 / size)) / rootX;
            xy /= rootX;
            long rootZ = FixedMath.SquareRoot(zz - (z1 * z1 / size) - (xz * xz) + (Damping * size)) + 1;
            zp = (zp - (z1 * p1 / size) - (xz * xp)) / rootZ;
            zy = (zy - (xz * xy)) / rootZ;
            explained += (xy * xy) + (zy * zy);
            pp -= (p1 * p1 / size) + (xp * xp) + (zp * zp);
            GroupSums[3 * group] = py - (xp * xy) - (zp * zy);
            GroupSums[(3 * group) + 1] = (pp > 0 ? pp : 0) + (Damping * size);
        }

        Receiver.Work.Spent += 330 + (118 * samples.Length) + (groups.Ends.Length * 460) + (Arrivals.Points * (100 + (80 * groups.Ends.Length)));
        return (int)FixedMath.Limit(explained >> 12, Q.One16);
    }

    protected override int Combine(SlotGroups? groups, int knot)
    {
        int[] knots = Receiver.Terminal.Knots;
        int stride = Receiver.Terminal.Stride, count = groups == null ? Reals.Length : groups.Ends.Length;
        long along = 0, energy = 0, sum = 0;
        for (int group = 0; group < count; group++)
        {
            int parts = knots[((groups == null ? group : groups.Order[groups.Ends[group] - 1]) * stride) + knot];
            long real = (short)parts - ResponseTable.Bias, imaginary = (parts >> 16) - ResponseTable.Bias;
            if (groups == null)
            {
                long size = FixedMath.Magnitude(real, imaginary) * GroupSums[3 * group] >> 10;
                along += size * Reals[group];
                energy += size * size;
                sum += size;
            }
            else
            {
                long powerQ8 = ((real * real) + (imaginary * imaginary)) >> 12;
                along += powerQ8 * GroupSums[3 * group] >> 8;
                energy += (powerQ8 * powerQ8 >> 8) * GroupSums[(3 * group) + 1] >> 8;
            }
        }

        along = along > 0 ? along / (FixedMath.SquareRoot(energy - (sum * sum / count) + (Damping * count)) + 1) : 0;
        return (int)FixedMath.Limit(along * along >> 12, Q.One16);
    }
}
