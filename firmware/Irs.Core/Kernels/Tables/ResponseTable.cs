namespace Irs.Core;

/// <summary>
/// One array's response to each codeword, as a quadratic spline over the phase step between its elements.
/// With four cells to a beam the error is 55 dB down, and a response costs three products however many elements there are.
/// </summary>
/// <remarks>
/// Responses are scaled to an RMS of 2^10, so they stay under 2^13.2. Their phase is referred to the middle
/// element, which halves their bandwidth; a link's own gain absorbs the difference.
/// </remarks>
internal sealed class ResponseTable : AnchorResponse
{
    public const int WeightBits = 15, Unit = 1 << WeightBits;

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

    public ResponseTable(AntennaArray array, ArrayCodebook codebook)
        : base(new AngleScale(array.Elements, array.SpacingQ16), null)
    {
        Cells = AngleScale.CellsPerBeam * array.Elements;
        Stride = Cells + 2;
        Knots = new int[Stride * codebook.Slots];
        WeightPower = StrongestSlot(array, codebook);
        IsMirrored = array.Elements > 1 && HasRealWeights(array, codebook);
        SearchedCells = FixedMath.Clamp(Columns.CellsPerCosineQ4 / 8, 0, Columns.Cells);
        new SplineBuilder(this, array).Fill(codebook);
    }

    /// <summary>The phase step (Q32 turn) at a number of half cells.</summary>
    public int StepAt(int halfCells) => (int)(((long)halfCells << 31) / Cells);

    /// <summary>The first slots' responses at a cosine, with an RMS of 2^12.</summary>
    public void Sample(int cosineQ24, int slots, int[] reals, int[] imaginaries)
    {
        int[] knots = Knots;
        long place = (long)((Columns.Step(cosineQ24) >> 8) & 0xFFFFFF) * Cells, fraction = (place >> 9) & (Unit - 1);
        long last = fraction * fraction >> 16, first = last - fraction + (Unit / 2), middle = Unit - first - last;
        for (int slot = 0, knot = (int)(place >> 24); slot < slots; slot++, knot += Stride)
        {
            long value = ((knots[knot] * Spread & Lanes) * first) + ((knots[knot + 1] * Spread & Lanes) * middle) + ((knots[knot + 2] * Spread & Lanes) * last) - WeightedBias;
            reals[slot] = (int)value >> (WeightBits - 2);
            imaginaries[slot] = (int)(value >> (32 + WeightBits - 2));
        }
    }

    public override int Sample(Link link, Direction at, int slots, int[] values, int[] slopes, int[] rowSlopes) =>
        SampleWithSlopes(Columns.Step(at.AodQ24) + link.FeedStep, slots, values, slopes);

    /// <summary>The same at a phase step. It is the plain form of what the tuned fits do in line.</summary>
    public int SampleWithSlopes(int step, int slots, int[] values, int[] slopes)
    {
        long place = (long)((step >> 8) & 0xFFFFFF) * Cells, fraction = (place >> 9) & (Unit - 1);
        long last = fraction * fraction >> 16, first = last - fraction + (Unit / 2), middle = Unit - first - last;
        for (int at = 0, knot = (int)(place >> 24); at < 2 * slots; at += 2, knot += Stride)
        {
            long before = Knots[knot] * Spread & Lanes, within = Knots[knot + 1] * Spread & Lanes, after = Knots[knot + 2] * Spread & Lanes;
            long value = (before * first) + (within * middle) + (after * last) - WeightedBias, slope = ((within - before) * (Unit - fraction)) + ((after - within) * fraction);
            values[at] = (int)value >> (WeightBits - 2);
            values[at + 1] = (int)(value >> (32 + WeightBits - 2));
            slopes[at] = (int)slope >> (WeightBits - 2);
            slopes[at + 1] = (int)(slope >> (32 + WeightBits - 2));
        }

        return 70 + (116 * slots);
    }

    private static bool HasRealWeights(AntennaArray array, ArrayCodebook codebook)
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
    private static int StrongestSlot(AntennaArray array, ArrayCodebook codebook)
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
}
