using Irs.Core;
using Irs.Sim;
using MathNet.Numerics.Statistics;

namespace Irs.Lab.Surveying;

/// <summary>Judges a site by frames that took no part in fitting it, and only by what a search of all directions found in them.</summary>
internal sealed class HeldOut(IReadOnlyList<Visit> visits, Codebook codebook, ParallelOptions parallel)
{
    /// <summary>The site's figures, and each frame's score at whichever of the widths suits the layout best. The misses are those at the first width.</summary>
    public (Fitness Fitness, double[] Scores) Judge(SitePlan site, Layout layout, params double[] widths)
    {
        var locator = new Locator(layout, Locator.BoxOf(site));
        var found = new (TerminalPose Pose, double Score)[widths.Length][];
        foreach ((int index, double width) in widths.Index())
        {
            found[index] = new (TerminalPose, double)[visits.Count];
            Parallel.For(0, visits.Count, parallel, frame => found[index][frame] = locator.Find(visits[frame].Found, width));
        }

        (TerminalPose Pose, double Score)[] best = found.MaxBy(frames => frames.Sum(frame => frame.Score))!;
        double[] misses = [.. visits.Zip(found[0], (visit, frame) => Misses(visit, layout, frame.Pose)).SelectMany(frame => frame)];
        return (new Fitness(misses.Length == 0 ? null : double.RadiansToDegrees(misses.Median()), ShareOk(site)), [.. best.Select(frame => frame.Score)]);
    }

    /// <summary>Whether the second scores are higher than the first by more than chance.</summary>
    public static bool IsBetter(double[] before, double[] after)
    {
        double[] gains = [.. after.Zip(before, (one, other) => one - other)];
        return gains.Mean() > 2 * gains.StandardDeviation() / Math.Sqrt(gains.Length);
    }

    // Near broadside, a cosine changes as the angle does in radians.
    private static IEnumerable<double> Misses(Visit visit, Layout layout, TerminalPose pose) =>
        from link in Agreement.OfFrame(visit.Found, layout, pose, Locator.WidestMiss).Index()
        where visit.IsClear(link.Index)
        select new Vec3(link.Item.Miss.Along, link.Item.Miss.Above, link.Item.Miss.Arrival).Length;

    private double ShareOk(SitePlan site)
    {
        var estimator = new Estimator(site.ToSite(), codebook, Method.Joint, visits[0].Frame.Samples.Kind);
        var frame = new Frame(codebook.Links, codebook.Slots);
        return visits.Average(visit =>
        {
            parallel.CancellationToken.ThrowIfCancellationRequested();
            visit.Frame.Samples.CopyTo(frame);
            return estimator.Estimate(frame).Status == FixStatus.Ok ? 1 : 0;
        });
    }
}
