using Irs.Core;

namespace Irs.Bench.Baseline;

/// <summary>Stands in for System.Math, which nanoFramework's core library lacks. None of it is called in an inner loop.</summary>
internal static class FloatMath
{
    public const float Tau = 6.2831853f;

    public static float Sine(float turns) => FixedMath.Sine((int)(Wrap(turns) * Q.One30) << 2) / (float)Q.One30;

    public static float Cosine(float turns) => Sine(turns + 0.25f);

    /// <summary>The same phase, between -0.5 and 0.5 turns.</summary>
    public static float Wrap(float turns) => turns - (int)(turns < 0 ? turns - 0.5f : turns + 0.5f);

    public static float SquareRoot(float value) => FixedMath.SquareRoot((long)(value * Q.One16 * Q.One24)) / 1048576f;

    public static float Log2(float value) => (FixedMath.Log2((long)(value * Q.One16)) / (float)Q.One16) - 16;

    public static float Clamp(float value, float low, float high) => value < low ? low : value > high ? high : value;

    public static float[] Of(Vector vector, float one) => [vector.X / one, vector.Y / one, vector.Z / one];
}
