using Irs.Host.Reports;

namespace Irs.Lab.Paper;

/// <summary>One of the paper's results as it was measured here. The first row of the CSV is its header.</summary>
public sealed record Figure(string Text, Action<Page> Draw, IEnumerable<IEnumerable<object?>> Csv, IReadOnlyList<Claim> Claims)
{
    public const string PowerLabel = "Transmit power (dBm)";
    public const string SlotsLabel = "Training length N (slots)";

    public Figure(string text, Panel[] panels, IEnumerable<Claim> claims)
        : this(text, page => page.Plots(panels.Select(panel => (panel.Draw(), panel.Caption))), [Panel.CsvHeader, .. panels.SelectMany(panel => panel.CsvRows())], [.. claims])
    {
    }

    /// <summary>Powers from 15 dB under the site's to 15 dB over it, which in the hall is the paper's 0 to 30 dBm.</summary>
    public static double[] Powers(double siteDbm, int stepDb) => [.. Enumerable.Range(0, (30 / stepDb) + 1).Select(step => siteDbm - 15 + (step * stepDb))];

    public static string Dbm(double power) => FormattableString.Invariant($"{power:0.#} dBm");
}
