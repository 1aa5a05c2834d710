using Irs.Boards;
using Irs.Core;
using Irs.Hal;
using Irs.Lab.Cells;
using Irs.Node;
using Irs.Sim;

namespace Irs.Bench.Counting;

internal static class CellSlotCost
{
    /// <summary>The instructions of the median pass in which a surface of the hall's cell plays a slot.</summary>
    public static long Measure()
    {
        var counter = new InstructionCounter(typeof(Board).Assembly, typeof(PhaseArray).Assembly, typeof(Site).Assembly);
        SitePlan hall = SitePlan.Hall;
        var plan = new CellPlan(new Deployment(hall, hall.RandomCodebook(Deployment.UsualSeed, Deployment.UsualSlots)), CellPlan.VirtualKey) { Wifi = "virtual" };
        var cell = new VirtualCell(new World(hall, new Scenario()), plan, new CellConditions());

        // A chip model calls portable code too.
        cell.Boards.Anchors[^1].Board.WrapSpi = _ => new NoChip();
        List<long> passes = [];
        while (passes.Count < Deployment.UsualSlots)
        {
            SlotPlayer? player = cell.Boards.Anchors[^1].Peer?.Player;
            int? before = player is { IsPlaying: true } ? player.Step : null;
            long instructions = counter.Count(() => cell.Timeline.Advance());
            if (player?.Step > before)
            {
                passes.Add(instructions);
            }
        }

        return passes.Order().ElementAt(passes.Count / 2);
    }

    private sealed class NoChip : ISpiDevice
    {
        public bool Write(byte[] bytes, int offset, int count) => true;

        public bool Transfer(byte[] sent, byte[] received) => true;
    }
}
