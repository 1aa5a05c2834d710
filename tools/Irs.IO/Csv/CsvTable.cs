using System.Numerics;

namespace Irs.IO;

/// <summary>
/// Streams a table as spreadsheets, MATLAB and people write it: any separator, decimal commas, title rows, empty rows,
/// and columns in any order. Every refusal names the file, the line and the column.
/// </summary>
public sealed class CsvTable : IDisposable
{
    private readonly TextInput input;
    private readonly CsvRow row;
    private readonly CsvNumbers numbers;
    private readonly char separator;
    private readonly long headerLine;
    private readonly Queue<HeldRow> ahead = [];
    private HeldRow? held;
    private string[]? units;

    /// <summary>
    /// Takes charge of the input. The header is the first row that <paramref name="isHeader"/> accepts;
    /// <paramref name="expected"/> describes it, for the refusal.
    /// </summary>
    public CsvTable(TextInput input, Func<IReadOnlyList<string>, bool> isHeader, string expected)
        : this(input, names => isHeader(names) ? [] : null, expected)
    {
    }

    /// <summary>Takes charge of the input. The header is the first row that holds all the columns of one of the forms, each like "frame,x,y,z".</summary>
    public CsvTable(TextInput input, params string[] forms)
        : this(input, names => CsvHeader.Lacking(names, forms), $"the columns {string.Join(" or ", forms)}")
    {
    }

    /// <summary>Takes charge of the input. A row is judged by the columns that it lacks: none for the header, and null for a row that is nothing like one.</summary>
    public CsvTable(TextInput input, Func<IReadOnlyList<string>, string[]?> lacking, string expected)
    {
        (this.input, row) = (input, new CsvRow(input));
        try
        {
            (Columns, separator) = CsvHeader.Find(row, lacking, input.Name, expected);
        }
        catch (InputException)
        {
            input.Dispose();
            throw;
        }

        (headerLine, numbers) = (row.Line, new CsvNumbers(separator));
    }

    public string Name => input.Name;

    /// <summary>The columns' names as they were typed.</summary>
    public IReadOnlyList<string> Columns { get; }

    public long Line => held?.Line ?? row.Line;

    public int Cells => held?.Cells.Length ?? row.Count;

    /// <summary>Whether this is the last row and has no line break, so that its last cell may have been cut short.</summary>
    public bool IsUnfinished => held?.IsUnfinished ?? input.EndedInMidLine;

    /// <summary>A column's index. Letter case, spaces, punctuation and a unit in brackets do not count.</summary>
    public int? Find(string name)
    {
        int[] found = [.. Enumerable.Range(0, Columns.Count).Where(column => CsvHeader.Matches(Columns[column], name))];
        return found.Length > 1
            ? throw new InputException(Name, $"line {headerLine}", $"columns {found[0] + 1} and {found[1] + 1} are both {UserText.Quote(name)}; rename or remove one")
            : found.Length == 1 ? found[0] : null;
    }

    public int Require(string name) => Find(name) ?? throw new InputException(Name, $"line {headerLine}", CsvHeader.NoSuchColumn(name, Columns));

    /// <summary>The unit in brackets after a column's name or, once a row is read, in a row of units under it; empty if there is none.</summary>
    public string Unit(int column) => Columns[column].Split('(', '[', ')', ']') is [_, var unit, ..] ? unit.Trim() : units?.ElementAtOrDefault(column) ?? "";

    /// <summary>Moves to the next row that holds anything, past comments and repeats of the header.</summary>
    public bool Read() => ahead.TryDequeue(out held) || ReadRow();

    /// <summary>The cells of up to so many rows after this one, which <see cref="Read"/> then still gives.</summary>
    public IReadOnlyList<string[]> Peek(int rows)
    {
        held ??= Hold();
        while (ahead.Count < rows && ReadRow())
        {
            ahead.Enqueue(Hold());
        }

        return [.. ahead.Take(rows).Select(next => next.Cells)];
    }

    /// <summary>A cell without the spaces around it, valid until the next row is read. A short row has empty cells.</summary>
    public ReadOnlySpan<char> Cell(int column) => held is null ? row[column] : held.Cells.ElementAtOrDefault(column);

    public string Text(int column) => Cell(column).ToString();

    /// <summary>A number that may be infinite; NaN for an empty cell, or one that says that it has no value. Null for any other text.</summary>
    public double? TryNumber(int column) => TryNumber(column, Cell(column));

    /// <summary>As <see cref="TryNumber(int)"/>, for a cell that may also hold a number such as 1+2i.</summary>
    public Complex? TryComplex(int column) => ComplexText.Split(Text(column)) is var (real, imaginary)
        ? new Complex(TryNumber(column, real) ?? double.NaN, TryNumber(column, imaginary) ?? double.NaN)
        : TryNumber(column);

    /// <summary>A finite number.</summary>
    public double Number(int column) => TryNumber(column) is { } value && double.IsFinite(value) ? value : throw Expected(column, "a number");

    /// <summary>A whole number, which may be written as 3.0 or 3.000e+00.</summary>
    public long Whole(int column) => numbers.ParseWhole(Cell(column))
        ?? (TryNumber(column) is { } value && double.IsInteger(value) && Math.Abs(value) < 1e15 ? (long)value : throw Expected(column, "a whole number"));

    public InputException Expected(int column, string what) =>
        Error(column, $"expected {what}, found {(Cell(column).IsEmpty ? "nothing" : UserText.Quote(Text(column)))}");

    public InputException Error(int column, string cause) => new(Name, $"line {Line}, column {UserText.Quote(Columns[column])}", cause);

    public InputException Error(string cause) => new(Name, $"line {Line}", cause);

    public void Dispose() => input.Dispose();

    private HeldRow Hold() => new(row.ToArray(), row.Line, input.EndedInMidLine);

    private double? TryNumber(int column, ReadOnlySpan<char> text) => numbers.Parse(text, out string? doubt) ?? (doubt is null ? null : throw Error(column, doubt));

    private bool ReadRow()
    {
        while (row.ReadLine())
        {
            if (IsComment())
            {
                continue;
            }

            row.Split(separator);
            int used = row.Count;
            while (used > 0 && row[used - 1].IsEmpty)
            {
                used--;
            }

            if (used > 0 && !IsHeader() && !TakeUnits())
            {
                return used <= Columns.Count ? true : throw row.Error($"has {used} cells under {Columns.Count} columns"
                    + (separator == ',' ? "; if the numbers have decimal commas, separate the cells with semicolons" : ""));
            }
        }

        return false;
    }

    // An id may start with # but holds no space, so a row that starts with one is still data.
    private bool IsComment() => row.Text.TrimStart() is ['#' or '%', .. var rest]
        && rest.IndexOf(separator) is var end && (end < 0 || rest[..end].TrimEnd().Contains(' ') || (end == 0 && separator == ' '));

    private bool IsHeader()
    {
        int column = 0;
        while (column < Columns.Count && row[column].Equals(Columns[column], StringComparison.OrdinalIgnoreCase))
        {
            column++;
        }

        return column == Columns.Count;
    }

    // Instruments and plotting programs put the units in a row of their own, right under the header.
    private bool TakeUnits()
    {
        if (units is not null)
        {
            return false;
        }

        units = row.Text.ContainsAnyInRange('0', '9') ? [] : [.. row.ToArray().Select(unit => unit.Trim('(', ')', '[', ']'))];
        return units.Length > 0;
    }

    private sealed record HeldRow(string[] Cells, long Line, bool IsUnfinished);
}
