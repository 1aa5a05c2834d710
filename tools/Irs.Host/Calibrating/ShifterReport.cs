using System.Text.Json;
using Irs.Host.Reports;
using OxyPlot;

namespace Irs.Host.Calibrating;

/// <summary>A shifter's calibration as figures, as JSON and as a page.</summary>
public static class ShifterReport
{
    private const double TickSpacing = 35;

    public static IEnumerable<string[]> Figures(ShifterCalibration result)
    {
        IReadOnlyList<CurvePoint> points = result.Curve.Points;
        yield return ["Points", $"{points.Count}"];
        if (points is [CurvePoint only])
        {
            yield return ["Phase", $"{only.PhaseDeg:0.00}°"];
            yield return ["Gain", $"{only.GainDb:0.00} dB"];
            yield break;
        }

        yield return ["Phase span", $"{result.Curve.SpanDeg:0.0}°"];
        if (points.Any(point => point.GainDb != 0))
        {
            yield return ["Gain range", $"{points.Max(point => point.GainDb) - points.Min(point => point.GainDb):0.0} dB"];
            yield return ["Mean gain", $"{result.After.MeanGainDb:0.0} dB"];
        }

        yield return ["RMS error before", $"{result.Before.RmsErrorDeg:0.00}°"];
        yield return ["RMS error after", $"{result.After.RmsErrorDeg:0.00}°"];
    }

    public static string Json(ShifterCalibration result) => JsonSerializer.Serialize(new
    {
        points = result.Curve.Points.Select(point => new { control = point.Control, phaseDeg = Tidy(point.PhaseDeg), gainDb = Tidy(point.GainDb) }),
        spanDeg = Tidy(result.Curve.SpanDeg),
        rmsBeforeDeg = Tidy(result.Before.RmsErrorDeg),
        rmsAfterDeg = Tidy(result.After.RmsErrorDeg),
        meanGainDb = Tidy(result.After.MeanGainDb),
        states = result.After.States.Select(state => new
        {
            word = state.Word,
            control = Tidy(state.Point.Control),
            phaseDeg = Tidy(state.Point.PhaseDeg),
            gainDb = Tidy(state.Point.GainDb),
        }),
        warnings = result.Warnings,
    });

    public static Page Page(ShifterCalibration result)
    {
        return new Page("Phase-shifter calibration", result.Curve.Source)
            .Tiles(Figures(result).Select(figure => (figure[1], figure[0])))
            .Warnings(result.Warnings)
            .Plots(
                (CurvePlot(result, "Phase (°)", point => point.PhaseDeg), "The measured phase, unwrapped, and the settings chosen for the states."),
                (CurvePlot(result, "Gain (dB)", point => point.GainDb), "The measured gain. The table holds it relative to the states' mean."))
            .Plot(ErrorPlot(result), "Each state's phase error, counted from state 0. Before: evenly spaced controls.", height: 320)
            .Heading(result.Dac is null ? "The states" : $"The states, for a {result.Dac}")
            .Table(["State", "Word", result.Dac is null ? "Binary" : "Voltage (V)", "Phase (°)", "Error (°)", "Gain (dB)"], result.After.States.Select((setting, state) => new[]
            {
                $"{state}", $"{setting.Word}", result.Dac is null ? $"{setting.Word:B}" : $"{setting.Point.Control:0.000}",
                $"{setting.Point.PhaseDeg:0.00}", $"{Math.Round(result.After.ErrorDeg(state), 2) + 0:0.00}", $"{setting.Point.GainDb:0.00}",
            }));
    }

    private static PlotModel CurvePlot(ShifterCalibration result, string title, Func<CurvePoint, double> value)
    {
        PlotModel plot = Charts.New(Charts.Linear(result.Dac is null ? "Control word" : "Control voltage (V)"), Charts.Linear(title));
        plot.Axes[1].IntervalLength = TickSpacing;
        plot.Line("Measured", result.Curve.Points.Select(point => (point.Control, value(point))), look: 0);
        plot.Dots("Chosen", result.After.States.Select(state => (state.Point.Control, value(state.Point))), look: 1).MarkerSize = result.After.States.Count > 64 ? 1.5 : 3;
        return plot;
    }

    private static PlotModel ErrorPlot(ShifterCalibration result)
    {
        PlotModel plot = Charts.New(Charts.Linear("State"), Charts.Linear("Phase error (°)"));
        plot.Axes[0].MinimumMajorStep = 1;
        plot.Axes[1].IntervalLength = TickSpacing;
        foreach ((string title, StateTable table, int look) in new[] { ("Before", result.Before, 0), ("After", result.After, 1) })
        {
            plot.Line(title, Enumerable.Range(0, table.States.Count).Select(state => ((double)state, table.ErrorDeg(state))), look, markers: table.States.Count <= 64);
        }

        return plot;
    }

    private static double Tidy(double value) => Math.Round(value, 6) + 0;
}
