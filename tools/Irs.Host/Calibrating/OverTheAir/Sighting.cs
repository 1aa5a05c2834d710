using System.Numerics;
using Irs.Sim;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>One link's samples in one frame, with the cosines that the terminal was really at.</summary>
/// <param name="Link">The anchor's index in the site.</param>
/// <param name="Samples">A sample for each slot.</param>
/// <param name="Aod">The cosine at the anchor, toward the terminal.</param>
/// <param name="Aoa">The cosine at the terminal, toward the anchor.</param>
/// <param name="LeakAoa">The direct path's cosine at the terminal, where it leaks into a surface's link.</param>
public sealed record Sighting(int Link, Complex[] Samples, double Aod, double Aoa, double? LeakAoa)
{
    public double Energy { get; } = Signals.Energy(Samples);

    /// <summary>The links of a frame that were heard and are not known to be blocked. A one-element terminal needs no axis.</summary>
    public static IEnumerable<Sighting> Of(SitePlan site, SampleSet samples, Truth truth)
    {
        double Aoa(int link) => (truth.Axis ?? default).CosineTo(site.Anchors[link].Position - truth.Position);

        int direct = site.BaseStation;
        for (int link = 0; link < site.Anchors.Count; link++)
        {
            if (samples.Links[link] is { } heard && truth.Blocked?[link] != true)
            {
                bool leaks = link != direct && truth.Blocked?[direct] != true;
                yield return new Sighting(link, heard, site.Anchors[link].CosineToward(truth.Position), Aoa(link), leaks ? Aoa(direct) : null);
            }
        }
    }
}
