using System.Net;
using System.Security.Cryptography;
using System.Text;
using Irs.IO;
using OxyPlot;

namespace Irs.Host.Reports;

/// <summary>A picture with its caption. The markup is trusted; the caption is text.</summary>
public sealed record Picture(string Svg, string Caption);

/// <summary>One self-contained HTML page, with no script and nothing to fetch unless it is live. Every string that it is given stays text.</summary>
public sealed class Page(string title, string subtitle)
{
    private readonly StringBuilder body = new();
    private int plots;

    /// <summary>For a live page: the one script that may run, and fetch from where the page came. It is trusted.</summary>
    public string? Script { get; init; }

    private string ScriptPolicy => Script is null ? "" : $"; connect-src 'self'; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)))}'";

    public static string Escape(string text) => WebUtility.HtmlEncode(UserText.Printable(text));

    public Page Heading(string text) => Append($"<h2>{Escape(text)}</h2>");

    public Page Paragraph(string text) => Append($"<p>{Escape(text)}</p>");

    public Page Warning(string text) => Append($"<p class=\"warning\">{Escape(text)}</p>");

    /// <summary>Warnings that are worded for a terminal, each as a sentence.</summary>
    public Page Warnings(IEnumerable<string> clauses) => clauses.Aggregate(this, (page, clause) => page.Warning($"{char.ToUpperInvariant(clause[0])}{clause[1..]}."));

    /// <summary>A row of headline figures.</summary>
    public Page Tiles(params IEnumerable<(string Value, string Label)> tiles) =>
        Append($"<div class=\"tiles\">{string.Concat(tiles.Select(tile => $"<div><b>{Escape(tile.Value)}</b>{Escape(tile.Label)}</div>"))}</div>");

    public Page Table(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows)
    {
        static string Row(string tag, IEnumerable<string> cells) => $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell)}</{tag}>"))}</tr>\n";

        return Append($"<div class=\"table\"><table>\n<thead>{Row("th", header)}</thead>\n<tbody>{string.Concat(rows.Select(row => Row("td", row)))}</tbody></table></div>");
    }

    /// <summary>One plot across the page.</summary>
    public Page Plot(PlotModel plot, string caption, int height = 400) => Pictures(Draw(plot, caption, 1040, height));

    /// <summary>Plots two to a row.</summary>
    public Page Plots(params IEnumerable<(PlotModel Plot, string Caption)> row) => Pictures([.. row.Select(item => Draw(item.Plot, item.Caption, 520, 400))]);

    /// <summary>One picture across the page, or several, two to a row.</summary>
    public Page Pictures(params IReadOnlyList<Picture> row) => Append(
        $"<div class=\"{(row.Count > 1 ? "pair" : "single")}\">"
        + string.Concat(row.Select(picture => $"<figure>{picture.Svg}<figcaption>{Escape(picture.Caption)}</figcaption></figure>\n"))
        + "</div>");

    /// <summary>A picture, and to its right whatever is added to the page meanwhile.</summary>
    public Page Beside(Picture picture, Action<Page> add)
    {
        add(Append("<div class=\"pair\">").Pictures(picture).Append("<div>"));
        return Append("</div></div>");
    }

    public string ToHtml() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:{ScriptPolicy}">
        <title>{Escape(title)}</title>
        <style>
        {Style()}</style>{(Script is null ? "" : $"<script>{Script}</script>")}
        </head>
        <body>
        <h1>{Escape(title)}</h1>
        <p class="subtitle">{Escape(subtitle)}</p>
        {body}</body>
        </html>

        """.ReplaceLineEndings("\n");

    /// <summary>A plot as a picture for this page, of a size in pixels.</summary>
    public Picture Draw(PlotModel plot, string caption, int width, int height)
    {
        string svg = SvgExporter.ExportToString(plot, width, height, isDocument: false, new TextMeasurer());
        string inside = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];

        // Every export numbers its clip paths from 1, and ids are shared by the whole page.
        string prefix = $"plot{++plots}-clip";
        inside = inside.Replace("id=\"clipPath", $"id=\"{prefix}", StringComparison.Ordinal).Replace("url(#clipPath", $"url(#{prefix}", StringComparison.Ordinal);
        return new Picture($"<svg role=\"img\" aria-label=\"{Escape(caption)}\" viewBox=\"0 0 {width} {height}\">{inside}", caption);
    }

    private static string Style()
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("Page.css")!);
        return reader.ReadToEnd();
    }

    private Page Append(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }

    // OxyPlot's own measure is narrower than a browser's text, which it then cuts off in legends.
    private sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        private const double LetterWidth = 0.56;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(text.Split('\n').Max(line => line.Length) * LetterWidth * fontSize, base.MeasureText(text, fontFamily, fontSize, fontWeight).Height);
    }
}
