using System.Globalization;
using System.Text;
using Fastenshtein;

namespace Irs.IO;

/// <summary>Comparing and quoting the text that people typed.</summary>
public static class UserText
{
    private const int LongestQuote = 60;
    private const int LongestList = 40;

    /// <summary>The text with its control and direction characters written out, so that it cannot command a terminal.</summary>
    public static string Printable(string text) =>
        text.Any(IsCommand) ? string.Concat(text.Select(letter => IsCommand(letter) ? $"\\u{(int)letter:X4}" : letter.ToString())) : text;

    /// <summary>The text in quotes, printable and short enough for a message.</summary>
    public static string Quote(string text) => $"'{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";

    /// <summary>A name's letters and digits in lower case, so that "Power (dBm)" and "power_dbm" are one name.</summary>
    public static string Fold(string name) =>
        string.Concat(name.EnumerateRunes().Where(Rune.IsLetterOrDigit).Select(Rune.ToLowerInvariant));

    /// <summary>The choice that the text most likely misspells, if any is close.</summary>
    public static string? Nearest(string text, IEnumerable<string> choices)
    {
        string typed = Fold(text.Length > LongestQuote ? text[..LongestQuote] : text);
        return choices
            .Select(choice => (Choice: choice, Distance: Distance(typed, Fold(choice))))
            .Where(match => match.Distance <= Math.Min(typed.Length - 1, 1 + (typed.Length / 4)))
            .OrderBy(match => match.Distance)
            .Select(match => match.Choice)
            .FirstOrDefault();
    }

    /// <summary>"did you mean 'x'?" where a choice is close to the text, and otherwise the list of choices.</summary>
    public static string Suggest(string text, IEnumerable<string> choices) =>
        Nearest(text, choices) is { } nearest ? $"did you mean {Quote(nearest)}?" : $"expected one of: {List(choices)}";

    public static string List(IEnumerable<string> names) =>
        Printable(string.Join(", ", names.Take(LongestList))) + (names.Skip(LongestList).Any() ? ", ..." : "");

    /// <summary>"1 frame", "2 frames".</summary>
    public static string Count(long number, string noun) => $"{number:N0} {noun}{(number == 1 ? "" : "s")}";

    // A dropped or added unit ("frequency" for "frequencyHz") and swapped letters each count as one slip.
    private static int Distance(string typed, string choice)
    {
        bool sharesStem = Math.Min(typed.Length, choice.Length) >= 3
            && (choice.StartsWith(typed, StringComparison.Ordinal) || typed.StartsWith(choice, StringComparison.Ordinal));
        int edits = Levenshtein.Distance(typed, choice);
        return sharesStem || (edits == 2 && typed.Order().SequenceEqual(choice.Order())) ? Math.Min(edits, 1) : edits;
    }

    private static bool IsCommand(char letter) =>
        char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
        || char.GetUnicodeCategory(letter) is UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
