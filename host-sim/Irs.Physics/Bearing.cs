namespace Irs.Sim;

/// <summary>Where a point lies as an array sees it: the cosines from the array's axis and from its up, and the range from its centre in wavelengths.</summary>
public readonly record struct Bearing(double Cosine, double UpCosine, double Range = double.PositiveInfinity)
{
    /// <summary>Whether the wavefront is flat.</summary>
    public bool IsFar => double.IsPositiveInfinity(Range);

    /// <summary>How much further the point is from an element than from the centre. All lengths are in wavelengths.</summary>
    public double Detour(double along, double above)
    {
        double nearer = (along * Cosine) + (above * UpCosine);
        return IsFar ? -nearer : Math.Sqrt(Math.Max(0, (Range * (Range - (2 * nearer))) + (along * along) + (above * above))) - Range;
    }

    /// <summary>The angle between this direction and another, both in front of the array.</summary>
    public double DegreesTo(Bearing other) => double.RadiansToDegrees(2 * Math.Asin(Math.Min(1, (InFront() - other.InFront()).Length / 2)));

    private Vec3 InFront() => new(Cosine, UpCosine, Math.Sqrt(Math.Max(0, 1 - (Cosine * Cosine) - (UpCosine * UpCosine))));
}
