namespace Irs.Core;

/// <summary>Works out a <see cref="ResponseTable"/>'s knots: a Fourier transform of each codeword's weights, at four points to a beam.</summary>
internal sealed class SplineBuilder
{
    /// <summary>Knots have an RMS of 2^10, weights 3 more bits and turns 14, so a sum's parts stay under 2^31 and one <c>long</c> holds both.</summary>
    private const int WeightBits = 13, SumShift = 17;

    private readonly ResponseTable table;
    private readonly AntennaArray array;

    /// <summary>The turn of each cell, and that times j, each with its imaginary part in the upper half.</summary>
    private readonly long[] turns, quarterTurns;

    /// <summary>What each element's weight is multiplied by: a size with 8 spare bits, and its phase.</summary>
    private readonly int[] sizes, phases;
    private readonly long[] reals, imaginaries, sums = new long[4];

    public SplineBuilder(ResponseTable table, AntennaArray array)
    {
        this.table = table;
        this.array = array;
        turns = new long[table.Cells];
        quarterTurns = new long[table.Cells];
        for (int cell = 0; cell < table.Cells; cell++)
        {
            long cosine = ((FixedMath.Cosine(table.StepAt(2 * cell)) >> 15) + 1) >> 1, sine = ((FixedMath.Sine(table.StepAt(2 * cell)) >> 15) + 1) >> 1;
            turns[cell] = cosine + (sine << 32);
            quarterTurns[cell] = (cosine << 32) - sine;
        }

        sizes = new int[array.Elements];
        phases = new int[array.Elements];
        reals = new long[array.Elements];
        imaginaries = new long[array.Elements];
        for (int element = 0; element < sizes.Length; element++)
        {
            int offset = element - (sizes.Length / 2);
            sizes[element] = (int)FixedMath.Exp2(Boost(FixedMath.Abs(offset)) - (FixedMath.Log2(sizes.Length) / 2) + ((WeightBits + 8) << 16));
            phases[element] = -table.StepAt(offset);
        }
    }

    public void Fill(ArrayCodebook codebook)
    {
        for (int slot = 0; slot < codebook.Slots; slot++)
        {
            for (int element = 0; element < sizes.Length; element++)
            {
                int state = codebook.State(slot, element), phase = array.Phase(element, state, codebook.Bits) + phases[element];
                long size = array.Calibration == null ? sizes[element] : sizes[element] * FixedMath.Exp2((FixedMath.ToOctaves(array.GainDb(element, state)) - table.WeightPower) / 2 + (20 << 16)) >> 20;
                reals[element] = ((size * FixedMath.Cosine(phase) >> 37) + 1) >> 1;
                imaginaries[element] = ((size * FixedMath.Sine(phase) >> 37) + 1) >> 1;
            }

            Transform(slot * table.Stride);
        }
    }

    private static long TimesJ(long packed) => ((long)(int)packed << 32) - ((packed - (int)packed) >> 32);

    private static int Knot(long packed) =>
        ResponseTable.Bias + ((((int)packed >> (SumShift - 1)) + 1) >> 1) + ((ResponseTable.Bias + (((int)(packed >> (31 + SumShift)) + 1) >> 1)) << 16);

    /// <summary>The octaves of amplitude that undo the spline's sinc³ droop for an element this far from the middle.</summary>
    private int Boost(int offset)
    {
        const long piQ28 = 843314857;
        return offset == 0 ? 0 : 3 * (FixedMath.Log2(piQ28 * offset * 4 / table.Cells) - FixedMath.Log2(FixedMath.Sine(table.StepAt(offset))));
    }

    /// <summary>One slot's knots. Every fourth element is summed apart, and the four sums give four knots a quarter turn from each other.</summary>
    private void Transform(int start)
    {
        long[] re = reals, im = imaginaries, turn = turns, quarterTurn = quarterTurns;
        int[] knots = table.Knots;
        int cells = table.Cells, count = re.Length, middle = count / 2, before = cells - middle;
        for (int cell = 0; cell < count; cell++)
        {
            for (int kind = 0; kind < 4; kind++)
            {
                long sum = 0;
                for (int element = (middle + kind) & 3; element < count; element += 4)
                {
                    int at = (element + before) * cell % cells;
                    sum += (re[element] * turn[at]) + (im[element] * quarterTurn[at]);
                }

                sums[kind] = sum;
            }

            long even = sums[0] + sums[2], odd = sums[1] + sums[3], evenGap = sums[0] - sums[2], oddGap = TimesJ(sums[1] - sums[3]);
            knots[start + cell] = Knot(even + odd);
            knots[start + cell + count] = Knot(evenGap + oddGap);
            knots[start + cell + (2 * count)] = Knot(even - odd);
            knots[start + cell + (3 * count)] = Knot(evenGap - oddGap);
        }

        System.Array.Copy(knots, start, knots, start + cells, 2);
    }
}
