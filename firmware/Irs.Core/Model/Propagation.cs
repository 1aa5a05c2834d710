namespace Irs.Core;

/// <summary>What a site says of the way that waves travel in it.</summary>
public sealed class Propagation
{
    public const int UsualLineOfSightQ16 = Q.One16 * 7 / 10;

    /// <param name="nearField">Whether wavefronts are curved across an anchor.</param>
    /// <param name="lineOfSightQ16">The chance that a link has a line of sight: above 0, and at most 1.</param>
    /// <param name="room">The box whose six faces reflect, or null.</param>
    /// <param name="wallLossDbQ16">About what they lose, or <see cref="LinkBudget.Unknown"/> if the walls are not to be used.</param>
    public Propagation(bool nearField, int lineOfSightQ16, Box? room, int wallLossDbQ16)
    {
        bool reflects = wallLossDbQ16 != LinkBudget.Unknown;
        Limits.Require(lineOfSightQ16 is > 0 and <= Q.One16, "the chance of a line of sight is above 0 and at most 1");
        Limits.Require(!reflects || wallLossDbQ16 is >= 0 and <= Limits.MaxDecibels << 16, "a wall loses 0 to 200 dB");
        Limits.Require(!reflects || room != null, "a wall loss needs a room");
        NearField = nearField;
        LineOfSightQ16 = lineOfSightQ16;
        Room = room;
        WallLossDbQ16 = wallLossDbQ16;
    }

    public bool NearField { get; }

    public int LineOfSightQ16 { get; }

    public Box? Room { get; }

    public int WallLossDbQ16 { get; }

    /// <summary>For a site that says nothing: wavefronts are curved where an anchor is planar or the base station is a horn.</summary>
    public static Propagation Usual(Anchor[] anchors)
    {
        bool nearField = false;
        foreach (Anchor anchor in anchors)
        {
            nearField |= anchor.Antenna.IsPlanar || (anchor.Role == Role.BaseStation && anchor.Antenna.Elements == 1);
        }

        return new Propagation(nearField, UsualLineOfSightQ16, null, LinkBudget.Unknown);
    }
}
