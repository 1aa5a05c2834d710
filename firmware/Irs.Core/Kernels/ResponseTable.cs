namespace Irs.Core;

/// <summary>
/// One array's response to each codeword, as a quadratic spline over the phase step between its elements.
/// With four cells to a beam the error is 55 dB down, and a response costs three products however many elements there are.
/// </summary>
/// <remarks>
/// Responses are scaled to an RMS of 2^10, so they stay under 2^13.2. Their phase is referred to the middle
/// element, which halves their bandwidth; a link's own gain absorbs the difference.
/// </remarks>
internal sealed class ResponseTable
{
    public const int CellsPerBeam = 4;
    public const int WeightBits = 15;

    /// <summary>Added to both parts of a knot, which makes each a positive number of 15 bits.</summary>
    public const int Bias = 1 << 14;

    /// <summary><c>knot * Spread &amp; Lanes</c> moves the parts 32 bits apart, with room to multiply both at once.</summary>
    public const long Spread = 0x10001, Lanes = 0x7FFF_0000_7FFF;

    /// <summary>What the bias adds to a weighted sum of spread knots.</summary>
    public const long WeightedBias = (Bias + ((long)Bias << 32)) << WeightBits;

    /// <summary>Slot by slot, each with the real part in its low half. Knot <c>k</c> stands at cell <c>k - 1/2</c>.</summary>
    public readonly int[] Knots;

    public readonly int Cells;

    /// <summary>The knots of one slot: two more than the cells, so that interpolation never wraps.</summary>
    public readonly int Stride;

    public readonly int Elements;
    public readonly int SpacingQ16;
    public readonly int CellsPerCosineQ4;

    /// <summary>The power of an element's weight, in octaves (Q16); 0 without a calibration.</summary>
    public readonly int WeightPower;

    /// <summary>Whether each codeword's weights are about in phase or opposite, so that power alone cannot tell a phase step from its negative.</summary>
    public readonly bool IsMirrored;

    private const int RmsBits = 10;

    public ResponseTable(LinearArray array, ArrayCodebook codebook)
    {
        Elements = array.Elements;
        SpacingQ16 = array.SpacingQ16;
        Cells = CellsPerBeam * Elements;
        CellsPerCosineQ4 = Cells * SpacingQ16 >> 12;
        Stride = Cells + 2;
        Knots = new int[Stride * codebook.Slots];
        WeightPower = StrongestSlot(array, codebook);
        IsMirrored = Elements > 1 && HasRealWeights(array, codebook);

        var cosines = new long[Cells];
        var sines = new long[Cells];
        for (int cell = 0; cell < Cells; cell++)
        {
            cosines[cell] = FixedMath.Cosine(StepAt(2 * cell)) >> 10;
            sines[cell] = FixedMath.Sine(StepAt(2 * cell)) >> 10;
        }

        var boosts = new int[Elements];
        for (int element = 0; element < Elements; element++)
        {
            boosts[element] = SplineBoost(element - (Elements / 2)) - ((WeightPower + FixedMath.Log2(Elements)) / 2);
        }

        var reals = new long[Elements];
        var imaginaries = new long[Elements];
        for (int slot = 0; slot < codebook.Slots; slot++)
        {
            for (int element = 0; element < Elements; element++)
            {
                int state = codebook.State(slot, element);
                int phase = array.Phase(element, state, codebook.Bits) - StepAt(element - (Elements / 2));
                long size = FixedMath.Exp2((FixedMath.ToOctaves(array.GainDb(element, state)) / 2) + boosts[element] + ((RmsBits + 12) << 16));
                reals[element] = size * FixedMath.Cosine(phase) >> 30;
                imaginaries[element] = size * FixedMath.Sine(phase) >> 30;
            }

            Transform(reals, imaginaries, cosines, sines, slot * Stride);
        }
    }

    /// <summary>The phase step (Q32 turn) at a number of half cells.</summary>
    public int StepAt(int halfCells) => (int)(((long)halfCells << 31) / Cells);

    /// <summary>The cosine (Q24) nearest to zero that has this phase step. It may lie outside ±1.</summary>
    public int CosineAt(int step) => (int)(((long)step << 8) / SpacingQ16);

