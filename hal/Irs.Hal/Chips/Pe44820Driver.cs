namespace Irs.Hal;

/// <summary>pSemi PE44820, up to 16 addresses on each LE. A word is D0 to D7 in bits 0 to 7, and OPT in bit 8.</summary>
internal sealed class Pe44820Driver : PhaseDriver
{
    private const int Addresses = 16;
    private const int AddressBits = 4;
    private const int PaddingBits = 3;

    private readonly int firstAddress;
    private readonly SpiSelects selects;

    public Pe44820Driver(ChipSettings settings, IChipPorts ports)
        : base(settings.DrivenChannels, 9, 2 * settings.DrivenChannels)
    {
        Rules.Require(settings.FirstAddress is >= 0 and < Addresses, "a PE44820's address is 0 to 15");
        firstAddress = settings.FirstAddress;
        selects = new SpiSelects(settings.OpenSpi(ports, Rules.Groups(Elements, ChipsPerSelect), 0, SpiSelects.MaxClockHz), 2, ChipsPerSelect);
    }

    private int ChipsPerSelect => Addresses - firstAddress;

    /// <summary>In plain binary use, OPT follows the 90° bit, D6.</summary>
    public override int Word(int state, int bits)
    {
        int data = state << (8 - bits);
        return data | ((data & 0x40) << 2);
    }

    public override void Encode(int[] words, byte[] frame)
    {
        for (int element = 0; element < Elements; element++)
        {
            int start = (16 * element) + PaddingBits;
            WireBits.PutLsbFirst(frame, start, words[element], WordBits);
            WireBits.PutLsbFirst(frame, start + WordBits, firstAddress + (element % ChipsPerSelect), AddressBits);
        }
    }

    public override bool Send(byte[] frame) => selects.Send(frame);
}
