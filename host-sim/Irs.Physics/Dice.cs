using System.Numerics;

namespace Irs.Sim;

/// <summary>
/// Random numbers (SplitMix64) that are named by keys and cost nothing to start. What one key draws never
/// depends on what another has drawn, so neither the order of the work nor the number of threads changes a result.
/// </summary>
public struct Dice(long seed)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong state = Mix((ulong)seed + GoldenGamma);

    /// <summary>Independent dice for a part of the work.</summary>
    public readonly Dice For(long key) => new((long)(state ^ Mix((ulong)key)));

    /// <summary>From 0 up to 1.</summary>
    public double Uniform() => (Mix(state += GoldenGamma) >> 11) / (double)(1L << 53);

    public double Uniform(double low, double high) => low + ((high - low) * Uniform());

    public double Normal() => ComplexNormal().Real * Math.Sqrt(2);

    /// <summary>Circular, with a mean power of 1.</summary>
    public Complex ComplexNormal() => Complex.FromPolarCoordinates(Math.Sqrt(-Math.Log(1 - Uniform())), Angle());

    public double Angle() => Uniform(0, Math.Tau);

    public Vec3 NormalVector() => new(Normal(), Normal(), Normal());

    public Vec3 PointIn(Region region) => new(Uniform(region.Min.X, region.Max.X), Uniform(region.Min.Y, region.Max.Y), Uniform(region.Min.Z, region.Max.Z));

    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
