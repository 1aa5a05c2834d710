using System.Numerics;
using System.Text;
using Irs.Core;
using Irs.Hal;
using Irs.Node;
using Irs.Sim.Boards;
using Irs.Sim.Chips;

namespace Irs.Sim;

/// <summary>
/// The real firmware on virtual ports, wired to chip models. It has no thread of its own: it runs while it is
/// sent bytes or polled. It starts on first use, so its properties can be set before that.
/// </summary>
/// <param name="wired">The chips that are soldered to it. Without them, it has whichever chips it is configured for.</param>
/// <param name="truth">What its hardware really does in each state.</param>
public sealed class VirtualBoard(ChipSettings? wired = null, Calibration? truth = null) : ICellPlatform, ICrcUnit
{
    private static readonly Complex[] PlainAntenna = [Complex.One];

    private readonly VirtualSerialLine serial = new();
    private Board? firmware;
    private VirtualChips? chips;
    private bool hasPlainAntenna;
    private int triggerPin = ChipSettings.NoPin;

    /// <summary>The factor that each element applies, decoded from the bits that the driver sent; null while the array is off.</summary>
    public Complex[]? Weights => hasPlainAntenna ? PlainAntenna : chips is { IsOn: true } ? chips.Weights : null;

    /// <summary>Gives the counts that an ADC pin reads.</summary>
    public Func<int, int> Adc { get; set; } = _ => 0;

    /// <summary>Stands between the driver and each SPI device that is opened from now on.</summary>
    public Func<ISpiDevice, ISpiDevice>? WrapSpi { get; set; }

    /// <summary>Says why a pin cannot be used. By default, all can.</summary>
    internal Func<int, PinUse, string?> PinRules { get; set; } = (_, _) => null;

    /// <summary>The wire on the trigger pin. Boards that share one step together.</summary>
    public VirtualPin Trigger { get; set; } = new(restsHigh: false);

    internal int FreeMemory { get; set; } = 64 << 20;

    public string Model => "Virtual";

    public string SerialNumber { get; set; } = "0";

    public IClock Clock { get; set; } = new VirtualClock();

    public IStorage Storage { get; set; } = new VirtualStorage();

    public ICryptography Cryptography { get; set; } = new HostCryptography();

    /// <summary>Opens the network that the board is told to join. By default nobody else is on it.</summary>
    public Func<ICarrier> Wifi { get; set; } = () => new EmptyNetwork();

    /// <summary>The bytes on its serial line that it has not yet read.</summary>
    public int Unread => serial.Incoming.Count;

    /// <summary>The pins that the firmware has opened and not closed.</summary>
    internal HashSet<int> OpenPins { get; } = [];

    public Board Firmware => firmware ??= Start();

    /// <summary>Gives the board bytes, and runs it until it has read them all.</summary>
    public void Send(ReadOnlySpan<byte> bytes)
    {
        serial.Incoming.Add(bytes);
        do
        {
            Firmware.Poll();
        }
        while (!serial.Incoming.IsEmpty);
    }

    /// <summary>Weighs what the firmware holds, which is then taken off <see cref="FreeMemory"/>.</summary>
    internal Func<int>? HeapInUse { get; set; }

    /// <summary>Is read in the place of <see cref="Trigger"/>.</summary>
    internal IInputPin? TriggerInput { get; set; }

    /// <summary>Is told the baud rate as the serial line is opened.</summary>
    internal Action<int>? OpeningSerial { get; set; }

    /// <summary>Gives the board bytes, which it reads when it is next polled.</summary>
    public void Hear(ReadOnlySpan<byte> bytes) => serial.Incoming.Add(bytes);

    /// <summary>Takes as much of what the board has written as fits, and returns its length.</summary>
    public int Receive(Span<byte> buffer) => serial.Outgoing.Take(buffer);

    /// <summary>Sends a line, and returns what the board has written, without the last line ending.</summary>
    public string Ask(string line)
    {
        Send(Encoding.Latin1.GetBytes(line + "\n"));
        var answer = new byte[serial.Outgoing.Count];
        Receive(answer);
        return Encoding.Latin1.GetString(answer).TrimEnd('\n');
    }

    /// <summary>Cuts the power to the board and its chips, and starts it again. Only its storage is kept.</summary>
    public void Restart()
    {
        OpenPins.Clear();
        firmware = Start();
    }

    int IPlatform.FreeMemory() => FreeMemory - (HeapInUse?.Invoke() ?? 0);

    int ICrcUnit.Crc32(byte[] bytes, int count) => (int)System.IO.Hashing.Crc32.HashToUInt32(bytes.AsSpan(0, count));

    string? IPlatform.PinFault(int pin, PinUse use) => PinRules(pin, use);

    ISerialLine IPlatform.OpenSerial(int baud, int directionPin)
    {
        OpeningSerial?.Invoke(baud);
        return serial;
    }

    ISpiDevice[] IChipPorts.OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz)
    {
        OpenPins.UnionWith([clockPin, dataPin, .. selectPins]);
        ISpiDevice[] devices = chips!.OpenSpi(clockPin, dataPin, readPin, selectPins, mode, clockHz);
        return WrapSpi is null ? devices : [.. devices.Select(WrapSpi)];
    }

    IOutputPin IChipPorts.OpenOutput(int pin, bool high)
    {
        OpenPins.Add(pin);
        IOutputPin output = pin == triggerPin ? Trigger : chips!.OpenOutput(pin, high);
        output.Write(high);
        return output;
    }

    ICarrier ICellPlatform.OpenWifi(string name, string password, int port) => Wifi();

    IInputPin IPlatform.OpenInput(int pin)
    {
        OpenPins.Add(pin);
        return TriggerInput ?? Trigger;
    }

    IAnalogInput IPlatform.OpenAnalog(int pin)
    {
        OpenPins.Add(pin);
        return new AdcChannel(this, pin);
    }

    void IPlatform.ClosePins() => OpenPins.Clear();

    private Board Start()
    {
        chips = wired is null ? null : new VirtualChips(wired, truth);
        hasPlainAntenna = false;
        return new Board(this, Wire);
    }

    private void Wire(Blueprint blueprint)
    {
        triggerPin = blueprint.Settings.Number(Key.TriggerPin, ChipSettings.NoPin);
        if (wired is null)
        {
            chips = blueprint.Chip is null ? null : new VirtualChips(blueprint.Chip, truth ?? blueprint.Array.Calibration);
            hasPlainAntenna = chips is null && blueprint.Array.Elements == 1;
        }
    }

    private sealed class EmptyNetwork : ICarrier
    {
        public int Receive(byte[] buffer) => 0;

        public void Send(byte[] bytes, int count, bool isAnswer)
        {
        }

        public void Close()
        {
        }
    }

    private sealed class AdcChannel(VirtualBoard board, int pin) : IAnalogInput
    {
        public int Read() => Math.Clamp(board.Adc(pin), 0, AdcReceiver.FullScale);
    }
}
