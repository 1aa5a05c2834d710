using System.Buffers;
using System.Globalization;

namespace Irs.IO;

/// <summary>Writes rows that read back exactly, and that a spreadsheet does not run as formulas.</summary>
public static class CsvText
{
    private const char TextMark = '\'';

    private static readonly SearchValues<char> Splitters = SearchValues.Create(",;\t\"\r\n");

    /// <summary>One row, without its line end. Strings stay text, numbers keep every digit, and null is an empty cell.</summary>
    public static string Row(params IEnumerable<object?> cells) =>
        string.Join(',', cells.Select(cell => cell is string text ? Cell(text) : Convert.ToString(cell, CultureInfo.InvariantCulture)));

    public static string Cell(string text) => Quoted(Guard(text));

    /// <summary>Puts an apostrophe before text that would start a formula, or that starts with one itself.</summary>
    public static string Guard(string text) => NeedsGuard(text) ? TextMark + text : text;

    /// <summary>Undoes <see cref="Guard"/>.</summary>
    public static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> cell) => cell is [TextMark, .. var text] && NeedsGuard(text) ? text : cell;

    /// <summary>The text in quotes, where any spreadsheet's separator would split it.</summary>
    public static string Quoted(string text) => text.AsSpan().ContainsAny(Splitters) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;

    private static bool NeedsGuard(ReadOnlySpan<char> text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r' or TextMark, ..];
}
