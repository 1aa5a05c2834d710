namespace Irs.Core;

/// <summary>The terminal's position (Q16 metres) and unit axis (Q24).</summary>
internal sealed class Pose
{
    /// <summary>Fewer links than this leave the position open.</summary>
    public const int FewestLinks = 3;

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

    /// <summary>Fills in a fix's status, its pose, and every link's angles as the pose implies them.</summary>
    public void Report(LinkSet links, Fix fix)
    {
        bool hasAxis = links.Terminal.Elements > 1;
        fix.Status = FixStatus.Ok;
        fix.Position[0] = X;
        fix.Position[1] = Y;
        fix.Position[2] = Z;
        fix.Axis[0] = hasAxis ? AxisX : Fix.None;
        fix.Axis[1] = hasAxis ? AxisY : Fix.None;
        fix.Axis[2] = hasAxis ? AxisZ : Fix.None;
        foreach (Link link in links.Links)
        {
            link.AimAt(this);
            fix.Aoas[link.Index] = hasAxis ? FixedMath.Clamp(link.AoaQ24, -Q.One24, Q.One24) : Fix.None;
            fix.Aods[link.Index] = FixedMath.Clamp(link.AodQ24, -Q.One24, Q.One24);
        }
    }
}
