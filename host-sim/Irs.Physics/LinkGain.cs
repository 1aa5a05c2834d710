using Irs.Core;

namespace Irs.Sim;

/// <summary>The link budget of free space, with nobody in the way. A reflection loss that the site leaves out counts as none.</summary>
public static class LinkGain
{
    /// <summary>From the base station, by way of the anchor, to a position. At least a wavelength, so that the gain stays finite.</summary>
    public static double Length(SitePlan site, int link, Vec3 position)
    {
        Vec3 anchor = site.Anchors[link].Position;
        return Math.Max(site.Wavelength, (anchor - site.Anchors[site.BaseStation].Position).Length + (position - anchor).Length);
    }

    /// <summary>The factor before the responses of all the arrays on the way, the base station's included.</summary>
    public static double OfElements(SitePlan site, int link, Vec3 position) =>
        (site.Anchors[link].Role == Role.BaseStation ? 1 : Decibels.ToAmplitude(-site.ReflectionLossDb ?? 0))
        * site.Wavelength / (2 * Math.Tau * SpreadingLength(site, link, position))
        / Math.Sqrt(site.Anchors[site.BaseStation].Array.Elements * site.Terminal.Elements)
        * Math.Sqrt(Facing(site, link, position));

    /// <summary>The product of the cosines from the normals of all the panels on the way: 1 without any, and 0 where the path runs behind one.</summary>
    public static double Facing(SitePlan site, int link, Vec3 position)
    {
        AnchorPlan anchor = site.Anchors[link];
        if (anchor.Role == Role.BaseStation)
        {
            return Facing(anchor, site.SearchRegion is { } box ? (box.Min + box.Max) * 0.5 : null, position);
        }

        Vec3 feed = site.Anchors[site.BaseStation].Position;
        return Facing(site, site.BaseStation, anchor.Position) * Facing(anchor, feed, feed) * Facing(anchor, feed, position);
    }

    /// <summary>The factor before the terminal's and the anchor's responses in training, when the base station's beam is on the surface.</summary>
    public static double InTraining(SitePlan site, int link, Vec3 position) =>
        OfElements(site, link, position) * (site.Anchors[link].Role == Role.BaseStation ? 1 : site.Anchors[site.BaseStation].Array.Elements);

    /// <summary>The gain with every array steered perfectly.</summary>
    public static double Db(SitePlan site, int link, Vec3 position) =>
        Decibels.FromAmplitude(InTraining(site, link, position) * site.Anchors[link].Array.Elements * site.Terminal.Elements);

    /// <summary>The open links that compete to be the best. A horn's own link cannot be steered, so it competes only when it is the last.</summary>
    public static int[] Contenders(SitePlan site, IReadOnlyList<bool> blocked)
    {
        int[] open = [.. Enumerable.Range(0, site.Anchors.Count).Where(link => !blocked[link])];
        return site.HasHorn && open.Length > 1 ? [.. open.Where(link => link != site.BaseStation)] : open;
    }

    // A panel with nothing to tell its front from its back has two fronts.
    private static double Facing(AnchorPlan anchor, Vec3? inFront, Vec3 point)
    {
        if (anchor.Normal is not { } normal)
        {
            return 1;
        }

        double cosine = normal.CosineTo(point - anchor.Position);
        return cosine * normal.Dot((inFront ?? point) - anchor.Position) < 0 ? 0 : Math.Abs(cosine);
    }

    // The distance in free space that loses as much. Each cell of a planar surface scatters anew, so its two ranges multiply.
    private static double SpreadingLength(SitePlan site, int link, Vec3 position)
    {
        if (site.Anchors[link] is not { Role: Role.Surface, Array.RowSpacing: { } rowSpacing } panel)
        {
            return Length(site, link, position);
        }

        double Range(Vec3 point) => Math.Max(site.Wavelength, (point - panel.Position).Length);

        return Range(site.Anchors[site.BaseStation].Position) * Range(position) / (site.Wavelength * panel.Array.Spacing * rowSpacing);
    }
}
