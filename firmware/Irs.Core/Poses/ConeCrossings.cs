namespace Irs.Core;

/// <summary>The positions that three <c>aod</c> allow. Each is a cone about its anchor's axis, and three cones may cross several times.</summary>
internal sealed class ConeCrossings
{
    public const int Starts = 8;

    public readonly Pose[] Found = new Pose[Starts / 2];

    private const int MostSteps = 8;

    /// <summary>The region and a margin: with errors in the cosines, a true crossing may lie a little outside.</summary>
    private readonly Box bounds;
    private readonly Box region;
    private readonly int diagonal;
    private readonly Pose point = new();
    private readonly long[] rows = new long[12];

    public ConeCrossings(Box region)
    {
        this.region = region;
        diagonal = region.DiagonalQ16 + Q.One16 / 16;
        int margin = diagonal / 24;
        Vector low = region.MinQ16, high = region.MaxQ16;
        bounds = new Box(new Vector(low.X - margin, low.Y - margin, low.Z - margin), new Vector(high.X + margin, high.Y + margin, high.Z + margin));
        for (int index = 0; index < Found.Length; index++)
        {
            Found[index] = new Pose();
        }
    }

    /// <summary>Puts a pose at the middle of one of the region's eight octants.</summary>
    public void PlaceAtStart(Pose pose, int start)
    {
        Vector low = region.MinQ16, high = region.MaxQ16;
        pose.X = low.X + ((high.X - low.X) / 4 * (1 + (2 * (start & 1))));
        pose.Y = low.Y + ((high.Y - low.Y) / 4 * (1 + (start & 2)));
        pose.Z = low.Z + ((high.Z - low.Z) / 4 * (1 + ((start >> 1) & 2)));
    }

    /// <summary>Fills <see cref="Found"/> by Newton's method from every start, and returns how many there are.</summary>
    public int Find(Link[] links, int[] aodsQ24)
    {
        int count = 0;
        for (int start = 0; start < Starts && count < Found.Length; start++)
        {
            PlaceAtStart(point, start);
            if (Converge(links, aodsQ24, count))
            {
                Found[count++].CopyFrom(point);
            }
        }

        return count;
    }

    private bool Converge(Link[] links, int[] aodsQ24, int known)
    {
        long[] r = rows;
        int wallHits = 0;
        for (int iteration = 0; iteration < MostSteps; iteration++)
        {
            // A cone as axis·v - aod·|v| = 0 is nearly linear in the offset v, so far starts converge too.
            for (int index = 0, at = 0; index < 3; index++, at += 4)
            {
                Link link = links[index];
                long x = point.X - link.X, y = point.Y - link.Y, z = point.Z - link.Z, aod = aodsQ24[index];
                long distance = FixedMath.SquareRoot((x * x) + (y * y) + (z * z)) + 1;
                r[at] = (link.AxisX - (aod * x / distance)) >> 10;
                r[at + 1] = (link.AxisY - (aod * y / distance)) >> 10;
                r[at + 2] = (link.AxisZ - (aod * z / distance)) >> 10;
                r[at + 3] = ((aod * distance) - (x * link.AxisX) - (y * link.AxisY) - (z * link.AxisZ)) >> 24;
            }

            // Cramer's rule, on Q14 rows and Q28 minors.
            long ax = r[0], ay = r[1], az = r[2], bx = r[4], by = r[5], bz = r[6], cx = r[8], cy = r[9], cz = r[10];
            long minorX = (by * cz) - (bz * cy), minorY = (bz * cx) - (bx * cz), minorZ = (bx * cy) - (by * cx);
            long determinant = (((ax * minorX) + (ay * minorY) + (az * minorZ)) >> 14) | 1;
            long stepX = ((r[3] * minorX) + (r[7] * ((cy * az) - (cz * ay))) + (r[11] * ((ay * bz) - (az * by)))) / determinant;
            long stepY = ((r[3] * minorY) + (r[7] * ((cz * ax) - (cx * az))) + (r[11] * ((az * bx) - (ax * bz)))) / determinant;
            long stepZ = ((r[3] * minorZ) + (r[7] * ((cx * ay) - (cy * ax))) + (r[11] * ((ax * by) - (ay * bx)))) / determinant;
            long length = (stepX < 0 ? -stepX : stepX) + (stepY < 0 ? -stepY : stepY) + (stepZ < 0 ? -stepZ : stepZ);
            long shrink = (length / (diagonal / 2)) + 1;
            int wantedX = point.X += (int)(stepX / shrink), wantedY = point.Y += (int)(stepY / shrink), wantedZ = point.Z += (int)(stepZ / shrink);
            point.KeepInside(bounds);
            if (point.X != wantedX || point.Y != wantedY || point.Z != wantedZ)
            {
                if (++wallHits == 3)
                {
                    return false;
                }
            }
            else if (IsKnown(known))
            {
                return false;
            }
            else if (length < diagonal / 128)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsKnown(int known)
    {
        for (int index = 0; index < known; index++)
        {
            Pose other = Found[index];
            if (FixedMath.Abs(point.X - other.X) + FixedMath.Abs(point.Y - other.Y) + FixedMath.Abs(point.Z - other.Z) < diagonal / 32)
            {
                return true;
            }
        }

        return false;
    }
}
