using Irs.Hal;

namespace Irs.Sim.Chips;

/// <summary>A chain of 74HC595: the first bit sent ends at QH of the farthest, and the outputs follow when RCLK rises.</summary>
internal sealed class Hc595Model : ChipModel
{
    private readonly ParallelShifters outputs;
    private readonly ShiftRegister chain;

    public Hc595Model(Shifters shifters, ChipSettings wired)
        : base(shifters)
    {
        outputs = new ParallelShifters(shifters, wired);
        chain = new ShiftRegister(outputs.Levels.Length);
        Latch();
    }

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        chain.Clock(bytes);
        Latch();
    }

    private void Latch()
    {
        for (int output = 0; output < outputs.Levels.Length; output++)
        {
            outputs.Levels[output] = chain[output] == 1;
        }

        outputs.Apply();
    }
}
