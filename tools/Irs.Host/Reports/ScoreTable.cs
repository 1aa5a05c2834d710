using Irs.Core;
using Irs.Sim.Scoring;

namespace Irs.Host.Reports;

/// <summary>Scores in words and units, the same in a terminal and on a page.</summary>
public static class ScoreTable
{
    private const string Nothing = "-";

    private static readonly (string Name, Func<Score, string?> Text)[] Figures =
    [
        ("Frames that are ok", score => Percent(Share(score, FixStatus.Ok))),
        ("Frames with beams only", score => score.Count(FixStatus.BeamsOnly) == 0 ? null : Percent(Share(score, FixStatus.BeamsOnly))),
        ("Frames with no signal", score => score.Count(FixStatus.NoSignal) == 0 ? null : Percent(Share(score, FixStatus.NoSignal))),
        ("Frames lost to faults", score => score.Dropped == 0 ? null : Percent((double)score.Dropped / score.Frames)),
        ("Position error, median", score => Length(score.Errors.Median)),
        ("Position error, 95th percentile", score => Length(score.Errors.Quantile(0.95))),
        ("Position error, RMSE when ok", score => Length(score.Rmse)),
        ("Called ok and over 1 m off", score => Percent(score.Wrong.Share)),
        ("Over 3 sigma off", score => Percent(score.Outside.Share)),
        ("Sigma over the real error, median", score => Number(score.Caution.Median, "")),
        ("Axis error, median", score => Number(score.AxisErrors.Median, "°")),
        ("Blockage errors", score => Percent(score.Blockage.Share)),
        ("Best link over 3 dB under perfect", score => Percent(score.Beam.Share)),
        ("Loss from the reported angles, median", score => Loss(score.PointingLosses.Median)),
        ("Steered power under perfect, median", score => Loss(score.SteeringLosses.Median)),
        ("Angle error, median", score => Number(score.AngleErrors.Median, "°")),
        ("Angles over 1.4° off", score => Percent(score.AnglesOff.Share)),
    ];

    /// <summary>A row for each figure that any of the scores has: its name, then a cell for each score.</summary>
    public static IEnumerable<string[]> Rows(params IReadOnlyList<Score> scores) =>
        from figure in Figures
        let cells = scores.Select(figure.Text).ToArray()
        where cells.Any(cell => cell is not null)
        select (string[])[figure.Name, .. cells.Select(cell => cell ?? Nothing)];

    /// <summary>Metres, in the unit that suits them. An infinite error is a frame without a position.</summary>
    public static string? Length(double? metres) => metres switch
    {
        double.PositiveInfinity => "no fix",
        < 1 => Number(metres * 100, " cm"),
        _ => Number(metres, " m"),
    };

    public static string? Percent(double? share) => share is { } known ? FormattableString.Invariant($"{known * 100:0.##}%") : null;

    public static string? Loss(double? decibels) => decibels switch
    {
        null => null,
        double.PositiveInfinity => "no link",
        _ => FormattableString.Invariant($"{Math.Round(decibels.Value, 2) + 0.0:0.00} dB"),
    };

    private static double? Share(Score score, FixStatus status) => score.Frames == 0 ? null : (double)score.Count(status) / score.Frames;

    private static string? Number(double? value, string unit) => value switch
    {
        null => null,
        double.PositiveInfinity => "no fix",
        < 10 => FormattableString.Invariant($"{value:0.00}{unit}"),
        _ => FormattableString.Invariant($"{value:0.0}{unit}"),
    };
}