    /// <summary>Every slot's response at a phase step, with an RMS of 2^12. The plain form of what <see cref="LinkModel"/> does in line.</summary>
    public void Sample(int step, int[] reals, int[] imaginaries)
    {
        long place = (long)((step >> 8) & 0xFFFFFF) * Cells;
        long fraction = (place >> 9) & 0x7FFF;
        long last = fraction * fraction >> 16;
        long first = last - fraction + (1 << (WeightBits - 1));
        long middle = (1 << WeightBits) - first - last;
        for (int slot = 0, knot = (int)(place >> 24); slot < reals.Length; slot++, knot += Stride)
        {
            long value = ((Knots[knot] * Spread & Lanes) * first) + ((Knots[knot + 1] * Spread & Lanes) * middle) + ((Knots[knot + 2] * Spread & Lanes) * last) - WeightedBias;
            reals[slot] = (int)value >> (WeightBits - 2);
            imaginaries[slot] = (int)(value >> (32 + WeightBits - 2));
        }
    }

    private static bool HasRealWeights(LinearArray array, ArrayCodebook codebook)
    {
        for (int index = 0; index < codebook.Slots * array.Elements; index++)
        {
            int slot = index / array.Elements, element = index % array.Elements;
            int turn = array.Phase(element, codebook.State(slot, element), codebook.Bits) - array.Phase(0, codebook.State(slot, 0), codebook.Bits);

            // Doubling drops half turns; what is left must be within 22°.
            if (FixedMath.Abs(turn << 1 >> 1) > Q.QuarterTurn / 4)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The mean weight power of the strongest codeword, in octaves (Q16).</summary>
    private static int StrongestSlot(LinearArray array, ArrayCodebook codebook)
    {
        const int headroom = 50 << 16;
        int strongest = array.Calibration == null ? 0 : int.MinValue;
        for (int slot = 0; array.Calibration != null && slot < codebook.Slots; slot++)
        {
            int peak = int.MinValue;
            for (int element = 0; element < array.Elements; element++)
            {
                int gain = array.GainDb(element, codebook.State(slot, element));
                peak = gain > peak ? gain : peak;
            }

            long sum = 0;
            for (int element = 0; element < array.Elements; element++)
            {
                sum += FixedMath.Exp2(FixedMath.ToOctaves(array.GainDb(element, codebook.State(slot, element)) - peak) + headroom);
            }

            int power = FixedMath.Log2(sum / array.Elements) - headroom + FixedMath.ToOctaves(peak);
            strongest = power > strongest ? power : strongest;
        }

        return strongest;
    }

    /// <summary>The octaves (Q16) of amplitude that undo the spline's sinc³ droop for an element this far from the middle.</summary>
    private int SplineBoost(int offset)
    {
        const long piQ28 = 843314857;
        offset = FixedMath.Abs(offset);
        return offset == 0 ? 0 : 3 * (FixedMath.Log2(piQ28 * offset * 4 / Cells) - FixedMath.Log2(FixedMath.Sine(StepAt(offset))));
    }

    /// <summary>One slot's knots, from weights with 12 spare bits. Even and odd elements give two knots half a turn apart.</summary>
    private void Transform(long[] reals, long[] imaginaries, long[] cosines, long[] sines, int start)
    {
        int cells = Cells;
        int middle = Elements / 2;
        for (int cell = 0; cell < cells / 2; cell++)
        {
            long evenReal = 0, evenImaginary = 0;
            for (int parity = 0; parity < 2; parity++)
            {
                long real = 0, imaginary = 0;
                for (int element = (middle + parity) & 1; element < reals.Length; element += 2)
                {
                    int turn = (element - middle + cells) * cell % cells;
                    real += (reals[element] * cosines[turn]) - (imaginaries[element] * sines[turn]);
                    imaginary += (reals[element] * sines[turn]) + (imaginaries[element] * cosines[turn]);
                }

                if (parity == 0)
                {
                    evenReal = real;
                    evenImaginary = imaginary;
                }
                else
                {
                    Knots[start + cell] = Pack(evenReal + real, evenImaginary + imaginary);
                    Knots[start + cell + (cells / 2)] = Pack(evenReal - real, evenImaginary - imaginary);
                }
            }
        }

        System.Array.Copy(Knots, start, Knots, start + cells, 2);
    }

    private static int Pack(long realQ32, long imaginaryQ32) => Bias + (((int)(realQ32 >> 31) + 1) >> 1) + ((Bias + (((int)(imaginaryQ32 >> 31) + 1) >> 1)) << 16);
}
