using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>Where the terminal is, and its axis at unit length.</summary>
internal sealed record TerminalPose(Vec3 Position, Vec3 Axis);

/// <summary>Where an anchor hangs. The axis and the up have unit length and are square; a line's up is any such direction.</summary>
internal sealed record Mount(Vec3 Position, Vec3 Axis, Vec3 Up)
{
    /// <summary>What a slope in the elements' phases adds to every cosine from the axis. A calibration against a rough site leaves one.</summary>
    public double AlongSquint { get; init; }

    public double AboveSquint { get; init; }

    public static Mount Of(AnchorPlan anchor)
    {
        Vec3 axis = anchor.Axis.Unit(), up = anchor.Up ?? (Math.Abs(axis.Z) < 0.9 ? new Vec3(0, 0, 1) : new Vec3(1, 0, 0));
        return new Mount(anchor.Position, axis, (up - (axis * up.Dot(axis))).Unit());
    }

    /// <summary>A direction after a turn, which is given as its pivot times its angle in radians.</summary>
    public static Vec3 Turned(Vec3 direction, Vec3 turn)
    {
        (Vec3 pivot, (double sine, double cosine)) = (turn.Unit(), Math.SinCos(turn.Length));
        return ((direction * cosine) + (pivot.Cross(direction) * sine) + (pivot * (pivot.Dot(direction) * (1 - cosine)))).Unit();
    }

    /// <summary>The turn that takes this mount to another. A line's turn about its own axis does not count.</summary>
    public Vec3 TurnTo(Mount other, bool planar)
    {
        Vec3 normal = Axis.Cross(Up), otherNormal = other.Axis.Cross(other.Up);
        (Vec3 sine, double cosine) = planar
            ? ((Axis.Cross(other.Axis) + Up.Cross(other.Up) + normal.Cross(otherNormal)) * 0.5, (Axis.Dot(other.Axis) + Up.Dot(other.Up) + normal.Dot(otherNormal) - 1) / 2)
            : (Axis.Cross(other.Axis), Axis.Dot(other.Axis));
        return sine.Unit() * Math.Atan2(sine.Length, cosine);
    }
}

/// <summary>How one of a link's cosines changes as each thing that it depends on moves or turns.</summary>
internal readonly record struct Slopes(Vec3 Terminal, Vec3 TerminalTurn, Vec3 Anchor, Vec3 AnchorTurn, Vec3 BaseStation);

/// <summary>A guess at how all the anchors hang, and the cosines that follow from it.</summary>
internal sealed record Layout(IReadOnlyList<Mount> Mounts, int BaseStation, IReadOnlyList<Angles> Periods)
{
    // Keeps a terminal that is guessed to be at an anchor from having infinite slopes.
    private const double LeastRange = 0.01;

    /// <summary>The terminal's own squint.</summary>
    public double ArrivalSquint { get; init; }

    public static Layout Of(SitePlan site) =>
        new([.. site.Anchors.Select(Mount.Of)], site.BaseStation, [.. site.Anchors.Select(anchor => Angles.PeriodsOf(anchor.Array, site.Terminal))]);

    public Layout With(int link, Mount mount) => this with { Mounts = [.. Mounts.Select((old, index) => index == link ? mount : old)] };

    /// <summary>The site with these mounts. An anchor that has not moved stays just as it was written.</summary>
    public SitePlan ToSite(SitePlan site) => site with
    {
        Anchors =
        [
            .. site.Anchors.Zip(Mounts, (anchor, mount) => Mount.Of(anchor) is var old && (old.Axis, old.Up) == (mount.Axis, mount.Up)
                ? anchor with { Position = mount.Position }
                : anchor with { Position = mount.Position, Axis = mount.Axis, Up = anchor.Up is null ? null : mount.Up }),
        ],
    };

    public Angles Expected(int link, TerminalPose pose)
    {
        Mount mount = Mounts[link];
        Vec3 toward = (pose.Position - mount.Position).Unit(), both = toward + Feed(link).Unit();
        return new Angles(mount.Axis.Dot(both) + mount.AlongSquint, mount.Up.Dot(both) + mount.AboveSquint, ArrivalSquint - pose.Axis.Dot(toward));
    }

    /// <summary>The index is that of <see cref="Angles"/>.</summary>
    public Slopes SlopesOf(int link, TerminalPose pose, int index)
    {
        static Vec3 Across(Vec3 axis, Vec3 path) => (axis - (path.Unit() * axis.Dot(path.Unit()))) * (1 / Math.Max(LeastRange, path.Length));

        Mount mount = Mounts[link];
        Vec3 path = pose.Position - mount.Position, feed = Feed(link);
        if (index == Angles.Count - 1)
        {
            Vec3 back = Across(pose.Axis, path);
            return new Slopes(back * -1, path.Unit().Cross(pose.Axis), back, default, default);
        }

        Vec3 axis = index == 0 ? mount.Axis : mount.Up, toTerminal = Across(axis, path), toFeed = link == BaseStation ? default : Across(axis, feed);
        return new Slopes(toTerminal, default, (toTerminal + toFeed) * -1, axis.Cross(path.Unit() + feed.Unit()), toFeed);
    }

    // Zero for the base station itself.
    private Vec3 Feed(int link) => Mounts[BaseStation].Position - Mounts[link].Position;
}
