using System.Numerics;

namespace Irs.Sim.Scoring;

/// <summary>What faultless arrays would deliver if they were steered as a fix says.</summary>
internal static class Pointing
{
    /// <summary>How far that lies under the best there was; infinite where the fix picks a link that is blocked or should not compete, or none.</summary>
    public static double LossDb(SitePlan site, FixRecord fix, Truth truth, IReadOnlyList<bool> blocked)
    {
        int[] contenders = LinkGain.Contenders(site, blocked);
        if (fix.Best is not { } best || !contenders.Contains(best) || fix.Links[best] is not { } link || (link.Aod is null && site.Anchors[best].Array.Columns > 1))
        {
            return double.PositiveInfinity;
        }

        // Without a second angle a panel keeps its rows in phase, and without a focus it aims far away.
        var aimed = new Bearing(link.Aod ?? 0, link.Aod2 ?? -site.FeedOf(best)?.UpCosine ?? 0, site.Range(link.Focus ?? double.PositiveInfinity));
        double aoaError = (link.Aoa - truth.Axis?.CosineTo(site.Anchors[best].Position - truth.Position)) ?? 0;
        return contenders.Max(other => LinkGain.Db(site, other, truth.Position)) - LinkGain.Db(site, best, truth.Position)
            + LossDb(site.Steering(best, aimed), site.Steering(best, site.BearingOf(best, truth.Position)))
            + LossDb(site.Terminal.Steering(aoaError), site.Terminal.Steering(0));
    }

    private static double LossDb(Complex[] aimed, Complex[] real) => -Decibels.FromAmplitude(Signals.Inner(aimed, real).Magnitude / real.Length);
}
