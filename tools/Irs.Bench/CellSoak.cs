using Irs.Bench.Counting;
using Irs.Boards;
using Irs.Lab.Cells;
using Irs.Node;
using Irs.Sim;

namespace Irs.Bench;

/// <summary>A long run of the hall's cell with all that can go wrong: 8 terminals, 20% loss, doubling, jitter, clocks 50 ppm apart, stalls and restarts.</summary>
internal static class CellSoak
{
    private const int Terminals = 8;
    private const int Weighings = 20;

    /// <summary>Also gives the most bytes that any board came to hold beyond what it held when it had first played a frame.</summary>
    public static (CellTally Tally, int HeapGrowth) Run(int frames, int seed, double restarts, IProgress<long>? progress, CancellationToken cancellation)
    {
        SitePlan hall = SitePlan.Hall;
        var deployment = new Deployment(hall, hall.RandomCodebook(seed, Deployment.UsualSlots)) { Seed = seed };
        var cell = new VirtualCell(
            new World(hall, new Scenario { Seed = seed, Terminals = Terminals, Walk = true }),
            new CellPlan(deployment, CellPlan.VirtualKey) { Wifi = "virtual" },
            new CellConditions { Loss = 0.2, Doubling = 0.05, Jitter = 5000, DriftPpm = 50, Stalls = 0.1, Restarts = restarts });
        var first = new Dictionary<CellNode, int>();
        int growth = 0;
        foreach ((int frame, _) in cell.Run(frames, cancellation))
        {
            // A board that is still fetching the site holds less, or for a moment more, than it will.
            foreach (CellNode node in frame % Math.Max(frames / Weighings, 1) == 0 ? cell.Boards.All.Where(IsSettled) : [])
            {
                int bytes = BoardHeap.Weigh(node.Board.Firmware, [], IsOfTheFirmware).Sum(part => part.Bytes);
                first.TryAdd(node, bytes);
                growth = Math.Max(growth, bytes - first[node]);
            }

            progress?.Report(frame + 1);
        }

        return (cell.Tally, growth);
    }

    private static bool IsSettled(CellNode node) => node.Peer is Conductor or Member { State: >= MemberState.Unsure } && node.Board.Firmware.Configuration.Station!.BytesOwed == 0;

    private static bool IsOfTheFirmware(object held) => held is Array or string || held.GetType().Namespace is "Irs.Node" or "Irs.Core" or "Irs.Hal";
}
