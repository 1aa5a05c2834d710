using Irs.Host.Reports;
using Irs.Lab.Experiments;
using Irs.Sim;
using OxyPlot;
using OxyPlot.Axes;

namespace Irs.Lab.Paper;

/// <summary>How many links a crowd blocks.</summary>
internal static class CrowdFigure
{
    private const string Denser = "The crowd as the paper describes it blocks a little more than it reports. It does not say how its people are turned or where they hold the terminal.";

    private static readonly double[] SharesOfUsual = [0.2, 0.5, 1];

    public static Figure Measure(Study study)
    {
        int usual = study.World(study.PowerDbm, new Scenario()).People;
        int[] crowds = Array.ConvertAll(SharesOfUsual, share => Math.Max(1, (int)Math.Round(share * usual)));
        int[][] blocked = Array.ConvertAll(crowds, people =>
        {
            World world = study.World(study.PowerDbm, new Scenario { People = people, ScatteredPaths = 0 });
            return study.Trials($"Crowds of {people}", 4000, 40_000, trial => world.Channel(trial).Truth.Blocked!.Count(link => link));
        });
        Interval Share(int crowd, Func<int, bool> counts) => Interval.Share(blocked[crowd].Select(counts));
        Claim Most(int crowd, int stated) =>
            Claim.Near($"Most links blocked in a thousand draws, {crowds[crowd]} people", stated, 1, Interval.Quantile(blocked[crowd].Select(count => (double)count), 0.999));

        int most = blocked.Max(counts => counts.Max());
        var panel = new Panel(
            $"Blocked links, of {study.Site.Anchors.Count}",
            "Blocked links",
            "Share of draws",
            [.. crowds.Select((people, crowd) => new Curve($"{people} people", crowd, Source.Measured, Enumerable.Range(0, most + 1).Select(links => ((double)links, Share(crowd, count => count == links)))))]);
        Claim[] claims =
        [
            Claim.AtLeast("Draws with no link blocked, 20 people", "over 0.5", 0.5, Share(0, count => count == 0)),
            Claim.AtMost("Draws with 4 or more blocked, 20 people", "under 0.05", 0.05, Share(0, count => count >= 4)),
            Most(0, 4),
            Claim.AtLeast("Draws with under 3 blocked, 50 people", "over 0.8", 0.8, Share(1, count => count < 3)),
            Claim.AtMost("Draws with 7 or more blocked, 50 people", "under 0.01", 0.01, Share(1, count => count >= 7)),
            Most(1, 7),
            Claim.AtLeast("Draws with under 5 blocked, 100 people", "over 0.8", 0.8, Share(2, count => count < 5)),
            Claim.AtMost("Draws with 9 or more blocked, 100 people", "negligible", 0.01, Share(2, count => count >= 9)),
            Most(2, 9),
        ];
        return new Figure(
            "People stand at random without overlapping, and one of them holds the terminal. One open link keeps the terminal connected, and three can locate it.",
            [panel],
            claims.Select(claim => claim with { Reason = Denser }))
        {
            Draw = page => page.Plot(Bars(panel, most), panel.Caption, 340),
        };
    }

    private static PlotModel Bars(Panel panel, int most)
    {
        const double width = 0.27;
        Axis links = Charts.Linear(panel.XLabel, -0.5, most + 0.5);
        (links.MajorStep, links.MinorStep, links.MajorGridlineStyle) = (1, 1, LineStyle.None);
        PlotModel plot = Charts.New(links, Charts.Linear(panel.YLabel, 0));
        foreach (Curve curve in panel.Curves)
        {
            // From pale to dark, so that the bars differ in print too.
            var bars = plot.Bars(curve.Name, curve.Points.Select(point => (point.X + (width * (curve.Look - 1)), point.Y.Value)), curve.Look, width);
            bars.FillColor = OxyColor.Interpolate(OxyColor.Parse("#A9D3EE"), OxyColor.Parse("#06304D"), curve.Look / 2.0);
        }

        return plot;
    }
}
