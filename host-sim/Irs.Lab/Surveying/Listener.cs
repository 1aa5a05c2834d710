using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>Turns each link's samples into directions. It needs the arrays and their codewords, and of the geometry only the wavefronts' curvature.</summary>
internal sealed class Listener(SitePlan site, Codebook codebook, SampleKind kind, ParallelOptions parallel)
{
    // Seven links in ten that show a path show the line of sight.
    private const double LineOfSightOdds = 0.7 / 0.3;

    // Echoes and faulty elements are no white noise, so evidence beyond what noise reaches counts for half.
    private const double Trust = 0.5;
    private const double LeastOdds = 1e-4;

    private readonly LinkModel[] models = [.. site.Anchors.Select((_, link) => new LinkModel(site, codebook, link, kind))];

    // Amplitudes under one-bit codewords fit four mirror images alike.
    private int Candidates => kind == SampleKind.Coherent ? 3 : 6;

    // The direct link comes first, because its path leaks into the others.
    private IEnumerable<int> Links => Enumerable.Range(0, models.Length).OrderBy(link => link != site.BaseStation);

    /// <summary>Searches all directions of every link. The curvature is that of a terminal at a typical place.</summary>
    public void Search(IReadOnlyList<Visit> visits, Vec3 typical, Action linkDone)
    {
        foreach (int link in Links)
        {
            LinkModel model = models[link];
            Complex[]? curvature = Curvature(site, link, typical);
            var search = new PeakSearch(model, curvature);
            var ripple = new RippleFit(model);
            Func<Complex[], IEnumerable<Angles>> ripples = ripple.Applies ? ripple.Search(curvature) : _ => [];
            Parallel.ForEach(visits, parallel, visit =>
            {
                if (model.Periods.Known > 0 && visit.Frame.Samples.Links[link] is { } samples)
                {
                    Complex[]? leak = Leak(visit, link);
                    var fit = new PeakFit(model, samples, leak, curvature);
                    IEnumerable<Peak?> peaks = search.Best(samples, leak, Candidates).Select(fit.From).Concat(ripples(samples).Select(start => ripple.From(samples, curvature, start)));
                    visit.Peaks[link] = visit.Found[link] = Weighed(model, peaks.OfType<Peak>().OrderByDescending(peak => peak.Evidence));
                }
            });
            linkDone();
        }
    }

    /// <summary>Looks again where each frame's pose says that the paths are. That finds those that the search missed, and uses their real curvature.</summary>
    public void LookCloser(IReadOnlyList<Visit> visits, Layout layout)
    {
        SitePlan placed = layout.ToSite(site);
        Parallel.ForEach(visits.Where(visit => visit.Pose is not null), parallel, visit =>
        {
            foreach (int link in Links.Where(link => models[link].Periods.Known > 0))
            {
                if (visit.Frame.Samples.Links[link] is { } samples)
                {
                    (Complex[]? curvature, Angles expected, var ripple) = (Curvature(placed, link, visit.Pose!.Position), layout.Expected(link, visit.Pose), new RippleFit(models[link]));
                    Peak?[] closer = [new PeakFit(models[link], samples, Leak(visit, link), curvature).From(expected), ripple.Applies ? ripple.From(samples, curvature, expected with { Arrival = 0 }) : null];
                    visit.Peaks[link] = Weighed(models[link], closer.OfType<Peak>().OrderByDescending(peak => peak.Evidence).Concat(visit.Found[link]));
                }
            }
        });
    }

    private static Complex[]? Curvature(SitePlan site, int link, Vec3 point)
    {
        (Bearing toward, Bearing feed) = (site.BearingOf(link, point), site.FeedOf(link) ?? default);
        return !site.HasNearField ? null
            : [.. site.Steering(link, toward).Zip(site.Anchors[link].Array.Steering(toward.Cosine + feed.Cosine, toward.UpCosine + feed.UpCosine), Complex.Divide)];
    }

    // Of two that are the same peak, the earlier stays.
    private static Peak[] Weighed(LinkModel model, IEnumerable<Peak> found)
    {
        int[] elements = [model.Anchor.Plan.Columns, model.Anchor.Plan.Rows, model.Terminal.Plan.Elements];
        bool AreSame(Peak one, Peak other) =>
            one.Angles.Minus(other.Angles, model.Periods) is var apart && Enumerable.Range(0, Angles.Count).All(index => Math.Abs(apart[index]) <= model.Periods[index] / (4 * elements[index]));

        List<Peak> peaks = [];
        peaks.AddRange(found.Where(peak => !peaks.Exists(other => AreSame(peak, other))));
        double LogMass(double evidence) => Math.Min(evidence - model.NoiseEvidence, Trust * (evidence - model.NoiseEvidence));

        double most = peaks.Select(peak => LogMass(peak.Evidence)).Append(0).Max();
        double Mass(double evidence) => Math.Exp(LogMass(evidence) - most);

        double total = Mass(model.NoiseEvidence) + peaks.Sum(peak => Mass(peak.Evidence));
        return [.. peaks.Select(peak => peak with { Odds = LineOfSightOdds * Mass(peak.Evidence) / total }).Where(peak => peak.Odds > LeastOdds)];
    }

    private Complex[]? Leak(Visit visit, int link) => models[link].Leak(visit.IsClear(site.BaseStation) ? visit.Found[site.BaseStation][0].Angles.Arrival : null);
}
