using System.Globalization;
using System.Text.RegularExpressions;
using Irs.IO;
using Irs.Sim;

namespace Irs.Host.Calibrating;

/// <summary>Which columns of a shifter's table hold what. The measurement is a phase and perhaps a gain, a real and an imaginary part, or one complex number.</summary>
internal sealed partial class CurveColumns
{
    private readonly CsvTable table;
    private readonly CurveOptions options;
    private readonly ColumnName[] all;

    /// <summary>The table is at its first row. It may lack a control only if it is a sweep, or one of a folder's files.</summary>
    public CurveColumns(CsvTable table, CurveOptions options, bool inFolder, Action<string> note)
    {
        (this.table, this.options) = (table, options);
        all = [.. Enumerable.Range(0, table.Columns.Count).Select(column => new ColumnName(table, column))];
        Frequency = all.FirstOrDefault(IsFrequency);
        Phase = Named(options.PhaseColumn) ?? One("phase", column => IsPhase(column) && !HoldsComplex(column));
        Gain = Named(options.GainColumn) ?? (Phase is null ? null : One("gain", column => column != Phase && IsGain(column) && !HoldsComplex(column)));
        if (options.PhaseColumn is null && Gain is null)
        {
            Imaginary = all.Any(column => column.IsReal) ? One("imaginary part", column => column.IsImaginary) : null;
            Real = Imaginary is null ? One("measurement", HoldsComplex) : One("real part", column => column.IsReal);
            Phase = Real is not null ? null : Phase ?? throw Missing("phase");
        }

        Control = inFolder ? null : Named(options.ControlColumn) ?? FindControl();
        if (Used.Distinct().Count() < Used.Count())
        {
            throw new InputException(table.Name, null, "the control, the phase and the gain must be different columns");
        }

        string[] unused = [.. all.Except(Used).Where(LooksMeasured).Select(column => column.ToString())];
        if (unused.Length > 0)
        {
            note($"the measurement is taken from {Measurement}, and not from {UserText.List(unused)}; --parameter, --phase-column and --gain-column choose");
        }
    }

    public ColumnName? Control { get; }

    public ColumnName? Frequency { get; }

    public ColumnName? Phase { get; }

    public ColumnName? Gain { get; }

    /// <summary>The real part, or the whole number if there is no imaginary one.</summary>
    public ColumnName? Real { get; }

    public ColumnName? Imaginary { get; }

    /// <summary>The measurement's columns, in words.</summary>
    public string Measurement => Real is null ? $"{Phase} and {Gain?.ToString() ?? "no gain"}" : Imaginary is null ? $"{Real}" : $"{Real} and {Imaginary}";

    private IEnumerable<ColumnName> Used => new[] { Control, Frequency, Phase, Gain, Real, Imaginary }.OfType<ColumnName>();

    public static bool IsHeader(IReadOnlyList<string> names, CurveOptions options)
    {
        ColumnName[] columns = [.. names.Select(name => new ColumnName(name))];
        return columns.Any(column => IsPhase(column) || UserText.Fold(column.Text) == UserText.Fold(options.PhaseColumn ?? "phase"))
            || (columns.Any(column => column.IsReal) && columns.Any(column => column.IsImaginary))
            || (columns.Length > 1 && columns.Any(column => column.Parameter is not null || column.Has("complex")));
    }

    /// <summary>Whether a column holds the phase that was asked for.</summary>
    public static bool IsNominal(ColumnName column) =>
        column.Mentions("desired", "ideal", "nominal", "target", "expected", "commanded", "programmed", "requested", "setting", "setpoint") || column.Has("set");

    public static bool IsVolts(ColumnName column) => column.Mentions("volt") || column.Has("v", "mv", "vctrl", "vtune", "vbias", "vc", "vt", "vdc") || UserText.Fold(column.Text) == "bias";

    /// <summary>The hertz in a text such as "Phase at 2.4 GHz".</summary>
    public static double? FrequencyIn(string text) => FrequencyInName().Match(text) is { Success: true } match
        ? double.Parse(match.Groups[1].Value.Replace(',', '.').Replace('p', '.').Replace('P', '.'), CultureInfo.InvariantCulture) * Units.Hertz(match.Groups[2].Value.ToLowerInvariant())
        : null;

