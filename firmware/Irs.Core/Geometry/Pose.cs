namespace Irs.Core;

/// <summary>The terminal's position (Q16 metres) and unit axis (Q24).</summary>
internal class Pose
{
    public int X, Y, Z;
    public int AxisX, AxisY, AxisZ = Q.One24;

    public void CopyFrom(Pose other)
    {
        X = other.X;
        Y = other.Y;
        Z = other.Z;
        AxisX = other.AxisX;
        AxisY = other.AxisY;
        AxisZ = other.AxisZ;
    }

    /// <summary>Points the axis along a direction whose parts lie within ±2^30. A zero direction changes nothing.</summary>
    public void PointAlong(long x, long y, long z)
    {
        long length = FixedMath.SquareRoot((x * x) + (y * y) + (z * z));
        if (length > 1 << 16)
        {
            AxisX = (int)((x << 24) / length);
            AxisY = (int)((y << 24) / length);
            AxisZ = (int)((z << 24) / length);
        }
    }

    /// <summary>Moves to the middle of one of a box's eight octants: the bits of <paramref name="octant"/> choose x, y and z.</summary>
    public void PlaceInOctant(Box box, int octant)
    {
        Vector low = box.MinQ16, high = box.MaxQ16;
        X = low.X + ((high.X - low.X) / 4 * (1 + (2 * (octant & 1))));
        Y = low.Y + ((high.Y - low.Y) / 4 * (1 + (octant & 2)));
        Z = low.Z + ((high.Z - low.Z) / 4 * (1 + ((octant >> 1) & 2)));
    }

    public void KeepInside(Box box)
    {
        Vector low = box.MinQ16, high = box.MaxQ16;
        X = FixedMath.Clamp(X, low.X, high.X);
        Y = FixedMath.Clamp(Y, low.Y, high.Y);
        Z = FixedMath.Clamp(Z, low.Z, high.Z);
    }

    public int DistanceTo(Pose other)
    {
        long x = X - other.X, y = Y - other.Y, z = Z - other.Z;
        return FixedMath.SquareRoot((x * x) + (y * y) + (z * z));
    }

    /// <summary>The cosine (Q24) between this axis and another's.</summary>
    public int AxisCosine(Pose other) => (int)((((long)AxisX * other.AxisX) + ((long)AxisY * other.AxisY) + ((long)AxisZ * other.AxisZ)) >> 24);

    /// <summary>Calls a fix <c>ok</c> at this position.</summary>
    public void Report(Fix fix, bool withAxis)
    {
        fix.Status = FixStatus.Ok;
        fix.Position[0] = X;
        fix.Position[1] = Y;
        fix.Position[2] = Z;
        fix.Axis[0] = withAxis ? AxisX : Fix.None;
        fix.Axis[1] = withAxis ? AxisY : Fix.None;
        fix.Axis[2] = withAxis ? AxisZ : Fix.None;
    }
}
