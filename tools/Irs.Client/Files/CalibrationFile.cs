using System.Text.Json.Nodes;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Reads and writes an array's calibration table. What is written reads back to the same fixed-point values.</summary>
public static class CalibrationFile
{
    private const double LargestPhaseDeg = 1e6;

    public static Calibration Read(string path)
    {
        JsonField root = JsonFile.Read(path).Format(1, "states", "elements");
        JsonField? states = root.Optional("states")?.Allow("control", "phaseDeg", "gainDb");
        JsonField? elements = root.Optional("elements")?.Allow("phaseDeg", "gainDb");
        if ((states ?? elements) is null)
        {
            throw root.Error("a calibration has 'states', 'elements' or both");
        }

        int[] statePhases = Phases(states), elementPhases = Phases(elements);
        int[] controls = Column(states, "control", statePhases.Length, word => word.Whole(0, int.MaxValue)) ?? [];
        return root.Checked(() => new Calibration(controls, statePhases, Gains(states, statePhases.Length), elementPhases, Gains(elements, elementPhases.Length)));
    }

    public static void Write(string path, Calibration table)
    {
        var root = new JsonObject { ["format"] = 1 };
        if (table.States > 0)
        {
            JsonObject states = Describe(table.States, table.StatePhase, table.StateGainDb);
            root["states"] = states;
            if (table.HasControls)
            {
                states.Insert(0, "control", List(table.States, state => table.Control(state)));
            }
        }

        if (table.Elements > 0)
        {
            root["elements"] = Describe(table.Elements, table.ElementPhase, table.ElementGainDb);
        }

        JsonFile.Write(path, root);
    }

    private static int[] Phases(JsonField? part) => [.. (part?["phaseDeg"].Items ?? []).Select(phase => ToTurn(phase.Number(-LargestPhaseDeg, LargestPhaseDeg)))];

    private static int[] Gains(JsonField? part, int count) =>
        Column(part, "gainDb", count, gain => Quantise.ToQ16(gain.Number(-Limits.MaxCalibrationDb, Limits.MaxCalibrationDb))) ?? new int[count];

    private static int[]? Column(JsonField? part, string key, int count, Func<JsonField, int> read) =>
        part?.Optional(key) is not { } column ? null
        : column.Items.Count == count ? [.. column.Items.Select(read)]
        : throw column.Error($"has {column.Items.Count} values, but 'phaseDeg' has {count}");

    private static JsonObject Describe(int count, Func<int, int> phaseQ32, Func<int, int> gainDbQ16) => new()
    {
        ["phaseDeg"] = List(count, index => Shortest(360.0 * (uint)phaseQ32(index) / (1L << 32), ToTurn)),
        ["gainDb"] = List(count, index => Shortest(Quantise.FromQ16(gainDbQ16(index)), Quantise.ToQ16)),
    };

    private static JsonArray List(int count, Func<int, double> value) => new([.. Enumerable.Range(0, count).Select(index => JsonValue.Create(value(index)))]);

    private static int ToTurn(double degrees) => Quantise.ToTurnQ32(double.DegreesToRadians(degrees));

    private static double Shortest(double value, Func<double, int> quantise) =>
        Enumerable.Range(0, 10).Select(decimals => Math.Round(value, decimals)).First(rounded => quantise(rounded) == quantise(value));
}
