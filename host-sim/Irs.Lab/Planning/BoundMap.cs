using Irs.Core;
using Irs.Lab.Experiments;
using Irs.Lab.Reference;
using Irs.Sim;

namespace Irs.Lab.Planning;

/// <summary>The position error bound at one spot, in metres; infinite where there is no position.</summary>
/// <param name="Centre">The middle of the cell.</param>
/// <param name="Empty">In an empty room: the median over the terminal's axis.</param>
/// <param name="Crowded">Among people: what nine frames in ten stay under.</param>
public sealed record BoundCell(Vec3 Centre, double Empty, double Crowded);

/// <summary>The position error bound over the floor, at one height.</summary>
public sealed record BoundMap(IReadOnlyList<BoundCell> Cells, Vec3 CellSize, int People)
{
    private const int CellsAlong = 24;
    private const int Axes = 15;
    private const int Crowds = 60;
    private const double CrowdedShare = 0.9;

    /// <summary>Without a height, the map lies in the middle of the terminal's range.</summary>
    public static BoundMap Of(Study study, Codebook codebook, double? height, int? people)
    {
        SitePlan site = study.Site;
        World world = study.World(study.PowerDbm, new Scenario { People = people, ScatteredPaths = 0 });
        Limits.Require(
            !(height < world.Room.Min.Z || height > world.Room.Max.Z), FormattableString.Invariant($"the room reaches from z = {world.Room.Min.Z} to {world.Room.Max.Z} m, not to {height}"));
        (int Link, ReferenceLink Model)[] links = [.. Enumerable.Range(0, site.Anchors.Count).Select(link => (link, new ReferenceLink(site, codebook, link)))];
        Vec3 low = world.Reach.Min, size = world.Reach.Max - low;
        int Count(double side) => side > 0 ? (int)Math.Ceiling(CellsAlong * side / Math.Max(size.X, size.Y)) : 1;
        int columns = Count(size.X), rows = Count(size.Y);
        var cell = new Vec3(size.X / columns, size.Y / rows, 0);

        BoundCell Measure(int index)
        {
            var centre = new Vec3(low.X + (cell.X * ((index % columns) + 0.5)), low.Y + (cell.Y * ((index / columns) + 0.5)), height ?? low.Z + (size.Z / 2));
            LinkSight[] sights = [.. links.Select(link => new LinkSight(site, link.Link, link.Model, centre))];
            double Bound(Truth truth, bool crowded) =>
                Math.Sqrt(Bounds.Position(site, sights.Where(sight => !crowded || !truth.Blocked![sight.Link]), truth.Axis ?? default)?.Trace() ?? double.PositiveInfinity);

            // Every cell meets the same axes and crowds, so that what differs between cells is the geometry.
            Truth[] draws = [.. Enumerable.Range(0, Crowds).Select(draw => world.Channel(draw, new Truth(centre, null, null)).Truth)];
            return new BoundCell(
                centre, Interval.Quantile(draws.Take(Axes).Select(draw => Bound(draw, false)), 0.5).Value, Interval.Quantile(draws.Select(draw => Bound(draw, true)), CrowdedShare).Value);
        }

        return new BoundMap(study.Run("Mapping the bound", columns * rows, Measure), cell, world.People);
    }
}
