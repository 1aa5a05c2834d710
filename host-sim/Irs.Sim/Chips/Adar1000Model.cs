namespace Irs.Sim.Chips;

/// <summary>The ADAR1000s on one chip select, by address; null where there is none.</summary>
internal sealed class Adar1000Model(Shifters shifters, Adar1000Chip?[] chips) : ChipModel(shifters)
{
    public IEnumerable<Adar1000Chip> Chips => chips.OfType<Adar1000Chip>();

    public override bool Transfer(byte[] sent, byte[] received)
    {
        base.Transfer(sent, received);
        if (sent.Length < 3 || (sent[0] & 0x80) == 0)
        {
            return true;
        }

        // Any other chip whose SDO is on drives zeros over the answer.
        (int address, int register) = Header(sent);
        if (chips[address] is { SdoOn: true } chip && chips.Count(other => other is { SdoOn: true }) == 1)
        {
            for (int index = 2; index < received.Length; index++)
            {
                received[index] = chip.Read(register + (chip.Direction * (index - 2)));
            }
        }

        return true;
    }

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < 3 || (bytes[0] & 0x80) != 0)
        {
            return;
        }

        (int address, int register) = Header(bytes);
        bool broadcast = (register & 0x1800) == 0x0800;
        bool toAll = broadcast || (address == 0 && register == 0x000);
        for (int listener = 0; listener < chips.Length; listener++)
        {
            if ((toAll || listener == address) && chips[listener] is { } chip)
            {
                int direction = chip.Direction;
                for (int index = 2; index < bytes.Length; index++)
                {
                    chip.Write((broadcast ? register - 0x0800 : register) + (direction * (index - 2)), bytes[index]);
                }

                chip.Radiate();
            }
        }
    }

    private static (int Address, int Register) Header(ReadOnlySpan<byte> bytes) => ((bytes[0] >> 5) & 3, ((bytes[0] & 0x1F) << 8) | bytes[1]);
}
