using Irs.Core;

namespace Irs.Sim;

/// <summary>One link of a <see cref="FixRecord"/>.</summary>
public sealed record LinkRecord(double? Aoa, double? Aod, double? GainDb, bool Blocked)
{
    /// <summary>The cosine between a panel's up and the terminal; null on a linear anchor, and where the codewords cannot show it.</summary>
    public double? Aod2 { get; init; }

    /// <summary>In the near field, the range in metres to focus the anchor at. Without a position it is too rough to serve as a distance.</summary>
    public double? Focus { get; init; }

    /// <summary>Whether another direction fits the link about as well.</summary>
    public bool Ambiguous { get; init; }

    /// <summary>False where a short frame left the link out, which then counts as blocked.</summary>
    public bool Played { get; init; } = true;
}

/// <summary>A lasting copy of a <see cref="Fix"/>, in metres and decibels. Links are in the site's order, and <paramref name="Best"/> indexes them.</summary>
public sealed record FixRecord(FixStatus Status, Vec3? Position, double? Sigma, Vec3? Axis, int? Best, IReadOnlyList<LinkRecord> Links)
{
    /// <summary>Why there is no position.</summary>
    public FixReason Reason { get; init; }

    /// <summary>The chance, from 0 to 1, that the position is the right one.</summary>
    public double? Chance { get; init; }

    /// <summary>How far the links lie above the site's link budget. It is advice, and two fixes may be equal without it.</summary>
    public double? LevelDb { get; init; }

    /// <summary>The links that the terminal needs in the next frame, a bit each; 0 where it has not said. Equality leaves it out.</summary>
    public int NextLinks { get; init; }

    /// <summary>How many of each of those links' first slots it needs. Equality leaves it out.</summary>
    public int NextSlots { get; init; }

    public static FixRecord From(Fix fix) => new(
        fix.Status,
        Triple(fix.PositionQ16, Q.One16),
        Known(fix.SigmaQ16, Q.One16),
        Triple(fix.AxisQ24, Q.One24),
        fix.Best == Fix.None ? null : fix.Best,
        [.. Enumerable.Range(0, fix.Links).Select(link => LinkOf(fix, link))])
    {
        Reason = fix.Reason,
        Chance = Known(fix.ChanceQ16, Q.One16),
        LevelDb = Known(fix.LevelDbQ16, Q.One16),
        NextLinks = fix.NextLinks,
        NextSlots = fix.NextSlots,
    };

    public bool Equals(FixRecord? other) =>
        other is not null
        && (Status, Position, Sigma, Axis, Best, Reason, Chance) == (other.Status, other.Position, other.Sigma, other.Axis, other.Best, other.Reason, other.Chance)
        && Links.SequenceEqual(other.Links);

    public override int GetHashCode() => HashCode.Combine(Status, Position, Best);

    private static LinkRecord LinkOf(Fix fix, int link) =>
        new(Known(fix.AoaQ24(link), Q.One24), Known(fix.AodQ24(link), Q.One24), Known(fix.GainDbQ16(link), Q.One16), fix.IsBlocked(link))
        {
            Aod2 = Known(fix.Aod2Q24(link), Q.One24),
            Focus = Known(fix.FocusQ16(link), Q.One16),
            Ambiguous = fix.IsAmbiguous(link),
            Played = fix.WasPlayed(link),
        };

    private static double? Known(int value, double one) => value == Fix.None ? null : value / one;

    private static Vec3? Triple(Func<int, int> coordinate, double one) =>
        coordinate(0) == Fix.None ? null : new Vec3(coordinate(0) / one, coordinate(1) / one, coordinate(2) / one);
}
