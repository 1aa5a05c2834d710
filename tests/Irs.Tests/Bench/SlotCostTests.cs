using Irs.Bench.Counting;
using Irs.Hal;

namespace Irs.Tests.Bench;

[Trait("Speed", "Slow")]
public class SlotCostTests
{
    [Fact]
    public void Chains_and_beam_memories_take_a_slot_within_the_budget()
    {
        Dictionary<string, (long Instructions, int Writes)> slots = CountingContext.Run(Measure, 0);

        Assert.Equal(Enum.GetNames<ChipKind>(), slots.Keys);
        Assert.All(new[] { ChipKind.Hc595, ChipKind.Maps, ChipKind.Generic }, chip =>
        {
            Assert.Equal(1, slots[$"{chip}"].Writes);
            Assert.InRange(slots[$"{chip}"].Instructions, 1, SlotCost.Budget);
        });
        Assert.Equal(2, slots[$"{ChipKind.Adar1000}"].Writes);
        Assert.InRange(slots[$"{ChipKind.Adar1000}"].Instructions, 1, SlotCost.Budget);
    }

    private static Dictionary<string, (long, int)> Measure(int _) => SlotCost.OfEachChip().ToDictionary(slot => $"{slot.Chip}", slot => (slot.Triggered, slot.SpiWrites));
}
