namespace Irs.Core;

/// <summary>The default estimator: a pose that the links agree on if there is one, and otherwise each link's own beams.</summary>
internal sealed class JointMethod : IFixMethod
{
    /// <summary>The instructions for each link that are kept back from a work limit, to report what was found.</summary>
    private const int Reporting = 1_300;

    private readonly LinkSet links;
    private readonly Nuisance plain;
    private readonly LinkOdds odds;
    private readonly LinkReadings readings;
    private readonly LinkSearch search;
    private readonly Reporter reporter;
    private readonly Locator? locator;
    private readonly ShortFrames shortFrames;

    /// <summary>A search that runs out still fits its best cell once, so most of the dearest link's fit is kept back too.</summary>
    private readonly int lastFit;

    public JointMethod(Site site, Codebook codebook, SampleKind kind)
    {
        var plan = new LinkPlan(site, codebook, kind, false);
        bool locates = Locator.CanLocate(plan);
        links = new LinkSet(plan);
        plain = plan.Measurement.NewNuisance(links.Receiver);
        var budgets = new LinkBudgets(site, links);
        var climber = new PeakClimber(links.Receiver);
        odds = new LinkOdds(site, links, budgets);
        readings = new LinkReadings(links, budgets, odds, climber, plain);
        search = new LinkSearch(links, odds, readings, climber, plain, new Bearings(links.Receiver, Bearings.CapacityFor(site, plan.Measurement)), locates);
        reporter = new Reporter(links, budgets, odds, readings, search);
        locator = locates ? new Locator(site, links, budgets, odds, readings, search) : null;
        shortFrames = new ShortFrames(links);
        for (int link = 0; link < site.Links; link++)
        {
            int cost = plan.CostOfFit(link) / 4 * 3;
            lastFit = cost > lastFit ? cost : lastFit;
        }
    }

    /// <summary>The instructions that the last fix is reckoned to have taken.</summary>
    public long Spent => links.Receiver.Work.Spent;

    public void Estimate(Frame frame, bool tracking, int workLimit, Fix fix)
    {
        Begin(frame, workLimit);
        if (locator != null && locator.Locate(tracking))
        {
            reporter.ReportPose(locator.Posterior, fix);
            if (tracking)
            {
                shortFrames.Plan(fix);
            }
        }
        else
        {
            TrainRest();
            reporter.ReportBeams(fix);
            if (locator != null)
            {
                reporter.Explain(locator, fix);
            }
        }

        links.Receiver.Unload();
    }

    public void Reset() => locator?.Reset();

    private void Begin(Frame frame, int workLimit)
    {
        Receiver receiver = links.Receiver;
        receiver.Work.Spent = Reporting * links.Links.Length;
        receiver.Work.Limit = workLimit <= 0 ? 0 : workLimit > lastFit ? workLimit - lastFit : 1;
        foreach (Link link in links.Links)
        {
            receiver.Load(frame, link);
        }

        plain.LeakFrom(Fix.None);
        odds.Clear();
        readings.Clear();
        search.Clear();
    }

    /// <summary>Gives each link its own peak, where the locator has not. The grids serve full frames only, so a short one keeps what its track read.</summary>
    private void TrainRest()
    {
        if (links.Receiver.Slots < links.Receiver.FullSlots)
        {
            foreach (Link link in links.Links)
            {
                if (readings.Last(link) is { } reading)
                {
                    search.Settle(link, reading);
                }
            }
        }
        else if (locator == null)
        {
            search.SearchDirect();
            foreach (Link link in search.Order)
            {
                if (link != links.Direct)
                {
                    search.Search(link);
                }
            }
        }
    }
}
