using System.Globalization;
using System.Text.RegularExpressions;

namespace Irs.IO;

/// <summary>The numbers of one table. It learns the table's decimal mark, and does not guess where 1,234 could be either.</summary>
internal sealed partial class CsvNumbers(char separator)
{
    private const int LongestNumber = 400;
    private char decimalMark;

    // While every number so far looks like 1,234, the mark is only assumed, and another mark overturns it.
    private string? assumedFrom;

    /// <summary>NaN where the cell says that it has no value; null where it is not a number, with a doubt if it could be two.</summary>
    public double? Parse(ReadOnlySpan<char> cell, out string? doubt)
    {
        doubt = null;
        if (cell.Length > LongestNumber)
        {
            return null;
        }

        Span<char> plain = stackalloc char[cell.Length];
        cell.Replace(plain, '\u2212', '-');
        int last = plain.LastIndexOfAny('.', ',');
        char mark = last < 0 ? default : plain[last];
        plain.Replace(',', '.');
        if (!double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return cell.IsEmpty || NoValue().IsMatch(cell) ? double.NaN : null;
        }

        if (mark == default || (mark == decimalMark && assumedFrom is null))
        {
            return value;
        }

        bool eitherWay = Grouped().IsMatch(plain);
        bool contradicts = mark != decimalMark && (decimalMark == default ? eitherWay && mark == separator : eitherWay || assumedFrom is not null);
        if (contradicts)
        {
            doubt = $"{UserText.Quote(assumedFrom ?? cell.ToString())} could have a decimal mark or a thousands separator; save the file with one decimal mark and no thousands separators";
            return null;
        }

        (decimalMark, assumedFrom) = (mark, eitherWay ? assumedFrom ?? cell.ToString() : null);
        return value;
    }

    /// <summary>Digits, which may be grouped in thousands by the mark that is not the table's decimal mark.</summary>
    public long? ParseWhole(ReadOnlySpan<char> cell)
    {
        if (long.TryParse(cell, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value))
        {
            return value;
        }

        return decimalMark != default && !cell.Contains(decimalMark) && GroupedWhole().IsMatch(cell)
            ? long.Parse(string.Concat(cell.ToString().Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture)
            : null;
    }

    // What MATLAB, NumPy, R, C libraries, spreadsheets and people write for a value that is missing or not finite.
    [GeneratedRegex(@"^([-+]?(inf|∞|nan(\(\w*\))?|1[.,]#\w+)|n/?a|null|none|-+|#\S+)$", RegexOptions.IgnoreCase)]
    private static partial Regex NoValue();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}\.[0-9]{3}$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([.,' \u00A0\u202F][0-9]{3}){1,5}$")]
    private static partial Regex GroupedWhole();
}
