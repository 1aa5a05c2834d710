namespace Irs.Core;

/// <summary>Finds the pose with as few searches as it can: none while tracking holds, and otherwise only until the contest is decided.</summary>
internal sealed class Locator
{
    private readonly LinkSearch search;
    private readonly PoseContest contest;
    private readonly PoseProposer proposer;
    private readonly Tracker tracker;

    public Locator(LinkSet links, LinkBudgets budgets, LinkModel model, LinkSearch search, PoseFit fit, Box region)
    {
        this.search = search;
        contest = new PoseContest(links, budgets, search, fit, region);
        proposer = new PoseProposer(links, budgets, model, search, contest, region);
        tracker = new Tracker(region);
    }

    public void Reset() => tracker.Reset();

    /// <summary>Fills in the fix and returns true if a pose can be trusted. Otherwise every link has been searched.</summary>
    public bool Locate(bool tracking, Fix fix)
    {
        contest.Clear();
        proposer.Clear();
        if (tracking && tracker.HasPose)
        {
            contest.Enter(tracker.Predict());
        }

        if (!SearchLinks() && !TryLesserPeaks() && !contest.IsTrusted)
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
        Bearings bearings = search.Bearings;
        while (!contest.IsDecided)
        {
            Link? link = search.Next(contest.Unexplained);
            if (link == null)
            {
                return false;
            }

            int bearing = bearings.Count;
            search.Search(link);
            for (; bearing < bearings.Count && bearings.IsBest[bearing]; bearing++)
            {
                proposer.Propose(bearing);
            }
        }

        return true;
    }

    private bool TryLesserPeaks()
    {
        Bearings bearings = search.Bearings;
        for (int bearing = 0; bearing < bearings.Count; bearing++)
        {
            if (!bearings.IsBest[bearing])
            {
                proposer.Propose(bearing);
                if (contest.IsDecided)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
