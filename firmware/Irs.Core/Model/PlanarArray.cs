namespace Irs.Core;

/// <summary>A panel of elements. Its columns rise along its anchor's axis, and its rows along the anchor's <c>up</c>.</summary>
public sealed class PlanarArray : AntennaArray
{
    /// <summary>The spacings are Q16 wavelengths.</summary>
    public PlanarArray(int columns, int rows, int spacingQ16, int rowSpacingQ16, Calibration? calibration)
        : base(InRange(columns, "a panel has 1 to 64 columns"), InRange(rows, "a panel has 1 to 64 rows"), spacingQ16, calibration)
    {
        RequireSpacing(rowSpacingQ16);
        RowSpacingQ16 = rowSpacingQ16;
    }

    public override int RowSpacingQ16 { get; }
}
