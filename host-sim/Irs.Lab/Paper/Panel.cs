using Irs.Host.Reports;
using Irs.Lab.Experiments;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Irs.Lab.Paper;

/// <summary>Where a curve's numbers come from, which decides how it is drawn.</summary>
public enum Source
{
    /// <summary>The firmware's fixed-point code, or the simulator alone: a line with solid markers.</summary>
    Measured,

    /// <summary>The double-precision reference: rings, which should lie on the line of their colour.</summary>
    Reference,

    /// <summary>A formula or a bound: a plain line.</summary>
    Theory,
}

public sealed record Curve(string Name, int Look, Source Source, IEnumerable<(double X, Interval Y)> Points);

/// <summary>One plot of a figure. The picture and the CSV rows come from the same points. Labels name their units.</summary>
public sealed record Panel(string Caption, string XLabel, string YLabel, params Curve[] Curves)
{
    /// <summary>The look of bounds, which is dark grey.</summary>
    public const int BoundLook = 6;

    private const double Margin = 0.04;
    private const double TickPixels = 30;

    public static string[] CsvHeader { get; } = ["panel", "curve", "x_label", "x", "y_label", "y", "y_low", "y_high"];

    /// <summary>A logarithmic axis leaves out zeros.</summary>
    public bool IsLogarithmic { get; init; }

    public double? XStep { get; init; }

    /// <summary>The axis does not stretch for values under this.</summary>
    public double Least { get; init; }

    public IEnumerable<object?[]> CsvRows() =>
        from curve in Curves
        from point in curve.Points
        select new object?[] { Caption, curve.Name, XLabel, point.X, YLabel, point.Y.Value, point.Y.Low, point.Y.High };

    public PlotModel Draw()
    {
        double[] xs = [.. Curves.SelectMany(curve => curve.Points).Select(point => point.X)];
        double[] ys = [.. Curves.SelectMany(curve => curve.Points).Select(point => point.Y.Value).Where(value => double.IsFinite(value) && value > Least)];
        bool logarithmic = IsLogarithmic && ys.Length > 0;
        double margin = (xs.Max() - xs.Min()) * Margin, top = ys.DefaultIfEmpty(1).Max();
        Axis x = Charts.Linear(XLabel, xs.Min() - margin, xs.Max() + margin);
        Axis y = logarithmic ? Decades(ys.Min(), top) : Charts.Linear(YLabel, -top * Margin, top * (1 + Margin));
        x.MajorStep = x.MinorStep = XStep ?? double.NaN;
        y.IntervalLength = TickPixels;
        PlotModel plot = Charts.New(x, y);
        foreach (Curve curve in Curves)
        {
            IEnumerable<(double, double)> points = curve.Points.Select(point => (point.X, logarithmic && point.Y.Value <= 0 ? double.NaN : point.Y.Value));
            if (curve.Source == Source.Reference)
            {
                LineSeries rings = plot.Dots(curve.Name, points, curve.Look);
                (rings.MarkerFill, rings.MarkerSize) = (OxyColors.Transparent, 5.5);
            }
            else
            {
                plot.Line(curve.Name, points, curve.Look, markers: curve.Source == Source.Measured);
            }
        }

        return plot;
    }

    // A little over whole decades, so that both ends get their label.
    private Axis Decades(double least, double most) => Charts.Logarithmic(
        YLabel, Math.Pow(10, Math.Floor(Math.Log10(least)) - Margin), Math.Pow(10, Math.Max(Math.Ceiling(Math.Log10(most)), Math.Floor(Math.Log10(least)) + 1) + Margin));
}
