using System.Globalization;
using System.Text.RegularExpressions;
using Irs.Core;
using Irs.IO;

namespace Irs.Host.Calibrating;

/// <summary>The columns that the user has named; the others are recognised by their names.</summary>
public sealed record CurveColumns(string? Control = null, string? Phase = null, string? Gain = null);

/// <summary>A phase shifter's curve from a table of state or voltage against phase and, optionally, gain.</summary>
public static partial class CsvCurve
{
    private const int MaxMegabytes = 16;
    private const double MaxNumber = 1e9;

    public static ShifterCurve Read(string path, CurveColumns named)
    {
        using CsvTable table = OpenAtFirstRow(path, named);
        int phase = Column(table, named.Phase, "phase", IsPhase) ?? throw Missing(table, "phase");
        int? gain = Column(table, named.Gain, "gain", name => GainName().IsMatch(name) && !NotMeasured().IsMatch(name), phase);
        int control = named.Control is not null ? table.Require(named.Control) : ControlColumn(table, phase, gain);
        if (control == phase || control == gain || phase == gain)
        {
            throw new InputException(path, null, "the control, the phase and the gain must be different columns");
        }

        bool millivolts = Millivolts().IsMatch(table.Columns[control]);
        double degrees = Radians().IsMatch(table.Columns[phase]) ? double.RadiansToDegrees(1) : 1;
        double sign = gain is not null && Loss().IsMatch(table.Columns[gain.Value]) ? -1 : 1;
        List<CurvePoint> points = [];
        do
        {
            points.Add(points.Count < ShifterCurve.MaxPoints
                ? new CurvePoint(Control(table, control) / (millivolts ? 1000 : 1), degrees * Number(table, phase, MaxNumber), gain is null ? 0 : sign * Number(table, gain.Value, Limits.MaxDecibels))
                : throw table.Error($"is past the limit of {UserText.Count(ShifterCurve.MaxPoints, "row")}"));
        }
        while (table.Read());

        string Name(int column) => UserText.Quote(table.Columns[column]);
        return new ShifterCurve(points, millivolts || Volts().IsMatch(table.Columns[control]), $"{Name(phase)} and {(gain is null ? "no gain" : Name(gain.Value))} against {Name(control)}");
    }

    // A title such as "Phase against voltage" looks like a header, so the header is the first such row with numbers under it.
    private static CsvTable OpenAtFirstRow(string path, CurveColumns named)
    {
        byte[] text = SafeFile.Utf8.GetBytes(TextInput.ReadAll(path, MaxMegabytes));
        InputException? firstFault = null;
        for (int titles = 0; ; titles++)
        {
            int seen = 0;
            bool IsHeader(IReadOnlyList<string> names) =>
                names.Any(name => IsPhase(name) || UserText.Fold(name) == UserText.Fold(named.Phase ?? "phase")) && seen++ == titles;

            CsvTable? table = null;
            try
            {
                table = new CsvTable(new TextInput(new MemoryStream(text), path), IsHeader, "a column for the phase (name it with --phase-column)");
                return table.Read() && Enumerable.Range(0, table.Columns.Count).Any(column => table.Cell(column).Length > 0 && table.TryNumber(column) is not null)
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

    private static bool IsPhase(string name) => PhaseName().IsMatch(name) && !NotMeasured().IsMatch(name) && !PhaseSetting().IsMatch(name);

    private static int? Column(CsvTable table, string? named, string what, Func<string, bool> fits, int? taken = null)
    {
        if (named is not null)
        {
            return table.Require(named);
        }

        int[] found = [.. Enumerable.Range(0, table.Columns.Count).Where(column => column != taken && fits(table.Columns[column]))];
        int[] measured = [.. found.Where(column => table.Columns[column].Contains("measured", StringComparison.OrdinalIgnoreCase))];
        return (measured.Length > 0 ? measured : found) switch
        {
            [] => null,
            [int only] => only,
            var many => throw new InputException(table.Name, null,
                $"the {what} could be {string.Join(" or ", many.Select(column => UserText.Quote(table.Columns[column])))}; choose with --{what}-column"),
        };
    }

    // A table often gives one control in several forms, the plainest first.
    private static int ControlColumn(CsvTable table, int phase, int? gain)
    {
        int[] others = [.. Enumerable.Range(0, table.Columns.Count).Where(column => column != phase && column != gain && table.Columns[column].Length > 0)];
        int[] found = [.. others.Where(column => ControlName().IsMatch(table.Columns[column]) || Volts().IsMatch(table.Columns[column]))];
        return found.Length > 0 ? found[0] : others is [int only] ? only : throw Missing(table, "control");
    }

    private static InputException Missing(CsvTable table, string what) =>
        new(table.Name, null, $"cannot tell which column is the {what}; name it with --{what}-column. The header has: {UserText.List(table.Columns)}");

    private static double Control(CsvTable table, int column)
    {
        ReadOnlySpan<char> cell = table.Cell(column);
        bool hexadecimal = cell is ['0', 'x' or 'X', ..], binary = cell is ['0', 'b', ..];
        NumberStyles style = hexadecimal ? NumberStyles.HexNumber : binary ? NumberStyles.BinaryNumber
            : WordBase().Match(table.Columns[column]) is { Success: true } match ? (match.Groups["hex"].Success ? NumberStyles.HexNumber : NumberStyles.BinaryNumber)
            : NumberStyles.None;
        return style == NumberStyles.None ? Number(table, column, MaxNumber)
            : uint.TryParse(cell[(hexadecimal || binary ? 2 : 0)..], style, CultureInfo.InvariantCulture, out uint word) ? word
            : throw table.Expected(column, style == NumberStyles.HexNumber ? "a hexadecimal word" : "a binary word");
    }

    private static double Number(CsvTable table, int column, double limit) =>
        table.Number(column) is var number && Math.Abs(number) <= limit ? number : throw table.Expected(column, $"a number within ±{limit:0}");

    [GeneratedRegex(@"phase|angle|(?<![a-z])(ang|deg|degrees?|phi)(?![a-z])|°", RegexOptions.IgnoreCase)]
    private static partial Regex PhaseName();

    [GeneratedRegex("phase.?(state|code|word|index)", RegexOptions.IgnoreCase)]
    private static partial Regex PhaseSetting();

    [GeneratedRegex("desired|ideal|nominal|target|expected|error|return.?loss|temp|°C", RegexOptions.IgnoreCase)]
    private static partial Regex NotMeasured();

    [GeneratedRegex(@"^(?!.*lin).*(gain|loss|(?<![a-z])dbm?(?![a-z])|db$)", RegexOptions.IgnoreCase)]
    private static partial Regex GainName();

    [GeneratedRegex(@"loss|atten|^IL\b", RegexOptions.IgnoreCase)]
    private static partial Regex Loss();

    [GeneratedRegex("state|control|word|code|setting|dac", RegexOptions.IgnoreCase)]
    private static partial Regex ControlName();

    [GeneratedRegex(@"volt|^bias$|(?<![a-z])(m?v|vctrl|vtune|vbias)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Volts();

    [GeneratedRegex("milli.?volt|(?<![a-z])mv(?![a-z])|mv$", RegexOptions.IgnoreCase)]
    private static partial Regex Millivolts();

    [GeneratedRegex(@"(?<![a-z])rad(ians?)?(?![a-z])|phaserad", RegexOptions.IgnoreCase)]
    private static partial Regex Radians();

    [GeneratedRegex("binary|(?<hex>hex)", RegexOptions.IgnoreCase)]
    private static partial Regex WordBase();
}
