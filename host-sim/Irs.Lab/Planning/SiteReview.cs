using Irs.Sim;

namespace Irs.Lab.Planning;

/// <summary>What is legal in a site, but is likely a slip or will disappoint.</summary>
public static class SiteReview
{
    // Wall mounts are often surveyed a little behind the wall's face.
    private const double WallMetres = 0.5;
    private const double SameSpotMetres = 0.05;

    /// <summary>Whether the site has what a position needs: three anchors that measure an angle, and a box to search.</summary>
    public static bool CanLocate(this SitePlan site) => site.Anchors.Count(anchor => anchor.Array.Elements > 1) >= 3 && site.SearchRegion is not null;

    public static IEnumerable<string> Concerns(SitePlan site)
    {
        if (!site.CanLocate())
        {
            yield return "a position needs three anchors of two or more elements, and a room; this site can train beams only";
        }
        else if (site.Anchors.Count == 3)
        {
            yield return "with three anchors, one blocked link leaves no position";
        }

        foreach ((int link, AnchorPlan anchor) in site.Anchors.Index())
        {
            if (site.Room is { } room && Enumerable.Range(0, 3).Any(axis => anchor.Position[axis] < room.Min[axis] - WallMetres || anchor.Position[axis] > room.Max[axis] + WallMetres))
            {
                yield return $"'{anchor.Id}' at {anchor.Position} is outside the room";
            }

            if (site.Anchors.Take(link).FirstOrDefault(other => IsTwin(other, anchor)) is { } twin)
            {
                yield return $"'{anchor.Id}' has the position and the axis of '{twin.Id}', so it measures the same angle";
            }
        }

        string[] sparse = [.. site.Anchors.Where(anchor => Aliases(anchor.Array)).Select(anchor => $"'{anchor.Id}'"), .. Aliases(site.Terminal) ? ["the terminal"] : Array.Empty<string>()];
        if (sparse.Length > 0)
        {
            yield return $"elements over half a wavelength apart cannot tell some directions apart: {string.Join(", ", sparse)}";
        }
    }

    private static bool Aliases(ArrayPlan array) => array is { Elements: > 1, Spacing: > 0.5 };

    private static bool IsTwin(AnchorPlan one, AnchorPlan other) =>
        (one.Position - other.Position).Length < SameSpotMetres && Math.Abs(one.Axis.CosineTo(other.Axis)) > 0.999;
}
