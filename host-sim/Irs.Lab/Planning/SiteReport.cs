using Irs.Host.Reports;
using Irs.Lab.Experiments;
using Irs.Sim;

namespace Irs.Lab.Planning;

/// <summary>A site's position error bound, as a table and as maps of the floor.</summary>
public static class SiteReport
{
    // From pale to dark, so that the maps read in print too.
    private static readonly string[] Shades = ["#fff7dc", "#fee08b", "#fdae52", "#ec7014", "#b5400a", "#6b2405"];
    private static readonly double[] Ladder = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, 10];

    public static string[] Header(BoundMap map) => ["Position error bound", "Empty room", $"{People(map)}, 9 frames in 10"];

    public static IEnumerable<string[]> Rows(BoundMap map)
    {
        Func<BoundCell, double>[] cases = [cell => cell.Empty, cell => cell.Crowded];
        string[] Row(string name, Func<Func<BoundCell, double>, string?> text) => [name, .. cases.Select(bound => text(bound)!)];

        return
        [
            Row("Best spot", bound => ScoreTable.Length(map.Cells.Min(bound))),
            Row("Median over the floor", bound => ScoreTable.Length(Interval.Quantile(map.Cells.Select(bound), 0.5).Value)),
            Row("Worst spot", bound => ScoreTable.Length(map.Cells.Max(bound))),
            Row("Worst spot's x, y (m)", bound => Place(map.Cells.MaxBy(bound)!.Centre)),
            Row("Floor without a position", bound => ScoreTable.Percent(map.Cells.Average(cell => double.IsFinite(bound(cell)) ? 0.0 : 1))),
        ];
    }

    public static Page ToPage(string name, SitePlan site, int slots, BoundMap map, IEnumerable<string> concerns)
    {
        var page = new Page(
            $"Position error bound for {name}",
            FormattableString.Invariant($"{site.Anchors.Count} anchors, {slots} slots a link, {site.TxPowerDbm:0.#} dBm, terminal at z = {map.Cells[0].Centre.Z:0.##} m."));
        return page
            .Warnings(concerns)
            .Pictures(
                Draw(site, map, cell => cell.Empty, "In an empty room: the median over the ways that the terminal may be held."),
                Draw(site, map, cell => cell.Crowded, $"Among {People(map)}: what nine frames in ten stay under."))
            .Table(Header(map), Rows(map))
            .Paragraph(
                "The bound is the least RMS error that the receiver's noise allows from coherent samples. Scattered paths and errors in the survey or the hardware add to it. "
                + "Each map has its own scale. To mend a dark spot, add a surface near it, with its axis across the line of sight.");
    }

    private static string People(BoundMap map) => map.People == 1 ? "1 person" : $"{map.People} people";

    private static string Place(Vec3 point) => FormattableString.Invariant($"{point.X:0.0}, {point.Y:0.0}");

    private static Picture Draw(SitePlan site, BoundMap map, Func<BoundCell, double> bound, string caption)
    {
        var canvas = new FloorCanvas(site, map.Cells.Select(cell => cell.Centre));
        double width = Math.Max(4, canvas.Pixels(map.CellSize.X)), height = Math.Max(4, canvas.Pixels(map.CellSize.Y));
        string Tile(string fill) => FormattableString.Invariant(
            $"<rect x=\"{-width / 2:0.##}\" y=\"{-height / 2:0.##}\" width=\"{width + 0.3:0.##}\" height=\"{height + 0.3:0.##}\" fill=\"{fill}\"/>");
        IEnumerable<Vec3> Between(double low, double high) => map.Cells.Where(cell => bound(cell) > low && bound(cell) <= high).Select(cell => cell.Centre);

        double[] edges = Edges([.. map.Cells.Select(bound).Where(double.IsFinite)]);
        for (int band = 0; band <= edges.Length && edges.Length > 0; band++)
        {
            canvas.Symbols(
                band < edges.Length ? $"Up to {ScoreTable.Length(edges[band])}" : $"Over {ScoreTable.Length(edges[^1])}",
                Tile(Shades[band * (Shades.Length - 1) / edges.Length]),
                Between(band == 0 ? -1 : edges[band - 1], band < edges.Length ? edges[band] : double.MaxValue));
        }

        canvas.Symbols("No position", Tile("#c9d1da") + "<path d=\"M-4-4 4 4M-4 4 4-4\" stroke=\"#1c2733\"/>", Between(double.MaxValue, double.PositiveInfinity));
        return canvas.ToPicture(caption);
    }

    // Round numbers, evenly spread on a logarithmic scale over all but the extremes.
    private static double[] Edges(double[] bounds)
    {
        static double Round(double value)
        {
            double decade = Math.Pow(10, Math.Floor(Math.Log10(value)));
            return decade * Ladder.MinBy(rung => Math.Abs(Math.Log(rung * decade / value)));
        }

        double low = Interval.Quantile(bounds, 0.05).Value, high = Interval.Quantile(bounds, 0.95).Value;
        return bounds.Length == 0 ? [] : [.. Enumerable.Range(0, Shades.Length - 1).Select(edge => Round(low * Math.Pow(high / low, edge / (Shades.Length - 2.0)))).DistinctBy(edge => (float)edge)];
    }
}
