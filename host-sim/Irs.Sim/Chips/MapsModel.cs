namespace Irs.Sim.Chips;

/// <summary>A chain of MAPS-01016x: six bits a chip, the 180° bit and the farthest chip first, applied when LE rises.</summary>
internal sealed class MapsModel(Shifters shifters, int chips) : ChipModel(shifters)
{
    private readonly ShiftRegister chain = new(6 * chips);

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        chain.Clock(bytes);
        for (int chip = 0; chip < chips; chip++)
        {
            Shifters.Hold(chip, chain.Number(6 * chip, 6), 6);
        }
    }
}
