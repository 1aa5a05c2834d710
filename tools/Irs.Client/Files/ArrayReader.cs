using System.Numerics;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Reads the arrays of one site. Those that name the same calibration file share its table.</summary>
internal sealed class ArrayReader
{
    public static readonly string[] Keys = ["elements", "spacing", "bits", "calibration"];

    private static readonly ArrayPlan Usual = new(1);

    private readonly Dictionary<string, Calibration> tables = [];

    /// <summary>An array's elements, counted for a message.</summary>
    public static string Size(ArrayPlan array) => array.IsPlanar ? $"{array.Columns} × {array.Rows} = {array.Elements}" : $"{array.Elements}";

    public ArrayPlan Anchor(JsonField field) => WithShifters(field, field["elements"].IsList ? Panel(field) : Line(field));

    public ArrayPlan Terminal(JsonField field) => field["elements"].IsList
        ? throw field["elements"].Error("a terminal's elements stand on one line, so this is one number")
        : WithShifters(field, Line(field));

    private static ArrayPlan Line(JsonField field) => field.Optional("spacing") is { IsList: true } pair
        ? throw pair.Error("is a list, but 'elements' is one number; a panel gives both as [columns, rows]")
        : new ArrayPlan(Count(field["elements"]), Spacing(field.Optional("spacing")));

    private static ArrayPlan Panel(JsonField field)
    {
        (JsonField columns, JsonField rows) = Pair(field["elements"], "one number for a line, or [columns, rows] for a panel");
        JsonField? spacing = field.Optional("spacing");
        (JsonField? across, JsonField? above) = spacing is { IsList: true } ? Pair(spacing, "[between columns, between rows]") : (spacing, spacing);
        return ArrayPlan.Planar(Count(columns), Count(rows), Spacing(across), Spacing(above), Usual.Bits);
    }

    private static (JsonField, JsonField) Pair(JsonField list, string what) =>
        list.Items is [var first, var second] ? (first, second) : throw list.Error($"expected {what}, found a list of {list.Items.Count}");

    private static int Count(JsonField field) => field.Whole(1, Limits.MaxElements);

    private static double Spacing(JsonField? field) => field?.Number(Quantise.FromQ16(Limits.MinSpacingQ16), Quantise.FromQ16(Limits.MaxSpacingQ16)) ?? Usual.Spacing;

    private ArrayPlan WithShifters(JsonField field, ArrayPlan array)
    {
        int? bits = field.Optional("bits")?.Whole(1, Limits.MaxBits);
        Calibration? table = null;
        if (field.Optional("calibration") is { } name)
        {
            string path = name.FilePath();
            table = tables[path] = tables.GetValueOrDefault(path) ?? (File.Exists(path) ? CalibrationFile.Read(path) : throw name.Error($"there is no file {path}"));
            if (table.Elements != 0 && table.Elements != array.Elements)
            {
                throw name.Error($"{path} is for {table.Elements} elements, but this array has {Size(array)}");
            }

            if (table.States != 0 && 1 << (bits ??= BitOperations.Log2((uint)table.States)) != table.States)
            {
                throw name.Error($"{path} has {table.States} states, but this array's {bits} bits give {1 << bits}");
            }
        }

        return array with { Bits = bits ?? array.Bits, Calibration = table };
    }
}
