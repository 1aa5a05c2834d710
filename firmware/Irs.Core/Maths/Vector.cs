using System;

namespace Irs.Core;

/// <summary>A position (Q16 metres) or a direction (Q24 at unit length). A class, because structs are dear on the interpreter.</summary>
public sealed class Vector
{
    public Vector(int x, int y, int z)
    {
        X = x;
        Y = y;
        Z = z;
    }

    public int X { get; }

    public int Y { get; }

    public int Z { get; }

    /// <summary>The length, in the components' own format. Safe for components within ±2^30.</summary>
    internal int Length => FixedMath.SquareRoot(Dot(this));

    /// <summary>This direction at unit length, Q24. A unit vector comes back unchanged, so storing one loses nothing.</summary>
    internal Vector ToUnit()
    {
        int largest = FixedMath.BitLength(FixedMath.Abs(X >> 1) | FixedMath.Abs(Y >> 1) | FixedMath.Abs(Z >> 1));
        var scaled = largest > 28 ? new Vector(X >> 2, Y >> 2, Z >> 2) : new Vector(X << (28 - largest), Y << (28 - largest), Z << (28 - largest));
        long length = scaled.Length;
        if (length == 0)
        {
            throw new ArgumentException("an axis must not be zero");
        }

        return largest < 26 && FixedMath.Abs(Length - Q.One24) <= 4
            ? this
            : new Vector((int)(((long)scaled.X << 24) / length), (int)(((long)scaled.Y << 24) / length), (int)(((long)scaled.Z << 24) / length));
    }

    internal Vector Minus(Vector other) => new(X - other.X, Y - other.Y, Z - other.Z);

    /// <summary>The cosine (Q24) between this unit vector and an offset of a known length, up to 2^30; 0 for no offset.</summary>
    internal int CosineTo(long x, long y, long z, int length) =>
        length == 0 ? 0 : (int)FixedMath.Limit(((x * X) + (y * Y) + (z * Z)) / length, Q.One24);

    /// <summary>The cross product of two unit vectors, Q24.</summary>
    internal Vector Cross(Vector other) => new(
        (int)(((long)Y * other.Z) - ((long)Z * other.Y) >> 24), (int)(((long)Z * other.X) - ((long)X * other.Z) >> 24), (int)(((long)X * other.Y) - ((long)Y * other.X) >> 24));

    internal long Dot(Vector other) => ((long)X * other.X) + ((long)Y * other.Y) + ((long)Z * other.Z);
}
