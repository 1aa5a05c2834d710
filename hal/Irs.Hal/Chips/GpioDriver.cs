namespace Irs.Hal;

/// <summary>Parallel phase shifters or switches on the board's own pins. A frame is one level a pin.</summary>
internal sealed class GpioDriver : PhaseDriver
{
    private readonly OutputWiring wiring;
    private readonly IOutputPin[] pins;
    private readonly LoadLine load;

    public GpioDriver(ChipSettings settings, IChipPorts ports)
        : base(settings.DrivenChannels, settings.ChosenWordBits, OutputWiring.CountOutputs(settings))
    {
        wiring = new OutputWiring(settings);
        Rules.Require(settings.OutputPins.Length == wiring.Outputs, "these elements need " + wiring.Outputs.ToString() + " output pins");
        load = new LoadLine(settings, ports);
        pins = new IOutputPin[wiring.Outputs];
        for (int output = 0; output < pins.Length; output++)
        {
            pins[output] = ports.OpenOutput(settings.OutputPins[output], false);
        }
    }

    public override void Encode(int[] words, byte[] frame)
    {
        for (int output = 0; output < frame.Length; output++)
        {
            frame[output] = (byte)wiring.Level(output, words);
        }
    }

    public override bool Send(byte[] frame)
    {
        IOutputPin[] outputs = pins;
        for (int output = 0; output < outputs.Length; output++)
        {
            outputs[output].Write(frame[output] != 0);
        }

        load.Pulse();
        return true;
    }
}
