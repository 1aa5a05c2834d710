using Irs.Core;

namespace Irs.Sim;

/// <summary>Conversions between real numbers and the portable code's formats. They round, and saturate.</summary>
public static class Quantise
{
    public static int ToQ16(double value) => Saturate(value * Q.One16);

    public static int ToQ24(double value) => Saturate(value * Q.One24);

    public static int ToTurnQ32(double radians) => (int)(long)Math.Round(Math.IEEERemainder(radians / Math.Tau, 1) * (1L << 32));

    public static Vector ToQ16(Vec3 value) => new(ToQ16(value.X), ToQ16(value.Y), ToQ16(value.Z));

    public static Vector ToQ24(Vec3 value) => new(ToQ24(value.X), ToQ24(value.Y), ToQ24(value.Z));

    public static double FromQ16(int value) => (double)value / Q.One16;

    public static double FromQ24(int value) => (double)value / Q.One24;

    /// <summary>Radians, from -π to π.</summary>
    public static double FromTurnQ32(int value) => Math.Tau * value / (1L << 32);

    private static int Saturate(double value) => (int)Math.Clamp(Math.Round(value), -int.MaxValue, int.MaxValue);
}
