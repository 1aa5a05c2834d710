using Irs.Lab.Experiments;

namespace Irs.Lab.Paper;

/// <summary>How often a link is wrongly called open or blocked.</summary>
internal static class BlockageFigure
{
    private const string Leaks = "The direct path leaks into blocked links and can cancel part of an open one, and a wrong position spoils a whole frame.";

    public static Figure Of(FrameSeries[] both) => new(
        "The paper's method calls a link open when its gain is within 6 dB of what the position predicts. K-means splits each frame's links in two, "
        + "by received power in milliwatts or by residual ratio, so it calls some link blocked even when none is. A point without errors is left out.",
        Array.ConvertAll(both, Errors),
        [
            Claim.AtMost($"Blockage errors with the position, {both[0].At(0)}", "slight", 0.05, Rate(both[0].Trials[0], trial => trial.Paper.BlockageErrors)) with { Reason = Leaks },
            Claim.AtMost($"Blockage errors with the position, {both[0].At(1)} up", "none", 0.001, both[0].MeanFrom(1, trial => trial.Paper.BlockageErrors)) with { Reason = Leaks },
            Claim.AtMost($"The same without leakage, {both[0].At(1)} up", "none", 0.001, both[0].MeanFrom(1, trial => trial.PaperWithoutLeakage.BlockageErrors)),
            Claim.AtMost($"K-means on residual ratio, {both[0].At(0)} up", "under 0.1", 0.1, both[0].MeanFrom(0, trial => trial.LinksAlone.BlockageErrors)),
            Claim.Near($"K-means on power, {both[0].At(0)} up", 0.5, 0.1, both[0].MeanFrom(0, trial => trial.PowerClusterErrors)),
        ]);

    private static Interval Rate(FrameTrial[] trials, Func<FrameTrial, double> errors) => Interval.Mean(trials.Select(errors));

    private static Panel Errors(FrameSeries series)
    {
        Curve Curve(string name, int look, Source source, Func<FrameTrial, double> errors) => series.Curve(name, look, source, trials => Rate(trials, errors));

        return series.Panel(
            "Blockage errors",
            "Share of links",
            Curve("With the position", 0, Source.Measured, trial => trial.Paper.BlockageErrors),
            Curve("Reference", 0, Source.Reference, trial => trial.Reference.BlockageErrors),
            Curve("Joint", 2, Source.Measured, trial => trial.Joint.BlockageErrors),
            Curve("K-means, residual", 1, Source.Measured, trial => trial.LinksAlone.BlockageErrors),
            Curve("Reference, residual", 1, Source.Reference, trial => trial.ReferenceLinksAlone.BlockageErrors),
            Curve("K-means, power", 3, Source.Measured, trial => trial.PowerClusterErrors));
    }
}
