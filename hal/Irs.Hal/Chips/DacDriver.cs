namespace Irs.Hal;

/// <summary>
/// What the DACs share: one chip on each select and one transaction for each channel. The outputs change
/// together on LDAC, or chip by chip where LDAC is not wired.
/// </summary>
internal abstract class DacDriver : PhaseDriver
{
    private const int WriteCommand = 0;
    private const int WriteAndUpdateAllCommand = 2;

    private readonly int channels;
    private readonly int length;
    private readonly LoadLine ldac;

    protected DacDriver(ChipSettings settings, IChipPorts ports, int channels, int codeBits, int length, int mode)
        : base(settings.DrivenChannels, codeBits, length * settings.DrivenChannels)
    {
        this.channels = channels;
        this.length = length;
        ldac = new LoadLine(settings, ports);
        Selects = new SpiSelects(settings.OpenSpi(ports, Rules.Groups(Elements, channels), mode, SpiSelects.MaxClockHz), length, channels);
    }

    protected SpiSelects Selects { get; }

    public override void Encode(int[] words, byte[] frame)
    {
        for (int element = 0; element < Elements; element++)
        {
            int channel = element % channels;
            bool updates = !ldac.IsWired && (channel == channels - 1 || element == Elements - 1);
            int transaction = Transaction(updates ? WriteAndUpdateAllCommand : WriteCommand, channel, words[element]);
            for (int index = 0; index < length; index++)
            {
                frame[(element * length) + index] = (byte)(transaction >> (8 * (length - 1 - index)));
            }
        }
    }

    public override bool Send(byte[] frame)
    {
        if (!Selects.Send(frame))
        {
            return false;
        }

        ldac.Pulse();
        return true;
    }

    protected abstract int Transaction(int command, int channel, int code);
}
