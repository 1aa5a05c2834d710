namespace Irs.Core;

/// <summary>An array whose response is summed over its elements, which serves any shape and any wavefront.</summary>
/// <remarks>
/// A state's weight is Q8 and an element's phasor Q10, so that the two parts of a sum over 64 elements, and of its
/// moment, share one <c>long</c>. The imaginary part is in the upper half.
/// </remarks>
internal abstract class Aperture : AnchorResponse
{
    public readonly ApertureGrid Grid;

    /// <summary>As in <see cref="Link.Background"/>.</summary>
    public SlotGroups? Background;

    /// <summary>Of a term in a sum.</summary>
    protected const int TermBits = 18;

    protected readonly AntennaArray Array;

    /// <summary>The direction of a surface's feed; all zero for the base station.</summary>
    protected readonly Direction Feed = new();

    /// <summary>What <see cref="Sum"/> leaves for each slot: Σ weight·phasor, and the same with each term times twice its element's offset from the middle.</summary>
    protected readonly long[] Sums, Moments;

    private readonly int[] weightReals, weightImaginaries;
    private readonly long[] phasors, quarterTurned;

    protected Aperture(Site site, int link, ArrayCodebook codebook, bool showsRows, int pointsPerBeam)
        : base(ColumnsOf(site.Anchor(link).Antenna), RowsOf(site.Anchor(link).Antenna, showsRows))
    {
        Anchor anchor = site.Anchor(link);
        Vector baseStation = site.Anchor(site.BaseStation).PositionQ16;
        Array = anchor.Antenna;
        Grid = new ApertureGrid(site, anchor, Columns, Rows, pointsPerBeam);
        SearchedCells = Columns.Cells == 0 ? 0 : Grid.Aods.Length * AngleScale.CellsPerBeam / pointsPerBeam;
        SearchedRowCells = Rows == null ? 0 : Grid.Aod2s.Length * AngleScale.CellsPerBeam / pointsPerBeam;
        Feed.AodQ24 = anchor.CosineToward(baseStation);
        Feed.Aod2Q24 = anchor.UpCosineToward(baseStation);
        Feed.CurvatureQ24 = link != site.BaseStation && site.Propagation.NearField ? Wavefront.Curvature(site.FrequencyHz, baseStation.Minus(anchor.PositionQ16).Length) : 0;
        Sums = new long[codebook.Slots];
        Moments = new long[codebook.Slots];
        weightReals = new int[1 << codebook.Bits];
        weightImaginaries = new int[1 << codebook.Bits];
        phasors = new long[Array.Columns > Array.Rows ? Array.Columns : Array.Rows];
        quarterTurned = new long[phasors.Length];
    }

    public static AngleScale ColumnsOf(AntennaArray array) => new(array.Columns, array.SpacingQ16);

    public static AngleScale? RowsOf(AntennaArray array, bool showsRows) => showsRows ? new(array.Rows, array.RowSpacingQ16) : null;

    /// <summary>Whether the codewords change how the rows add up. If they do not, a panel tells no more than its first row.</summary>
    public static bool ShowsRows(AntennaArray array, ArrayCodebook codebook)
    {
        int columns = array.Columns, mask = (1 << codebook.Bits) - 1;
        for (int slot = 0; slot < codebook.Slots; slot++)
        {
            for (int element = columns; element < array.Elements; element++)
            {
                int usual = codebook.State(0, element - (element % columns)) - codebook.State(0, 0);
                if (((codebook.State(slot, element) - codebook.State(slot, element % columns) - usual) & mask) != 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// Writes the rough responses of all the grid's cells at one range and one <c>aod</c>, as complex <see cref="Vectors"/> one after
    /// another. They leave out how the two angles together bend the terminal's wavefront. Returns the <see cref="Work"/> that it took.
    /// </summary>
    public abstract int SampleRow(int range, int column, int[] cells);

    /// <summary>A slope for one cell, from a moment: a cell turns neighbouring elements apart by a quarter turn over their number. Q16.</summary>
    protected static long SlopeScaleQ16(int elements) => 51472 / elements;

    /// <summary>Gives a state a phase (Q32 turn) and a power (octaves, at most 0).</summary>
    protected void SetWeight(int state, int phase, int power)
    {
        long size = FixedMath.Exp2((16 << 16) + (power / 2));
        weightReals[state] = (int)((size * FixedMath.Cosine(phase) >> 37) + 1) >> 1;
        weightImaginaries[state] = (int)((size * FixedMath.Sine(phase) >> 37) + 1) >> 1;
    }

    /// <summary>Gives an element of the line to be summed a phase (Q32 turn) and a size (Q10, at most 1).</summary>
    protected void SetPhasor(int element, int phase, long sizeQ10)
    {
        long real = ((sizeQ10 * FixedMath.Cosine(phase) >> 29) + 1) >> 1, imaginary = ((sizeQ10 * FixedMath.Sine(phase) >> 29) + 1) >> 1;
        phasors[element] = real + (imaginary << 32);
        quarterTurned[element] = (real << 32) - imaginary;
    }

    /// <summary>Sums one line of elements for every slot. Its states start at <paramref name="first"/>, and again after each <paramref name="stride"/>.</summary>
    protected int Sum(byte[] states, int first, int stride, int count)
    {
        int[] reals = weightReals, imaginaries = weightImaginaries;
        long[] plain = phasors, turned = quarterTurned;
        for (int slot = 0; slot < Sums.Length; slot++, first += stride)
        {
            long sum = 0, partialSums = 0;
            for (int element = 0; element < count; element++)
            {
                int state = states[first + element];
                partialSums += sum += (reals[state] * plain[element]) + (imaginaries[state] * turned[element]);
            }

            Sums[slot] = sum;
            Moments[slot] = ((count + 1) * sum) - (2 * partialSums);
        }

        return Sums.Length * (48 + (37 * count));
    }
}
