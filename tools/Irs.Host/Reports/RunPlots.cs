using Irs.IO;
using Irs.Sim;
using Irs.Sim.Scoring;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Irs.Host.Reports;

/// <summary>The plots of a run's report.</summary>
internal static class RunPlots
{
    private const double LeastMetres = 1e-4;
    private const int MostSteps = 400;

    public static PlotModel ErrorDistribution(IReadOnlyList<(string Name, Score Score)> methods)
    {
        (double Value, double Share)[][] curves =
            [.. methods.Select(method => method.Score.Errors.Cumulative().Where(point => double.IsFinite(point.Value)).ToArray())];
        (double least, double most) = Decades(curves.SelectMany(curve => curve).Select(point => point.Value));
        PlotModel plot = Charts.New(Charts.Logarithmic("Position error (m)", least, most), Charts.Linear("Frames within it (%)", 0, 101));
        for (int method = 0; method < methods.Count; method++)
        {
            // Many points to a pixel add bytes and nothing else.
            IEnumerable<(double, double)> steps = curves[method]
                .GroupBy(point => (int)(MostSteps * Math.Log(Math.Max(point.Value, least) / least) / Math.Log(most / least)))
                .Select(step => (Math.Max(step.Last().Value, least), 100 * step.Last().Share));
            plot.Line(methods[method].Name, [(least, 0), .. steps, (most, 100 * curves[method].LastOrDefault().Share)], method);
        }

        return plot;
    }

    /// <summary>Both scales are logarithmic, so that one wrong axis in thousands shows.</summary>
    public static PlotModel AxisTail(IReadOnlyList<(string Name, Score Score)> methods)
    {
        const double leastDegrees = 0.01, mostDegrees = 180;
        double rarest = Math.Min(1, 50.0 / methods.Max(method => method.Score.AxisErrors.Count));
        PlotModel plot = Charts.New(Charts.Logarithmic("Axis error (°)", leastDegrees, mostDegrees), Charts.Logarithmic("Axes further off (%)", rarest, 120));
        foreach ((int look, (string name, Score score)) in methods.Index().Where(method => method.Item.Score.AxisErrors.Count > 0))
        {
            List<(double, double)> corners = [(leastDegrees, 100)];
            foreach (var step in score.AxisErrors.Cumulative().GroupBy(point => (int)(MostSteps * Math.Log(Math.Max(point.Value, leastDegrees)) / Math.Log(mostDegrees / leastDegrees))))
            {
                double degrees = Math.Max(step.Last().Value, leastDegrees);
                corners.AddRange((degrees, corners[^1].Item2), (degrees, Math.Max(rarest, 100 * (1 - step.Last().Share))));
            }

            plot.Line(name, corners, look);
        }

        return plot;
    }

    public static PlotModel ErrorAgainstSigma(IReadOnlyList<(double Sigma, double Error)> fixes)
    {
        (double least, double most) = Decades(fixes.Select(fix => fix.Sigma));
        (double lowest, double highest) = Decades(fixes.Select(fix => fix.Error));
        PlotModel plot = Charts.New(Charts.Logarithmic("Reported sigma (m)", least, most), Charts.Logarithmic("Real error (m)", lowest, highest));
        LineSeries dots = plot.Dots("Fix", fixes.Select(fix => (Math.Max(fix.Sigma, least), Math.Max(fix.Error, lowest))), 0);
        (dots.MarkerSize, dots.MarkerFill, dots.MarkerStrokeThickness) = (2.5, OxyColor.FromAColor(150, dots.MarkerFill), 0);
        plot.Line("3 sigma", [(least, Score.HonestSigmas * least), (most, Score.HonestSigmas * most)], 1);
        return plot;
    }

    /// <summary>A row for each link: when it was blocked, and when it served.</summary>
    public static PlotModel Timeline(SitePlan site, IReadOnlyList<Moment> moments)
    {
        int links = site.Anchors.Count;
        Axis rows = Charts.Linear("Link", -0.6, links - 0.4);
        (rows.StartPosition, rows.EndPosition, rows.MajorStep, rows.MinorStep) = (1, 0, 1, 1);
        rows.LabelFormatter = row => UserText.Printable(string.Concat(site.Anchors[Math.Clamp((int)Math.Round(row), 0, links - 1)].Id.EnumerateRunes().Take(24)));
        Axis frames = Charts.Linear("Frame", moments[0].Frame, moments[^1].Frame + 1);
        frames.MinimumMajorStep = 1;
        PlotModel plot = Charts.New(frames, rows);
        plot.Series.Add(Spans("Blocked", OxyColor.Parse("#F3C9AB"), links, moments, (moment, link) => moment.IsBlocked(link), 0.38));
        plot.Series.Add(Spans("Steered", Charts.Colour(2), links, moments, (moment, link) => moment.Fix.Best == link, 0.24));
        return plot;
    }

    private static RectangleBarSeries Spans(string title, OxyColor colour, int links, IReadOnlyList<Moment> moments, Func<Moment, int, bool> holds, double half)
    {
        var spans = new RectangleBarSeries { Title = title, FillColor = colour, StrokeThickness = 0, LabelFormatString = null };
        for (int link = 0; link < links; link++)
        {
            RectangleBarItem? span = null;
            foreach (Moment moment in moments.Where(moment => holds(moment, link)))
            {
                if (span?.X1 != moment.Frame)
                {
                    spans.Items.Add(span = new RectangleBarItem(moment.Frame, link - half, 0, link + half));
                }

                span.X1 = moment.Frame + 1;
            }
        }

        return spans;
    }

    private static (double Least, double Most) Decades(IEnumerable<double> metres)
    {
        double[] exponents = [.. metres.Select(value => Math.Log10(Math.Max(value, LeastMetres)))];
        return (0.95 * Math.Pow(10, Math.Floor(exponents.Min())), Math.Pow(10, Math.Floor(exponents.Max()) + 1));
    }
}
