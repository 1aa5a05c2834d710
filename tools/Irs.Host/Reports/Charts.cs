using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Irs.Host.Reports;

/// <summary>
/// OxyPlot models in the reports' one style. Each look has its own colour, dash and marker,
/// so curves can be told apart in print and by colour-blind readers.
/// </summary>
public static class Charts
{
    // Okabe and Ito's palette.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#444444"];
    private static readonly double[]?[] Dashes = [null, [8, 4], [10, 3, 2, 3], [2, 3], [14, 4]];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond, MarkerType.Cross, MarkerType.Plus];

    public static OxyColor Colour(int look) => OxyColor.Parse(Colours[look % Colours.Length]);

    /// <summary>An empty plot with its legend above it.</summary>
    public static PlotModel New(Axis x, Axis y)
    {
        x.Position = AxisPosition.Bottom;
        y.Position = AxisPosition.Left;
        return new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica",
            DefaultFontSize = 13,
            TextColor = OxyColor.Parse("#1C2733"),
            PlotAreaBorderColor = OxyColor.Parse("#9AA5B1"),
            Padding = new OxyThickness(4, 8, 16, 4),
            Axes = { x, y },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.TopLeft,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendSymbolLength = 30,
                    LegendMargin = 2,
                    LegendPadding = 2,
                    LegendItemSpacing = 12,
                    LegendLineSpacing = 7,
                    LegendFontSize = 13,
                },
            },
        };
    }

    /// <summary>The title names the unit too, as in "Transmit power (dBm)". A limit that is left out follows the data.</summary>
    public static Axis Linear(string title, double minimum = double.NaN, double maximum = double.NaN) => Dress(new LinearAxis(), title, minimum, maximum);

    public static Axis Logarithmic(string title, double minimum = double.NaN, double maximum = double.NaN) => Dress(
        new LogarithmicAxis { LabelFormatter = value => value.ToString(value is > 9e-4 and < 1e5 ? "0.###" : "0.#e0", CultureInfo.InvariantCulture) }, title, minimum, maximum);

    /// <summary>Adds a curve, and returns it for further styling. Points that are not finite leave a gap.</summary>
    public static LineSeries Line(this PlotModel plot, string? title, IEnumerable<(double X, double Y)> points, int look, bool markers = false)
    {
        var line = new LineSeries
        {
            Title = title,
            Color = Colour(look),
            StrokeThickness = 2,
            Dashes = Dashes[look % Dashes.Length],
            MarkerType = markers ? Markers[look % Markers.Length] : MarkerType.None,
            MarkerFill = Colour(look),
            MarkerStroke = Colour(look),
            MarkerSize = 3,
        };
        line.Points.AddRange(points.Select(point => double.IsFinite(point.X + point.Y) ? new DataPoint(point.X, point.Y) : DataPoint.Undefined));
        plot.Series.Add(line);
        return line;
    }

    /// <summary>Adds markers with no line between them.</summary>
    public static LineSeries Dots(this PlotModel plot, string? title, IEnumerable<(double X, double Y)> points, int look)
    {
        LineSeries dots = plot.Line(title, points, look, markers: true);
        dots.Color = OxyColors.Transparent;
        (dots.LineStyle, dots.StrokeThickness) = (LineStyle.None, 0);
        return dots;
    }

    /// <summary>Adds upright bars from zero, each <paramref name="width"/> wide around its X.</summary>
    public static RectangleBarSeries Bars(this PlotModel plot, string? title, IEnumerable<(double X, double Y)> points, int look, double width)
    {
        var bars = new RectangleBarSeries { Title = title, FillColor = Colour(look), StrokeThickness = 0, LabelFormatString = null };
        foreach ((double x, double y) in points)
        {
            bars.Items.Add(new RectangleBarItem(x - (width / 2), 0, x + (width / 2), y));
        }

        plot.Series.Add(bars);
        return bars;
    }

    private static Axis Dress(Axis axis, string title, double minimum, double maximum)
    {
        axis.Title = title;
        axis.Minimum = minimum;
        axis.Maximum = maximum;
        axis.MinimumPadding = axis.MaximumPadding = 0.03;
        axis.AxisTitleDistance = 8;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#E6EAEF");
        axis.TicklineColor = OxyColor.Parse("#9AA5B1");
        axis.MajorTickSize = 4;
        axis.MinorTickSize = 0;
        return axis;
    }
}
