namespace Irs.Core;

/// <summary>
/// How finely one line of elements resolves a cosine. Slopes and distances are counted in cells, of which a beam has four,
/// so that the same numbers serve arrays of any size. Past half-wave spacing the cells repeat, as the array's response does.
/// </summary>
internal sealed class AngleScale
{
    public const int CellsPerBeam = 4;

    public readonly int Elements, SpacingQ16;

    /// <summary>The cells in one turn of the phase step between elements; 0 for a single element, which shows no angle.</summary>
    public readonly int Cells;

    public readonly int CellsPerCosineQ4;

    public AngleScale(int elements, int spacingQ16)
    {
        Elements = elements;
        SpacingQ16 = spacingQ16;
        Cells = elements > 1 ? CellsPerBeam * elements : 0;
        CellsPerCosineQ4 = Cells * spacingQ16 >> 12;
    }

    /// <summary>The phase step (Q32 turn) between neighbouring elements for a Q24 cosine within ±128.</summary>
    public int Step(int cosineQ24) => (int)((long)cosineQ24 * SpacingQ16 >> 8);

    /// <summary>The cosine (Q24) nearest to zero that has this phase step. It may lie outside ±1.</summary>
    public int CosineAt(int step) => (int)(((long)step << 8) / SpacingQ16);

    /// <summary>A difference of cosines (Q24) in Q16 cells, taken the short way round.</summary>
    public int ToCells(int cosineQ24) => (int)((long)(int)((long)cosineQ24 * SpacingQ16 >> 8) * Cells >> 16);

    /// <summary>A few cells (Q16) as a difference of cosines (Q24).</summary>
    public int ToCosine(long cellsQ16) => Cells == 0 ? 0 : (int)((cellsQ16 << 24) / (Cells * SpacingQ16));
}
