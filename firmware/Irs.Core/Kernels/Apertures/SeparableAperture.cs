namespace Irs.Core;

/// <summary>
/// A panel whose every state is its column's plus its row's. It answers as the product of two linear arrays, so a response
/// costs columns + rows in place of columns · rows, and the whole search grid comes from two small tables.
/// </summary>
internal sealed class SeparableAperture : Aperture
{
    /// <summary>Each line's sum is scaled to an RMS of 2^11, so it stays within 16 bits.</summary>
    private const int LineBits = 11, ProductShift = (2 * LineBits) - 12;

    private readonly ArrayCodebook codebook;

    /// <summary>For each range, point and slot: a line's response, with its imaginary part in the upper half.</summary>
    private readonly int[] columnTable, rowTable;

    /// <summary>For each slot: the columns' response and slope, as four numbers.</summary>
    private readonly int[] columnParts;

    /// <summary><paramref name="codebook"/> is in separable form, and the array <see cref="Suits"/>.</summary>
    public SeparableAperture(Site site, int link, ArrayCodebook codebook, int pointsPerBeam)
        : base(site, link, codebook, true, pointsPerBeam)
    {
        this.codebook = codebook;
        for (int state = 0; state < 1 << codebook.Bits; state++)
        {
            SetWeight(state, state << (32 - codebook.Bits), 0);
        }

        WeightPower = Array.Calibration == null || Array.Calibration.States == 0 ? 0 : HalfDifference(Array);
        columnParts = new int[4 * codebook.Slots];
        columnTable = Tabulate(false, Grid.Aods);
        rowTable = Tabulate(true, Grid.Aod2s);
    }

    /// <summary>
    /// Whether a panel's weights multiply as ideal ones do, and its wavefronts are flat enough to be split. Any two
    /// measured states are a ± b, and serve too where a fitted background takes the a.
    /// </summary>
    public static bool Suits(Site site, int link, bool hasBackground)
    {
        Anchor anchor = site.Anchor(link);
        AntennaArray array = anchor.Antenna;
        Calibration? calibration = array.Calibration;
        bool multiplies = calibration == null || (calibration.Elements == 0 && (calibration.States == 0 || (calibration.States == 2 && hasBackground)));

        // What does not split is the phase κ·u·v·x·y. It is corrected to first order, which holds to about a quarter turn at a corner.
        int feed = link == site.BaseStation ? 0 : Wavefront.Curvature(site.FrequencyHz, site.Anchor(site.BaseStation).PositionQ16.Minus(anchor.PositionQ16).Length);
        int terminal = site.Region == null ? feed : Wavefront.Curvature(site.FrequencyHz, site.Region.FarthestFrom(anchor.PositionQ16).Minus(anchor.PositionQ16).Length / 2);
        long cornerQ16 = ((long)array.ColumnOffset(0) * array.RowOffset(0) >> 16) * (feed + terminal) >> 26;
        return multiplies && (!site.Propagation.NearField || cornerQ16 < Q.One16 / 4);
    }

    public override int Sample(Link link, Direction at, int slots, int[] values, int[] slopes, int[] rowSlopes)
    {
        int work = SumLine(false, at.AodQ24, at.CurvatureQ24);
        long scale = ScaleQ32(Array.Columns), slopeScale = scale * SlopeScaleQ16(Array.Columns) >> 16;
        int[] parts = columnParts;
        for (int slot = 0, place = 0; slot < slots; slot++, place += 4)
        {
            parts[place] = (int)((int)Sums[slot] * scale >> 32);
            parts[place + 1] = (int)((Sums[slot] >> 32) * scale >> 32);
            parts[place + 2] = -(int)((Moments[slot] >> 32) * slopeScale >> 32);
            parts[place + 3] = (int)((int)Moments[slot] * slopeScale >> 32);
        }

        work += SumLine(true, at.Aod2Q24, at.CurvatureQ24);
        scale = ScaleQ32(Array.Rows);
        slopeScale = scale * SlopeScaleQ16(Array.Rows) >> 16;

        // The phase κ·u·v·x·y adds, to first order, -j·κ·u·v / 2π times the product of the two slopes by cosine.
        long twistQ24 = (((long)at.AodQ24 * at.Aod2Q24 >> 24) * at.CurvatureQ24 >> 24) + (((long)Feed.AodQ24 * Feed.Aod2Q24 >> 24) * Feed.CurvatureQ24 >> 24);
        long twistQ16 = twistQ24 * Columns.CellsPerCosineQ4 * Rows!.CellsPerCosineQ4 / 411775;
        for (int slot = 0, place = 0; slot < slots; slot++, place += 4)
        {
            long aRe = parts[place], aIm = parts[place + 1], daRe = parts[place + 2], daIm = parts[place + 3];
            long bRe = (int)Sums[slot] * scale >> 32, bIm = (Sums[slot] >> 32) * scale >> 32;
            long dbRe = -((Moments[slot] >> 32) * slopeScale >> 32), dbIm = (int)Moments[slot] * slopeScale >> 32;
            values[2 * slot] = (int)(((aRe * bRe) - (aIm * bIm) + (((daRe * dbIm) + (daIm * dbRe)) * twistQ16 >> 16)) >> ProductShift);
            values[(2 * slot) + 1] = (int)(((aRe * bIm) + (aIm * bRe) - (((daRe * dbRe) - (daIm * dbIm)) * twistQ16 >> 16)) >> ProductShift);
            slopes[2 * slot] = (int)(((daRe * bRe) - (daIm * bIm)) >> ProductShift);
            slopes[(2 * slot) + 1] = (int)(((daRe * bIm) + (daIm * bRe)) >> ProductShift);
            rowSlopes[2 * slot] = (int)(((aRe * dbRe) - (aIm * dbIm)) >> ProductShift);
            rowSlopes[(2 * slot) + 1] = (int)(((aRe * dbIm) + (aIm * dbRe)) >> ProductShift);
        }

        return work + 500 + (300 * slots);
    }

