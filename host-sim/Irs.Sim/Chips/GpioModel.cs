using Irs.Hal;

namespace Irs.Sim.Chips;

/// <summary>Parallel lines on the board's pins, with or without a latch that is open while its load line is low.</summary>
internal sealed class GpioModel(Shifters shifters, ChipSettings wired, VirtualPin[] pins, VirtualPin? load)
{
    private readonly ParallelShifters outputs = new(shifters, wired);

    public void Connect()
    {
        foreach (VirtualPin pin in pins)
        {
            pin.Changed += Follow;
        }

        load?.Changed += Follow;
        outputs.Apply();
    }

    private void Follow()
    {
        if (load is { IsHigh: true })
        {
            return;
        }

        for (int output = 0; output < pins.Length; output++)
        {
            outputs.Levels[output] = pins[output].IsHigh;
        }

        outputs.Apply();
    }
}
