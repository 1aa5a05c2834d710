namespace Irs.Sim;

/// <summary>Whether a site's angles determine a position. The curvature of a wavefront does not count: it gives no range that can be trusted.</summary>
public static class Positioning
{
    private const int Coordinates = 3;
    private const int AxisUnknowns = 2;

    // The volume between three unit vectors, one of which is a degree out of the others' plane.
    private const double LeastVolume = 0.017;

    private static readonly Vec3[] Ways = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
    private static readonly double[] SharesOfTheBox = [0.15, 0.45, 0.9];

    public static bool CanLocate(this SitePlan site) => Lack(site) is null;

    /// <summary>How many angles an array measures: none for a horn, one for a line, and two for a panel.</summary>
    public static int Angles(this ArrayPlan array) => (array.Columns > 1 ? 1 : 0) + (array.Rows > 1 ? 1 : 0);

    /// <summary>How many its anchors measure in all.</summary>
    public static int Angles(this SitePlan site) => site.Anchors.Sum(anchor => anchor.Array.Angles());

    /// <summary>The coordinates, from 0 for x, that the terminal's box does not fix.</summary>
    public static int[] Unknowns(SitePlan site) => [.. Enumerable.Range(0, Coordinates).Where(axis => site.SearchRegion is not { } box || box.Max[axis] > box.Min[axis])];

    /// <summary>What a site lacks to give positions, as a clause; null if nothing.</summary>
    public static string? Lack(SitePlan site)
    {
        if (site.SearchRegion is not { } box)
        {
            return "it has no 'room', nor a 'min' and 'max' of the terminal, to search in";
        }

        int[] unknowns = Unknowns(site);
        int angles = site.Angles();
        if (angles < Math.Max(1, unknowns.Length))
        {
            bool heightWouldDo = angles > 0 && angles == unknowns.Length - 1 && unknowns.Contains(2);
            return $"a position needs {Math.Max(1, unknowns.Length)} angles and its anchors measure {angles} (a line measures one, and a panel two); "
                + $"add a surface{(heightWouldDo ? ", or fix the terminal's height with the same z in its 'min' and 'max'" : "")}";
        }

        return Spots(box).Any(spot => IsDetermined(site, spot, unknowns)) ? null
            : "the terminal can move without changing any anchor's angles, as it can at a lone panel's own height; move or turn an anchor";
    }

    /// <summary>How many more angles are measured than a pose takes. With none to spare, echoes fit some position as well as lines of sight do.</summary>
    public static int SpareAngles(SitePlan site) =>
        site.Angles() - Unknowns(site).Length + (site.Terminal.Elements > 1 ? Math.Max(0, site.Anchors.Count - AxisUnknowns) : 0);

    /// <summary>How each cosine that an anchor measures changes with the terminal's position, in 1/m: first from its axis, then from its up.</summary>
    public static (Vec3 Aod, Vec3 Aod2) Gradients(AnchorPlan anchor, Vec3 position)
    {
        Vec3 offset = position - anchor.Position, toward = offset.Unit();
        Vec3 Of(Vec3 direction, int count) => count > 1 && offset.Length > 0 ? (direction - (toward * direction.Dot(toward))) * (1 / offset.Length) : default;

        return (Of(anchor.Axis.Unit(), anchor.Array.Columns), Of(anchor.Normal?.Cross(anchor.Axis.Unit()) ?? default, anchor.Array.Rows));
    }

    private static IEnumerable<Vec3> Spots(Region box) =>
        from x in SharesOfTheBox
        from y in SharesOfTheBox
        from z in SharesOfTheBox
        let size = box.Max - box.Min
        select box.Min + new Vec3(x * size.X, y * size.Y, z * size.Z);

    private static bool IsDetermined(SitePlan site, Vec3 spot, int[] unknowns)
    {
        Vec3[] sensed =
        [
            .. Ways.Where((_, axis) => !unknowns.Contains(axis)),
            .. site.Anchors.Select(anchor => Gradients(anchor, spot)).SelectMany(pair => new[] { pair.Aod.Unit(), pair.Aod2.Unit() }),
        ];
        return sensed.Any(first => sensed.Any(second => sensed.Any(third => first.Cross(second).Dot(third) > LeastVolume)));
    }
}
