namespace Irs.Sim;

/// <summary>A position in metres, or a direction. Z is up.</summary>
public readonly record struct Vec3(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public double this[int coordinate] => coordinate switch { 0 => X, 1 => Y, _ => Z };

    public static Vec3 operator +(Vec3 left, Vec3 right) => new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    public static Vec3 operator -(Vec3 left, Vec3 right) => new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    public static Vec3 operator *(Vec3 vector, double factor) => new(vector.X * factor, vector.Y * factor, vector.Z * factor);

    public double Dot(Vec3 other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    /// <summary>This direction at unit length; zero stays zero.</summary>
    public Vec3 Unit() => Length > 0 ? this * (1 / Length) : default;

    /// <summary>The cosine of the angle between this direction and another.</summary>
    public double CosineTo(Vec3 direction) => Math.Clamp(Unit().Dot(direction.Unit()), -1, 1);

    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");

    public Vec3 Cross(Vec3 other) => new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));
}
