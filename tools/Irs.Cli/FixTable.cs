using System.Globalization;
using Irs.Boards;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Cli;

/// <summary>Fixes for people, a row as each one comes. It leaves out the columns that the site can never fill.</summary>
internal sealed class FixTable
{
    private const string Nothing = "-";

    private readonly Shell shell;
    private readonly List<Column> columns;
    private bool started;

    public FixTable(Shell shell, SitePlan site, bool withErrors)
    {
        Region? region = site.SearchRegion;
        Column? Coordinate(string title, int axis) => region is null ? null
            : new(title, Math.Max(Number(region.Min[axis], 3).Length, Number(region.Max[axis], 3).Length), row => Number(row.Fix.Position?[axis], 3));
        string[] ids = [.. site.Anchors.Select(anchor => UserText.Printable(anchor.Id))];

        this.shell = shell;
        Column?[] possible =
        [
            new("frame", 5, row => $"{row.Frame}"),
            new("status", "beams-only".Length, row => Words.Of(row.Fix.Status), IsText: true),
            Coordinate("x m", 0),
            Coordinate("y m", 1),
            Coordinate("z m", 2),
            region is null ? null : new("sigma", 5, row => Number(row.Fix.Sigma, 3)),
            withErrors ? new("error", 6, row => Number(row.Error, 3)) : null,
            new("open", 4, row => $"{row.Fix.Links.Count(link => !link.Blocked)}"),
            new("best", ids.Max(id => id.Length), row => row.Fix.Best is { } best ? ids[best] : Nothing, IsText: true),
            new("aod°", 5, row => Degrees(row.Best?.Aod)),
            site.HasPanel ? new("aod2°", 5, row => Degrees(row.Best?.Aod2)) : null,
            site.Terminal.Elements == 1 ? null : new("aoa°", 5, row => Degrees(row.Best?.Aoa)),
            new("dB", 6, row => Number(row.Best?.GainDb, 1)),
            region is null ? null : new("chance", 6, row => Number(row.Fix.Chance, 4)),
            new("reason", 0, Remarks, IsText: true),
        ];
        columns = [.. possible.OfType<Column>()];
    }

    public void Add(long frame, FixRecord fix, double? errorMetres)
    {
        if (!started)
        {
            Print(column => column.Title);
            started = true;
        }

        Print(column => column.Cell(new Row(frame, fix, errorMetres)));
    }

    private static string Number(double? value, int decimals) =>
        value is { } known ? (Math.Round(known, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture) : Nothing;

    // From broadside, as a beam's direction is usually given.
    private static string Degrees(double? cosine) => Number(cosine is { } known ? double.RadiansToDegrees(Math.Asin(known)) : null, 1);

    private static string Remarks(Row row) => $"{FixReasons.Word(row.Fix.Reason) ?? Nothing}{(row.Best is { Ambiguous: true } ? " (ambiguous)" : "")}";

    private void Print(Func<Column, string> text) => shell.Print(string.Join(' ', columns.Select(column =>
        Math.Max(column.Width, column.Title.Length) is var width && column.IsText ? text(column).PadRight(width) : text(column).PadLeft(width))).TrimEnd());

    private sealed record Column(string Title, int Width, Func<Row, string> Cell, bool IsText = false);

    private sealed record Row(long Frame, FixRecord Fix, double? Error)
    {
        public LinkRecord? Best => Fix.Best is { } best ? Fix.Links[best] : null;
    }
}
