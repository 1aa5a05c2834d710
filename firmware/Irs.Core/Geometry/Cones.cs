namespace Irs.Core;

/// <summary>
/// The positions that a few cosines allow. Each is a cone about its anchor's axis or <c>up</c>, and a flat region adds its own plane:
/// two such surfaces meet in a curve, and three in a few points. Newton's method finds them from starts spread over the region.
/// </summary>
internal sealed class Cones
{
    public const int Starts = 8;

    /// <summary>How many cones meet in points: three, less the coordinates that the region fixes.</summary>
    public readonly int Needed;

    public readonly Pose[] Crossings = { new(), new(), new(), new() };
    public readonly int DiagonalQ16;

    private const int MostSteps = 8;

    /// <summary>The region and a margin: with errors in the cosines, a true crossing may lie a little outside.</summary>
    private readonly Box bounds;
    private readonly Box region;
    private readonly Pose point = new();

    /// <summary>Three equations: a Q14 gradient and a Q16 distance to go.</summary>
    private readonly long[] rows = new long[12];

    private readonly Work work;
    private readonly Link[] links = new Link[3];
    private readonly int[] cosinesQ24 = new int[3];

    /// <summary>A bit for each cone that stands about its anchor's <c>up</c>, and one for each coordinate that is fixed.</summary>
    private readonly int fixedCoordinates;
    private int upright;

    public Cones(Box region, Work work)
    {
        this.work = work;
        Needed = region.Dimensions;
        this.region = region;
        DiagonalQ16 = region.DiagonalQ16 + (Q.One16 / 16);
        int margin = DiagonalQ16 / 24;
        Vector low = region.MinQ16, high = region.MaxQ16;
        fixedCoordinates = (low.X == high.X ? 1 : 0) | (low.Y == high.Y ? 2 : 0) | (low.Z == high.Z ? 4 : 0);
        bounds = new Box(new Vector(low.X - margin, low.Y - margin, low.Z - margin), new Vector(high.X + margin, high.Y + margin, high.Z + margin));
    }

    public void Set(int cone, Link link, bool aboutUp, int cosineQ24)
    {
        links[cone] = link;
        cosinesQ24[cone] = cosineQ24;
        upright = aboutUp ? upright | (1 << cone) : upright & ~(1 << cone);
    }

    /// <summary>Fills <see cref="Crossings"/> with the points on all the <see cref="Needed"/> cones, and returns how many there are.</summary>
    public int Cross()
    {
        int count = 0;
        for (int start = 0; start < Starts && count < Crossings.Length; start++)
        {
            point.PlaceInOctant(region, start);
            if ((start & fixedCoordinates) == 0 && Converge(point, Needed, count))
            {
                Crossings[count++].CopyFrom(point);
            }
        }

        return count;
    }

    /// <summary>Moves a pose from one of the starts to the curve where the first two cones meet, in a region with no coordinate fixed. Returns false if it gets to none.</summary>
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
        int at = 0;
        work.Spent += 480 + (200 * cones);
        for (int index = 0; index < cones; index++, at += 4)
        {
            Link link = links[index];
            Vector? up = ((upright >> index) & 1) == 0 ? null : link.Up;
            long axisX = up == null ? link.AxisX : up.X, axisY = up == null ? link.AxisY : up.Y, axisZ = up == null ? link.AxisZ : up.Z;
            long x = pose.X - link.X, y = pose.Y - link.Y, z = pose.Z - link.Z, aod = cosinesQ24[index];
            long distance = FixedMath.SquareRoot((x * x) + (y * y) + (z * z)) + 1;
            r[at] = (axisX - (aod * x / distance)) >> 10;
            r[at + 1] = (axisY - (aod * y / distance)) >> 10;
            r[at + 2] = (axisZ - (aod * z / distance)) >> 10;
            r[at + 3] = ((aod * distance) - (x * axisX) - (y * axisY) - (z * axisZ)) >> 24;
        }

        // Every start lies in the fixed coordinates' planes already.
        for (int coordinate = 0; fixedCoordinates >> coordinate != 0; coordinate++)
        {
            if (((fixedCoordinates >> coordinate) & 1) != 0)
            {
                System.Array.Clear(r, at, 4);
                r[at + coordinate] = 1 << 14;
                at += 4;
            }
        }

        long ax = r[0], ay = r[1], az = r[2], bx = r[4], by = r[5], bz = r[6];
        long tangentX = (ay * bz) - (az * by), tangentY = (az * bx) - (ax * bz), tangentZ = (ax * by) - (ay * bx);
        if (cones < Needed)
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
