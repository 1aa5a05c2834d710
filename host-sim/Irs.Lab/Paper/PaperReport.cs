using Irs.Host.Reports;
using Irs.IO;
using Irs.Lab.Experiments;

namespace Irs.Lab.Paper;

/// <summary>Runs the paper's figures, and writes the page, a CSV for each figure, and one of the claims.</summary>
public sealed class PaperReport
{
    private static readonly Entry[] Entries =
    [
        new("objective", "The objective and its peaks", report => ObjectiveFigure.Measure(report.study)),
        new("pairwise-error", "Pairwise errors and uniqueness", report => PairwiseFigure.Measure(report.study)),
        new("blocked-links", "Blocked links", report => CrowdFigure.Measure(report.study)),
        new("angle-error", "Angle error against power", report => AngleFigure.Measure(report.study)),
        new("misalignment", "Misalignment against training length", report => MisalignmentFigure.Measure(report.study)),
        new("position-error", "Position error against power", report => PositionFigure.Of(report.frames.Value), NeedsPosition: true),
        new("blockage-error", "Blockage errors", report => BlockageFigure.Of(report.frames.Value), NeedsPosition: true),
        new("refinement", "Angles refined by the position", report => RefinementFigure.Of(report.frames.Value, report.study.Site.Terminal.Elements > 1), NeedsPosition: true),
    ];

    private readonly Study study;
    private readonly string? siteName;
    private readonly Lazy<FrameSeries[]> frames;

    /// <summary>Without a name the site is the paper's hall. The paper's numbers say nothing of any other.</summary>
    public PaperReport(Study study, string? siteName)
    {
        this.study = study;
        this.siteName = siteName;
        frames = new(() => [FrameSeries.Measure(study, 16), FrameSeries.Measure(study, 8)]);
    }

    public static int Figures => Entries.Length;

    /// <summary>Whether the site has what a figure, counted from 1, needs.</summary>
    public bool CanRun(int figure) => !Entries[figure - 1].NeedsPosition || (study.Site.Anchors.Count(anchor => anchor.Array.Elements > 1) >= 3 && study.Site.SearchRegion is not null);

    /// <summary>One figure alone gets a page of its own, so that it does not replace a whole report.</summary>
    public static string PagePath(int[] numbers, string folder) => Path.Combine(folder, $"report{Suffix(numbers)}.html");

    /// <summary>Nothing is written until every figure has been measured.</summary>
    public (int Figure, Claim Claim)[] Write(int[] numbers, string folder)
    {
        SafeFile.RequireWritable(PagePath(numbers, folder));
        (int Number, Figure Figure)[] figures = [.. numbers.Select(number => (number, Entries[number - 1].Measure(this)))];
        (int Figure, Claim Claim)[] claims =
            [.. figures.SelectMany(item => item.Figure.Claims.Where(claim => siteName is null || claim.IsGeneral).Select(claim => (item.Number, claim)))];
        string page = Compose(figures, claims).ToHtml();
        foreach ((int number, Figure figure) in figures)
        {
            WriteCsv(Path.Combine(folder, $"{number}-{Entries[number - 1].FileName}.csv"), figure.Csv);
        }

        WriteCsv(Path.Combine(folder, $"claims{Suffix(numbers)}.csv"), [["figure", "claim", "paper", "agreement", "value", "low", "high", "verdict", "reason"], .. claims.Select(CsvRow)]);
        SafeFile.Write(PagePath(numbers, folder), page);
        return claims;
    }

    private static string Suffix(int[] numbers) => numbers is [var only] ? $"-{only}" : "";

    private static object?[] CsvRow((int Figure, Claim Claim) row) =>
        [row.Figure, row.Claim.What, row.Claim.Stated, row.Claim.Rule, row.Claim.Ours.Value, row.Claim.Ours.Low, row.Claim.Ours.High, row.Claim.VerdictText, row.Claim.ShownReason];

    // A value that is not finite, such as the error of a frame without a position, is an empty cell.
    private static void WriteCsv(string path, IEnumerable<IEnumerable<object?>> rows) => SafeFile.Write(path, writer =>
    {
        foreach (IEnumerable<object?> row in rows)
        {
            writer.WriteLine(CsvText.Row(row.Select(cell => cell is double value && !double.IsFinite(value) ? null : cell)));
        }
    });

    // Each reason is given once, as a note under the table.
    private static void Compare(Page page, Claim[] claims)
    {
        static string Unbroken(string number) => number.Replace(' ', '\u00A0').Replace('-', '\u2011');

        string[] reasons = [.. claims.Select(claim => claim.ShownReason).OfType<string>().Distinct()];
        page.Table(
            ["Claim", "Paper", "Here", "95% interval", "Rule", "Verdict"],
            claims.Select(claim => new[]
            {
                claim.What, Unbroken(claim.Stated), Unbroken(Claim.Text(claim.Ours.Value)), Unbroken(claim.Range), Unbroken(claim.Rule),
                claim.VerdictText + (claim.ShownReason is { } reason ? $" ({Array.IndexOf(reasons, reason) + 1})" : ""),
            }));
        foreach ((int index, string reason) in reasons.Index())
        {
            page.Paragraph($"({index + 1}) {reason}");
        }
    }

    private Page Compose((int Number, Figure Figure)[] figures, (int Figure, Claim Claim)[] claims)
    {
        var page = new Page(
            siteName is null ? "The paper, reproduced" : $"The paper's figures for {siteName}",
            $"Wang and Zhang, IEEE Transactions on Wireless Communications 20(10), 2021. {(study.Quick ? "Quick run, with few trials" : "Full run")}, seed {study.Seed}.");
        if (siteName is null)
        {
            (string, string) Tile(string label, params Verdict[] verdicts) => ($"{claims.Count(row => verdicts.Contains(row.Claim.Verdict))}", label);

            page.Tiles(Tile("claims agree", Verdict.Agrees), Tile("likely agree", Verdict.LikelyAgrees), Tile("likely differ", Verdict.LikelyDiffers), Tile("differ", Verdict.Differs));
        }

        page.Paragraph(
            "Lines with solid markers come from the firmware's fixed-point code, and open markers from the paper's estimator in double precision, on the same samples. "
            + "The CSV files beside this page hold every point with its confidence interval.");
        foreach ((int number, Figure figure) in figures)
        {
            figure.Draw(page.Heading($"{number}. {Entries[number - 1].Title}").Paragraph(figure.Text));
        }

        if (claims.Length > 0)
        {
            page.Heading("The paper's numbers beside ours").Paragraph(
                "A claim agrees when our whole interval meets its rule, and differs when none of it does; otherwise the verdict is only likely. "
                + "For the peaks, the interval holds 95% of single random codebooks. "
                + (siteName is null ? "The noise is -84 dBm, as in the paper's table of parameters; its text once says -86." : "Claims about the paper's own hall are left out."));
            Compare(page, [.. claims.Select(row => row.Claim with { What = $"{row.Figure}. {row.Claim.What}" })]);
        }

        return page;
    }

    private sealed record Entry(string FileName, string Title, Func<PaperReport, Figure> Measure, bool NeedsPosition = false);
}
