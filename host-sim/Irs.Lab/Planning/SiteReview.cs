using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Planning;

/// <summary>What is legal in a site, but is likely a slip or will disappoint.</summary>
public static class SiteReview
{
    // Wall mounts are often surveyed a little behind the wall's face.
    private const double WallMetres = 0.5;
    private const double SameSpotMetres = 0.05;

    // A panel's up is two degrees or more from square to its axis.
    private const double SkewCosine = 0.035;

    public static IEnumerable<string> Concerns(SitePlan site) => [.. OfPositions(site), .. OfAnchors(site), .. site.Anchors.Index().SelectMany(entry => OfPanel(site, entry.Index))];

    /// <summary>What is amiss when this site plays a codebook.</summary>
    public static IEnumerable<string> Concerns(SitePlan site, Codebook codebook) =>
        site.Anchors.Any(anchor => anchor is { Role: Role.Surface, Array.IsPlanar: true }) && !Background.Of(codebook.Terminal).IsFitted
            ? [.. Concerns(site), "the terminal does not repeat its codewords, so the background of a panel's link cannot be fitted; 'irs codebook random' has it hold each one"]
            : Concerns(site);

    private static IEnumerable<string> OfPositions(SitePlan site)
    {
        if (Positioning.Lack(site) is { } lack)
        {
            yield return $"this site can train beams only: {lack}";
        }
        else if (site.LineOfSight != 1 && Positioning.SpareAngles(site) <= 0)
        {
            yield return "this site measures no more angles than a position takes, so nothing tells an echo from a line of sight, and positions will be refused; "
                + "add a surface, or set 'lineOfSight' to 1 if nothing ever stands in the way";
        }
        else if (site.LineOfSight != 1 && site.Angles() - site.Anchors.Max(anchor => anchor.Array.Angles()) < Positioning.Unknowns(site).Length)
        {
            yield return "with so few anchors, one blocked link leaves no position";
        }
    }

    private static IEnumerable<string> OfPanel(SitePlan site, int link)
    {
        AnchorPlan anchor = site.Anchors[link];
        if (anchor.Up is { } up && Math.Abs(up.CosineTo(anchor.Axis)) > SkewCosine)
        {
            yield return $"the 'up' of '{anchor.Id}' is not square to its 'axis'; only the part across the axis counts";
        }

        if (site.SearchRegion is { } box && LinkGain.Facing(site, link, (box.Min + box.Max) * 0.5) == 0)
        {
            yield return $"the link of '{anchor.Id}' runs behind a panel on its way to the middle of the terminal's box; a surface faces the base station, and a base station that box";
        }
    }

    private static IEnumerable<string> OfAnchors(SitePlan site)
    {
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

    private static bool Aliases(ArrayPlan array) => array is { Columns: > 1, Spacing: > 0.5 } or { Rows: > 1, RowSpacing: > 0.5 };

    private static bool IsTwin(AnchorPlan one, AnchorPlan other) =>
        (one.Position - other.Position).Length < SameSpotMetres && Math.Abs(one.Axis.CosineTo(other.Axis)) > 0.999;
}
