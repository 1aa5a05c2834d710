namespace Irs.Core;

/// <summary>
/// One anchor as the estimator sees it: its constants, its samples' level, and its line of sight to a pose.
/// Powers are octaves (log2, Q16) of milliwatts. Plain fields, because a property is a call on the interpreter.
/// </summary>
internal sealed class Link
{
    public readonly int Index;
    public readonly int X, Y, Z;
    public readonly int AxisX, AxisY, AxisZ;
    public readonly AngleGrid Grid;
    public readonly ResponseTable Table;

    /// <summary>The phase step that a surface's feed adds to that of the <c>aod</c>.</summary>
    public readonly int FeedStep;

    /// <summary>The samples' energy in their own units; 0 when the link was not heard.</summary>
    public long Energy;

    /// <summary>The power of one of those units.</summary>
    public int Unit;

    /// <summary>How many octaves that unit lies under the loudest link's, up to 14.</summary>
    public int Quietness;

    /// <summary>The unit vector (Q24) from the anchor to the pose.</summary>
    public int SightX, SightY, SightZ;

    public int DistanceQ16, AoaQ24, AodQ24;

    public Link(Site site, int index, AngleGrid grid)
    {
        Anchor anchor = site.Anchor(index);
        Index = index;
        X = anchor.PositionQ16.X;
        Y = anchor.PositionQ16.Y;
        Z = anchor.PositionQ16.Z;
        AxisX = anchor.AxisQ24.X;
        AxisY = anchor.AxisQ24.Y;
        AxisZ = anchor.AxisQ24.Z;
        FeedStep = anchor.Array.PhaseStep(site.Feed(index));
        Grid = grid;
        Table = grid.Table;
    }

    /// <summary>The phase step at the anchor for the present line of sight.</summary>
    public int AodStep => (int)((long)AodQ24 * Table.SpacingQ16 >> 8) + FeedStep;

    /// <summary>Aims the first <paramref name="count"/> links at a pose, and returns the shortest distance (Q16).</summary>
    public static int AimAll(Link[] links, int count, Pose pose)
    {
        int nearest = int.MaxValue;
        for (int index = 0; index < count; index++)
        {
            Link link = links[index];
            link.AimAt(pose);
            nearest = link.DistanceQ16 < nearest ? link.DistanceQ16 : nearest;
        }

        return nearest;
    }

    /// <summary>Draws the line of sight to a pose. At the anchor itself the cosines are zero.</summary>
    public void AimAt(Pose pose)
    {
        long x = pose.X - X, y = pose.Y - Y, z = pose.Z - Z;
        long distance = FixedMath.SquareRoot((x * x) + (y * y) + (z * z)) + 1;
        x = (x << 24) / distance;
        y = (y << 24) / distance;
        z = (z << 24) / distance;
        DistanceQ16 = (int)distance;
        SightX = (int)x;
        SightY = (int)y;
        SightZ = (int)z;
        AodQ24 = (int)(((x * AxisX) + (y * AxisY) + (z * AxisZ)) >> 24);
        AoaQ24 = -(int)(((x * pose.AxisX) + (y * pose.AxisY) + (z * pose.AxisZ)) >> 24);
    }
}
