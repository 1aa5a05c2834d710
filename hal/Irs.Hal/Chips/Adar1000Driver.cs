namespace Irs.Hal;

/// <summary>
/// ADAR1000 beamformers. A frame is one burst of I and Q codes for each chip, and takes effect when a load is broadcast.
/// A frame that is stored in the chips' beam memory takes only its position and the load.
/// </summary>
internal sealed class Adar1000Driver : PhaseDriver
{
    private const int Channels = Adar1000Bus.Channels;
    private const int BurstLength = Adar1000Bus.BurstLength;
    private const int Broadcast = Adar1000Bus.AllChips >> 8;

    private const int ReceiveGains = 0x010;
    private const int ReceivePhases = 0x014;
    private const int TransmitGains = 0x01C;
    private const int TransmitPhases = 0x020;
    private const int Load = 0x028;
    private const int PaGatesOn = 0x029;
    private const int LnaGateOn = 0x02D;
    private const int ReceiveEnables = 0x02E;
    private const int TransmitEnables = 0x02F;
    private const int BiasEnables = 0x030;
    private const int SwitchControl = 0x031;
    private const int BiasCurrents = 0x034;
    private const int MemoryControl = 0x038;
    private const int ReceivePosition = 0x039;
    private const int TransmitPosition = 0x03A;
    private const int PaGatesOff = 0x046;
    private const int LnaGateOff = 0x04A;
    private const int RegulatorTrim = 0x400;
    private const int ReceiveMemory = 0x1000;
    private const int TransmitMemory = 0x1800;

    private const int Reset = 0x81;
    private const int AscendingAddresses = 0x24;
    private const int LoadBothPaths = 0x03;
    private const int BeamFromRegisters = 0x60;
    private const int BeamFromMemory = 0x20;
    private const int Fetch = 0x80;
    private const int FullGain = 0xFF;

    private readonly Adar1000Bus bus;
    private readonly SpiSelects selects;

    // Null where there are several. A loop over one select would take a tenth of a slot's instructions.
    private readonly ISpiDevice? onlySelect;
    private readonly Adar1000Bias bias;
    private readonly byte[] codes = Adar1000Phases.Codes();
    private readonly bool[] hasElement;
    private readonly bool receive;
    private readonly bool readable;
    private readonly byte[] loadAll;
    private readonly byte[] fetchAll;
    private readonly byte[] storedChannel = { 0, 0, FullGain, 0, 0 };
    private bool wasReset;

    // What the memory control register holds; 0 where that is not known.
    private int beamSource;

    public Adar1000Driver(ChipSettings settings, ElementMap map, IChipPorts ports)
        : base(settings.DrivenChannels, Adar1000Phases.Bits, BurstLength * Rules.Groups(settings.DrivenChannels, Channels))
    {
        bias = new Adar1000Bias(settings);
        bus = new Adar1000Bus(settings, ports);
        selects = bus.Selects;
        onlySelect = selects.Count == 1 ? selects[0] : null;
        receive = settings.Receive;
        readable = settings.ReadPin != ChipSettings.NoPin;
        loadAll = new byte[] { Broadcast, Load, (byte)(receive ? 0x01 : 0x02) };
        fetchAll = new byte[] { Broadcast, (byte)(receive ? ReceivePosition : TransmitPosition), 0 };
        hasElement = new bool[bus.Chips * Channels];
        for (int element = 0; element < map.Elements; element++)
        {
            hasElement[map.ChannelOf(element)] = true;
        }
    }

    internal override int Positions => 121;

    /// <summary>The amplifiers' gates must not wait for the first pattern.</summary>
    internal override bool StartsAtOnce => true;

    public override void Encode(int[] words, byte[] frame)
    {
        for (int chip = 0; chip < bus.Chips; chip++)
        {
            bus.PutHeader(frame, chip * BurstLength, chip, receive ? ReceivePhases : TransmitPhases);
        }

        for (int channel = 0; channel < Elements; channel++)
        {
            System.Array.Copy(codes, 2 * words[channel], frame, CodesOf(channel), 2);
        }
    }

