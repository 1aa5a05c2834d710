using System.Text;
using CsvHelper;

namespace Irs.Host.Files;

/// <summary>
/// Streams a table as spreadsheets, MATLAB and people write it: any separator, decimal commas, title rows, empty rows,
/// and columns in any order. Every refusal names the file, the line and the column.
/// </summary>
internal sealed class CsvTable : IDisposable
{
    private readonly TextInput input;
    private readonly CsvHeader header;
    private readonly CsvReader reader;
    private readonly CsvNumbers numbers;
    private readonly List<int> fields = [];
    private readonly char[] cell = new char[CsvHeader.MaxLineLength];
    private string[]? units;

    /// <summary>Takes the first row that <paramref name="isHeader"/> accepts as the header; <paramref name="expected"/> describes it for the refusal.</summary>
    public CsvTable(TextInput input, Func<IReadOnlyList<string>, bool> isHeader, string expected)
    {
        this.input = input;
        try
        {
            header = CsvHeader.Find(input, isHeader, expected);
        }
        catch (InputException)
        {
            input.Dispose();
            throw;
        }

        Line = header.Line;
        reader = CsvReader.Create(input, CsvHeader.Dialect(header.Separator) with { OnMalformedRecord = RefuseOpenQuote });
        numbers = new CsvNumbers(header.Separator);
    }

    /// <summary>Takes the first row that holds at least two of these names as the header.</summary>
    public CsvTable(TextInput input, params string[] known)
        : this(input, names => known.Count(name => names.Any(typed => Matches(typed, name))) >= 2, $"columns such as {string.Join(", ", known)}")
    {
    }

    public string Name => input.Name;

    /// <summary>The columns' names as they were typed.</summary>
    public IReadOnlyList<string> Columns => header.Names;

    public long Line { get; private set; }

    public int Cells => fields.Count;

    /// <summary>Whether this is the last row and has no line break, so that its last cell may have been cut short.</summary>
    public bool IsUnfinished => input.EndedInMidLine;

    /// <summary>A column's index. Letter case, spaces, punctuation and a unit in brackets do not count.</summary>
    public int? Find(string name)
    {
        int[] found = [.. Enumerable.Range(0, Columns.Count).Where(column => Matches(Columns[column], name))];
        return found.Length > 1
            ? throw new InputException(Name, $"line {header.Line}", $"columns {found[0] + 1} and {found[1] + 1} are both {UserText.Quote(name)}; rename or remove one")
            : found.Length == 1 ? found[0] : null;
    }

    public int Require(string name) => Find(name) ?? throw new InputException(Name, $"line {header.Line}", $"there is no column {UserText.Quote(name)}; "
        + (UserText.Nearest(name, Columns) is { } nearest ? $"is {UserText.Quote(nearest)} meant to be it?" : $"the header has: {UserText.List(Columns)}"));

    /// <summary>The unit in brackets after a column's name or, once a row is read, in a row of units under it; empty if there is none.</summary>
    public string Unit(int column) => Columns[column].Split('(', '[', ')', ']') is [_, var unit, ..] ? unit.Trim() : units?.ElementAtOrDefault(column) ?? "";

    /// <summary>Moves to the next row that holds anything, past comments and repeats of the header.</summary>
    public bool Read()
    {
        while (Advance())
        {
            Line = header.Line + reader.LineNumber;
            if (reader.RawRecord.Length > CsvHeader.MaxLineLength)
            {
                throw TooLong(Line);
            }

            fields.Clear();
            int used = 0;
            for (int field = 0; field < reader.FieldCount; field++)
            {
                bool empty = reader.IsEmpty(field);
                if (!empty || header.Separator != ' ')
                {
                    fields.Add(field);
                    used = empty ? used : fields.Count;
                }
            }

            if (used > 0 && !IsComment() && !IsHeader() && !TakeUnits())
            {
                return used <= Columns.Count ? true : throw Error($"has {used} cells under {Columns.Count} columns"
                    + (header.Separator == ',' ? "; if the numbers have decimal commas, separate the cells with semicolons" : ""));
            }
        }

        return false;
    }

    /// <summary>A cell without the spaces around it; valid until the next cell is read. A short row has empty cells.</summary>
    public ReadOnlySpan<char> Cell(int column) =>
        column < fields.Count ? cell.AsSpan(0, Encoding.UTF8.GetChars(reader.GetSpan(fields[column]), cell)).Trim() : [];

    public string Text(int column) => Cell(column).ToString();

    /// <summary>A number that may be infinite; NaN for an empty cell, or one that says that it has no value. Null for any other text.</summary>
    public double? TryNumber(int column) => numbers.Parse(Cell(column), out string? doubt) ?? (doubt is null ? null : throw Error(column, doubt));

    /// <summary>A finite number.</summary>
    public double Number(int column) => TryNumber(column) is { } value && double.IsFinite(value) ? value : throw Expected(column, "a number");

    /// <summary>A whole number, which may be written as 3.0 or 3.000e+00.</summary>
    public long Whole(int column) => numbers.ParseWhole(Cell(column))
        ?? (TryNumber(column) is { } value && double.IsInteger(value) && Math.Abs(value) < 1e15 ? (long)value : throw Expected(column, "a whole number"));

    public InputException Expected(int column, string what) =>
        Error(column, $"expected {what}, found {(Cell(column).IsEmpty ? "nothing" : UserText.Quote(Text(column)))}");

    public InputException Error(int column, string cause) => new(Name, $"line {Line}, column {UserText.Quote(Columns[column])}", cause);

    public InputException Error(string cause) => new(Name, $"line {Line}", cause);

    public void Dispose()
    {
        reader.Dispose();
        input.Dispose();
    }

    private static bool Matches(string typed, string name) =>
        UserText.Fold(name) is var folded && (UserText.Fold(typed) == folded || UserText.Fold(typed.Split('(', '[')[0]) == folded);

    private bool Advance()
    {
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException error)
        {
            throw TooLong(error.LineNumber > 0 ? header.Line + error.LineNumber : Line + 1);
        }
    }

    private InputException TooLong(long line) =>
        new(Name, $"line {line}", $"is longer than the limit of {CsvHeader.MaxLineLength / 1024} KB a row, or a quote is not closed");

    // An id may start with # but holds no space, so a row that starts with one is still data.
    private bool IsComment() => Cell(0) is ['#' or '%', ..] first && (first.Length == 1 || first.Contains(' ') || fields.Count == 1);

    // Instruments and plotting programs put the units in a row of their own, right under the header.
    private bool TakeUnits()
    {
        if (units is not null)
        {
            return false;
        }

        string[] cells = [.. Enumerable.Range(0, Cells).Select(column => Text(column).Trim('(', ')', '[', ']'))];
        units = cells.Any(text => text.Any(char.IsDigit)) ? [] : cells;
        return units.Length > 0;
    }

    // Such a quote would swallow the rest of the file in silence. Within the last line, it only shows that the line was cut.
    private void RefuseOpenQuote(CsvMalformedRecord record)
    {
        if (record.Reason == CsvMalformedReason.UnterminatedQuote && record.RawRecord.AsSpan().ContainsAny('\r', '\n'))
        {
            throw new InputException(Name, $"line {header.Line + record.LineNumber}", "a quote is opened here and never closed");
        }
    }

    private bool IsHeader()
    {
        int column = 0;
        while (column < Columns.Count && Cell(column).Equals(Columns[column], StringComparison.OrdinalIgnoreCase))
        {
            column++;
        }

        return column == Columns.Count;
    }
}
