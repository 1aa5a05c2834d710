using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Irs.IO;

namespace Irs.Host.Calibrating;

/// <summary>A row of a shifter's table, in the table's own units. A complex number is given as its phase in degrees and its size.</summary>
internal sealed record CurveRow(long Line, string Label, double? Control, double? Frequency, double Phase, double Gain);

/// <summary>One table of a shifter's measurements, as it stands in its file.</summary>
internal sealed partial record CurveTable(string Path, CurveColumns Columns, IReadOnlyList<CurveRow> Rows)
{
    public const int MaxRows = 1_000_000;

    private const int MaxMegabytes = 32;
    private const double MaxNumber = 1e9;

    public static CurveTable Read(string path, CurveOptions options, bool inFolder, Action<string> note)
    {
        using CsvTable table = OpenAtFirstRow(path, options);
        var columns = new CurveColumns(table, options, inFolder, note);
        List<CurveRow> rows = [];
        do
        {
            // Keysight's analysers close a channel's data so.
            if (table.Cell(0) is "END")
            {
                if (table.Read())
                {
                    note("only a file's first block of data is read, up to its END");
                }

                break;
            }

            rows.Add(rows.Count < MaxRows ? Row(table, columns) : throw table.Error($"is past the limit of {UserText.Count(MaxRows, "row")}"));
        }
        while (table.Read());

        return new CurveTable(path, columns, rows);
    }

    private static CurveRow Row(CsvTable table, CurveColumns columns)
    {
        double Number(ColumnName column) =>
            table.Number(column.Index) is var number && Math.Abs(number) <= MaxNumber ? number : throw table.Expected(column.Index, $"a number within ±{MaxNumber:0}");

        Complex? value = columns switch
        {
            { Real: { } real, Imaginary: { } imaginary } => new Complex(Number(real), Number(imaginary)),
            { Real: { Index: var whole } } => table.TryComplex(whole) is { } read && Complex.IsFinite(read) ? read : throw table.Expected(whole, "a complex number such as 1+2i"),
            _ => null,
        };
        return new CurveRow(
            table.Line,
            columns.Control is null ? "" : table.Text(columns.Control.Index),
            columns.Control is not null && table.TryNumber(columns.Control.Index) is { } control && double.IsFinite(control) ? control : null,
            columns.Frequency is null ? null : Frequency(table, columns.Frequency),
            value is null ? Number(columns.Phase!) : double.RadiansToDegrees(value.Value.Phase),
            value?.Magnitude ?? (columns.Gain is null ? 0 : Number(columns.Gain)));
    }

    // Hertz run to eleven digits, which spreadsheets group in thousands and people cut short with a unit.
    private static double Frequency(CsvTable table, ColumnName column)
    {
        string cell = table.Text(column.Index);
        return CurveColumns.FrequencyIn(cell) is { } hertz ? hertz / (column.HertzPerUnit ?? 1)
            : cell.Count(letter => !char.IsAsciiDigit(letter)) > 1 && Grouped().IsMatch(cell) ? double.Parse(string.Concat(cell.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture)
            : table.Number(column.Index);
    }

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([.,' \u00A0\u202F])[0-9]{3}(\1[0-9]{3}){1,3}$")]
    private static partial Regex Grouped();

    // A title such as "Phase against voltage" looks like a header, so the header is the first such row with numbers under it.
    private static CsvTable OpenAtFirstRow(string path, CurveOptions options)
    {
        byte[] text = SafeFile.Utf8.GetBytes(TextInput.ReadAll(path, MaxMegabytes));
        InputException? firstFault = null;
        for (int titles = 0; ; titles++)
        {
            int seen = 0;
            bool IsHeader(IReadOnlyList<string> names) => CurveColumns.IsHeader(names, options) && seen++ == titles;

            CsvTable? table = null;
            try
            {
                table = new CsvTable(new TextInput(new MemoryStream(text), path), IsHeader, "a column for the phase (name it with --phase-column), or real and imaginary parts");
                return table.Read() && table.Cell(0) is not ['!', ..] && Enumerable.Range(0, table.Columns.Count).Any(column => table.Cell(column).Length > 0 && table.TryComplex(column) is not null)
                    ? table
                    : throw table.Error("expected a row of numbers under the header");
            }
            catch (InputException fault) when (table is not null || firstFault is not null)
            {
                firstFault ??= fault;
                (table ?? throw firstFault).Dispose();
            }
        }
    }
}
