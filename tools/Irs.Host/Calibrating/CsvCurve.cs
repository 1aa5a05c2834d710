using System.Globalization;
using System.Numerics;
using Irs.IO;
using Irs.Sim;

namespace Irs.Host.Calibrating;

/// <summary>A phase shifter's curve from one table of all its states or voltages, or from a table for each.</summary>
internal static class CsvCurve
{
    /// <summary>The controls are those of the files' names; a lone table's own column counts for more.</summary>
    public static ShifterCurve Read(string path, string[] files, Controls named, CurveOptions options, Action<string> note)
    {
        List<CurveTable> tables = [];
        foreach (string file in files)
        {
            tables.Add(CurveTable.Read(file, options, inFolder: files.Length > 1, note));
            if (UserText.Fold(tables[^1].Columns.Measurement) != UserText.Fold(tables[0].Columns.Measurement) || tables[^1].Columns.Frequency?.HertzPerUnit != tables[0].Columns.Frequency?.HertzPerUnit)
            {
                throw new InputException(file, null, $"has other columns than {UserText.Quote(Path.GetFileName(files[0]))}; save all the files alike");
            }
        }

        CurveColumns columns = tables[0].Columns;
        CurveRow[] rows = [.. tables.SelectMany(table => table.Rows)];
        var units = new CurveUnits(path, columns, rows, options, note);
        Controls controls = columns.Control is { } column ? ControlsOf(tables[0], column, options.Controls, note)
            : named with { Values = [.. tables.Zip(named.Values).SelectMany(file => file.First.Rows.Select(_ => file.Second))] };
        double? frequency = columns.Frequency is null ? null : options.Frequency;
        List<CurvePoint> points = [];
        foreach (var group in tables.SelectMany(table => table.Rows.Select(row => (table.Path, Row: row))).Zip(controls.Values).GroupBy(row => (row.First.Path, Control: row.Second), row => row.First.Row))
        {
            (string file, double control) = group.Key;
            string place = columns.Control is null ? file : $"{file}, control {control}";
            points.AddRange(AtFrequency(place, [.. group.OrderBy(row => row.Frequency)], ref frequency, units.HertzPerUnit, row => units.Point(file, control, row)));
        }

        string source = columns.Measurement + (frequency is null ? "" : $" at {Sweep.Hertz(frequency.Value)}")
            + (columns.Control is null ? $", from {UserText.Count(files.Length, "file")}" : $" against {columns.Control}");
        return points.Count <= ShifterCurve.MaxPoints ? new ShifterCurve(points, controls.Volts, source)
            : throw new InputException(path, null, $"is past the limit of {UserText.Count(ShifterCurve.MaxPoints, "row")} at one frequency");
    }

    // The rows at the frequency, or else one point between the rows on either side of it.
    private static IEnumerable<CurvePoint> AtFrequency(string place, CurveRow[] rows, ref double? frequency, double hertzPerUnit, Func<CurveRow, CurvePoint> point)
    {
        if (rows[0].Frequency is null)
        {
            return rows.Select(point);
        }

        CurveRow[] distinct = [.. rows.DistinctBy(row => row.Frequency)];
        CurvePoint[] curve = [.. distinct.Select(point)];
        var sweep = new Sweep(
            place,
            SParameter.S21,
            [.. distinct.Select(row => row.Frequency!.Value * hertzPerUnit)],
            [.. curve.Select(known => Complex.FromPolarCoordinates(Decibels.ToAmplitude(known.GainDb), double.DegreesToRadians(known.PhaseDeg)))]);
        double wanted = frequency ??= sweep.OnlyFrequency();
        CurveRow[] exact = [.. rows.Where(row => Sweep.AreSame(row.Frequency!.Value * hertzPerUnit, wanted))];
        return exact.Length > 0 ? exact.Select(point) : [CurvePoint.Of(curve[0].Control, sweep.At(wanted))];
    }

    private static Controls ControlsOf(CurveTable table, ColumnName column, ControlKind kind, Action<string> note)
    {
        bool millivolts = column.Has("mv") || column.Mentions("millivolt") || column.Text.EndsWith("mv", StringComparison.OrdinalIgnoreCase);
        kind = kind != ControlKind.Auto ? kind
            : column.Mentions("hex") ? ControlKind.Hex
            : column.Mentions("binary") || column.Has("bin") ? ControlKind.Binary
            : column.Has("dec", "decimal") ? ControlKind.Decimal
            : millivolts || CurveColumns.IsVolts(column) ? ControlKind.Volts
            : column.PhaseUnit == PhaseUnit.Degrees || (column.IsPhase && CurveColumns.IsNominal(column) && table.Rows.Max(row => Math.Abs(row.Control ?? 0)) > table.Rows.Count) ? ControlKind.Degrees
            : ControlKind.Auto;

        // An apostrophe keeps a spreadsheet from dropping the zeros of 0011, and a space groups its bits.
        string[] cells = [.. table.Rows.Select(row => row.Label.Trim('\'') is var cell && !cell.AsSpan().ContainsAnyExcept("01 ") ? cell.Replace(" ", "", StringComparison.Ordinal) : cell)];
        if (table.Rows.All(row => row.Control is not null))
        {
            Label Plain(CurveRow row, string cell) => new(
                kind == ControlKind.Hex || cell.All(char.IsAsciiDigit) ? cell : row.Control!.Value.ToString(CultureInfo.InvariantCulture), row.Control!.Value / (millivolts ? 1000 : 1));

            return new ControlWords(table.Path, [.. table.Rows.Zip(cells, Plain)], note).Read(kind);
        }

        IReadOnlySet<string> labelled = ControlNames.Labelled(cells);
        bool isFamily = NameFamily.OfSwitches(cells) is not null || NameFamily.OfHexWords(cells) is not null;
        int odd = Array.FindIndex(cells, cell => !labelled.Contains(cell) || (!isFamily && !ControlNames.Rest(cell).Equals(ControlNames.Rest(cells[0]), StringComparison.OrdinalIgnoreCase)));
        if (odd >= 0)
        {
            throw new InputException(table.Path, $"line {table.Rows[odd].Line}, column {column}", $"expected a state or a voltage, found {(cells[odd].Length == 0 ? "nothing" : UserText.Quote(cells[odd]))}");
        }

        // 0x1F and 0b101 say their own base.
        bool prefixed = cells.All(cell => cell is ['0', 'x' or 'X' or 'b', _, ..]);
        return ControlNames.Read(table.Path, cells, prefixed && kind is ControlKind.Hex or ControlKind.Binary ? ControlKind.Decimal : kind, note);
    }
}
