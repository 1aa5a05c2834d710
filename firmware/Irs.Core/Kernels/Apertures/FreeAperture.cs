namespace Irs.Core;

/// <summary>An array with any codewords and any calibration. It is summed a row at a time, so a response costs slots · elements.</summary>
internal sealed class FreeAperture : Aperture
{
    private readonly byte[] states;

    /// <summary>For each element: the phase of its feed and its calibration, and the size (Q10) of the latter.</summary>
    private readonly int[] elementPhases;
    private readonly short[] elementSizesQ10;

    /// <summary>From a sum to a response with 4 spare bits, Q32.</summary>
    private readonly long scaleQ32;

    public FreeAperture(Site site, int link, ArrayCodebook codebook, bool showsRows, int pointsPerBeam)
        : base(site, link, codebook, showsRows, pointsPerBeam)
    {
        states = codebook.States;
        if (codebook.SeparableColumns != 0)
        {
            states = new byte[codebook.Slots * Array.Elements];
            for (int index = 0; index < states.Length; index++)
            {
                states[index] = (byte)codebook.State(index / Array.Elements, index % Array.Elements);
            }
        }

        // Weights and phasors are scaled by the strongest of their kind, which the sums' formats need.
        Calibration? calibration = Array.Calibration;
        int count = Array.Columns * RowCount, strongestState = Strongest(1 << codebook.Bits, false), strongestElement = Strongest(count, true);
        long statePowerQ16 = 0, elementPowerQ20 = 0;
        for (int state = 0; state < 1 << codebook.Bits; state++)
        {
            int power = Power(state, false) - strongestState;
            SetWeight(state, calibration == null || calibration.States == 0 ? state << (32 - codebook.Bits) : calibration.StatePhase(state), power);
            statePowerQ16 += FixedMath.Exp2((16 << 16) + power);
        }

        elementPhases = new int[count];
        elementSizesQ10 = new short[count];
        for (int element = 0; element < count; element++)
        {
            int size = elementSizesQ10[element] = (short)FixedMath.Exp2((10 << 16) + ((Power(element, true) - strongestElement) / 2));
            elementPhases[element] = (calibration == null || calibration.Elements == 0 ? 0 : calibration.ElementPhase(element))
                + Wavefront.Lead(Array.ColumnOffset(element % Array.Columns), RowOffset(element / Array.Columns), Feed.AodQ24, Feed.Aod2Q24, Feed.CurvatureQ24);
            elementPowerQ20 += size * size;
        }

        int sumPower = FixedMath.Log2(statePowerQ16 * elementPowerQ20) - ((36 + codebook.Bits) << 16);
        WeightPower = strongestState + strongestElement + sumPower - FixedMath.Log2(count);
        scaleQ32 = FixedMath.Exp2(((32 + 16 - TermBits) << 16) - (sumPower / 2));
    }

    private int RowCount => Rows == null ? 1 : Rows.Elements;

    public override int Sample(Link link, Direction at, int slots, int[] values, int[] slopes, int[] rowSlopes)
    {
        int columns = Array.Columns, rows = RowCount, work = 0;
        long slopeScale = scaleQ32 * SlopeScaleQ16(columns) >> 16;
        System.Array.Clear(values, 0, values.Length);
        System.Array.Clear(slopes, 0, slopes.Length);
        System.Array.Clear(rowSlopes, 0, rowSlopes.Length);
        for (int row = 0; row < rows; row++)
        {
            work += SumRow(row, RowOffset(row), at.AodQ24, at.Aod2Q24, at.CurvatureQ24) + (125 * slots);
            long leverQ16 = ((2 * row) + 1 - rows) * SlopeScaleQ16(rows);
            for (int slot = 0, place = 0; slot < slots; slot++, place += 2)
            {
                int real = (int)((int)Sums[slot] * scaleQ32 >> 32), imaginary = (int)((Sums[slot] >> 32) * scaleQ32 >> 32);
                values[place] += real;
                values[place + 1] += imaginary;
                slopes[place] -= (int)((Moments[slot] >> 32) * slopeScale >> 32);
                slopes[place + 1] += (int)((int)Moments[slot] * slopeScale >> 32);
                rowSlopes[place] -= (int)(imaginary * leverQ16 >> 16);
                rowSlopes[place + 1] += (int)(real * leverQ16 >> 16);
            }
        }

        for (int place = 0; place < 2 * slots; place++)
        {
            values[place] >>= 4;
            slopes[place] >>= 4;
            rowSlopes[place] >>= 4;
        }

        return work + (70 * slots);
    }

    public override int SampleRow(int range, int column, int[] cells)
    {
        long[] sums = Sums;
        int work = 0, curvature = Grid.Curvatures[range], points = Grid.Aod2s.Length;
        System.Array.Clear(cells, 0, 2 * points * sums.Length);
        for (int row = 0; row < RowCount; row++)
        {
            work += SumRow(row, 0, Grid.Aods[column], 0, curvature) + (points * (370 + (68 * sums.Length)));
            for (int point = 0, at = 0; point < points; point++)
            {
                int lead = Wavefront.Lead(0, RowOffset(row), 0, Grid.Aod2s[point], curvature);
                long turnRe = (scaleQ32 >> 4) * FixedMath.Cosine(lead) >> 30, turnIm = (scaleQ32 >> 4) * FixedMath.Sine(lead) >> 30;
                foreach (long sum in sums)
                {
                    long real = (int)sum, imaginary = sum >> 32;
                    cells[at++] += (int)(((real * turnRe) - (imaginary * turnIm)) >> 32);
                    cells[at++] += (int)(((real * turnIm) + (imaginary * turnRe)) >> 32);
                }
            }
        }

        return work;
    }

    private int RowOffset(int row) => Rows == null ? 0 : Array.RowOffset(row);

    private int SumRow(int row, int offset, int aodQ24, int aod2Q24, int curvatureQ24)
    {
        int columns = Array.Columns, first = row * columns;
        for (int column = 0; column < columns; column++)
        {
            SetPhasor(column, elementPhases[first + column] + Wavefront.Lead(Array.ColumnOffset(column), offset, aodQ24, aod2Q24, curvatureQ24), elementSizesQ10[first + column]);
        }

        return (400 * columns) + Sum(states, first, Array.Elements, columns);
    }

    /// <summary>The calibrated power, in octaves, of an element or of a state.</summary>
    private int Power(int index, bool ofElement)
    {
        Calibration? calibration = Array.Calibration;
        return calibration == null || (ofElement ? calibration.Elements : calibration.States) == 0
            ? 0
            : FixedMath.ToOctaves(ofElement ? calibration.ElementGainDb(index) : calibration.StateGainDb(index));
    }

    private int Strongest(int count, bool ofElement)
    {
        int strongest = Power(0, ofElement);
        for (int index = 1; index < count; index++)
        {
            strongest = Power(index, ofElement) > strongest ? Power(index, ofElement) : strongest;
        }

        return strongest;
    }
}
