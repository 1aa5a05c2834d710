using System.Numerics;
using Irs.Core;
using Irs.IO;
using Irs.Sim;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Irs.Host.Reports;

/// <summary>For a site with one panel: one frame's fit over azimuth and elevation, and the directions of the first frames.</summary>
public sealed class DirectionReport
{
    private const int MostFrames = 200;
    private const int CellsToABeam = 4;
    private const int LeastCells = 121, MostCells = 301;

    private readonly SitePlan site;
    private readonly Codebook codebook;
    private readonly int link;
    private readonly List<Seen> frames = [];

    private DirectionReport(SitePlan site, Codebook codebook, int link) => (this.site, this.codebook, this.link) = (site, codebook, link);

    /// <summary>Null unless exactly one anchor measures two angles.</summary>
    public static DirectionReport? For(SitePlan site, Codebook codebook) =>
        Enumerable.Range(0, site.Anchors.Count).Where(link => site.Anchors[link].Array.Angles() == 2).ToArray() is [int only] ? new(site, codebook, only) : null;

    /// <summary>The true direction comes from a pose, or else from the panel's true cosines.</summary>
    public void Add(long frame, SampleSet samples, FixRecord fix, Truth? truth, Func<int, Bearing?>? trueAngles = null)
    {
        if (frames.Count < MostFrames && samples.Links[link] is { } heard && heard.Length == codebook.Slots)
        {
            frames.Add(new Seen(frame, samples.Kind, heard, fix.Links[link], truth is null ? trueAngles?.Invoke(link) : site.BearingOf(link, truth.Position)));
        }
    }

    internal void AddTo(Page page)
    {
        if (frames.Count == 0)
        {
            return;
        }

        Seen typical = frames.OrderBy(frame => frame.Error).ElementAt((frames.Count - 1) / 2);
        string outcome = typical.Found is null ? ", in which no direction was found" : typical.Truth is null ? "" : $", whose error of {ScoreTable.Degrees(typical.Error)} is the median";
        page.Heading($"Directions from {site.Anchors[link].Id}").Plots(
            (Map(typical), $"Frame {typical.Number}{outcome}: the share of the samples' variation that each direction explains. A second dark spot is a rival: an echo or a mirror image."),
            (AllFrames(), $"The directions of {UserText.Count(frames.Count, "frame")}. Azimuth grows toward the panel's axis, and elevation toward its up."));
    }

    private static (double Azimuth, double Elevation) Degrees(Bearing bearing)
    {
        double elevation = Math.Asin(bearing.UpCosine);
        return (double.RadiansToDegrees(Math.Asin(Math.Clamp(bearing.Cosine / Math.Cos(elevation), -1, 1))), double.RadiansToDegrees(elevation));
    }

    private static PlotModel Sky(double reach)
    {
        Axis azimuth = Charts.Linear("Azimuth (°)", -reach, reach), elevation = Charts.Linear("Elevation (°)", -reach, reach);
        azimuth.MajorStep = elevation.MajorStep = double.IsNaN(reach) ? double.NaN : 30;
        return Charts.New(azimuth, elevation);
    }

    private static void Mark(PlotModel plot, IEnumerable<Seen> frames, double size)
    {
        void Add(string name, Func<Seen, Bearing?> bearing, MarkerType marker, int look)
        {
            if (frames.Select(bearing).OfType<Bearing>().Select(Degrees).ToArray() is { Length: > 0 } points)
            {
                LineSeries dots = plot.Dots(name, points, look);
                (dots.MarkerType, dots.MarkerSize, dots.MarkerFill, dots.MarkerStrokeThickness) = (marker, size, OxyColors.Transparent, size / 4);
            }
        }

        Add("True", frame => frame.Truth, MarkerType.Circle, 2);
        Add("Found", frame => frame.Found, MarkerType.Cross, 1);
    }

    private PlotModel AllFrames()
    {
        PlotModel plot = Sky(double.NaN);
        Mark(plot, frames, 4);
        return plot;
    }

    private PlotModel Map(Seen frame)
    {
        ArrayPlan panel = site.Anchors[link].Array;
        int cells = Math.Clamp((int)(CellsToABeam * Math.PI * Math.Max(panel.Columns * panel.Spacing, panel.Rows * panel.RowSpacing!.Value)), LeastCells, MostCells);
        double[] angles = [.. Enumerable.Range(0, cells).Select(cell => Math.PI * ((cell / (cells - 1.0)) - 0.5))];
        var fit = new DirectionFit(site, codebook, link, frame.Kind, frame.Samples, frame.Link);
        var shares = new double[cells, cells];
        Parallel.For(0, cells, row =>
        {
            foreach ((int column, double share) in fit.Along(Math.Sin(angles[row]), Array.ConvertAll(angles, azimuth => Math.Sin(azimuth) * Math.Cos(angles[row]))).Index())
            {
                shares[column, row] = share;
            }
        });

        PlotModel plot = Sky(90);
        plot.Axes.Add(new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Minimum = 0,
            Maximum = 1,
            MinorTickSize = 0,
            Palette = OxyPalette.Interpolate(48, OxyColors.White, OxyColor.Parse("#BFDCF0"), Charts.Colour(0), OxyColor.Parse("#06233B")),
        });
        plot.Series.Add(new HeatMapSeries { X0 = -90, X1 = 90, Y0 = -90, Y1 = 90, Data = shares, Interpolate = true });
        Mark(plot, [frame], 6.5);
        return plot;
    }

    private sealed record Seen(long Number, SampleKind Kind, Complex[] Samples, LinkRecord Link, Bearing? Truth)
    {
        public Bearing? Found => Link is { Blocked: false, Aod: { } aod, Aod2: { } aod2 } ? new Bearing(aod, aod2) : null;

        public double Error => Found is not { } found ? double.PositiveInfinity : Truth?.DegreesTo(found) ?? 0;
    }
}
