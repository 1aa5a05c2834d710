namespace Irs.Core;

/// <summary>
/// Proposes poses from three bearings: a position from their <c>aod</c>, an axis from their <c>aoa</c>.
/// Cheap tests come first, and only a pose that another link bears out is fitted.
/// </summary>
internal sealed class TripleProposer
{
    private const int GainSpread = 9 * LinkBudgets.Decibel;

    /// <summary>How far the three <c>aoa</c> may lie from any one axis, in cells.</summary>
    private const int WidestMisfitQ16 = 5 * Q.One16 / 2;

    private readonly LinkSet links;
    private readonly LinkBudgets budgets;
    private readonly Bearings bearings;
    private readonly PoseScreen screen;
    private readonly PoseContest contest;
    private readonly Cones cones;
    private readonly Box region;
    private readonly int[] triple = new int[3];
    private readonly Pose pose = new();

    public TripleProposer(LinkSet links, LinkBudgets budgets, Bearings bearings, PoseScreen screen, PoseContest contest, Cones cones, Box region)
    {
        this.links = links;
        this.budgets = budgets;
        this.bearings = bearings;
        this.screen = screen;
        this.contest = contest;
        this.cones = cones;
        this.region = region;
    }

    /// <summary>Returns whether the bearings were worth trying. Every crossing gets its turn, so that a mirror image is met as a rival.</summary>
    public bool Propose(int first, int second, int third)
    {
        Link[] sources = cones.Links;
        triple[0] = first;
        triple[1] = second;
        triple[2] = third;
        for (int index = 0; index < 3; index++)
        {
            sources[index] = links.Links[bearings.LinkIndices[triple[index]]];
            cones.AodsQ24[index] = bearings.AodsQ24[triple[index]];
        }

        if (sources[0] == sources[1] || sources[0] == sources[2] || sources[1] == sources[2] || !PowersAgree(false))
        {
            return false;
        }

        int count = cones.Cross();
        for (int index = 0; index < count; index++)
        {
            for (int side = 1; side >= (links.Terminal.Elements > 1 ? -1 : 1); side -= 2)
            {
                pose.CopyFrom(cones.Crossings[index]);
                pose.KeepInside(region);
                Link.AimAll(sources, 3, pose);
                if (contest.IsKnown(pose) || !PowersAgree(true))
                {
                    break;
                }

                if ((links.Terminal.Elements == 1 || Turn(side) < WidestMisfitQ16) && screen.Surplus(pose, sources, PoseScreen.Promising) >= PoseScreen.Promising)
                {
                    contest.Enter(pose);
                }
            }
        }

        return true;
    }

    /// <summary>Whether one scale fits the three powers: at the pose if it is <paramref name="placed"/>, otherwise somewhere in the region.</summary>
    private bool PowersAgree(bool placed)
    {
        int leastScale = int.MinValue / 2, mostScale = int.MaxValue / 2;
        for (int index = 0; index < 3; index++)
        {
            Link link = cones.Links[index];
            int power = bearings.Powers[triple[index]];
            int low = power - (placed ? budgets.Predicted(link, link.DistanceQ16) : budgets.Strongest[link.Index]);
            int high = placed ? low : power - budgets.Weakest[link.Index];
            leastScale = low > leastScale && (link != links.Direct || budgets.KnowsLoss) ? low : leastScale;
            mostScale = high < mostScale ? high : mostScale;
        }

        return leastScale - mostScale < GainSpread;
    }

    /// <summary>Takes the axis from the two links that fix it best, and returns how far all three are then off, in Q16 cells.</summary>
    private long Turn(int side)
    {
        Link[] sources = cones.Links;
        int best = 0;
        long widest = -1;
        for (int index = 0; index < 3; index++)
        {
            long spread = AxisFromArrivals.Spread(sources[index], sources[(index + 1) % 3]);
            best = spread > widest ? index : best;
            widest = spread > widest ? spread : widest;
        }

        int next = (best + 1) % 3;
        AxisFromArrivals.Turn(pose, sources[best], bearings.AoasQ24[triple[best]], sources[next], bearings.AoasQ24[triple[next]], side);
        Link.AimAll(sources, 3, pose);
        long misfitQ24 = 0;
        for (int index = 0; index < 3; index++)
        {
            misfitQ24 += FixedMath.Abs(sources[index].AoaQ24 - bearings.AoasQ24[triple[index]]);
        }

        return misfitQ24 * links.Terminal.CellsPerCosineQ4 >> 12;
    }

}
