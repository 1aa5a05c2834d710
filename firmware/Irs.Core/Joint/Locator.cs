namespace Irs.Core;

/// <summary>
/// Finds the pose with as little work as it can, and stops as soon as the contest is decided: first the tracked pose,
/// then triples of each link's best peak as the links are searched, and last the curves of the best pairs of peaks.
/// </summary>
internal sealed class Locator
{
    // These bound the time that a hopeless frame takes. A new bearing is tried with every pair among the best earlier
    // ones. Where a peak stands for several directions, both limits grow with their number.
    private const int Partners = 5;
    private const int Triples = 40;
    private const int MostTriples = 4000;
    private const int MostPairs = 28;

    /// <summary>So many curves are walked even when a pose is trusted, to meet its rivals; twice as many when it is only supported.</summary>
    private const int FewestPairs = 3;

    private readonly LinkSearch search;
    private readonly Bearings bearings;
    private readonly PoseContest contest;
    private readonly TripleProposer triples;
    private readonly PairProposer pairs;
    private readonly Tracker tracker;
    private int triplesTried;

    public Locator(LinkSet links, LinkBudgets budgets, LinkModel model, LinkSearch search, PoseFit fit, Box region)
    {
        this.search = search;
        bearings = search.Bearings;
        contest = new PoseContest(links, budgets, search, fit, region);
        var screen = new PoseScreen(links, model, search);
        var cones = new Cones(region);
        triples = new TripleProposer(links, budgets, bearings, screen, contest, cones, region);
        pairs = new PairProposer(links, bearings, screen, contest, cones, region);
        tracker = new Tracker(region);
    }

    public void Reset() => tracker.Reset();

    /// <summary>Fills in the fix and returns true if a pose can be trusted. Otherwise every link has been searched.</summary>
    public bool Locate(bool tracking, Fix fix)
    {
        contest.Clear();
        triplesTried = 0;
        if (!(tracking && tracker.HasPose && contest.Track(tracker.Predict())) && !SearchLinks() && !WalkPairs())
        {
            tracker.Halt();
            return false;
        }

        contest.Report(fix);
        tracker.Follow(contest.Best);
        return true;
    }

    private bool SearchLinks()
    {
        while (!contest.IsDecided)
        {
            int bearing = bearings.Count;
            if (!search.SearchNext(contest.Unexplained))
            {
                return false;
            }

            int end = bearing;
            for (; end < bearings.Count && bearings.IsBest[end]; end++)
            {
                TryTriplesWith(end);
            }

            for (; bearing < end; bearing++)
            {
                bearings.Rank(bearing);
            }
        }

        return true;
    }

    private void TryTriplesWith(int bearing)
    {
        int directions = FixedMath.Clamp((bearings.RankedCount + (search.Searched / 2)) / search.Searched, 1, 16);
        int most = FixedMath.Clamp(Triples * directions * directions * directions, 0, MostTriples);
        for (int second = 1; second < bearings.RankedCount && second < Partners + (3 * (directions - 1)); second++)
        {
            for (int first = 0; first < second && triplesTried < most && !contest.IsDecided; first++)
            {
                triplesTried += triples.Propose(bearings.Ranked[first], bearings.Ranked[second], bearing) ? 1 : 0;
            }
        }
    }

    private bool WalkPairs()
    {
        for (int bearing = 0; bearing < bearings.Count; bearing++)
        {
            if (!bearings.IsBest[bearing])
            {
                bearings.Rank(bearing);
            }
        }

        // Pairs go by the sum of their ranks.
        int walked = 0;
        for (int sum = 1; sum < 2 * bearings.RankedCount; sum++)
        {
            for (int second = (sum / 2) + 1; second <= sum && second < bearings.RankedCount && walked < MostPairs; second++)
            {
                int one = bearings.Ranked[sum - second], other = bearings.Ranked[second];
                if (bearings.LinkIndices[one] != bearings.LinkIndices[other])
                {
                    pairs.Propose(one, other);
                    if (++walked >= FewestPairs && contest.IsSupported && (contest.IsTrusted || walked >= 2 * FewestPairs))
                    {
                        return contest.IsTrusted;
                    }
                }
            }
        }

        return contest.IsTrusted;
    }
}
