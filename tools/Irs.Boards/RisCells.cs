using Irs.Sim;

namespace Irs.Boards;

/// <summary>Which cells of an OpenSourceRIS form one element of the site's array.</summary>
public enum Grouping
{
    /// <summary>Element 0 is the left column, seen from the front.</summary>
    Columns,

    /// <summary>Element 0 is the top row.</summary>
    Rows,

    /// <summary>Each cell is an element of a panel.</summary>
    Cells,
}

/// <summary>Between a site's elements and the cells of an <see cref="OpenSourceRis"/>, which count from its top left, seen from the front.</summary>
public static class RisCells
{
    private const int Side = OpenSourceRis.Side;

    // An up that points down by more than 30°.
    private const double Downward = -0.5;

    /// <summary>Why an array cannot be driven so; null if it can.</summary>
    public static string? Misfit(ArrayPlan array, int bits, Grouping grouping) =>
        bits == 1 && array.Columns == Side && array.Rows == (grouping == Grouping.Cells ? Side : 1) ? null
        : $"an OpenSourceRIS has 16 elements of 1 bit by 'columns' or 'rows', and 16 × 16 by 'cells', "
            + $"but the site and the codebook give this anchor {(array.IsPlanar ? $"{array.Columns} × {array.Rows}" : array.Elements)} of {bits}";

    /// <summary>Each cell's element.</summary>
    public static int[] Elements(SitePlan site, int link, Grouping grouping)
    {
        if (grouping != Grouping.Cells)
        {
            return [.. Enumerable.Range(0, Side * Side).Select(cell => grouping == Grouping.Columns ? cell % Side : cell / Side)];
        }

        // The surface is taken to stand upright and to face the base station, so the site's directions say where its element 0 is.
        AnchorPlan panel = site.Anchors[link];
        Vec3 up = panel.Up!.Value.Unit(), front = site.Anchors[site.BaseStation].Position - panel.Position;
        bool fromTop = up.Z < Downward, fromLeft = (fromTop ? up * -1 : up).Cross(front).Dot(panel.Axis) > 0;
        int Along(int place, bool forward) => forward ? place : Side - 1 - place;

        return [.. Enumerable.Range(0, Side * Side).Select(cell => (Along(cell / Side, fromTop) * Side) + Along(cell % Side, fromLeft))];
    }
}
