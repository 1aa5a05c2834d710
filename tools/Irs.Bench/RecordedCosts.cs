using System.Text.Json.Nodes;
using Irs.Bench.Counting;
using Irs.Core;
using Irs.Hal;
using Irs.IO;
using Irs.Sim;

namespace Irs.Bench;

/// <summary>A deterministic cost, and the most that the design allows it.</summary>
internal sealed record RecordedCost(string Name, long Value, long? Budget = null);

/// <summary>The costs on the project's own frames, and the file that keeps them from rising unnoticed.</summary>
internal static class RecordedCosts
{
    private const int Format = 1;
    private const int HallsWorkLimit = 5_000_000;

    public static IReadOnlyList<RecordedCost> Measure()
    {
        FixCost cold = FixCost.Of(Workload.Hall(200), Method.Joint, tracking: false);
        FixCost tracked = FixCost.Of(Workload.Hall(200, walk: true), Method.Joint, tracking: true);
        FixCost trackedOfEight = FixCost.Of(Workload.Simulate(SitePlan.Hall, 8, new Scenario { Walk = true }, 200), Method.Joint, tracking: true);
        FixCost shortFrames = FixCost.Of(Workload.ShortFrames(200), Method.Joint, tracking: true);
        FixCost direction = FixCost.Of(Workload.Simulate(SitePlan.Bench, 32, new Scenario(), 20), Method.Joint, tracking: false);
        Workload echoes = Workload.Simulate(SitePlan.Hall, 16, new Scenario { WallLossDb = 6 }, 30);
        FixCost limited = FixCost.Of(echoes, Method.Joint, tracking: false, HallsWorkLimit);
        FixCost power = FixCost.Of(Workload.Hall(100, kind: SampleKind.PowerOnly), Method.Joint, tracking: false);
        FixCost paper = FixCost.Of(Workload.Hall(20), Method.Paper, tracking: false);
        BoardCost board = BoardCost.OfTerminal(Workload.Hall(5));
        IReadOnlyList<SlotCost> slots = SlotCost.OfEachChip();
        return
        [
            new("cold fix, median", cold.Median, 550_000),
            new("cold fix, p95", cold.P95, 1_500_000),
            new("tracked fix of 8 slots, median", trackedOfEight.Median, 90_000),
            new("tracked short frame, median", shortFrames.Median, 60_000),
            new("tracked fix of 16 slots, median", tracked.Median),
            new("tracked fix of 16 slots, p95", tracked.P95),
            new("fix from power, median", power.Median, 8_000_000),
            new("fix from power, p95", power.P95),
            new("direction on the bench, median", direction.Median, 1_500_000),
            new("dearest fix under a limit of 5 million", limited.Fixes.Max(), HallsWorkLimit / 10 * 11),
            new("paper's method, median", paper.Median),
            new("set-up", cold.Setup, 2_000_000),
            new("bytes held", cold.RamBytes, 48 * 1024),
            new("terminal's whole heap in a cell", board.Heap.Bytes, WholeHeap.Budget),
            new("terminal's start", board.Start),
            new("terminal's commands in a frame", board.Commands, BoardCost.CommandsBudget),
            new("wrapped step", slots.Single(slot => slot.Chip == ChipKind.Hc595).Commanded, SlotCost.CommandedBudget),
            .. slots.Select(slot => new RecordedCost($"slot, {slot.Chip}", slot.Triggered, SlotCost.Budget)),
        ];
    }

    /// <summary>The recorded value of each figure, in their order. A figure that is missing from the file is an error.</summary>
    public static long[] Read(string path, IReadOnlyList<RecordedCost> figures)
    {
        JsonField file = JsonFile.Read(path).Format(Format, [.. figures.Select(figure => figure.Name)]);
        return [.. figures.Select(figure => (long)file[figure.Name].Whole(0, int.MaxValue))];
    }

    public static void Write(string path, IReadOnlyList<RecordedCost> figures) =>
        JsonFile.Write(path, new JsonObject([new("format", Format), .. figures.Select(figure => KeyValuePair.Create<string, JsonNode?>(figure.Name, figure.Value))]));
}
