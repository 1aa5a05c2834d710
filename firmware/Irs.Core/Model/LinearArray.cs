namespace Irs.Core;

/// <summary>Evenly spaced elements on a line. Its response is R(c) = Σ w[k]·exp(j·2π·spacing·k·c).</summary>
public sealed class LinearArray : AntennaArray
{
    /// <summary>The spacing is Q16 wavelengths. Without a calibration, state s of b bits is the weight exp(j·2π·s / 2^b).</summary>
    public LinearArray(int elements, int spacingQ16, Calibration? calibration)
        : base(InRange(elements, "an array has 1 to 64 elements"), 1, spacingQ16, calibration)
    {
    }

    // Programs name these members on this type, so it declares them itself.
    public new int Elements => base.Elements;

    public new int SpacingQ16 => base.SpacingQ16;

    public new Calibration? Calibration => base.Calibration;

    /// <inheritdoc cref="AntennaArray.Phase"/>
    public new int Phase(int element, int state, int bits) => base.Phase(element, state, bits);

    /// <inheritdoc cref="AntennaArray.GainDb"/>
    public new int GainDb(int element, int state) => base.GainDb(element, state);
}