    public override bool Send(byte[] frame) =>
        (beamSource == BeamFromRegisters || TakeBeam(BeamFromRegisters)) && selects.Send(frame) && selects.SendToEach(loadAll);

    /// <summary>A reset lets the gates go until they are set again, so only the first start has one, while the array is still off.</summary>
    public override bool Start()
    {
        bool done = (wasReset = wasReset || bus.SetInterfaces(Reset)) && bus.SetInterfaces(AscendingAddresses)
            && bus.WriteToAll(RegulatorTrim + 1, 0x02) && bus.WriteToAll(RegulatorTrim, 0x55)
            && TakeBeam(BeamFromRegisters) && HoldGates()
            && bus.WriteToAll(BiasCurrents, 0x08) && bus.WriteToAll(BiasCurrents + 1, 0x55)
            && bus.WriteToAll(BiasCurrents + 2, 0x2D) && bus.WriteToAll(BiasCurrents + 3, 0x06);
        for (int chip = 0; done && chip < bus.Chips; chip++)
        {
            done = StartChip(chip);
        }

        return done;
    }

    /// <summary>Writes two patterns to every scratchpad and reads them back. Without a read pin there is nothing to check.</summary>
    public override bool SelfTest() => !readable || (bus.ScratchpadsHold(0xA0) && bus.ScratchpadsHold(0x5F));

    internal override bool Store(int position, byte[] frame)
    {
        bool done = true;
        for (int channel = 0; done && channel < Elements; channel++)
        {
            bus.PutHeader(storedChannel, 0, channel / Channels, (receive ? ReceiveMemory : TransmitMemory) + (16 * position) + (4 * (channel % Channels)));
            System.Array.Copy(frame, CodesOf(channel), storedChannel, 3, 2);
            done = bus.Write(channel / Channels, storedChannel);
        }

        return done;
    }

    // The fetch needs six more clocks, which the load's header gives it.
    internal override bool Recall(int position)
    {
        fetchAll[2] = (byte)(Fetch | position);
        return (beamSource == BeamFromMemory || TakeBeam(BeamFromMemory))
            && (onlySelect != null ? onlySelect.Write(fetchAll, 0, 3) && onlySelect.Write(loadAll, 0, 3) : selects.SendToEach(fetchAll) && selects.SendToEach(loadAll));
    }

    private static int CodesOf(int channel) => (channel / Channels * BurstLength) + 2 + (2 * (channel % Channels));

    private bool TakeBeam(int source)
    {
        beamSource = bus.WriteToAll(MemoryControl, source) ? source : 0;
        return beamSource != 0;
    }

    /// <summary>Gives every gate its voltage for off, whichever path is on.</summary>
    private bool HoldGates()
    {
        bool done = true;
        for (int channel = 0; done && channel < Channels; channel++)
        {
            done = bus.WriteToAll(PaGatesOn + channel, bias.PaOff) && bus.WriteToAll(PaGatesOff + channel, bias.PaOff);
        }

        return done && bus.WriteToAll(LnaGateOn, bias.LnaOff) && bus.WriteToAll(LnaGateOff, bias.LnaOff)
            && bus.WriteToAll(BiasEnables, bias.Enables) && bus.WriteToAll(Load, LoadBothPaths);
    }

    private bool StartChip(int chip)
    {
        // The amplifier, the modulator and the VGA, then each channel that has an element.
        int enables = 0x07;
        bool done = !receive || bus.Write(chip, LnaGateOn, bias.LnaOn);
        for (int channel = 0; done && channel < Channels; channel++)
        {
            if (hasElement[(chip * Channels) + channel])
            {
                done = bus.Write(chip, (receive ? ReceiveGains : TransmitGains) + channel, FullGain) && (receive || bus.Write(chip, PaGatesOn + channel, bias.PaOn));
                enables |= 0x40 >> channel;
            }
        }

        return done && bus.Write(chip, receive ? ReceiveEnables : TransmitEnables, enables) && bus.Write(chip, SwitchControl, receive ? 0x20 : 0x42);
    }
}
