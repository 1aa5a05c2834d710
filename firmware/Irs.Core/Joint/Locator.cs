namespace Irs.Core;

/// <summary>
/// Finds the pose with as little work as it can, and stops as soon as the contest is decided: first the tracked pose, then the
/// crossings of each link's peaks as the links are searched, and last the curves of the best pairs of peaks.
/// </summary>
internal sealed class Locator
{
    public readonly Posterior Posterior;
    public readonly PoseFit Fit;

    /// <summary>How many angles at the anchors fix a position.</summary>
    public readonly int AnglesNeeded;

    private readonly LinkSet links;
    private readonly LinkOdds odds;
    private readonly LinkSearch search;
    private readonly Bearings bearings;
    private readonly PoseContest contest;
    private readonly CrossingProposer crossings;
    private readonly CurveProposer? curves;
    private readonly WallEchoes? echoes;
    private readonly Tracker tracker;

    public Locator(Site site, LinkSet links, LinkBudgets budgets, LinkOdds odds, LinkReadings readings, LinkSearch search)
    {
        Box region = site.Region!;
        this.links = links;
        this.odds = odds;
        this.search = search;
        bearings = search.Bearings;
        AnglesNeeded = region.Dimensions;
        Fit = new PoseFit(links, budgets, odds, readings, search, region);
        Posterior = new Posterior(links, odds, region);
        contest = new PoseContest(links, odds, Fit, Posterior, region);
        var screen = new PoseScreen(links, search, readings.Sight);
        var cones = new Cones(region, links.Receiver.Work);

        // The proposers never run at once, so they draw their lines of sight in the same three objects.
        Sight[] sights = { new(), new(), new() };
        crossings = new CrossingProposer(links, budgets, odds, bearings, screen, contest, cones, region, sights);
        curves = AnglesNeeded == 3 && site.Links > 2 ? new CurveProposer(links, bearings, screen, contest, cones, region, sights) : null;
        echoes = WallEchoes.Serve(site, links.Receiver.Measurement) ? new WallEchoes(site, links, budgets) : null;
        tracker = new Tracker(region);
    }

    /// <summary>Whether the anchors show as many angles as the terminal's box leaves coordinates open. Range from curvature is not trusted.</summary>
    public static bool CanLocate(LinkPlan plan)
    {
        int angles = 0;
        for (int link = 0; link < plan.Site.Links; link++)
        {
            angles += (plan.Site.Anchor(link).Antenna.Columns > 1 ? 1 : 0) + (plan.ShowsRows(link) ? 1 : 0);
        }

        return plan.Site.Region != null && plan.Site.Region.Dimensions > 0 && angles >= plan.Site.Region.Dimensions;
    }

    public void Reset() => tracker.Reset();

    /// <summary>Returns whether a pose is sure. If none is, every link of a full frame has been searched, as far as the work limit allows.</summary>
    public bool Locate(bool tracking)
    {
        contest.Clear();
        Fit.MostSureAngles = 0;
        Fit.Weigher.WasOpen = tracking && tracker.HasPose ? tracker.OpenLinks : 0;
        if (tracking && tracker.HasPose)
        {
            contest.Track(tracker.Predict(), tracker.SlackQ24);
        }

        if (!contest.Holds() && (links.Receiver.Slots < links.Receiver.FullSlots || (!SearchLinks() && !WalkCurves())))
        {
            tracker.Halt();
            return false;
        }

        if (links.BeatFitter != null)
        {
            Fit.Recheck(Posterior.Best!);
        }

        echoes?.Refine(Posterior.Best!, Fit);
        tracker.Follow(Posterior.Best!, Posterior.OpenLinks(Posterior.Best!));
        return true;
    }

    private bool SearchLinks()
    {
        int searched = 0;
        for (Link? link = links.Direct; link != null && !links.Receiver.Work.IsExhausted; link = NextLink())
        {
            int first = bearings.Count;
            if (searched++ == 0)
            {
                search.SearchDirect();
            }
            else
            {
                search.Search(link);
            }

            // Where a peak stands for several directions, each takes a partner's place.
            for (int bearing = bearings.Count - 1; bearing >= first; bearing--)
            {
                if ((bearings.IsBest[bearing] || bearings.Merits[bearing] > 0) && crossings.Propose(bearing, Effort.Partners * (bearings.Directions > 4 ? 4 : bearings.Directions)))
                {
                    return true;
                }
            }

            for (; first < bearings.Count; first++)
            {
                bearings.Rank(first);
            }

            odds.MarkSearched(link);
            if (Posterior.Best != null)
            {
                Posterior.Weigh(null);
                if (contest.IsDecided())
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The strongest link that is not yet searched; or first, one that stands in the way of a pose that is otherwise sure.</summary>
    private Link? NextLink()
    {
        Link? next = null;
        int unexplained = Posterior.IsSure ? contest.Unexplained() : 0;
        foreach (Link link in search.Order)
        {
            if (!odds.IsSearched(link) && ((unexplained >> link.Index) & 1) != 0)
            {
                return link;
            }

            next = next == null && !odds.IsSearched(link) ? link : next;
        }

        return next;
    }

    private bool WalkCurves()
    {
        contest.Explore();

        // A curve can only lead to a pose if some further line of sight may have escaped the search.
        int hidden = 0;
        foreach (Link link in links.Links)
        {
            hidden += LogMath.Sum(0, odds.Untried(link));
        }

        // Where several may have, a pose that is merely sure often has a far better one beside it, so every curve is walked.
        int fewest = hidden > Priors.Sure / 2 ? Effort.MostPoses : Effort.Curves;

        // Pairs go by the sum of their ranks.
        for (int sum = 1, walked = 0; curves != null && (hidden > Q.One16 / 8 || (Posterior.IsSure && walked < Effort.Curves)) && sum < 2 * bearings.RankedCount; sum++)
        {
            for (int second = (sum / 2) + 1; second <= sum && second < bearings.RankedCount && walked < Effort.MostPoses / 2 && contest.IsOpen; second++)
            {
                int one = bearings.Ranked[sum - second], other = bearings.Ranked[second];
                if (bearings.LinkIndices[one] != bearings.LinkIndices[other])
                {
                    walked++;
                    int mass = Posterior.Best == null ? LogMath.Never : Posterior.Best.Mass;
                    curves.Propose(one, other);
                    if (Posterior.Best != null && Posterior.Best.Mass > mass + Q.One16)
                    {
                        contest.Explore();
                    }
                    else if (links.Receiver.Work.IsExhausted)
                    {
                        return StandsWithoutMoreCurves();
                    }

                    if (walked < fewest ? contest.IsDecided() : contest.Holds())
                    {
                        return true;
                    }
                }
            }
        }

        return contest.Holds();
    }

    /// <summary>
    /// Whether the best pose may be given when the work runs out, after every link has been searched and its neighbours tried.
    /// With no angle to spare it may not, since the curves that are left then often lead to a rival.
    /// </summary>
    private bool StandsWithoutMoreCurves() => Posterior.IsSure && Posterior.Best!.SureAngles > AnglesNeeded && contest.Unexplained() == 0;
}
