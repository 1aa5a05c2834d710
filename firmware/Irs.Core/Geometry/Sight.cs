namespace Irs.Core;

/// <summary>The straight line from one anchor to a pose.</summary>
internal sealed class Sight : Direction
{
    /// <summary>The unit vector (Q24) from the anchor to the pose.</summary>
    public int X, Y, Z;

    public int DistanceQ16;

    /// <summary>Draws the line to a pose within 2 km. At the anchor itself the cosines are zero.</summary>
    public void Aim(Link link, Pose pose)
    {
        long x = pose.X - link.X, y = pose.Y - link.Y, z = pose.Z - link.Z;
        long distance = DistanceQ16 = FixedMath.SquareRoot((x * x) + (y * y) + (z * z)) + 1;
        x = X = (int)((x << 24) / distance);
        y = Y = (int)((y << 24) / distance);
        z = Z = (int)((z << 24) / distance);
        AodQ24 = (int)(((x * link.AxisX) + (y * link.AxisY) + (z * link.AxisZ)) >> 24);
        AoaQ24 = -(int)(((x * pose.AxisX) + (y * pose.AxisY) + (z * pose.AxisZ)) >> 24);
        Aod2Q24 = link.Up == null ? 0 : link.Up.CosineTo(x, y, z, Q.One24);
        CurvatureQ24 = link.Grid != null ? 0 : ((Aperture)link.Response).Grid.CurvatureAt(DistanceQ16);
    }
}
