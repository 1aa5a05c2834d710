namespace Irs.Core;

/// <summary>With phase, a group's sums are the cell's correlation with the samples, and the cell's energy about its mean.</summary>
internal sealed class PhasorApertureSearch : ApertureSearch
{
    public PhasorApertureSearch(Receiver receiver, int mostCells)
        : base(receiver, mostCells)
    {
    }

    protected override void TakeSamples(Link link)
    {
        for (int slot = 0; slot < Reals.Length; slot++)
        {
            Reals[slot] = Receiver.Real(link, slot);
            Imaginaries[slot] = Receiver.Imaginary(link, slot);
        }
    }

    protected override int Reduce(SlotGroups? groups, int first)
    {
        int[] cells = Cells, yReals = Reals, yImaginaries = Imaginaries;
        int[]? order = groups?.Order;
        int count = groups == null ? yReals.Length : groups.Ends.Length;
        for (int group = 0, place = 0; group < count; group++)
        {
            int end = groups == null ? group + 1 : groups.Ends[group], size = end - place;
            long alongRe = 0, alongIm = 0, energy = 0, sumRe = 0, sumIm = 0;
            for (; place < end; place++)
            {
                int slot = order == null ? place : order[place], at = first + slot + slot;
                long real = cells[at], imaginary = cells[at + 1], yRe = yReals[slot], yIm = yImaginaries[slot];
                alongRe += (real * yRe) + (imaginary * yIm);
                alongIm += (real * yIm) - (imaginary * yRe);
                energy += (real * real) + (imaginary * imaginary);
                sumRe += real;
                sumIm += imaginary;
            }

            GroupSums[3 * group] = alongRe >> 12;
            GroupSums[(3 * group) + 1] = alongIm >> 12;
            GroupSums[(3 * group) + 2] = (energy - (groups == null ? 0 : ((sumRe * sumRe) + (sumIm * sumIm)) / size)) >> 12;
        }

        Receiver.Work.Spent += 330 + (85 * yReals.Length) + (count * 90) + (Arrivals.Points * (110 + (100 * count)));
        return 0;
    }

    protected override int Combine(SlotGroups? groups, int knot)
    {
        long[] sums = GroupSums;
        int[] knots = Receiver.Terminal.Knots;
        int stride = Receiver.Terminal.Stride, count = groups == null ? Reals.Length : groups.Ends.Length;

        // A cell in a null of the codebook must not make much of little.
        long alongRe = 0, alongIm = 0, energy = (long)Reals.Length << 24;
        for (int group = 0, at = 0; group < count; group++, at += 3)
        {
            int parts = knots[((groups == null ? group : groups.Order[groups.Ends[group] - 1]) * stride) + knot];
            long real = (short)parts - ResponseTable.Bias, imaginary = (parts >> 16) - ResponseTable.Bias;
            alongRe += (real * sums[at]) + (imaginary * sums[at + 1]);
            alongIm += (real * sums[at + 1]) - (imaginary * sums[at]);
            energy += ((real * real) + (imaginary * imaginary)) * sums[at + 2];
        }

        alongRe >>= 10;
        alongIm >>= 10;
        return (int)(((alongRe * alongRe) + (alongIm * alongIm)) / (energy >> 20));
    }
}