    public override int SampleRow(int range, int column, int[] cells)
    {
        int[] columns = columnTable, rows = rowTable;
        int slots = Sums.Length, first = ((range * Grid.Aods.Length) + column) * slots, end = first + slots;
        for (int row = 0, at = 0, other = range * Grid.Aod2s.Length * slots; row < Grid.Aod2s.Length; row++)
        {
            for (int slot = first; slot < end; slot++)
            {
                int a = columns[slot], b = rows[other++], aRe = (short)a, aIm = a >> 16, bRe = (short)b, bIm = b >> 16;
                cells[at++] = ((aRe * bRe) - (aIm * bIm)) >> ProductShift;
                cells[at++] = ((aRe * bIm) + (aIm * bRe)) >> ProductShift;
            }
        }

        return Grid.Aod2s.Length * (20 + (68 * slots));
    }

    /// <summary>The power (octaves) of half the difference between two measured states.</summary>
    private static int HalfDifference(AntennaArray array)
    {
        int first = FixedMath.ToOctaves(array.GainDb(0, 0)), second = FixedMath.ToOctaves(array.GainDb(0, 1)), turn = array.Phase(0, 1, 1) - array.Phase(0, 0, 1);
        long size = FixedMath.Exp2((10 << 16) + ((second - first) / 2)), real = (size * FixedMath.Cosine(turn) >> 30) - (1 << 10), imaginary = size * FixedMath.Sine(turn) >> 30;
        return first + FixedMath.Log2((real * real) + (imaginary * imaginary)) - (22 << 16);
    }

    private static long ScaleQ32(int elements) => (1L << (32 + LineBits - TermBits + 8)) / FixedMath.SquareRoot(elements << 16);

    private int SumLine(bool ofRows, int cosineQ24, int curvatureQ24)
    {
        int count = ofRows ? Array.Rows : Array.Columns, feedQ24 = ofRows ? Feed.Aod2Q24 : Feed.AodQ24;
        for (int element = 0; element < count; element++)
        {
            int offset = ofRows ? Array.RowOffset(element) : Array.ColumnOffset(element);
            SetPhasor(element, Wavefront.Lead(offset, 0, cosineQ24, 0, curvatureQ24) + Wavefront.Lead(offset, 0, feedQ24, 0, Feed.CurvatureQ24), 1 << 10);
        }

        return (570 * count) + Sum(codebook.States, ofRows ? Array.Columns : 0, Array.Columns + Array.Rows, count);
    }

    private int[] Tabulate(bool ofRows, int[] cosines)
    {
        var table = new int[Grid.Curvatures.Length * cosines.Length * Sums.Length];
        long scale = ScaleQ32(ofRows ? Array.Rows : Array.Columns);
        for (int line = 0, at = 0; at < table.Length; line++)
        {
            SumLine(ofRows, cosines[line % cosines.Length], Grid.Curvatures[line / cosines.Length]);
            foreach (long sum in Sums)
            {
                table[at++] = ((int)((int)sum * scale >> 32) & 0xFFFF) | ((int)((sum >> 32) * scale >> 32) << 16);
            }
        }

        return table;
    }
}
