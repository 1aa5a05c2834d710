namespace Irs.Core;

/// <summary>Evenly spaced elements on a line. Its response is R(c) = Σ w[k]·exp(j·2π·spacing·k·c).</summary>
public sealed class LinearArray
{
    /// <summary>The spacing is Q16 wavelengths. Without a calibration, state s of b bits is the weight exp(j·2π·s / 2^b).</summary>
    public LinearArray(int elements, int spacingQ16, Calibration? calibration)
    {
        Limits.Require(elements is >= 1 and <= Limits.MaxElements, "an array has 1 to 64 elements");
        Limits.Require(spacingQ16 is >= Limits.MinSpacingQ16 and <= Limits.MaxSpacingQ16, "the spacing lies between 1/16 and 4 wavelengths");
        Limits.Require(calibration == null || calibration.Elements == 0 || calibration.Elements == elements, "the calibration is for another number of elements");
        Elements = elements;
        SpacingQ16 = spacingQ16;
        Calibration = calibration;
    }

    public int Elements { get; }

    public int SpacingQ16 { get; }

    public Calibration? Calibration { get; }

    /// <summary>The phase (Q32 turn) of the weight that an element really has in a state.</summary>
    public int Phase(int element, int state, int bits) => Calibration == null ? state << (32 - bits) : Calibration.Phase(element, state, bits);

    /// <summary>The power gain (Q16 dB) of the weight that an element really has in a state.</summary>
    public int GainDb(int element, int state) => Calibration == null ? 0 : Calibration.GainDb(element, state);

    /// <summary>The phase (Q32 turn) between neighbouring elements for a Q24 cosine, or a sum of cosines.</summary>
    internal int PhaseStep(int cosineQ24) => (int)((long)cosineQ24 * SpacingQ16 >> 8);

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

    internal bool SameAs(LinearArray other) =>
        Elements == other.Elements && SpacingQ16 == other.SpacingQ16
        && (Calibration == null ? other.Calibration == null : other.Calibration != null && Calibration.SameAs(other.Calibration));
}
