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
        * site.Wavelength / (2 * Math.Tau * Length(site, link, position))
        / Math.Sqrt(site.Anchors[site.BaseStation].Array.Elements * site.Terminal.Elements);

    /// <summary>The factor before the terminal's and the anchor's responses in training, when the base station's beam is on the surface.</summary>
    public static double InTraining(SitePlan site, int link, Vec3 position) =>
        OfElements(site, link, position) * (site.Anchors[link].Role == Role.BaseStation ? 1 : site.Anchors[site.BaseStation].Array.Elements);

    /// <summary>The gain with every array steered perfectly.</summary>
    public static double Db(SitePlan site, int link, Vec3 position) =>
        Decibels.FromAmplitude(InTraining(site, link, position) * site.Anchors[link].Array.Elements * site.Terminal.Elements);
}
