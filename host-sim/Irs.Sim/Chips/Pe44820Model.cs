namespace Irs.Sim.Chips;

/// <summary>The PE44820s on one LE. Each keeps the last 13 bits, D0 to D7, OPT, A0 to A3, and obeys when the address is its own.</summary>
internal sealed class Pe44820Model(Shifters shifters, int firstElement, int firstAddress) : ChipModel(shifters)
{
    private readonly ShiftRegister register = new(13);

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        register.Clock(bytes);
        int data = register.Number(12, 8, step: -1);
        int opt = register[4];
        int address = register.Number(3, 4, step: -1);
        if (address >= firstAddress)
        {
            // Where OPT departs from D6, it trims the phase by about half a step.
            double steps = data + (0.5 * (opt - ((data >> 6) & 1)));
            Shifters.HoldTurns(firstElement + address - firstAddress, (opt << 8) | data, steps / 256);
        }
    }
}
