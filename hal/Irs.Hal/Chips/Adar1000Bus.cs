namespace Irs.Hal;

/// <summary>Reaches the registers of ADAR1000s, which are numbered along their selects: up to four on each, from the first address.</summary>
internal sealed class Adar1000Bus
{
    public const int Channels = 4;
    public const int AllChips = 0x0800;

    /// <summary>A header, and the I and Q codes of each channel.</summary>
    public const int BurstLength = 2 + (2 * Channels);

    private const int Addresses = 4;
    private const int Interface = 0x000;
    private const int Scratchpad = 0x00A;
    private const int Read = 0x8000;
    private const int SdoOn = 0x18;

    private readonly int firstAddress;
    private readonly byte[] request = new byte[3];
    private readonly byte[] reply = new byte[3];

    public Adar1000Bus(ChipSettings settings, IChipPorts ports)
    {
        Rules.Require(settings.FirstAddress is >= 0 and < Addresses, "an ADAR1000's address is 0 to 3");
        firstAddress = settings.FirstAddress;
        Chips = Rules.Groups(settings.DrivenChannels, Channels);
        Selects = new SpiSelects(settings.OpenSpi(ports, Rules.Groups(Chips, ChipsPerSelect), 0, 25_000_000), BurstLength, ChipsPerSelect);
    }

    public int Chips { get; }

    public SpiSelects Selects { get; }

    private int ChipsPerSelect => Addresses - firstAddress;

    public void PutHeader(byte[] bytes, int offset, int chip, int register)
    {
        bytes[offset] = (byte)((Address(chip) << 5) | (register >> 8));
        bytes[offset + 1] = (byte)register;
    }

    public bool Write(int chip, byte[] transaction) => Device(chip).Write(transaction, 0, transaction.Length);

    public bool Write(int chip, int register, int value) => Write(chip, Request(Address(chip), register, value));

    public bool WriteToAll(int register, int value) => Selects.SendToEach(Request(0, AllChips | register, value));

    /// <summary>A write to the interface register of address 0 reaches every chip on the select.</summary>
    public bool SetInterfaces(int value) => Selects.SendToEach(Request(0, Interface, value));

    /// <summary>Each chip gets its own value before any is read, so two chips strapped to one address cannot pass.</summary>
    public bool ScratchpadsHold(int pattern)
    {
        bool held = SetInterfaces(0);
        for (int chip = 0; held && chip < Chips; chip++)
        {
            held = Write(chip, Scratchpad, pattern ^ chip);
        }

        for (int chip = 0; held && chip < Chips; chip++)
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
            done = Write(chip, Request(other, Interface, 0));
        }

        return done;
    }

    private byte[] Request(int address, int register, int value)
    {
        request[0] = (byte)((address << 5) | (register >> 8));
        request[1] = (byte)register;
        request[2] = (byte)value;
        return request;
    }

    private ISpiDevice Device(int chip) => Selects[chip / ChipsPerSelect];

    private int Address(int chip) => firstAddress + (chip % ChipsPerSelect);
}
