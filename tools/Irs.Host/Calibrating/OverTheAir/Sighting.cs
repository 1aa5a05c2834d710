using System.Numerics;
using Irs.Sim;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>One link's samples in one frame, with the bearings that the terminal was really at.</summary>
/// <param name="Link">The anchor's index in the site.</param>
/// <param name="Samples">A sample for each slot.</param>
/// <param name="Aod">The terminal, seen from the anchor.</param>
/// <param name="Aoa">The anchor, seen from the terminal.</param>
/// <param name="LeakAoa">The base station, seen from the terminal, where it leaks into a surface's link.</param>
public sealed record Sighting(int Link, Complex[] Samples, Bearing Aod, Bearing Aoa, Bearing? LeakAoa)
{
    public double Energy { get; } = Signals.Energy(Samples);

    /// <summary>The links of a frame that were heard and are not known to be blocked. A one-element terminal needs no axis.</summary>
    public static IEnumerable<Sighting> Of(SitePlan site, SampleSet samples, Truth truth)
    {
        Bearing Aoa(int link)
        {
            Vec3 toward = site.Anchors[link].Position - truth.Position;
            return new Bearing((truth.Axis ?? default).CosineTo(toward), 0, site.Range(toward.Length));
        }

        int direct = site.BaseStation;
        for (int link = 0; link < site.Anchors.Count; link++)
        {
            if (samples.Links[link] is { } heard && truth.Blocked?[link] != true)
            {
                // A plain antenna hears all of the background as it hears the direct path, even when that is blocked.
                bool leaks = link != direct && (truth.Blocked?[direct] != true || site.Terminal.Elements == 1);
                yield return new Sighting(link, heard, site.BearingOf(link, truth.Position), Aoa(link), leaks ? Aoa(direct) : null);
            }
        }
    }
}
