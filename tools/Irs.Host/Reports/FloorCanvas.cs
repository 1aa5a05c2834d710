using System.Globalization;
using System.Text;
using Irs.Core;
using Irs.Sim;

namespace Irs.Host.Reports;

/// <summary>A site from above, to scale, as SVG. Whatever is drawn on it is given in metres, and lies between the floor and the anchors.</summary>
public sealed class FloorCanvas
{
    private const double Width = 520;
    private const double Left = 76;
    private const double Top = 28;
    private const double Side = 398;
    private const double Gutter = 38;
    private const double KeyWidth = 160;
    private const double KeyHeight = 20;
    private const double LetterWidth = 7;
    private const int KeysInRow = 3;
    private const int LongestLabel = 9;
    private const string AnchorStyle = "fill=\"#1c2733\" stroke=\"#fff\" stroke-width=\"1\"";
    private const string Ink = "fill=\"#1c2733\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\"";

    private readonly SitePlan site;
    private readonly Vec3 low;
    private readonly Vec3 high;
    private readonly double scale;
    private readonly StringBuilder marks = new();
    private readonly List<(string Symbol, string Label)> keys = [];

    /// <summary>The view holds the room and the anchors; in a site without a room, also the points that are given.</summary>
    public FloorCanvas(SitePlan site, IEnumerable<Vec3> points)
    {
        this.site = site;
        Vec3[] shown = [.. site.Anchors.Select(anchor => anchor.Position), .. site.Room is { } room ? [room.Min, room.Max] : points];
        low = new Vec3(shown.Min(point => point.X), shown.Min(point => point.Y), 0);
        high = new Vec3(Math.Max(low.X + 1, shown.Max(point => point.X)), Math.Max(low.Y + 1, shown.Max(point => point.Y)), 0);
        scale = Side / Math.Max(high.X - low.X, high.Y - low.Y);
    }

    public static string Circle(double radius, string style) => Svg($"<circle r=\"{radius}\" {style}/>");

    /// <summary>A box around the origin, in pixels.</summary>
    public static string Box(double width, double height, string style) =>
        Svg($"<rect x=\"{-width / 2:0.#}\" y=\"{-height / 2:0.#}\" width=\"{width:0.#}\" height=\"{height:0.#}\" rx=\"{Math.Min(width, height) / 4:0.#}\" {style}/>");

    public double Pixels(double metres) => metres * scale;

    /// <summary>Puts a symbol, drawn around its own origin, at each point, and explains it in the legend. A symbol that is drawn to scale needs a key of its own.</summary>
    public void Symbols(string label, string symbol, IEnumerable<Vec3> points, string? key = null) =>
        Layer(label, key ?? symbol, points.Select(point => At(X(point), Y(point), symbol)));

    /// <summary>Puts a symbol of its own at each point, with a name beside it.</summary>
    public void Named(string label, string key, IEnumerable<(Vec3 Point, string Symbol, string Name)> marked) =>
        Layer(label, key, marked.Select(mark => At(X(mark.Point), Y(mark.Point), mark.Symbol + Text(7, -5, "start", mark.Name, Ink))));

    /// <summary>The same with a symbol of its own at each point.</summary>
    public void Symbols(string label, string key, IEnumerable<(Vec3 Point, string Symbol)> symbols) => Layer(label, key, symbols.Select(mark => At(X(mark.Point), Y(mark.Point), mark.Symbol)));

