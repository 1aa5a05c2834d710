using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Irs.Host.Reports;
using Irs.IO;
using Irs.Sim;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Irs.Lab.Surveying;

/// <summary>A survey as tables, as JSON and as a page.</summary>
public static class SurveyReport
{
    private const int MostDots = 600;
    private const int LongestLabel = 12;
    private const double LongestMark = 34;
    private const string Moved = "stroke=\"#d1495b\" stroke-width=\"2.5\" stroke-linecap=\"round\"";

    private static readonly JsonSerializerOptions Keys = new(JsonSerializerOptions.Web) { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) } };

    public static IReadOnlyList<string> AnchorHeader { get; } = ["Anchor", "Frames", "Moved", "Sure to", "Turned", "Sure to", "Result"];

    public static IEnumerable<string[]> AnchorRows(SurveyResult survey) => survey.Anchors.Select(anchor => new[]
    {
        anchor.Id, $"{anchor.Frames}", Centimetres(anchor.Sigma is null ? null : anchor.Move.Length), Centimetres(anchor.Sigma), Degrees(anchor.TurnDeg), Degrees(anchor.SigmaDeg), Words(anchor.Outcome),
    });

    public static string[] CheckHeader(SelfCheck check) => [$"{UserText.Count(check.Frames, "frame")} left out of the fit", "Before", "After"];

    public static string[][] CheckRows(SelfCheck check) =>
    [
        ["A link's angles miss by, median", Degrees(check.Before.MissDeg), Degrees(check.After.MissDeg)],
        ["Frames that are ok", $"{check.Before.Ok * 100:0}%", $"{check.After.Ok * 100:0}%"],
    ];

    public static string Json(SurveyResult survey) => JsonSerializer.Serialize(
        new
        {
            survey.Frames,
            Located = survey.Walk.Count,
            Anchors = survey.Anchors.Select(anchor => new
            {
                anchor.Id,
                Result = anchor.Outcome,
                anchor.Frames,
                Move = new[] { anchor.Move.X, anchor.Move.Y, anchor.Move.Z },
                anchor.Sigma,
                anchor.TurnDeg,
                anchor.SigmaDeg,
            }),
            survey.Check,
            survey.Warnings,
        },
        Keys);

    public static Page Page(SurveyResult survey)
    {
        AnchorSurvey[] surveyed = [.. survey.Anchors.Where(anchor => anchor.Outcome == Outcome.Surveyed)];
        List<(string, string)> tiles = [($"{surveyed.Length} of {survey.Anchors.Count}", "anchors surveyed")];
        tiles.AddRange(surveyed.Length == 0 ? [] : [(Centimetres(surveyed.Max(anchor => anchor.Move.Length)), "largest move"), (Degrees(surveyed.Max(anchor => anchor.TurnDeg)), "largest turn")]);
        tiles.AddRange(survey.Check is { } figures ? [($"{figures.Before.Ok * 100:0}% → {figures.After.Ok * 100:0}%", "of left-out frames are ok")] : []);
        Page page = new Page("Survey", $"{UserText.Count(survey.Frames, "frame")}, of which {survey.Walk.Count:N0} were located").Tiles(tiles).Warnings(survey.Warnings)
            .Heading("Moves and turns");
        page.Pictures(Moves(survey), page.Draw(Turns(survey), "How far each anchor was turned. The whisker is how sure its new axis is.", 520, 520))
            .Heading("Anchors").Table(AnchorHeader, AnchorRows(survey))
            .Paragraph("\"Sure to\" is the likely RMS error of the new figure. It includes the error of the site as a whole, which only known places can remove.");
        return survey.Check is { } check ? page.Heading("Check").Table(CheckHeader(check), CheckRows(check)) : page;
    }

    private static Picture Moves(SurveyResult survey)
    {
        var canvas = new FloorCanvas(survey.Site, Places(survey));
        canvas.Symbols("The terminal", FloorCanvas.Circle(1.8, "fill=\"#2f6fb2\" opacity=\".45\""), Places(survey));
        (AnchorPlan Anchor, AnchorSurvey Found)[] moved = [.. survey.Site.Anchors.Zip(survey.Anchors).Where(pair => pair.Second.Sigma is not null)];
        double factor = Magnification(LongestMark / canvas.Pixels(moved.Select(pair => Math.Max(pair.Found.Move.Length, pair.Found.Sigma!.Value)).Append(1e-3).Max()));

        // Drawn around each anchor, so that a move out through a wall is not cut off.
        string Mark(Vec3 move, double sigma) => FloorCanvas.Circle(sigma, "fill=\"#d1495b\" opacity=\".16\"")
            + string.Create(CultureInfo.InvariantCulture, $"<path d=\"M0 0l{-move.X:0.#} {move.Y:0.#}\" {Moved}/><circle cx=\"{-move.X:0.#}\" cy=\"{move.Y:0.#}\" r=\"3\" fill=\"#fff\" {Moved}/>");

        canvas.Symbols("Where it was", Mark(new Vec3(9, 0, 0), 7), moved.Select(pair => (pair.Anchor.Position, Mark(pair.Found.Move * canvas.Pixels(factor), Math.Round(canvas.Pixels(factor * pair.Found.Sigma!.Value), 1)))));
        return canvas.ToPicture($"Each anchor's move across the floor, {factor:0} times its real size. The disc is how sure the new place is, at the same scale.");
    }

    // A bar for each anchor's turn, with a whisker for how sure it is.
    private static PlotModel Turns(SurveyResult survey)
    {
        var names = new CategoryAxis { StartPosition = 1, EndPosition = 0, Position = AxisPosition.Left, TickStyle = TickStyle.None };
        names.Labels.AddRange(survey.Anchors.Select(anchor => UserText.Printable(anchor.Id.Length > LongestLabel ? anchor.Id[..(LongestLabel - 1)] + "…" : anchor.Id)));
        PlotModel plot = Charts.New(Charts.Linear("Turn (°)", 0, 1.1 * survey.Anchors.Max(anchor => Math.Max(1, anchor.TurnDeg + anchor.SigmaDeg ?? 0))), names);
        var bars = new ErrorBarSeries { FillColor = Charts.Colour(0), ErrorStrokeThickness = 1.5 };
        bars.Items.AddRange(survey.Anchors.Select(anchor => new ErrorBarItem(anchor.TurnDeg ?? 0, anchor.SigmaDeg ?? 0)));
        plot.Series.Add(bars);
        return plot;
    }

    private static IEnumerable<Vec3> Places(SurveyResult survey) => survey.Walk.Values.Where((_, index) => index % ((survey.Walk.Count / MostDots) + 1) == 0).Select(pose => pose.Position);

    private static double Magnification(double most) => ((double[])[100, 50, 20, 10, 5, 2]).FirstOrDefault(factor => factor <= most, 1);

    private static string Centimetres(double? metres) => metres is null ? "" : $"{metres * 100:0.0} cm";

    private static string Degrees(double? degrees) => degrees is null ? "" : $"{degrees:0.00}°";

    private static string Words(Outcome outcome) => outcome switch
    {
        Outcome.Surveyed => "surveyed",
        Outcome.Kept => "kept",
        Outcome.NeverHeard => "never heard",
        Outcome.TooFewLinks => "too few links",
        Outcome.Disagrees => "disagrees",
        Outcome.OneDirection => "seen from one direction",
        _ => "no better",
    };
}
