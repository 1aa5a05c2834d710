using Irs.Lab.Experiments;
using Irs.Sim.Scoring;

namespace Irs.Lab.Paper;

/// <summary>Position errors against power: the paper's method, the joint one, and the bound.</summary>
internal static class PositionFigure
{
    private const double Factor = 1.5;

    public static Figure Of(FrameSeries[] both) => new(
        "Whole frames among the crowd, with scattered paths and with the direct path leaking into every surface's link. A frame without a position counts as infinitely wrong, "
        + "except in the RMSE, and a point that is infinite or zero is left out. The bound knows of noise alone, so real errors level off above it. "
        + "The paper's figures are near the median, and only with the leakage switched off, so that curve is shown too. "
        + "The paper leaves the first guess of the position open; the firmware tries four and the reference one, so their worst frames differ.",
        [
            .. both.Select(series => Errors(series, "Median", "Median position error (m)", errors => Interval.Quantile(errors, 0.5), trial => trial.ErrorAtBound)),
            .. both.Select(series => Errors(series, "95th percentile", "95th percentile of position error (m)", errors => Interval.Quantile(errors, 0.95), trial => trial.ErrorAtBound)),
            .. both.Select(series => Errors(series, "RMSE of the frames with a position", "RMS position error (m)", Rmse, trial => trial.Bound)),
            .. both.Select(series => Errors(series, "Over 1 m off, or without a position", "Share of frames over 1 m off", errors => Interval.Share(errors.Select(error => error > Score.WrongMetres)), null)),
        ],
        [.. Claims(both[0], 0.13, 0.02), .. Claims(both[1], 0.45, 0.04)]);

    private static Interval Rmse(IEnumerable<double> errors) => Interval.Mean(errors.Where(double.IsFinite).Select(error => error * error)).Map(Math.Sqrt);

    private static Panel Errors(FrameSeries series, string caption, string label, Func<IEnumerable<double>, Interval> figure, Func<FrameTrial, double>? bound)
    {
        Curve Curve(string name, int look, Source source, Func<FrameTrial, double> error) => series.Curve(name, look, source, trials => figure(trials.Select(error)));

        return series.Panel(
            caption,
            label,
            [
                Curve("Paper's method", 0, Source.Measured, trial => trial.Paper.Error),
                Curve("Reference", 0, Source.Reference, trial => trial.Reference.Error),
                Curve("Paper's, no leakage", 3, Source.Measured, trial => trial.PaperWithoutLeakage.Error),
                Curve("Joint", 2, Source.Measured, trial => trial.Joint.Error),
                .. bound is null ? Array.Empty<Curve>() : [Curve("Position error bound", Panel.BoundLook, Source.Theory, bound)],
            ]);
    }

    private static IEnumerable<Claim> Claims(FrameSeries series, double lowest, double floor)
    {
        foreach ((int power, double stated) in new[] { (0, lowest), (FrameSeries.SitePower, floor), (series.Powers.Length - 1, floor) })
        {
            FrameTrial[] trials = series.Trials[power];
            yield return Claim.WithinFactor($"Position RMSE (m), {series.At(power)}", stated, Factor, Rmse(trials.Select(trial => trial.Paper.Error))) with
            {
                Reason = "Some fixes land metres away and decide the RMSE, and the direct path's leakage, which the paper calls insignificant, biases the rest.",
            };
            yield return Claim.WithinFactor(
                $"The same as a median, no leakage, {series.At(power)}", stated, Factor, Interval.Quantile(trials.Select(trial => trial.PaperWithoutLeakage.Error), 0.5));
        }
    }
}
