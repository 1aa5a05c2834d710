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
        .. Enum.GetValues<FixReason>().Where(reason => reason is not (FixReason.None or FixReason.NoSignal)).Select<FixReason, (string, Func<Score, string?>)>(reason =>
            ($"No position: {FixReasons.Word(reason)}", score => score.Count(reason) == 0 ? null : Percent((double)score.Count(reason) / score.Frames))),
        ("Chance of an ok fix, median", score => Chance(score.Doubts.Median)),
        ("Chance of an ok fix, least", score => Chance(score.Doubts.Quantile(1))),
        ("Position error, median", score => score.HasPositions ? Length(score.Errors.Median) : null),
        ("Position error, 95th percentile", score => score.HasPositions ? Length(score.Errors.Quantile(0.95)) : null),
        ("Position error, RMSE when ok", score => Length(score.Rmse)),
        ("Called ok and over 1 m off", score => score.HasPositions ? Percent(score.Wrong.Share) : null),
        ("Over 3 sigma off", score => Percent(score.Outside.Share)),
        ("Sigma over the real error, median", score => Number(score.Caution.Median, "")),
        ("Axis error, median", score => Degrees(score.AxisErrors.Median)),
        ("Axis error, 95th percentile", score => Degrees(score.AxisErrors.Quantile(0.95))),
        ("Called ok with the axis over 10° off", score => Percent(score.Turned.Share)),
        ("Called ok with the axis in doubt", score => score.AxisInDoubt.Hits == 0 ? null : Percent(score.AxisInDoubt.Share)),
        ("Blockage errors", score => Percent(score.Blockage.Share)),
        ("Best link over 3 dB under perfect", score => Percent(score.Beam.Share)),
        ("Loss from the reported angles, median", score => Loss(score.PointingLosses.Median)),
        ("Steered power under perfect, median", score => Loss(score.SteeringLosses.Median)),
        ("Angle error, median", score => Degrees(score.AngleErrors.Median)),
        ("Angles over 1.4° off", score => Percent(score.AnglesOff.Share)),
        ("Angles over 5° off", score => Percent(score.AnglesStray.Share)),
        ("Open links that are ambiguous", score => score.Ambiguous.Hits == 0 ? null : Percent(score.Ambiguous.Share)),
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

    /// <summary>An infinite error is a link that was called blocked.</summary>
    public static string? Degrees(double? degrees) => Number(degrees, "°");

    public static string? Loss(double? decibels) => decibels switch
    {
        null => null,
        double.PositiveInfinity => "no link",
        _ => FormattableString.Invariant($"{Math.Round(decibels.Value, 2) + 0.0:0.00} dB"),
    };

    private static string? Chance(double? doubt) => doubt is { } known ? FormattableString.Invariant($"{100 * (1 - known):0.00}%") : null;

    private static double? Share(Score score, FixStatus status) => score.Frames == 0 ? null : (double)score.Count(status) / score.Frames;

    private static string? Number(double? value, string unit) => value switch
    {
        null => null,
        double.PositiveInfinity => "no fix",
        < 10 => FormattableString.Invariant($"{value:0.00}{unit}"),
        _ => FormattableString.Invariant($"{value:0.0}{unit}"),
    };
}
