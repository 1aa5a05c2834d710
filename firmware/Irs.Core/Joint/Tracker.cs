namespace Irs.Core;

/// <summary>Remembers the last two trusted poses, and carries their motion on for one more frame.</summary>
internal sealed class Tracker
{
    private readonly Box region;
    private readonly int longestStrideQ16;
    private readonly Pose last = new(), earlier = new();

    public Tracker(Box region)
    {
        this.region = region;
        longestStrideQ16 = region.DiagonalQ16 / 24;
    }

    public bool HasPose { get; private set; }

    /// <summary>The slack that the last pose was fitted with.</summary>
    public int SlackQ24 { get; private set; }

    /// <summary>A bit for each link that was open at it.</summary>
    public int OpenLinks { get; private set; }

    public void Reset() => HasPose = false;

    public void Follow(Candidate pose, int openLinks)
    {
        // A jump is no motion to carry on.
        earlier.CopyFrom(HasPose && pose.DistanceTo(last) < longestStrideQ16 ? last : pose);
        last.CopyFrom(pose);
        HasPose = true;
        OpenLinks = openLinks;
        SlackQ24 = pose.SlackQ24;
    }

    /// <summary>After a frame with no position, the terminal is looked for where it was last seen.</summary>
    public void Halt() => earlier.CopyFrom(last);

    /// <summary>The next pose. It takes the earlier one's place, so <see cref="Follow"/> or <see cref="Halt"/> comes before the next call.</summary>
    public Pose Predict()
    {
        Pose next = earlier;
        long axisX = (2 * last.AxisX) - earlier.AxisX, axisY = (2 * last.AxisY) - earlier.AxisY, axisZ = (2 * last.AxisZ) - earlier.AxisZ;
        next.X = (2 * last.X) - earlier.X;
        next.Y = (2 * last.Y) - earlier.Y;
        next.Z = (2 * last.Z) - earlier.Z;
        next.KeepInside(region);
        next.PointAlong(axisX, axisY, axisZ);
        return next;
    }
}
