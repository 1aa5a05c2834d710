using System.Numerics;
using static Irs.Sim.Signals;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>An array's offsets are a complex factor for each element, known only up to a factor common to all.</summary>
internal static class Offsets
{
    /// <summary>The value's phase at unit size; 1 for zero.</summary>
    public static Complex Direction(this Complex value) => Math.Sqrt(Power(value)) is > 0 and var size ? value / size : 1;

    /// <summary>Picks the common factor that gives a mean power of 1, and element 0 a phase of 0.</summary>
    public static Complex[] Normalised(this Complex[] offsets)
    {
        Complex factor = Math.Sqrt(offsets.Length / Energy(offsets)) / offsets[0].Direction();
        return [.. offsets.Select(offset => offset * factor)];
    }

    /// <summary>The angle between two sets of offsets, whatever their common factors. When small, it is their RMS difference in radians.</summary>
    public static double AngleTo(this Complex[] left, Complex[] right) => Math.Acos(Math.Min(1, Inner(left, right).Magnitude / Math.Sqrt(Energy(left) * Energy(right))));
}