    public void Lines(string label, string style, IEnumerable<IEnumerable<Vec3>> lines) => Layer(
        label,
        $"<path d=\"M-11 0h22\" {style}/>",
        lines.Select(line => $"<polyline fill=\"none\" stroke-linejoin=\"round\" {style} points=\"{string.Join(' ', line.Select(point => Svg($"{X(point):0.#},{Y(point):0.#}")))}\"/>"));

    public Picture ToPicture(string caption)
    {
        (string Symbol, string Label)[] legend = [(BaseStationSymbol(), "Base station"), .. site.Anchors.Count > 1 ? [(Box(18, 6, AnchorStyle), "Surface and its axis")] : Array.Empty<(string, string)>(), .. keys];
        double legendTop = Y(low) + 82;
        double height = legendTop + (KeyHeight * Math.Max(3, (legend.Length + KeysInRow - 1) / KeysInRow));

        // Far from the origin, the numbers on the y axis need more room.
        double overhang = Math.Max(0, Svg($"-{Math.Max(-low.Y, high.Y):0}").Length - 4) * LetterWidth * 1.5;
        List<Region> labelled = [];
        var svg = new StringBuilder(Svg(
            $"<svg role=\"img\" aria-label=\"{Page.Escape(caption)}\" viewBox=\"{0 - overhang} 0 {Width + overhang} {height:0}\" font-size=\"12\" fill=\"#5b6876\">"));
        svg.AppendJoin('\n', Floor()).Append(marks).AppendJoin('\n', site.Anchors.Select(anchor => Anchor(anchor, labelled)));
        svg.AppendJoin('\n', legend.Select((key, index) => At(
            44 + (index % KeysInRow * KeyWidth), legendTop + (index / KeysInRow * KeyHeight), key.Symbol + Text(17, 4, "start", key.Label))));
        return new Picture(svg.Append("</svg>").ToString(), caption);
    }

    private static string Svg(FormattableString markup) => markup.ToString(CultureInfo.InvariantCulture);

    private static string At(double x, double y, string content) => Svg($"<g transform=\"translate({x:0.#} {y:0.#})\">{content}</g>");

    private static string Text(double x, double y, string align, string text, string style = "") =>
        Svg($"<text x=\"{x:0.#}\" y=\"{y:0.#}\" text-anchor=\"{align}\" {style}>{Page.Escape(text)}</text>");

    private static string BaseStationSymbol() => $"<path d=\"M0-9 8 6H-8z\" {AnchorStyle}/>";

    private static IEnumerable<double> Ticks(double from, double to, double step) =>
        Enumerable.Range((int)Math.Ceiling(from / step), (int)(Math.Floor(to / step) - Math.Ceiling(from / step)) + 1).Select(index => index * step);

    private double X(Vec3 point) => Left + Math.Clamp(Pixels(point.X - low.X), -Gutter / 2, Pixels(high.X - low.X) + (Gutter / 2));

    private double Y(Vec3 point) => Top + Math.Clamp(Pixels(high.Y - point.Y), -Gutter / 2, Pixels(high.Y - low.Y) + (Gutter / 2));

    private void Layer(string label, string key, IEnumerable<string> shapes)
    {
        int before = marks.Length;
        marks.AppendJoin('\n', shapes);
        if (marks.Length > before)
        {
            keys.Add((key, label));
        }
    }

    private IEnumerable<string> Floor()
    {
        const string grid = "stroke=\"#e6eaef\"";
        double span = Side / scale, decade = Math.Pow(10, Math.Floor(Math.Log10(span)));
        double step = decade * (span / decade) switch { < 1.5 => 0.2, < 3.5 => 0.5, < 7 => 1, _ => 2 };
        foreach (double x in Ticks(low.X, high.X, step))
        {
            double across = X(low with { X = x });
            yield return Svg($"<path d=\"M{across:0.#} {Top}V{Y(low):0.#}\" {grid}/>") + Text(across, Y(low) + Gutter, "middle", Svg($"{x:0.#}"));
        }

        foreach (double y in Ticks(low.Y, high.Y, step))
        {
            double down = Y(low with { Y = y });
            yield return Svg($"<path d=\"M{Left} {down:0.#}H{X(high):0.#}\" {grid}/>") + Text(Left - Gutter - 8, down + 4, "end", Svg($"{y:0.#}"));
        }

        yield return Text((Left + X(high)) / 2, Y(low) + Gutter + 18, "middle", "x (m)") + Text(4, Top - 14, "start", "y (m)");
        if (site.Room is { } room)
        {
            yield return Svg($"<path d=\"M{X(room.Min):0.#} {Y(room.Min):0.#}H{X(room.Max):0.#}V{Y(room.Max):0.#}H{X(room.Min):0.#}z\" fill=\"none\" stroke=\"#9aa5b1\" stroke-width=\"1.5\"/>");
        }
    }

    // A name that would cover another is left to the tooltip.
    private string Anchor(AnchorPlan anchor, List<Region> labelled)
    {
        const double nearWall = 12;
        Vec3 axis = anchor.Axis.Unit();
        double length = Math.Max(7, 20 * double.Hypot(axis.X, axis.Y));
        string symbol = anchor.Role == Role.BaseStation ? BaseStationSymbol()
            : Svg($"<g transform=\"rotate({-double.RadiansToDegrees(Math.Atan2(axis.Y, axis.X)):0})\">{Box(length, 7, AnchorStyle)}</g>");
        string name = anchor.Id.Length > LongestLabel ? anchor.Id[..(LongestLabel - 1)] + "…" : anchor.Id;
        double x = X(anchor.Position), y = Y(anchor.Position), sideways = 5 + (7 * Math.Abs(axis.X));
        double half = name.Length * LetterWidth / 2;
        bool fitsBeside = name.Length <= 5;
        (double right, double down) = fitsBeside && x < Left + nearWall ? (-sideways - half, 4)
            : fitsBeside && x > X(high) - nearWall ? (sideways + half, 4)
            : (0, y > Y(low) - nearWall ? 22 : -13);
        var place = new Region(new Vec3(x + right - half, y + down - 11, 0), new Vec3(x + right + half, y + down, 0));
        bool covers = labelled.Exists(other => other.Min.X < place.Max.X && place.Min.X < other.Max.X && other.Min.Y < place.Max.Y && place.Min.Y < other.Max.Y);
        if (!covers)
        {
            labelled.Add(place);
        }

        return At(x, y, $"<title>{Page.Escape(anchor.Id)}</title>{symbol}{(covers ? "" : Text(right, down, "middle", name, Ink))}");
    }
}
