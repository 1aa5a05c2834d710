namespace Irs.Core;

/// <summary>How an array answers each of its codewords, in any direction. Responses are scaled to an RMS of 2^12.</summary>
internal abstract class AnchorResponse
{
    /// <summary>Along the array's axis.</summary>
    public readonly AngleScale Columns;

    /// <summary>Along its <c>up</c>; null for a linear array, and where the codewords cannot show that angle.</summary>
    public readonly AngleScale? Rows;

    /// <summary>The power of an element's weight, in octaves; 0 without a calibration.</summary>
    public int WeightPower;

    /// <summary>Whether each codeword's weights are about in phase or opposite, so that its power is the same at a phase step and at its negative.</summary>
    public bool IsMirrored;

    /// <summary>How many distinguishable cells a search covers, along the axis and along <c>up</c>.</summary>
    public int SearchedCells, SearchedRowCells;

    protected AnchorResponse(AngleScale columns, AngleScale? rows)
    {
        Columns = columns;
        Rows = rows;
    }

    /// <summary>
    /// Writes the responses of the first <paramref name="slots"/> slots, and their slopes for a cell of <c>aod</c> and of <c>aod2</c>,
    /// as complex <see cref="Vectors"/>. Returns the <see cref="Work"/> that it took.
    /// </summary>
    public abstract int Sample(Link link, Direction at, int slots, int[] values, int[] slopes, int[] rowSlopes);
}
