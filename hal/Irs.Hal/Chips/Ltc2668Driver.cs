namespace Irs.Hal;

/// <summary>The sixteen-channel LTC2668.</summary>
internal sealed class Ltc2668Driver : DacDriver
{
    private readonly byte[] setReference;
    private readonly byte[] setSpans;

    public Ltc2668Driver(ChipSettings settings, IChipPorts ports)
        : base(settings, ports, channels: 16, codeBits: 16, length: 3, mode: 0)
    {
        Rules.Require(settings.Span is >= 0 and <= 4, "an LTC2668's span is 0 to 4");
        setReference = new byte[] { 0x70, 0x00, (byte)(settings.ExternalReference ? 1 : 0) };
        setSpans = new byte[] { 0xE0, 0x00, (byte)settings.Span };
    }

    public override bool Start() => Selects.SendToEach(setReference) && Selects.SendToEach(setSpans);

    protected override int Transaction(int command, int channel, int code) => (command << 20) | (channel << 16) | code;
}
