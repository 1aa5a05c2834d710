namespace Irs.Core;

/// <summary>Evenly spaced elements in one row or in several. Element <c>row · Columns + column</c> has that index in a codebook.</summary>
public abstract class AntennaArray
{
    private protected AntennaArray(int columns, int rows, int spacingQ16, Calibration? calibration)
    {
        RequireSpacing(spacingQ16);
        Limits.Require(calibration == null || calibration.Elements == 0 || calibration.Elements == columns * rows, "the calibration is for another number of elements");
        Columns = columns;
        Elements = columns * rows;
        SpacingQ16 = spacingQ16;
        Calibration = calibration;
    }

    public int Columns { get; }

    public int Rows => Elements / Columns;

    public int Elements { get; }

    /// <summary>The wavelengths between neighbouring columns.</summary>
    public int SpacingQ16 { get; }

    /// <summary>The wavelengths between neighbouring rows; 0 for a linear array.</summary>
    public virtual int RowSpacingQ16 => 0;

    public bool IsPlanar => RowSpacingQ16 != 0;

    public Calibration? Calibration { get; }

    /// <summary>The phase (Q32 turn) of the weight that an element really has in a state.</summary>
    public int Phase(int element, int state, int bits) => Calibration == null ? state << (32 - bits) : Calibration.Phase(element, state, bits);

    /// <summary>The power gain (Q16 dB) of the weight that an element really has in a state.</summary>
    public int GainDb(int element, int state) => Calibration == null ? 0 : Calibration.GainDb(element, state);

    /// <summary>The phase (Q32 turn) between neighbouring columns for a Q24 cosine, or a sum of cosines.</summary>
    internal int PhaseStep(int cosineQ24) => (int)((long)cosineQ24 * SpacingQ16 >> 8);

    /// <summary>The same between neighbouring rows.</summary>
    internal int RowPhaseStep(int cosineQ24) => (int)((long)cosineQ24 * RowSpacingQ16 >> 8);

    /// <summary>How far a column lies from the centre, in Q16 wavelengths.</summary>
    internal int ColumnOffset(int column) => ((2 * column) + 1 - Columns) * SpacingQ16 / 2;

    internal int RowOffset(int row) => ((2 * row) + 1 - Rows) * RowSpacingQ16 / 2;

    /// <summary>Steering calls this in every frame, and on the interpreter even an unused message allocates, so they stay off the good path.</summary>
    internal void RequireBits(int bits)
    {
        if (bits is < 1 or > Limits.MaxBits)
        {
            throw new System.ArgumentException("a phase shifter has 1 to 8 bits");
        }

        if (Calibration != null && Calibration.States != 0 && Calibration.States != 1 << bits)
        {
            throw new System.ArgumentException("the calibration is for another number of bits");
        }
    }

    internal bool SameAs(AntennaArray other) =>
        Elements == other.Elements && Columns == other.Columns && SpacingQ16 == other.SpacingQ16 && RowSpacingQ16 == other.RowSpacingQ16
        && (Calibration == null ? other.Calibration == null : other.Calibration != null && Calibration.SameAs(other.Calibration));

    private protected static int InRange(int count, string constraint)
    {
        Limits.Require(count is >= 1 and <= Limits.MaxElements, constraint);
        return count;
    }

    private protected static void RequireSpacing(int spacingQ16) =>
        Limits.Require(spacingQ16 is >= Limits.MinSpacingQ16 and <= Limits.MaxSpacingQ16, "the spacing lies between 1/16 and 4 wavelengths");
}
