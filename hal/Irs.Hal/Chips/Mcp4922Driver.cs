namespace Irs.Hal;

/// <summary>The two-channel MCP4922. It has no update command: where LDAC is tied low, each write takes effect at once.</summary>
internal sealed class Mcp4922Driver(ChipSettings settings, IChipPorts ports)
    : DacDriver(settings, ports, channels: 2, codeBits: 12, length: 2, mode: 0)
{
    private const int UnitGainAndActive = 0x3000;

    protected override int Transaction(int command, int channel, int code) => (channel << 15) | UnitGainAndActive | code;
}
