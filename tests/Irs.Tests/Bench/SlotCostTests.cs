using Irs.Bench.Counting;
using Irs.Hal;

namespace Irs.Tests.Bench;

public class SlotCostTests
{
    [Fact]
    public void A_chain_of_chips_takes_its_slot_in_one_write_and_within_the_budget()
    {
        Dictionary<string, (long Instructions, int Writes)> slots = CountingContext.Run(Measure, 0);

        Assert.Equal(Enum.GetNames<ChipKind>(), slots.Keys);
        Assert.All(new[] { ChipKind.Hc595, ChipKind.Maps, ChipKind.Generic }, chip =>
        {
            Assert.Equal(1, slots[$"{chip}"].Writes);
            Assert.InRange(slots[$"{chip}"].Instructions, 1, SlotCost.Budget);
        });
    }

    private static Dictionary<string, (long, int)> Measure(int _) => SlotCost.OfEachChip().ToDictionary(slot => $"{slot.Chip}", slot => (slot.Triggered, slot.SpiWrites));
}
