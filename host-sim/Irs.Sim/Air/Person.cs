namespace Irs.Sim;

/// <summary>Someone in the room: an upright box, with the middle of its base at <paramref name="Feet"/>.</summary>
public readonly record struct Person(Vec3 Feet)
{
    /// <summary>Along x, in metres.</summary>
    public const double Width = 0.6;

    /// <summary>Along y, in metres.</summary>
    public const double Depth = 0.4;

    public const double Height = 1.7;

    internal bool Overlaps(Person other) => Separation(other) < 1;

    /// <summary>This person, moved straight away from another until the two no longer overlap.</summary>
    internal Person StepAsideFor(Person other)
    {
        const double clear = 1.001;
        double separation = Separation(other);
        return separation >= 1 ? this
            : new Person(other.Feet + (separation > 0 ? (Feet - other.Feet) * (clear / separation) : new Vec3(0, clear * Depth, 0)));
    }

    /// <summary>Whether the straight line between two points passes through this person.</summary>
    public bool Blocks(Vec3 from, Vec3 to)
    {
        double enter = 0, leave = 1;
        return Narrow(from.X - Feet.X, to.X - from.X, Width / 2, ref enter, ref leave)
            && Narrow(from.Y - Feet.Y, to.Y - from.Y, Depth / 2, ref enter, ref leave)
            && Narrow(from.Z - Feet.Z - (Height / 2), to.Z - from.Z, Height / 2, ref enter, ref leave);
    }

    // Keeps the part of the line that lies within a half-size of the box's middle, along one coordinate.
    private static bool Narrow(double start, double travel, double half, ref double enter, ref double leave)
    {
        if (travel == 0)
        {
            return Math.Abs(start) < half;
        }

        double middle = -start / travel;
        double reach = Math.Abs(half / travel);
        enter = Math.Max(enter, middle - reach);
        leave = Math.Min(leave, middle + reach);
        return enter < leave;
    }

    // 1 when the two boxes touch.
    private double Separation(Person other) => Math.Max(Math.Abs(Feet.X - other.Feet.X) / Width, Math.Abs(Feet.Y - other.Feet.Y) / Depth);
}
