namespace Irs.Core;

/// <summary>The default estimator: a pose that all links agree on if there is one, and otherwise each link's own beams.</summary>
internal sealed class JointMethod : IFixMethod
{
    private readonly LinkSet links;
    private readonly LinkSearch search;
    private readonly Locator? locator;

    public JointMethod(Site site, Codebook codebook, SampleKind kind)
    {
        links = new LinkSet(site, codebook, kind, PointsPerBeam(site, kind));
        var budgets = new LinkBudgets(site, links);
        var model = new LinkModel(links);
        Nuisance background = new(links), leakage = new(links);
        search = new LinkSearch(links, budgets, model, background, leakage, new Bearings(links, Bearings.CapacityFor(site)));
        if (site.Region != null && site.Links >= Pose.FewestLinks)
        {
            var fit = new PoseFit(links, new LinkReadings(links, model, background, leakage), site.Region);
            locator = new Locator(links, budgets, model, search, fit, site.Region);
        }
    }

    /// <summary>Amplitudes have narrower peaks, and where few links are searched a finer grid costs little.</summary>
    public static int PointsPerBeam(Site site, SampleKind kind) => kind == SampleKind.PowerOnly || site.Links < Pose.FewestLinks ? 4 : 2;

    public void Estimate(Frame frame, bool tracking, Fix fix)
    {
        links.Load(frame);
        search.Clear();
        if (locator != null && locator.Locate(tracking, fix))
        {
            return;
        }

        while (search.SearchNext(null))
        {
        }

        search.Trained.Report(fix);
    }

    public void Reset() => locator?.Reset();
}
