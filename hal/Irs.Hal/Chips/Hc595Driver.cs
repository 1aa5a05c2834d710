namespace Irs.Hal;

/// <summary>A chain of 74HC595 shift registers, whose RCLK is the chip select: one write sets every output at once.</summary>
internal sealed class Hc595Driver : PhaseDriver
{
    private readonly OutputWiring wiring;
    private readonly ISpiDevice chain;
    private IOutputPin? outputsDisabled;

    public Hc595Driver(ChipSettings settings, IChipPorts ports)
        : base(settings.DrivenChannels, settings.ChosenWordBits, Rules.Groups(OutputWiring.CountOutputs(settings), 8))
    {
        wiring = new OutputWiring(settings);
        outputsDisabled = settings.OutputEnablePin == ChipSettings.NoPin ? null : ports.OpenOutput(settings.OutputEnablePin, true);
        chain = settings.OpenSpi(ports, 1, 0, SpiSelects.MaxClockHz)[0];
    }

    internal override bool IsPlainChain => wiring.IsPlain;

    public override void Encode(int[] words, byte[] frame)
    {
        // The last bit sent stays at QA of the nearest register.
        int last = (frame.Length * 8) - 1;
        for (int output = 0; output < wiring.Outputs; output++)
        {
            WireBits.Put(frame, last - output, wiring.Level(output, words));
        }
    }

    public override bool Send(byte[] frame)
    {
        if (!chain.Write(frame, 0, frame.Length))
        {
            return false;
        }

        // The registers hold random bits until the first latch.
        if (outputsDisabled != null)
        {
            outputsDisabled.Write(false);
            outputsDisabled = null;
        }

        return true;
    }
}
