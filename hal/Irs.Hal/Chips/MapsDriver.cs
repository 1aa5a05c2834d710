namespace Irs.Hal;

/// <summary>A chain of MACOM MAPS-01016x, element 0 nearest, whose LE is the chip select.</summary>
internal sealed class MapsDriver(ChipSettings settings, IChipPorts ports)
    : PhaseDriver(settings.DrivenChannels, ChipBits, Rules.Groups(settings.DrivenChannels * ChipBits, 8))
{
    private const int ChipBits = 6;

    private readonly ISpiDevice chain = settings.OpenSpi(ports, 1, 0, 10_000_000)[0];

    public override void Encode(int[] words, byte[] frame)
    {
        for (int element = 0; element < Elements; element++)
        {
            WireBits.PutMsbFirst(frame, (frame.Length * 8) - ((element + 1) * ChipBits), words[element], ChipBits);
        }
    }

    public override bool Send(byte[] frame) => chain.Write(frame, 0, frame.Length);
}
