using Irs.Host.Reports;
using Irs.Sim.Experiments;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Irs.Host.Paper;

/// <summary>Where a curve's numbers come from, which decides how it is drawn.</summary>
internal enum Source
{
    /// <summary>The firmware's fixed-point code, or the simulator alone: a line with solid markers.</summary>
    Measured,

    /// <summary>The double-precision reference: rings, which should lie on the line of their colour.</summary>
    Reference,

    /// <summary>A formula or a bound: a plain line.</summary>
    Theory,
}

internal sealed record Curve(string Name, int Look, Source Source, IEnumerable<(double X, Interval Y)> Points);

/// <summary>One plot of a figure. The picture and the CSV rows come from the same points. Labels name their units.</summary>
internal sealed record Panel(string Caption, string XLabel, string YLabel, params Curve[] Curves)
{
    /// <summary>The look of bounds, which is dark grey.</summary>
    public const int BoundLook = 6;

    public static string[] CsvHeader { get; } = ["panel", "curve", "x_label", "x", "y_label", "y", "y_low", "y_high"];

    /// <summary>A logarithmic axis leaves out zeros.</summary>
    public bool IsLogarithmic { get; init; }

    public double? XStep { get; init; }

    public IEnumerable<object?[]> CsvRows() =>
        from curve in Curves
        from point in curve.Points
        select new object?[] { Caption, curve.Name, XLabel, point.X, YLabel, point.Y.Value, point.Y.Low, point.Y.High };

    public PlotModel Draw()
    {
        double[] shown = [.. Curves.SelectMany(curve => curve.Points).Select(point => point.Y.Value).Where(value => double.IsFinite(value) && value > 0)];
        bool logarithmic = IsLogarithmic && shown.Length > 0;
        Axis x = Charts.Linear(XLabel);
        x.MajorStep = x.MinorStep = XStep ?? double.NaN;
        PlotModel plot = Charts.New(x, logarithmic ? Decades(shown.Min(), shown.Max()) : Charts.Linear(YLabel, 0, shown.Length > 0 ? shown.Max() * 1.05 : 1));
        foreach (Curve curve in Curves)
        {
            LineSeries line = plot.Line(
                curve.Name, curve.Points.Select(point => (point.X, logarithmic && point.Y.Value <= 0 ? double.NaN : point.Y.Value)), curve.Look, markers: curve.Source != Source.Theory);
            if (curve.Source == Source.Reference)
            {
                (line.LineStyle, line.MarkerFill, line.MarkerSize) = (LineStyle.None, OxyColors.Transparent, 6);
            }
        }

        return plot;
    }

    private Axis Decades(double least, double most) =>
        Charts.Logarithmic(YLabel, Math.Pow(10, Math.Ceiling(Math.Log10(least)) - 1), Math.Pow(10, Math.Floor(Math.Log10(most)) + 1));
}
