using Irs.Host.Reports;
using Irs.Lab.Experiments;
using Irs.Lab.Reference;
using OxyPlot;
using OxyPlot.Series;

namespace Irs.Lab.Paper;

/// <summary>The contours of the objective g, and its first and second peaks.</summary>
internal static class ObjectiveFigure
{
    private const int Side = 97;

    private static readonly (int Slots, double First, double Second, double Gap)[] Stated =
        [(4, 1.1156, 1.1044, 0.0112), (8, 8.7223, 7.2658, 1.4573), (12, 9.4986, 5.8, 3.6986), (16, 12.3338, 6.6508, 5.683)];

    private static readonly (double Share, string Colour, double Thickness)[] Levels = [(0.2, "#8DB8D6", 0.7), (0.45, "#0072B2", 1.1), (0.75, "#1C2733", 1.6)];
    private static readonly double[] Cosines = [.. Enumerable.Range(0, Side).Select(point => (2.0 * point / (Side - 1)) - 1)];
    private static readonly Angles[] Grid = [.. Cosines.SelectMany(_ => Cosines, (aoa, aod) => new Angles(aoa, aod))];

    public static Figure Measure(Study study)
    {
        study = study.DirectLink;
        NoiselessLink[] Links(int trial) => Array.ConvertAll(Stated, row => new NoiselessLink(study.Site, study.Codebook(trial, row.Slots), default));

        (double First, double Second)[][] draws = study.Trials("Peaks", 200, 3000, trial => Array.ConvertAll(Links(trial), link => (link.Energy, link.Rival?.Explained ?? 0)));
        (NoiselessLink Link, double[] Heights)[] shown = Array.ConvertAll(Links(0), link => (link, link.Firmware.Objective(link.Samples, Grid)));
        return new Figure(
            "The objective g over both cosines of the direct link, without noise, for one random codebook that grows from 4 to 16 slots. The true angles are (0, 0). "
            + "The contours are the firmware's. The first peak stays at the true angles, and the others sink against it. "
            + "The paper's table comes from one unknown codebook, so its numbers are held against the spread of many.",
            page => page
                .Plots(shown.Select(item => (Contours(item.Link, item.Heights), $"N = {item.Link.Samples.Length}")))
                .Table(["N", "Peak 1", "Peak 2", "Gap", "Peak 1, reference", "Peak 2, reference", "Gap, reference"], shown.Select(item => PeakRow(item.Link))),
            [
                ["slots", "aoa", "aod", "g", "g_reference"],
                .. shown.SelectMany(item => Grid.Select((place, index) =>
                    new object?[] { item.Link.Samples.Length, (float)place.Aoa, (float)place.Aod, (float)item.Heights[index], (float)item.Link.Objective(place) })),
            ],
            [
                .. Stated.SelectMany((row, index) => new[]
                {
                    Claim.OfOneDraw($"Peak 1, N = {row.Slots}", row.First, Interval.OfOneDraw(draws.Select(draw => draw[index].First))),
                    Claim.OfOneDraw($"Peak 2, N = {row.Slots}", row.Second, Interval.OfOneDraw(draws.Select(draw => draw[index].Second))),
                    Claim.OfOneDraw($"Gap between them, N = {row.Slots}", row.Gap, Interval.OfOneDraw(draws.Select(draw => draw[index].First - draw[index].Second))),
                }).Select(claim => claim with { Reason = "The paper shows one codebook, and one in twenty falls outside this range by chance." }),
            ]);
    }

    private static IEnumerable<string> PeakRow(NoiselessLink link)
    {
        double first = link.Firmware.Objective(link.Samples, link.Actual)[0], referenceSecond = link.Rival?.Explained ?? 0;
        double second = link.Rival is { } rival ? link.Firmware.Objective(link.Samples, rival.Angles)[0] : 0;
        double[] values = [first, second, first - second, link.Energy, referenceSecond, link.Energy - referenceSecond];
        return [$"{link.Samples.Length}", .. values.Select(value => FormattableString.Invariant($"{value:0.0000}"))];
    }

    private static PlotModel Contours(NoiselessLink link, double[] heights)
    {
        PlotModel plot = Charts.New(Charts.Linear("Angle of arrival (cosine)", -1, 1), Charts.Linear("Angle of departure (cosine)", -1, 1));
        var data = new double[Side, Side];
        Buffer.BlockCopy(heights, 0, data, 0, heights.Length * sizeof(double));
        foreach ((double share, string colour, double thickness) in Levels)
        {
            plot.Series.Add(new ContourSeries
            {
                ColumnCoordinates = Cosines,
                RowCoordinates = Cosines,
                Data = data,
                ContourLevels = [share * link.Energy],
                Color = OxyColor.Parse(colour),
                StrokeThickness = thickness,
                LabelStep = int.MaxValue,
            });

            // Contours draw no legend of their own.
            plot.Series.Add(new LineSeries { Title = $"{(int)(share * 100)}% of peak 1", Color = OxyColor.Parse(colour), StrokeThickness = thickness });
        }

        void Mark(string name, IEnumerable<Angles> places, MarkerType marker, int look)
        {
            LineSeries dots = plot.Dots(name, places.Select(place => (place.Aoa, place.Aod)), look);
            (dots.MarkerType, dots.MarkerSize, dots.MarkerFill, dots.MarkerStrokeThickness) = (marker, 6.5, OxyColors.Transparent, 2);
        }

        Mark("True angles", [link.Actual], MarkerType.Square, 2);
        Mark("Peak 1", [Grid[Array.IndexOf(heights, heights.Max())]], MarkerType.Cross, 1);
        Mark("Peak 2", link.Rival is { } rival ? [rival.Angles] : [], MarkerType.Circle, 1);
        return plot;
    }
}
