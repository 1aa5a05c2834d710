namespace Irs.Core;

/// <summary>
/// Proposes poses from the fewest bearings that fix one: a position where their cones cross, and an axis from their <c>aoa</c>.
/// That takes three linear anchors, but a panel has two cones, and a flat box needs one less. Cheap tests come before a fit.
/// </summary>
internal sealed class CrossingProposer
{
    private readonly LinkSet links;
    private readonly LinkBudgets budgets;
    private readonly LinkOdds odds;
    private readonly Bearings bearings;
    private readonly PoseScreen screen;
    private readonly PoseContest contest;
    private readonly Cones cones;
    private readonly Box region;
    private readonly int[] chosen = new int[3];
    private readonly Sight[] sights;
    private readonly Pose pose = new();

    public CrossingProposer(LinkSet links, LinkBudgets budgets, LinkOdds odds, Bearings bearings, PoseScreen screen, PoseContest contest, Cones cones, Box region, Sight[] sights)
    {
        this.sights = sights;
        this.links = links;
        this.budgets = budgets;
        this.odds = odds;
        this.bearings = bearings;
        this.screen = screen;
        this.contest = contest;
        this.cones = cones;
        this.region = region;
    }

    /// <summary>Tries a bearing with each choice among so many of the best ranked ones, and stops when the contest is decided. Returns whether it is.</summary>
    public bool Propose(int bearing, int partners)
    {
        chosen[0] = bearing;
        int needed = cones.Needed - LinkOf(0).Angles;
        if (needed <= 0 && Cross(1))
        {
            return true;
        }

        // With an array at the terminal, a second link is worth having for the axis alone.
        for (int second = 0; (needed > 0 || links.Receiver.Terminal.Columns.Cells > 0) && second < bearings.RankedCount && second < partners; second++)
        {
            chosen[1] = bearings.Ranked[second];
            if (LinkOf(1) != LinkOf(0) && LinkOf(1).Angles >= needed && Cross(2))
            {
                return true;
            }

            for (int third = 0; LinkOf(1) != LinkOf(0) && LinkOf(1).Angles < needed && third < second; third++)
            {
                chosen[2] = bearings.Ranked[third];
                if (LinkOf(2) != LinkOf(0) && LinkOf(2) != LinkOf(1) && LinkOf(2).Angles == 1 && Cross(3))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private Link LinkOf(int source) => links.Links[bearings.LinkIndices[chosen[source]]];

    /// <summary>Every crossing gets its turn before the contest is asked, so that a second one is met as a rival.</summary>
    private bool Cross(int count)
    {
        int sources = 0, filled = 0, weakest = int.MaxValue;
        for (int angles = 2; angles > 0; angles--)
        {
            for (int source = 0; source < count; source++)
            {
                Link link = LinkOf(source);
                sources |= 1 << link.Index;
                weakest = bearings.Merits[chosen[source]] < weakest ? bearings.Merits[chosen[source]] : weakest;
                for (int angle = 0; link.Angles == angles && angle < angles && filled < cones.Needed; angle++)
                {
                    bool aboutUp = angle > 0 || link.Response.Columns.Cells == 0;
                    cones.Set(filled++, link, aboutUp, (aboutUp ? bearings.Aod2sQ14 : bearings.AodsQ14)[chosen[source]] << 10);
                }
            }
        }

        bool entered = false;
        for (int crossing = 0, found = contest.IsOpen ? cones.Cross() : 0; crossing < found; crossing++)
        {
            for (int side = 1; side >= (links.Receiver.Terminal.Columns.Cells > 0 && count > 1 ? -1 : 1); side -= 2)
            {
                pose.CopyFrom(cones.Crossings[crossing]);
                pose.KeepInside(region);
                links.Receiver.Work.Spent += 1_100 * count;
                if (!PowersAgree(count))
                {
                    break;
                }

                // Peaks that are beyond chance may be all that there is, if they agree to a cell. Otherwise another link must bear them out.
                int misfitQ16 = Turn(count, side);
                if (misfitQ16 < count * Q.One16 && !contest.IsKnown(pose)
                    && ((weakest > 0 && misfitQ16 < Q.One16) || screen.Surplus(pose, sources, PoseScreen.Promising) >= PoseScreen.Promising))
                {
                    contest.Enter(pose);
                    entered = true;
                }
            }
        }

        return entered && contest.IsDecided();
    }

    /// <summary>Aims the sources at the pose, and returns whether their powers could be those of lines of sight at some common level.</summary>
    private bool PowersAgree(int count)
    {
        int lowest = int.MaxValue / 2, highest = int.MinValue / 2;
        for (int source = 0; source < count; source++)
        {
            Link link = LinkOf(source);
            sights[source].Aim(link, pose);
            int gap = bearings.Powers[chosen[source]] - budgets.Predicted(link, sights[source]);
            lowest = gap < lowest && odds.IsPredicted(link) ? gap : lowest;
            highest = gap > highest && odds.IsPredicted(link) ? gap : highest;
        }

        return highest - lowest < 6 * Priors.SightSpread;
    }

    /// <summary>Takes the axis from the two sources that fix it best, and returns how far all are then off, in Q16 cells.</summary>
    private int Turn(int count, int side)
    {
        AngleScale terminal = links.Receiver.Terminal.Columns;
        int best = 0, misfitQ16 = 0;
        for (int source = 1; count == 3 && source < count; source++)
        {
            best = AxisFromArrivals.Spread(sights[source], sights[(source + 1) % 3]) > AxisFromArrivals.Spread(sights[best], sights[(best + 1) % 3]) ? source : best;
        }

        int next = (best + 1) % count;
        if (terminal.Cells > 0 && count == 1)
        {
            AxisFromArrivals.Lean(pose, sights[0], bearings.AoasQ14[chosen[0]] << 10);
        }
        else if (terminal.Cells > 0)
        {
            AxisFromArrivals.Turn(pose, sights[best], bearings.AoasQ14[chosen[best]] << 10, sights[next], bearings.AoasQ14[chosen[next]] << 10, side);
        }

        for (int source = 0; source < count; source++)
        {
            Link link = LinkOf(source);
            Sight sight = sights[source];
            sight.Aim(link, pose);
            misfitQ16 += FixedMath.Abs(terminal.ToCells(sight.AoaQ24 - (bearings.AoasQ14[chosen[source]] << 10)));
            misfitQ16 += link.Response.Rows == null ? 0 : FixedMath.Abs(link.Response.Rows.ToCells(sight.Aod2Q24 - (bearings.Aod2sQ14[chosen[source]] << 10))) / 4;
        }

        return misfitQ16;
    }
}
