namespace Irs.Core;

/// <summary>
/// The last resort, for frames in which only two peaks are right or the third cone is of no help. Two bearings leave a curve
/// of positions, with two axes at each point; this walks the curve and proposes the poses that the other links like best.
/// </summary>
internal sealed class CurveProposer
{
    private const int MostStrides = 128;

    private readonly LinkSet links;
    private readonly Bearings bearings;
    private readonly PoseScreen screen;
    private readonly PoseContest contest;
    private readonly Cones cones;
    private readonly Box region;
    private readonly Pose walker = new(), pose = new();

    /// <summary>For each side of the axis: the best pose of the present promising stretch, and its surplus.</summary>
    private readonly Pose[] summits = { new(), new() };
    private readonly int[] heights = new int[2];

    /// <summary>The starts that lead to a curve not yet walked, a bit each, and where each one meets it.</summary>
    private readonly int[] entries = new int[3 * Cones.Starts];
    private int pending;

    private readonly int strides;
    private readonly Sight[] sights;
    private int firstBearing, secondBearing;

    public CurveProposer(LinkSet links, Bearings bearings, PoseScreen screen, PoseContest contest, Cones cones, Box region, Sight[] sights)
    {
        this.sights = sights;
        this.links = links;
        this.bearings = bearings;
        this.screen = screen;
        this.contest = contest;
        this.cones = cones;
        this.region = region;
        int apertureQ16 = 2 * Q.One16;
        foreach (Link link in links.Links)
        {
            int widthQ16 = link.Response.Columns.Elements * link.Response.Columns.SpacingQ16;
            apertureQ16 = widthQ16 > apertureQ16 ? widthQ16 : apertureQ16;
        }

        // So many strides make a diagonal: each is half the finest beam, seen from across a third of the room.
        strides = FixedMath.Clamp(6 * apertureQ16 >> 16, 0, MostStrides);
    }

    public void Propose(int first, int second)
    {
        firstBearing = first;
        secondBearing = second;
        cones.Set(0, LinkOf(first), false, bearings.AodsQ14[first] << 10);
        cones.Set(1, LinkOf(second), false, bearings.AodsQ14[second] << 10);
        pending = 0;
        for (int start = 0; start < Cones.Starts; start++)
        {
            pending |= cones.FindCurve(walker, start) ? 1 << start : 0;
            entries[3 * start] = walker.X;
            entries[(3 * start) + 1] = walker.Y;
            entries[(3 * start) + 2] = walker.Z;
        }

        int strideQ16 = cones.DiagonalQ16 / strides;
        for (int start = 0; start < Cones.Starts; start++)
        {
            if (((pending >> start) & 1) != 0 && !Walk(start, strideQ16))
            {
                Walk(start, -strideQ16);
            }
        }
    }

    private Link LinkOf(int bearing) => links.Links[bearings.LinkIndices[bearing]];

    private Pose Place(Pose placed, int start)
    {
        placed.X = entries[3 * start];
        placed.Y = entries[(3 * start) + 1];
        placed.Z = entries[(3 * start) + 2];
        return placed;
    }

    /// <summary>Returns whether the curve closed on itself.</summary>
    private bool Walk(int start, int strideQ16)
    {
        int reach = FixedMath.Abs(strideQ16);
        bool closed = false;
        Place(walker, start);
        for (int stride = 0; stride < strides && !closed && contest.IsOpen; stride++)
        {
            if (stride > 0 || strideQ16 > 0)
            {
                Look();
            }

            for (int other = start + 1; other < Cones.Starts; other++)
            {
                pending &= ((pending >> other) & 1) != 0 && walker.DistanceTo(Place(pose, other)) < reach ? ~(1 << other) : -1;
            }

            if (!cones.FollowCurve(walker, strideQ16))
            {
                break;
            }

            closed = stride > 1 && walker.DistanceTo(Place(pose, start)) < reach;
        }

        EnterSummit(0);
        EnterSummit(1);
        return closed;
    }

    private void Look()
    {
        Link first = LinkOf(firstBearing), second = LinkOf(secondBearing);
        bool hasAxis = links.Receiver.Terminal.Columns.Cells > 0;
        pose.CopyFrom(walker);
        pose.KeepInside(region);
        sights[0].Aim(first, pose);
        sights[1].Aim(second, pose);
        links.Receiver.Work.Spent += 3_200;
        for (int side = 0; side < (hasAxis ? 2 : 1); side++)
        {
            bool possible = !hasAxis || AxisFromArrivals.Turn(pose, sights[0], bearings.AoasQ14[firstBearing] << 10, sights[1], bearings.AoasQ14[secondBearing] << 10, 1 - (2 * side));
            int surplus = possible && !contest.IsKnown(pose) ? screen.Surplus(pose, (1 << first.Index) | (1 << second.Index), int.MaxValue) : 0;
            if (surplus < PoseScreen.Promising)
            {
                EnterSummit(side);
            }
            else if (surplus > heights[side])
            {
                heights[side] = surplus;
                summits[side].CopyFrom(pose);
            }
        }
    }

    private void EnterSummit(int side)
    {
        if (heights[side] > 0)
        {
            heights[side] = 0;
            contest.Enter(summits[side]);
        }
    }
}
