namespace Irs.Core;

/// <summary>The space that the terminal stays in. It may be flat, which fixes that coordinate.</summary>
public sealed class Box
{
    public Box(Vector minQ16, Vector maxQ16)
    {
        Limits.Require(minQ16.X <= maxQ16.X && minQ16.Y <= maxQ16.Y && minQ16.Z <= maxQ16.Z, "a box's min must not exceed its max");
        MinQ16 = minQ16;
        MaxQ16 = maxQ16;
    }

    public Vector MinQ16 { get; }

    public Vector MaxQ16 { get; }

    internal int DiagonalQ16 => MaxQ16.Minus(MinQ16).Length;

    /// <summary>How many of the three coordinates the box leaves open.</summary>
    internal int Dimensions => (MinQ16.X < MaxQ16.X ? 1 : 0) + (MinQ16.Y < MaxQ16.Y ? 1 : 0) + (MinQ16.Z < MaxQ16.Z ? 1 : 0);

    internal Vector NearestTo(Vector point) =>
        new(FixedMath.Clamp(point.X, MinQ16.X, MaxQ16.X), FixedMath.Clamp(point.Y, MinQ16.Y, MaxQ16.Y), FixedMath.Clamp(point.Z, MinQ16.Z, MaxQ16.Z));

    internal Vector FarthestFrom(Vector point) =>
        new(Farther(point.X, MinQ16.X, MaxQ16.X), Farther(point.Y, MinQ16.Y, MaxQ16.Y), Farther(point.Z, MinQ16.Z, MaxQ16.Z));

    private static int Farther(int from, int low, int high) => from - low > high - from ? low : high;
}
