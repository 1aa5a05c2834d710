namespace Irs.Hal;

/// <summary>
/// ADAR1000 beamformers: four elements a chip, up to four chips on each select. A frame is one burst of I and Q
/// codes for each chip, and takes effect when a load is broadcast.
/// </summary>
internal sealed class Adar1000Driver : PhaseDriver
{
    private const int Channels = 4;
    private const int Addresses = 4;
    private const int BurstLength = 2 + (2 * Channels);

    private const int Interface = 0x000;
    private const int Scratchpad = 0x00A;
    private const int ReceiveGains = 0x010;
    private const int ReceivePhases = 0x014;
    private const int TransmitGains = 0x01C;
    private const int TransmitPhases = 0x020;
    private const int Load = 0x028;
    private const int ReceiveEnables = 0x02E;
    private const int TransmitEnables = 0x02F;
    private const int SwitchControl = 0x031;
    private const int BiasCurrents = 0x034;
    private const int MemoryControl = 0x038;
    private const int RegulatorTrim = 0x400;

    private const int Read = 0x8000;
    private const int AllChips = 0x0800;
    private const int Reset = 0x81;
    private const int SdoOn = 0x18;
    private const int AscendingAddresses = 0x24;
    private const int BypassMemories = 0x60;
    private const int FullGain = 0xFF;

    private readonly SpiSelects selects;
    private readonly int chips;
    private readonly int firstAddress;
    private readonly bool receive;
    private readonly bool readable;
    private readonly byte[] loadAll;
    private readonly byte[] request = new byte[3];
    private readonly byte[] reply = new byte[3];

    public Adar1000Driver(ChipSettings settings, IChipPorts ports)
        : base(settings.Elements, Adar1000Phases.Bits, BurstLength * Rules.Groups(settings.Elements, Channels))
    {
        Rules.Require(settings.FirstAddress is >= 0 and < Addresses, "an ADAR1000's address is 0 to 3");
        chips = Rules.Groups(Elements, Channels);
        firstAddress = settings.FirstAddress;
        receive = settings.Receive;
        readable = settings.ReadPin != ChipSettings.NoPin;
        loadAll = new byte[] { AllChips >> 8, Load, (byte)(receive ? 0x01 : 0x02) };
        selects = new SpiSelects(settings.OpenSpi(ports, Rules.Groups(chips, ChipsPerSelect), 0, 25_000_000), BurstLength, ChipsPerSelect);
    }

    private int ChipsPerSelect => Addresses - firstAddress;

    public override void Encode(int[] words, byte[] frame)
    {
        for (int chip = 0; chip < chips; chip++)
        {
            PutHeader(frame, chip * BurstLength, Address(chip), receive ? ReceivePhases : TransmitPhases);
        }

        for (int element = 0; element < Elements; element++)
        {
            int offset = (element / Channels * BurstLength) + 2 + (2 * (element % Channels));
            System.Array.Copy(Adar1000Phases.Codes, 2 * words[element], frame, offset, 2);
        }
    }

    public override bool Send(byte[] frame) => selects.Send(frame) && selects.SendToEach(loadAll);

    public override bool Start()
    {
        // A write to the interface register of address 0 reaches every chip on the select.
        bool done = selects.SendToEach(Request(0, Interface, Reset)) && selects.SendToEach(Request(0, Interface, AscendingAddresses));
        for (int chip = 0; done && chip < chips; chip++)
        {
            done = StartChip(chip);
        }

        return done;
    }

    /// <summary>Writes two patterns to every scratchpad and reads them back. Without a read pin there is nothing to check.</summary>
    public override bool SelfTest() => !readable || (selects.SendToEach(Request(0, Interface, 0)) && ScratchpadsHold(0xA0) && ScratchpadsHold(0x5F));

    private static void PutHeader(byte[] bytes, int offset, int address, int register)
    {
        bytes[offset] = (byte)((address << 5) | (register >> 8));
        bytes[offset + 1] = (byte)register;
    }

    private bool StartChip(int chip)
    {
        bool done = Write(chip, RegulatorTrim + 1, 0x02) && Write(chip, RegulatorTrim, 0x55)
            && Write(chip, BiasCurrents, 0x08) && Write(chip, BiasCurrents + 1, 0x55)
            && Write(chip, BiasCurrents + 2, 0x2D) && Write(chip, BiasCurrents + 3, 0x06)
            && Write(chip, MemoryControl, BypassMemories);

        // The amplifier, the modulator and the VGA, then each channel that has an element.
        int enables = 0x07;
        for (int channel = 0; done && channel < Channels && (chip * Channels) + channel < Elements; channel++)
        {
            done = Write(chip, (receive ? ReceiveGains : TransmitGains) + channel, FullGain);
            enables |= 0x40 >> channel;
        }

        return done && Write(chip, receive ? ReceiveEnables : TransmitEnables, enables) && Write(chip, SwitchControl, receive ? 0x20 : 0x42);
    }

    // Each chip gets its own value before any is read, so two chips strapped to one address cannot pass.
    private bool ScratchpadsHold(int pattern)
    {
        bool held = true;
        for (int chip = 0; held && chip < chips; chip++)
        {
            held = Write(chip, Scratchpad, pattern ^ chip);
        }

        for (int chip = 0; held && chip < chips; chip++)
        {
            held = SwitchSdoOn(chip)
                && Device(chip).Transfer(Request(Address(chip), Read | Scratchpad, 0), reply)
                && reply[2] == (pattern ^ chip)
                && Write(chip, Interface, 0);
        }

        return held;
    }

    // Address 0 switches every chip's SDO on, and the others would then drive zeros over its answer.
    private bool SwitchSdoOn(int chip)
    {
        bool done = Write(chip, Interface, SdoOn);
        for (int other = 1; done && Address(chip) == 0 && other < Addresses; other++)
        {
            done = Device(chip).Write(Request(other, Interface, 0), 0, request.Length);
        }

        return done;
    }

    private bool Write(int chip, int register, int value) => Device(chip).Write(Request(Address(chip), register, value), 0, request.Length);

    private byte[] Request(int address, int register, int value)
    {
        PutHeader(request, 0, address, register);
        request[2] = (byte)value;
        return request;
    }

    private ISpiDevice Device(int chip) => selects[chip / ChipsPerSelect];

    private int Address(int chip) => firstAddress + (chip % ChipsPerSelect);
}
