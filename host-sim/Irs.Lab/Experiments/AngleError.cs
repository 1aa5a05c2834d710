using Irs.Lab.Reference;
using Irs.Sim;

namespace Irs.Lab.Experiments;

/// <summary>How far a link's estimated cosines lie from the true ones.</summary>
/// <param name="Aoa">The squared error at the terminal.</param>
/// <param name="Aod">The squared error at the anchor.</param>
/// <param name="IsGross">Whether either is over half a beam: the search took a wrong peak.</param>
/// <param name="IsMisaligned">Whether the nearest pair of DFT beams is not the true one.</param>
internal readonly record struct AngleError(double Aoa, double Aod, bool IsGross, bool IsMisaligned)
{
    public static Angles Truth(Channel channel, int link) => new(channel.Aoa(link), channel.Aod(link));

    public static AngleError Of(SitePlan site, int link, Angles found, Angles actual)
    {
        ArrayPlan terminal = site.Terminal, anchor = site.Anchors[link].Array;
        double aoa = Miss(terminal, found.Aoa, actual.Aoa), aod = Miss(anchor, found.Aod, actual.Aod);
        return new AngleError(
            aoa * aoa,
            aod * aod,
            aoa > terminal.BeamWidth() / 2 || aod > anchor.BeamWidth() / 2,
            !IsSameBeam(terminal, found.Aoa, actual.Aoa) || !IsSameBeam(anchor, found.Aod, actual.Aod));
    }

    private static double Miss(ArrayPlan array, double found, double actual) => array.Elements == 1 ? 0 : Math.Abs(array.Difference(found, actual));

    private static bool IsSameBeam(ArrayPlan array, double found, double actual) => new BeamGrid(array).Nearest(found) == new BeamGrid(array).Nearest(actual);
}
