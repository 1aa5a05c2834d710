using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Host.Reports;

/// <summary>A run's pictures from above.</summary>
internal static class FloorPlan
{
    private const string Blue = "#0072b2";
    private const string Red = "#d55e00";

    private static readonly string TrueSymbol = FloorCanvas.Circle(4, "fill=\"none\" stroke=\"#7b8794\"");
    private static readonly string FoundSymbol = FloorCanvas.Circle(2.2, $"fill=\"{Blue}\"");

    /// <summary>One frame's crowd, and its open and blocked links.</summary>
    public static Picture OfFrame(SitePlan site, Moment moment, Vec3 terminal, IReadOnlyList<Person> people)
    {
        var canvas = new FloorCanvas(site, [terminal]);
        int[] links = [.. Enumerable.Range(0, site.Anchors.Count)];
        int[] blocked = [.. links.Where(moment.IsBlocked)];
        Vec3[] ToTerminal(int link) => [site.Anchors[link].Position, terminal];
        void Bodies(string label, string style, IEnumerable<Vec3> feet) =>
            canvas.Symbols(label, FloorCanvas.Box(canvas.Pixels(Person.Width), canvas.Pixels(Person.Depth), style), feet, FloorCanvas.Box(12, 8, style));

        ILookup<bool, Vec3> inTheWay = people.ToLookup(
            person => !person.Blocks(terminal, terminal) && blocked.Any(link => person.Blocks(terminal, site.Anchors[link].Position)), person => person.Feet);
        Bodies("Person", "fill=\"#c9d1da\"", inTheWay[false]);
        canvas.Lines("Open link", $"stroke=\"{Blue}\" stroke-width=\"1.2\"", links.Except(blocked).Select(ToTerminal));
        canvas.Lines("Blocked link", $"stroke=\"{Red}\" stroke-width=\"1.2\" stroke-dasharray=\"4 3\"", blocked.Select(ToTerminal));
        canvas.Lines(
            "Steered link",
            "stroke=\"#009e73\" stroke-width=\"3.5\"",
            links.Where(link => link == moment.Fix.Best).Select(link => ToTerminal(link).Prepend(site.Anchors[site.BaseStation].Position)));
        Bodies("Person in the way", $"fill=\"{Red}\"", inTheWay[true]);
        canvas.Symbols("Terminal", FloorCanvas.Circle(4.5, "fill=\"#fff\" stroke=\"#1c2733\" stroke-width=\"2\""), [terminal]);
        return canvas.ToPicture(
            $"Frame {moment.Frame}: {blocked.Length} of {links.Length} links blocked"
            + (moment.Fix.Best is { } best ? $", steered through {site.Anchors[best].Id}" : "")
            + (ScoreTable.Length(moment.Error) is { } error ? $", located to {error}." : ".")
            + (people.Count > 1 ? " A link rises toward its anchor, and so clears most heads." : ""));
    }

    /// <summary>True and estimated positions; for a walk, its path and where the serving link changed.</summary>
    public static Picture OfRun(SitePlan site, IReadOnlyList<Moment> moments, bool walk, string which)
    {
        var canvas = new FloorCanvas(site, moments.Select(moment => moment.Position).OfType<Vec3>());
        Vec3[] truths = [.. moments.Select(moment => moment.Truth?.Position).OfType<Vec3>()];
        if (walk)
        {
            canvas.Lines("True path", "stroke=\"#c9d1da\" stroke-width=\"7\" stroke-linecap=\"round\"", truths.Length > 0 ? [truths] : []);
        }
        else
        {
            canvas.Symbols("True position", TrueSymbol, truths);
        }

        canvas.Lines(
            "Over 1 m off",
            $"stroke=\"{Red}\" stroke-width=\"1.2\"",
            moments.Where(moment => moment.Error > Score.WrongMetres).Select(moment => new[] { moment.Truth!.Position, moment.Fix.Position!.Value }));
        canvas.Symbols("Estimate", walk ? FloorCanvas.Circle(1.3, $"fill=\"{Blue}\"") : FoundSymbol, moments.Select(moment => moment.Fix.Position).OfType<Vec3>());
        canvas.Symbols(
            "No position",
            $"<path d=\"M-4-4 4 4M-4 4 4-4\" stroke=\"{Red}\" stroke-width=\"1.6\"/>",
            moments.Where(moment => moment.Fix.Position is null).Select(moment => moment.Position).OfType<Vec3>());
        if (walk)
        {
            canvas.Symbols("Hand-over", "<path d=\"M0-5 5 0 0 5-5 0z\" fill=\"#fff\" stroke=\"#009e73\" stroke-width=\"1.8\"/>", Moment.HandOvers(moments).Select(moment => moment.Position).OfType<Vec3>());
            canvas.Symbols("Start", FloorCanvas.Circle(4.5, "fill=\"#fff\" stroke=\"#1c2733\" stroke-width=\"2\""), moments.Select(moment => moment.Position).OfType<Vec3>().Take(1));
        }

        return canvas.ToPicture($"{(truths.Length > 0 ? "True and estimated" : "Estimated")} positions in {which}.");
    }
}
