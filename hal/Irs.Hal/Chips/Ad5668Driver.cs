namespace Irs.Hal;

/// <summary>The eight-channel AD5668 and DAC8568, whose frames are the same.</summary>
internal sealed class Ad5668Driver(ChipSettings settings, IChipPorts ports)
    : DacDriver(settings, ports, channels: 8, codeBits: 16, length: 4, mode: 1)
{
    private readonly byte[] setReference = { 0x08, 0x00, 0x00, (byte)(settings.ExternalReference ? 0 : 1) };

    public override bool Start() => Selects.SendToEach(setReference);

    protected override int Transaction(int command, int channel, int code) => (command << 24) | (channel << 20) | (code << 4);
}
