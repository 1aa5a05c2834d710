using Irs.Host.Reports;
using Irs.Sim.Scoring;

namespace Irs.Lab.Planning;

/// <summary>What a designed codebook gained over random ones, in words and units. Lower is better in every row.</summary>
public static class GainTable
{
    private static readonly (string Name, Func<Score, double?> Value, Func<double?, string?> Text)[] PositionFigures =
    [
        ("median error", score => score.Errors.Median, ScoreTable.Length),
        ("95th percentile", score => score.Errors.Quantile(0.95), ScoreTable.Length),
        ("RMSE of fixes within 1 m", score => score.RmseOfRight, ScoreTable.Length),
        ("over 1 m off or no fix", score => 1 - ((double)(score.Count(Core.FixStatus.Ok) - score.Wrong.Hits) / score.Frames), ScoreTable.Percent),
    ];

    public static string[] Header(CodebookGain gain) => [FormattableString.Invariant($"At {gain.PowerDbm:0.#} dBm"), "Random", "Designed", "Change"];

    public static IEnumerable<string[]> Rows(CodebookGain gain) =>
    [
        .. gain.Random.Misaligned.Chances > 0
            ? [Row("Misaligned beams, direct link", gain.Random.Misaligned.Share, gain.Chosen.Misaligned.Share, ScoreTable.Percent)]
            : new[]
            {
                Row("Direction error, median", gain.Random.Joint.AngleErrors.Median, gain.Chosen.Joint.AngleErrors.Median, ScoreTable.Degrees),
                Row("Directions over 5° off", gain.Random.Joint.AnglesStray.Share, gain.Chosen.Joint.AnglesStray.Share, ScoreTable.Percent),
            },
        .. from method in new[] { (Name: "Joint", Random: gain.Random.Joint, Chosen: gain.Chosen.Joint), (Name: "Paper's method", Random: gain.Random.Paper, Chosen: gain.Chosen.Paper) }
           where method.Random.Errors.Count > 0 && gain.Locates
           from figure in PositionFigures
           select Row($"{method.Name}: {figure.Name}", figure.Value(method.Random), figure.Value(method.Chosen), figure.Text),
    ];

    public static string Method(CodebookGain gain) =>
        $"On the same fresh trials: {(gain.Chosen.Misaligned.Chances is > 0 and long trials ? $"{trials} of the direct link, and " : "")}"
        + $"{gain.Chosen.Joint.Frames} whole frames. A difference of a few frames is chance.";

    private static string[] Row(string name, double? random, double? designed, Func<double?, string?> text) =>
    [
        name,
        text(random) ?? "-",
        text(designed) ?? "-",
        random is > 0 and < double.PositiveInfinity && designed < double.PositiveInfinity ? FormattableString.Invariant($"{(designed / random) - 1:+0%;-0%;0%}") : "",
    ];
}
