namespace Irs.Core;

/// <summary>The directions and ranges at which an <see cref="Aperture"/> is searched: those that the terminal's box can be seen at.</summary>
internal sealed class ApertureGrid
{
    /// <summary>The cosines (Q24) along the axis and along <c>up</c>, and the curvatures.</summary>
    public readonly int[] Aods, Aod2s, Curvatures;

    /// <summary>Two curvatures closer than this bend the wavefront alike, to a sixteenth of a turn at the array's edge.</summary>
    public readonly int DepthQ24;

    public readonly int PointsPerBeam;

    private const int MostRanges = 8;

    /// <summary>0 where wavefronts are plane.</summary>
    private readonly long frequencyHz;

    public ApertureGrid(Site site, Anchor anchor, AngleScale columns, AngleScale? rows, int pointsPerBeam)
    {
        PointsPerBeam = pointsPerBeam;
        frequencyHz = site.Propagation.NearField ? site.FrequencyHz : 0;
        Aods = Cosines(site.Region, anchor, anchor.AxisQ24, columns);
        Aod2s = rows == null ? new int[1] : Cosines(site.Region, anchor, anchor.UpQ24!, rows);

        long width = columns.Elements * columns.SpacingQ16, height = rows == null ? 0 : rows.Elements * rows.SpacingQ16;
        width = width > height ? width : height;
        DepthQ24 = (int)FixedMath.Limit((1L << 55) / (width * width), Q.One24);

        // Nobody trains a beam from closer than the array is wide.
        int most = site.Propagation.NearField ? (int)FixedMath.Limit((1L << 40) / width, Q.One24) : 0, least = 0;
        if (site.Region != null)
        {
            Vector origin = anchor.PositionQ16;
            most = FixedMath.Clamp(Wavefront.Curvature(site.FrequencyHz, site.Region.NearestTo(origin).Minus(origin).Length), 0, most);
            least = FixedMath.Clamp(Wavefront.Curvature(site.FrequencyHz, site.Region.FarthestFrom(origin).Minus(origin).Length), 0, most);
        }

        Curvatures = new int[FixedMath.Clamp((most - least + DepthQ24) / (2 * DepthQ24), 1, MostRanges)];
        for (int range = 0; range < Curvatures.Length; range++)
        {
            Curvatures[range] = least + ((most - least) * ((2 * range) + 1) / (2 * Curvatures.Length));
        }
    }

    public int CurvatureAt(int distanceQ16) => frequencyHz == 0 ? 0 : Wavefront.Curvature(frequencyHz, distanceQ16);

    /// <summary>The distance (Q16 metres) at a curvature, or <see cref="Fix.None"/> for a plane wave.</summary>
    public int DistanceAt(int curvatureQ24) => curvatureQ24 == 0 ? Fix.None : Wavefront.Distance(frequencyHz, curvatureQ24);

    /// <summary>The prior (octaves) of a range over that of the farthest one: the room within a distance grows as its cube.</summary>
    public int RangePrior(int curvatureQ24) => Curvatures.Length == 1 ? 0 : 3 * (FixedMath.Log2(Curvatures[0]) - FixedMath.Log2(curvatureQ24));

    /// <summary>Whether a cell is a direction, or within a step of one.</summary>
    public bool IsVisible(int column, int row)
    {
        long across = Inward(Aods, column), up = Inward(Aod2s, row);
        return (across * across) + (up * up) <= 1L << 48;
    }

    private static int Inward(int[] cosines, int point)
    {
        int size = FixedMath.Abs(cosines[point]) - (cosines.Length > 1 ? cosines[1] - cosines[0] : 0);
        return size > 0 ? size : 0;
    }

    /// <summary>The largest cosine to a box is at a corner, or at the box's nearest point to some point on the unit vector's ray.</summary>
    private static int LargestCosine(Box box, Vector origin, Vector unit, int sign)
    {
        Vector low = box.MinQ16, high = box.MaxQ16;
        int largest = -Q.One24;
        for (int trial = 0; trial < 24; trial++)
        {
            int shift = trial - 8;
            Vector offset = (trial < 8
                ? new Vector((trial & 1) == 0 ? low.X : high.X, (trial & 2) == 0 ? low.Y : high.Y, (trial & 4) == 0 ? low.Z : high.Z)
                : box.NearestTo(new Vector(origin.X + (sign * (unit.X * 4 >> shift)), origin.Y + (sign * (unit.Y * 4 >> shift)), origin.Z + (sign * (unit.Z * 4 >> shift))))).Minus(origin);
            int cosine = sign * unit.CosineTo(offset.X, offset.Y, offset.Z, offset.Length);
            largest = cosine > largest ? cosine : largest;
        }

        return largest;
    }

    private int[] Cosines(Box? region, Anchor anchor, Vector unit, AngleScale scale)
    {
        if (scale.Cells == 0)
        {
            return new int[1];
        }

        int step = scale.ToCosine((AngleScale.CellsPerBeam << 16) / PointsPerBeam);
        int high = region == null ? Q.One24 : LargestCosine(region, anchor.PositionQ16, unit, 1);
        int low = region == null ? -Q.One24 : -LargestCosine(region, anchor.PositionQ16, unit, -1);
        var cosines = new int[((high - low) / step) + 2];
        for (int point = 0; point < cosines.Length; point++)
        {
            cosines[point] = low + (int)((long)(high - low) * point / (cosines.Length - 1));
        }

        return cosines;
    }
}
