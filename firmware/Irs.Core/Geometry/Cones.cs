namespace Irs.Core;

/// <summary>
/// The positions that a few <c>aod</c> allow. Each is a cone about its anchor's axis: two cones meet in a curve,
/// and three in a few points. Newton's method finds them from starts spread over the region.
/// </summary>
internal sealed class Cones
{
    public const int Starts = 8;

    /// <summary>The cones: the caller fills in the first two or all three.</summary>
    public readonly Link[] Links = new Link[3];
    public readonly int[] AodsQ24 = new int[3];

    public readonly Pose[] Crossings = { new(), new(), new(), new() };
    public readonly int DiagonalQ16;

    private const int MostSteps = 8;

    /// <summary>The region and a margin: with errors in the cosines, a true crossing may lie a little outside.</summary>
    private readonly Box bounds;
    private readonly Box region;
    private readonly Pose point = new();

    /// <summary>Three equations: a Q14 gradient and a Q16 distance to go.</summary>
    private readonly long[] rows = new long[12];

    public Cones(Box region)
    {
        this.region = region;
        DiagonalQ16 = region.DiagonalQ16 + (Q.One16 / 16);
        int margin = DiagonalQ16 / 24;
        Vector low = region.MinQ16, high = region.MaxQ16;
        bounds = new Box(new Vector(low.X - margin, low.Y - margin, low.Z - margin), new Vector(high.X + margin, high.Y + margin, high.Z + margin));
    }

    /// <summary>Fills <see cref="Crossings"/> with the points on all three cones, and returns how many there are.</summary>
    public int Cross()
    {
        int count = 0;
        for (int start = 0; start < Starts && count < Crossings.Length; start++)
        {
            point.PlaceInOctant(region, start);
            if (Converge(point, 3, count))
            {
                Crossings[count++].CopyFrom(point);
            }
        }

        return count;
    }

    /// <summary>Moves a pose from one of the starts to the curve where the first two cones meet. Returns false if it gets to none.</summary>
    public bool FindCurve(Pose pose, int start)
    {
        pose.PlaceInOctant(region, start);
        return Converge(pose, 2, 0);
    }

    /// <summary>Moves a pose along that curve, forward or back. Returns false where the curve leaves the region.</summary>
    public bool FollowCurve(Pose pose, int distanceQ16) => Step(pose, 2, distanceQ16) >= 0;

    private bool Converge(Pose pose, int cones, int known)
    {
        int wallHits = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            long length = Step(pose, cones, 0);
            if (length < 0 ? ++wallHits == 3 : IsKnown(pose, known))
            {
                return false;
            }

            if (length >= 0 && length < DiagonalQ16 / 128)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>One Newton step. Returns its length, or -1 if a wall stopped it.</summary>
    private long Step(Pose pose, int cones, int alongQ16)
    {
        // A cone as axis·v - aod·|v| = 0 is nearly linear in the offset v, so far starts converge too.
        long[] r = rows;
        for (int index = 0, at = 0; index < cones; index++, at += 4)
        {
            Link link = Links[index];
            long x = pose.X - link.X, y = pose.Y - link.Y, z = pose.Z - link.Z, aod = AodsQ24[index];
            long distance = FixedMath.SquareRoot((x * x) + (y * y) + (z * z)) + 1;
            r[at] = (link.AxisX - (aod * x / distance)) >> 10;
            r[at + 1] = (link.AxisY - (aod * y / distance)) >> 10;
            r[at + 2] = (link.AxisZ - (aod * z / distance)) >> 10;
            r[at + 3] = ((aod * distance) - (x * link.AxisX) - (y * link.AxisY) - (z * link.AxisZ)) >> 24;
        }

        long ax = r[0], ay = r[1], az = r[2], bx = r[4], by = r[5], bz = r[6];
        long tangentX = (ay * bz) - (az * by), tangentY = (az * bx) - (ax * bz), tangentZ = (ax * by) - (ay * bx);
        if (cones == 2)
        {
            long size = FixedMath.SquareRoot((tangentX * tangentX) + (tangentY * tangentY) + (tangentZ * tangentZ)) + 1;
            r[8] = (tangentX << 14) / size;
            r[9] = (tangentY << 14) / size;
            r[10] = (tangentZ << 14) / size;
            r[11] = alongQ16;
        }

        // Cramer's rule.
        long cx = r[8], cy = r[9], cz = r[10];
        long determinant = (((cx * tangentX) + (cy * tangentY) + (cz * tangentZ)) >> 14) | 1;
        long stepX = ((r[3] * ((by * cz) - (bz * cy))) + (r[7] * ((cy * az) - (cz * ay))) + (r[11] * tangentX)) / determinant;
        long stepY = ((r[3] * ((bz * cx) - (bx * cz))) + (r[7] * ((cz * ax) - (cx * az))) + (r[11] * tangentY)) / determinant;
        long stepZ = ((r[3] * ((bx * cy) - (by * cx))) + (r[7] * ((cx * ay) - (cy * ax))) + (r[11] * tangentZ)) / determinant;
        long length = (stepX < 0 ? -stepX : stepX) + (stepY < 0 ? -stepY : stepY) + (stepZ < 0 ? -stepZ : stepZ);
        long shrink = (length / (DiagonalQ16 / 2)) + 1;
        int wantedX = pose.X += (int)(stepX / shrink), wantedY = pose.Y += (int)(stepY / shrink), wantedZ = pose.Z += (int)(stepZ / shrink);
        pose.KeepInside(bounds);
        return pose.X == wantedX && pose.Y == wantedY && pose.Z == wantedZ ? length : -1;
    }

    private bool IsKnown(Pose pose, int known)
    {
        for (int index = 0; index < known; index++)
        {
            Pose other = Crossings[index];
            if (FixedMath.Abs(pose.X - other.X) + FixedMath.Abs(pose.Y - other.Y) + FixedMath.Abs(pose.Z - other.Z) < DiagonalQ16 / 32)
            {
                return true;
            }
        }

        return false;
    }
}
