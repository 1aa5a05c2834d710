using Irs.Boards;
using Irs.Core;
using Irs.Host.Reports;
using Irs.Sim;

namespace Irs.Host.Live;

/// <summary>Draws a <see cref="LiveView"/> as a page that keeps itself up to date.</summary>
public static class LivePage
{
    private const string Blue = "#0072b2";
    private const string Green = "#009e73";

    // It fetches itself, and leaves the page alone while nothing changes or some of its text is selected.
    private const string Script = """
        let shown = "";
        async function refresh() {
          try {
            const html = await (await fetch("/", { cache: "no-store" })).text();
            if (!html.includes("</html>")) {
              throw new Error("A server that is closing answers with nothing.");
            }
            if (html !== shown && getSelection().isCollapsed) {
              shown = html;
              document.body.replaceWith(new DOMParser().parseFromString(html, "text/html").body);
            }
          } catch {
            shown = "";
            document.querySelector(".subtitle").textContent = "irs has stopped, so this is how things last stood.";
          }
          setTimeout(refresh, 250);
        }
        setTimeout(refresh, 250);
        """;

    public static string ToHtml(LiveView view)
    {
        Page page = new Page(view.Title, view.Status) { Script = Script.ReplaceLineEndings("\n") }.Warnings(view.Warnings).Tiles(
            ($"{view.Terminals.Count(terminal => terminal.Fix.Status == FixStatus.Ok)} of {view.Terminals.Count}", "terminals located"),
            ($"{view.Boards.Count(board => board.IsWell)} of {view.Boards.Count}", "boards well"),
            (view.Beam?.Terminal ?? "nobody", view.Beam is { } beam ? $"served through {view.Site.Anchors[beam.Link].Id}" : "served just now"));
        return page.Beside(Floor(view), side => side
            .Table(["Board", "Health", ""], view.Boards.Select(board => new[] { board.Name, board.IsWell ? board.State : $"⚠ {board.State}", board.Detail })))
            .Table(["Terminal", "Frame", "Fix", "Reason", "x, y, z (m)", "Sigma", "Best link", "Open links"], view.Terminals.Select(terminal => Row(view.Site, terminal)))
            .ToHtml();
    }

    private static string[] Row(SitePlan site, LiveTerminal terminal) =>
    [
        terminal.Name,
        $"{terminal.Frame}",
        Words.Of(terminal.Fix.Status),
        FixReasons.Word(terminal.Fix.Reason) ?? "-",
        terminal.Fix.Position is { } place ? FormattableString.Invariant($"{place.X:0.00}, {place.Y:0.00}, {place.Z:0.00}") : "-",
        ScoreTable.Length(terminal.Fix.Sigma) ?? "-",
        terminal.Fix.Best is { } best ? site.Anchors[best].Id : "-",
        $"{terminal.Fix.Links.Count(link => !link.Blocked)}",
    ];

    private static Picture Floor(LiveView view)
    {
        SitePlan site = view.Site;
        LiveTerminal[] placed = [.. view.Terminals.Where(terminal => terminal.Fix.Position is not null)];
        var canvas = new FloorCanvas(site, placed.Select(terminal => terminal.Fix.Position!.Value));
        Vec3[] Path(int link, LiveTerminal? terminal) =>
            [site.Anchors[site.BaseStation].Position, site.Anchors[link].Position, .. terminal?.Fix.Position is { } place ? [place] : Array.Empty<Vec3>()];

        canvas.Lines(
            "Best link",
            $"stroke=\"{Green}\" stroke-width=\"1.2\" stroke-dasharray=\"4 3\"",
            placed.Where(terminal => terminal.Fix.Best is not null).Select(terminal => Path(terminal.Fix.Best!.Value, terminal)));
        canvas.Lines(
            "Beam in use",
            $"stroke=\"{Green}\" stroke-width=\"3.5\"",
            view.Beam is { } beam ? [Path(beam.Link, Array.Find(placed, terminal => terminal.Name == beam.Terminal))] : []);
        string dot = FloorCanvas.Circle(3.5, $"fill=\"{Blue}\" stroke=\"#fff\"");
        canvas.Named("Terminal", dot, placed.Select(terminal => (
            terminal.Fix.Position!.Value,
            FloorCanvas.Circle(Math.Round(canvas.Pixels(terminal.Fix.Sigma ?? 0), 1), $"fill=\"{Blue}\" fill-opacity=\"0.25\"") + dot,
            placed.Length > 1 || view.Terminals.Count > 1 ? terminal.Name[(terminal.Name.LastIndexOf('-') + 1)..] : "")));
        return canvas.ToPicture("Each located terminal. A sigma that is larger than its dot shows as a disc of that radius.");
    }
}
