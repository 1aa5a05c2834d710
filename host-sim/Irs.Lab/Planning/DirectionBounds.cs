using Irs.Core;
using Irs.Lab.Experiments;
using Irs.Lab.Reference;
using Irs.Sim;

namespace Irs.Lab.Planning;

/// <summary>How well each anchor can find the terminal's direction, over the places where the terminal can be.</summary>
public static class DirectionBounds
{
    private const int Places = 200;
    private const double WeakShare = 0.95;

    public static string[] Header => ["Anchor", "Sample over the noise, median", "Direction error bound, median", "95th percentile"];

    /// <summary>A row for each anchor that measures an angle.</summary>
    public static IEnumerable<string[]> Rows(Study study, Codebook codebook)
    {
        SitePlan site = study.Site;
        World world = study.World(study.PowerDbm, new Scenario { People = 0, ScatteredPaths = 0 });
        Truth[] poses = [.. Enumerable.Range(0, Places).Select(place => world.Channel(place).Truth)];
        foreach ((int link, AnchorPlan anchor) in site.Anchors.Index().Where(entry => entry.Item.Array.Angles() > 0))
        {
            var model = new ReferenceLink(site, codebook, link);
            double[] bounds = Array.ConvertAll(poses, pose => new LinkSight(site, link, model, pose.Position).DirectionBoundDeg(pose.Axis ?? default));

            // Random codewords gain the square root of each array's size.
            double amplitude = Interval.Quantile(poses.Select(pose => LinkGain.InTraining(site, link, pose.Position)), 0.5).Value * Math.Sqrt(anchor.Array.Elements * site.Terminal.Elements);
            yield return
            [
                anchor.Id,
                Text(Decibels.FromAmplitude(amplitude) + study.PowerDbm - site.NoiseDbm!.Value, "0 dB"),
                Text(Interval.Quantile(bounds, 0.5).Value, "0.00#°"),
                Text(Interval.Quantile(bounds, WeakShare).Value, "0.00#°"),
            ];
        }
    }

    private static string Text(double value, string format) => double.IsFinite(value) ? value.ToString(format, System.Globalization.CultureInfo.InvariantCulture) : "none";
}