    private static bool IsPhase(ColumnName column) => column.IsPhase && !IsDerived(column) && !IsNominal(column) && !column.Mentions("state", "code", "word", "index");

    private static bool IsGain(ColumnName column) => column.IsLevel && !IsDerived(column) && !IsNominal(column) && !IsFrequency(column) && !IsControl(column) && !column.Mentions("return");

    private static bool IsDerived(ColumnName column) => column.Mentions("error", "temp", "vswr");

    private static bool IsControl(ColumnName column) => column.LevelUnit is null && (column.Mentions("state", "control", "word", "code", "setting", "dac") || (IsVolts(column) && !column.IsLevel));

    private static bool IsFrequency(ColumnName column) => !column.IsPhase && column.LevelUnit is null && FrequencyIn(column.Text) is null
        && (column.Mentions("freq", "stimulus") || column.HertzPerUnit is not null || UserText.Fold(column.Text) == "f");

    private static ColumnName[] Prefer(ColumnName[] columns, Func<ColumnName, bool> better) => columns.Any(better) ? [.. columns.Where(better)] : columns;

    private bool HoldsComplex(ColumnName column) => table.Peek(2).Select(row => row.ElementAtOrDefault(column.Index) ?? "").Append(table.Text(column.Index)).Any(cell => ComplexText.Split(cell) is not null);

    // Without a gain, any column of fractions might be it.
    private bool LooksMeasured(ColumnName column) => !IsDerived(column) && !IsNominal(column) && !IsControl(column) && (column.LooksMeasured
        || (Real is null && Gain is null && table.Cell(column.Index).ContainsAny('.', ',') && double.TryParse(table.Text(column.Index).Replace(',', '.'), CultureInfo.InvariantCulture, out _)));

    private ColumnName? Named(string? name) => name is null ? null : all[table.Require(name)];

    private ColumnName? One(string what, Func<ColumnName, bool> fits)
    {
        // A gain belongs to the phase's parameter. A name such as "S21 (dB)" is never taken for a parameter that was not asked for.
        string? parameter = options.Parameter?.ToString() ?? Phase?.Parameter ?? Imaginary?.Parameter;
        ColumnName[] found = [.. all.Where(column => fits(column) && column != Named(options.ControlColumn) && (parameter is null || (column.Parameter ?? parameter) == parameter))];
        found = Prefer(Prefer(found, column => column.Parameter == (parameter ?? "S21")), column => column.Parameter == "S11" && found.All(other => other.Parameter is not null));
        found = Prefer(found, column => FrequencyIn(column.Text) / options.Frequency is > 1 - 1e-9 and < 1 + 1e-9);
        found = Prefer(Prefer(found, column => column.Mentions("measured")), column => column.LevelUnit is not null || column.IsLoss || column.Mentions("gain"));
        return Prefer(found, column => column.LevelUnit == LevelUnit.Dbm && found.All(other => other == column || other.IsLinear || other.IsAmplitude)) switch
        {
            [] => null,
            [var only] => only,
            var many => throw new InputException(table.Name, null,
                $"the {what} could be {string.Join(" or ", many.AsEnumerable())}; {(what is "phase" or "gain" ? $"choose with --{what}-column" : "choose with --parameter, or remove one")}"),
        };
    }

    // A table often gives one control in several forms, the plainest first.
    private ColumnName? FindControl()
    {
        ColumnName[] others = [.. all.Except(Used).Where(column => column.Text.Length > 0)];
        return others.FirstOrDefault(IsControl) ?? others.FirstOrDefault(IsNominal) ?? others.Where(column => !column.LooksMeasured && !column.Mentions("remark", "comment", "note")).ToArray() switch
        {
            [var only] => only,
            [] when Frequency is not null => null,
            _ => throw Missing("control"),
        };
    }

    private InputException Missing(string what) => new(table.Name, null,
        $"cannot tell which column is the {what}{(what == "phase" && options.Parameter is { } asked ? $" of {asked}" : "")}; name it with --{what}-column. The header has: {UserText.List(table.Columns)}");

    [GeneratedRegex(@"(?<![a-z0-9.])([0-9]+(?:[.,p][0-9]+)?)[ _]?([kmgt]?hz)", RegexOptions.IgnoreCase)]
    private static partial Regex FrequencyInName();
}
