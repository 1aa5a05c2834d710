namespace Irs.Core;

/// <summary>
/// Arrays whose axes all lie in one plane cannot tell a pose from its reflection in that plane. Surfaces
/// mounted at one height are such arrays, so this finds the reflection, for the other links to rule out.
/// </summary>
internal sealed class MirrorImage
{
    public readonly Pose Pose = new();

    /// <summary>An axis may tilt this far (Q24, 3°) out of the plane, and an anchor as far as seen across the room.</summary>
    private const int TiltQ24 = Q.One24 / 20;

    private readonly Link[] links;
    private readonly Box region;
    private readonly int thicknessQ16;

    /// <summary>Planes, each as a point and a normal.</summary>
    private readonly Pose plane = new(), bestPlane = new(), outside = new();

    public MirrorImage(Link[] links, Box region)
    {
        this.links = links;
        this.region = region;
        thicknessQ16 = (region.DiagonalQ16 / 80) + 1;
    }

    /// <summary>
    /// Reflects a pose in the plane that holds most of its <paramref name="open"/> links (a bit each). Returns false if there is none,
    /// or if the image lies more than <paramref name="marginQ16"/> outside the region.
    /// </summary>
    public bool Find(Pose pose, int open, int marginQ16)
    {
        int most = 0, openLinks = 0;
        for (int link = 0; link < links.Length; link++)
        {
            openLinks += (open >> link) & 1;
        }

        Link? previous = null;
        foreach (Link link in links)
        {
            if (((open >> link.Index) & 1) != 0)
            {
                int members = previous != null && 2 * most <= openLinks && Span(previous, link) ? CountMembers(open) : 0;
                if (members > most)
                {
                    most = members;
                    bestPlane.CopyFrom(plane);
                }

                previous = link;
            }
        }

        if (most < 3 || 2 * most <= openLinks)
        {
            return false;
        }

        long x = bestPlane.AxisX, y = bestPlane.AxisY, z = bestPlane.AxisZ;
        long height = Along(bestPlane, pose.X - bestPlane.X, pose.Y - bestPlane.Y, pose.Z - bestPlane.Z), tilt = Along(bestPlane, pose.AxisX, pose.AxisY, pose.AxisZ);
        outside.X = pose.X - (int)(height * x >> 23);
        outside.Y = pose.Y - (int)(height * y >> 23);
        outside.Z = pose.Z - (int)(height * z >> 23);
        Pose.CopyFrom(outside);
        Pose.KeepInside(region);
        Pose.PointAlong(pose.AxisX - (tilt * x >> 23), pose.AxisY - (tilt * y >> 23), pose.AxisZ - (tilt * z >> 23));
        return Pose.DistanceTo(outside) <= marginQ16;
    }

    private static long Along(Pose plane, long x, long y, long z) => ((x * plane.AxisX) + (y * plane.AxisY) + (z * plane.AxisZ)) >> 24;

    /// <summary>The plane through one link's axis and along another's, or through the other anchor if the axes are parallel.</summary>
    private bool Span(Link first, Link second)
    {
        plane.X = first.X;
        plane.Y = first.Y;
        plane.Z = first.Z;
        return Span(first, second.AxisX, second.AxisY, second.AxisZ) || Span(first, second.X - first.X, second.Y - first.Y, second.Z - first.Z);
    }

    private bool Span(Link link, long x, long y, long z)
    {
        long length = FixedMath.SquareRoot((x * x) + (y * y) + (z * z)) + 1;
        long normalX = ((link.AxisY * z) - (link.AxisZ * y)) / length, normalY = ((link.AxisZ * x) - (link.AxisX * z)) / length, normalZ = ((link.AxisX * y) - (link.AxisY * x)) / length;
        plane.PointAlong(normalX, normalY, normalZ);
        return Along(plane, normalX, normalY, normalZ) > 4 * TiltQ24;
    }

    private int CountMembers(int open)
    {
        int members = 0;
        foreach (Link link in links)
        {
            long tilt = Along(plane, link.AxisX, link.AxisY, link.AxisZ), height = Along(plane, link.X - plane.X, link.Y - plane.Y, link.Z - plane.Z);
            members += ((open >> link.Index) & 1) != 0 && link.Up == null && tilt < TiltQ24 && tilt > -TiltQ24 && height < thicknessQ16 && height > -thicknessQ16 ? 1 : 0;
        }

        return members;
    }
}
