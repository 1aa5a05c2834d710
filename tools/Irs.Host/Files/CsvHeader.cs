using System.Text;
using CsvHelper;

namespace Irs.Host.Files;

/// <summary>The row that names a table's columns, found below any title rows, and the separator that it uses.</summary>
internal sealed record CsvHeader(IReadOnlyList<string> Names, char Separator, int Line)
{
    public const int MaxTitleRows = 100;
    public const int MaxLineLength = 64 * 1024;

    private const string Separators = ",;\t| ";

    /// <summary>Reads up to and including the header, and no further.</summary>
    public static CsvHeader Find(TextInput input, Func<IReadOnlyList<string>, bool> isHeader, string expected)
    {
        string? first = null;
        for (int line = 1; line <= MaxTitleRows + 1 && ReadLine(input, line) is { } text; line++)
        {
            first ??= string.IsNullOrWhiteSpace(text) ? null : text;

            // NumPy and MATLAB write the header as a comment.
            string row = text.TrimStart('#', '%', ' ');
            foreach (char separator in Separators.Where(row.Contains))
            {
                if (Split(row, separator) is var names && isHeader(names))
                {
                    return new CsvHeader(names, separator, line);
                }
            }
        }

        throw new InputException(input.Name, null, first is null ? "is empty" : $"has no header row with {expected}; it starts with {UserText.Quote(first)}");
    }

    /// <summary>How the rows under a header are read. Columns that are lined up with spaces have no quoting.</summary>
    public static CsvReaderOptions Dialect(char separator) => new()
    {
        Separator = separator,
        HasHeader = false,
        TrimWhitespace = separator != ' ',
        TrackLineNumbers = true,
        MaxRecordSize = MaxLineLength,
    };

    private static string[] Split(string row, char separator)
    {
        using var reader = CsvReader.FromText(row, Dialect(separator) with { MaxRecordSize = 4 * MaxLineLength });
        IEnumerable<string> cells = reader.Read() ? Enumerable.Range(0, reader.FieldCount).Select(column => reader.GetString(column).Trim()) : [];
        return [.. cells.Where(cell => separator != ' ' || cell.Length > 0)];
    }

    private static string? ReadLine(TextInput input, int line)
    {
        var text = new StringBuilder();
        for (int letter = input.Read(); letter != '\n'; letter = input.Read())
        {
            if (letter < 0)
            {
                return text.Length > 0 ? text.ToString() : null;
            }

            if (letter != '\r')
            {
                text.Append((char)letter);
            }
            else if (input.Peek() is not ('\n' or '\r'))
            {
                break;
            }

            if (text.Length > MaxLineLength)
            {
                throw new InputException(input.Name, $"line {line}", $"is longer than the limit of {MaxLineLength / 1024} KB a row");
            }
        }

        return text.ToString();
    }
}
