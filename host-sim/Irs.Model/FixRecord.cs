using Irs.Core;

namespace Irs.Sim;

/// <summary>One link of a <see cref="FixRecord"/>.</summary>
public sealed record LinkRecord(double? Aoa, double? Aod, double? GainDb, bool Blocked);

/// <summary>A lasting copy of a <see cref="Fix"/>, in metres and decibels. Links are in the site's order, and <paramref name="Best"/> indexes them.</summary>
public sealed record FixRecord(FixStatus Status, Vec3? Position, double? Sigma, Vec3? Axis, int? Best, IReadOnlyList<LinkRecord> Links)
{
    public static FixRecord From(Fix fix) => new(
        fix.Status,
        Triple(fix.PositionQ16, Q.One16),
        Known(fix.SigmaQ16, Q.One16),
        Triple(fix.AxisQ24, Q.One24),
        fix.Best == Fix.None ? null : fix.Best,
        [.. Enumerable.Range(0, fix.Links).Select(link => new LinkRecord(
            Known(fix.AoaQ24(link), Q.One24), Known(fix.AodQ24(link), Q.One24), Known(fix.GainDbQ16(link), Q.One16), fix.IsBlocked(link)))]);

    public bool Equals(FixRecord? other) =>
        other is not null && (Status, Position, Sigma, Axis, Best) == (other.Status, other.Position, other.Sigma, other.Axis, other.Best) && Links.SequenceEqual(other.Links);

    public override int GetHashCode() => HashCode.Combine(Status, Position, Best);

    private static double? Known(int value, double one) => value == Fix.None ? null : value / one;

    private static Vec3? Triple(Func<int, int> coordinate, double one) =>
        coordinate(0) == Fix.None ? null : new Vec3(coordinate(0) / one, coordinate(1) / one, coordinate(2) / one);
}
