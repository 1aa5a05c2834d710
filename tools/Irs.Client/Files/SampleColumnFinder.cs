using System.Globalization;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Finds a capture's samples by its columns' names and first rows. It says what it assumed, and which measurements it left out.</summary>
internal sealed class SampleColumnFinder
{
    public const string Expected = "i and q, power_dbm, a level and a phase, or a column of complex numbers";

    private const double MostNegativeMilliwatts = -1;

    private readonly CsvTable table;
    private readonly CaptureOptions options;
    private readonly Action<string> warn;
    private readonly IReadOnlyList<string[]> firstRows;
    private readonly ColumnName[] columns;

    /// <summary>It looks ahead by no more rows than one link has, so that a live capture's first frame is not held up.</summary>
    public SampleColumnFinder(CsvTable table, int[] keys, int slots, CaptureOptions options, Action<string> warn)
    {
        (this.table, this.options, this.warn) = (table, options, message => warn($"{table.Name}: {message}"));
        int[] others = [.. IsNamed ? options.Columns.Select(table.Require) : Enumerable.Range(0, table.Columns.Count).Except(keys)];
        bool isPlain = PlainParts is not null || (others is [int only] && only == table.Find("power_dbm"));
        firstRows = isPlain ? [] : table.Peek(slots);
        columns = [.. others.Select(column => new ColumnName(table, column))];
    }

    private bool IsNamed => options.Columns.Count > 0;

    private PartColumns? PlainParts => !IsNamed && (table.Find("i"), table.Find("q")) is (int i, int q) ? new PartColumns(i, q) : null;

    public SampleColumns Find()
    {
        SampleColumns found = PlainParts ?? Parts() ?? Complex() ?? Levels() ?? Unknown();
        string[] unused = [.. columns.Where(column => !found.Columns.Contains(column.Index) && (column.LooksMeasured || column.IsDirection || HoldsComplex(column))).Select(column => column.ToString())];
        if (unused.Length > 0)
        {
            string used = string.Join(" and ", found.Columns.Select(column => UserText.Quote(table.Columns[column])));
            warn($"the samples are taken from {used}, and not from {string.Join(" or ", unused)}; --columns chooses");
        }

        return found;
    }

    private PartColumns? Parts() => columns.Any(column => column.IsReal) && columns.Any(column => column.IsImaginary)
        ? new PartColumns(One("real part", column => column.IsReal)!.Index, One("imaginary part", column => column.IsImaginary)!.Index)
        : null;

    private ComplexColumn? Complex() => One("sample", HoldsComplex) is { } column ? new ComplexColumn(column.Index) : null;

    private LevelColumns? Levels()
    {
        int? plain = table.Find("power_dbm");
        ColumnName? level = columns.FirstOrDefault(column => column.Index == plain)
            ?? One("level", column => column.IsLevel && !column.IsLoss && !column.Mentions("noise") && !column.Has("tx", "snr", "gain"));

        // A turntable's angle, or a column that nothing filled in, stays the same from slot to slot. A sweep's angle does not, so only its name tells.
        ColumnName? phase = level is null ? null : One("phase", column => column.IsPhase && (IsNamed || (!column.IsDirection && Values(column).Distinct().Skip(1).Any())));
        if (!IsNamed && plain is not null && phase is { PhaseUnit: not null } && !phase.Mentions("phase") && options.PhaseUnit == PhaseUnit.Auto)
        {
            warn($"{phase} is read as the samples' phase; if it is another angle, --columns power_dbm leaves it out");
        }

        return level is null ? null : Levels(level, phase);
    }

    private SampleColumns Unknown() => columns switch
    {
        [var level] when IsNamed => Levels(level, null),
        [var level, var phase] when IsNamed && (options.LevelUnit != LevelUnit.Auto || options.PhaseUnit != PhaseUnit.Auto) => Levels(level, phase),
        [var real, var imaginary] when IsNamed => new PartColumns(real.Index, imaginary.Index),
        _ when table.Find("i") is not null || table.Find("q") is not null => new PartColumns(table.Require("i"), table.Require("q")),
        _ when firstRows.Count == 0 => throw new InputException(table.Name, null, "has a header, but no samples"),
        _ => throw new InputException(table.Name, null, $"cannot tell which columns hold the samples: expected {Expected}. Name them with --columns; the header has: {UserText.List(table.Columns)}"),
    };

    private LevelColumns Levels(ColumnName level, ColumnName? phase) => new(level.Index, UnitOfLevel(level), phase?.Index, phase is null ? default : UnitOfPhase(phase));

    private LevelUnit UnitOfLevel(ColumnName level)
    {
        bool negative = Values(level).Any(value => value < MostNegativeMilliwatts);
        LevelUnit? stated = options.LevelUnit != LevelUnit.Auto ? options.LevelUnit : level.LevelUnit ?? (level.IsLinear ? level.IsPower ? LevelUnit.Mw : LevelUnit.Linear : null);
        if (stated is { } unit)
        {
            return unit is LevelUnit.Dbm or LevelUnit.Dbw || !negative ? unit
                : throw new InputException(table.Name, null, $"{level} is far below zero, as only decibels can be; if it is in dBm, pass --level-unit dbm");
        }

        if (!negative && !level.IsAmplitude)
        {
            throw new InputException(table.Name, null, $"{level} could be in dBm or a linear power; put the unit in its name, or pass --level-unit dbm, watts, mw or linear");
        }

        warn($"{level} has no unit, and is read as {(negative ? "dBm" : "a linear amplitude")}; --level-unit says otherwise");
        return negative ? LevelUnit.Dbm : LevelUnit.Linear;
    }

    private PhaseUnit UnitOfPhase(ColumnName phase)
    {
        if ((options.PhaseUnit != PhaseUnit.Auto ? options.PhaseUnit : phase.PhaseUnit) is { } stated)
        {
            return stated;
        }

        PhaseUnit likely = Units.LikelyPhase(Values(phase));
        warn($"{phase} has no unit, and is read as the samples' phase in {likely.ToString().ToLowerInvariant()}; --phase-unit says otherwise");
        return likely;
    }

    private ColumnName? One(string what, Func<ColumnName, bool> fits) => columns.Where(fits).ToArray() switch
    {
        [] => null,
        [var only] => only,
        var many => throw new InputException(table.Name, null, $"the {what} could be {string.Join(" or ", many.AsEnumerable())}; choose with --columns"),
    };

    private bool HoldsComplex(ColumnName column) => firstRows.Any(row => ComplexText.Split(row.ElementAtOrDefault(column.Index) ?? "") is not null);

    private double[] Values(ColumnName column) =>
    [
        .. firstRows.Select(row => row.ElementAtOrDefault(column.Index)?.Replace(',', '.').Replace('\u2212', '-'))
            .Select(cell => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN)
            .Where(value => Math.Abs(value) < float.MaxValue / 10),
    ];
}
