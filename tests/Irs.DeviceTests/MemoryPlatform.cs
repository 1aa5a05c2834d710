using Irs.Hal;

namespace Irs.DeviceTests;

/// <summary>A platform that needs no hardware and behaves the same everywhere. It notes all that leaves the board, as text.</summary>
internal sealed class MemoryPlatform : IPlatform, IClock, IStorage, ISerialLine
{
    private readonly byte[][] files = { new byte[0], new byte[0] };
    private byte[] incoming = new byte[0];
    private int taken;
    private long now;
    private int conversions;

    /// <summary>What the board has answered since <see cref="Send"/>.</summary>
    public string Answers { get; private set; } = "";

    /// <summary>What it has put on its pins since then, as <c>pin=level</c> and <c>select:hex</c>.</summary>
    public string Signals { get; private set; } = "";

    public bool HasInput => taken < incoming.Length;

    public string Model => "Memory";

    public string SerialNumber => "0";

    public IClock Clock => this;

    public IStorage Storage => this;

    public long Microseconds => now += 250;

    public void Send(byte[] bytes)
    {
        incoming = bytes;
        taken = 0;
        Answers = Signals = "";
    }

    public int FreeMemory() => 4_000_000;

    public string? PinFault(int pin, PinUse use) => pin == 8 ? "belongs to the flash" : null;

    public ISerialLine OpenSerial(int baud, int directionPin) => this;

    public IOutputPin OpenOutput(int pin, bool high) => new Pin(this, pin);

    public IInputPin OpenInput(int pin) => new Pin(this, pin);

    public IAnalogInput OpenAnalog(int pin) => new Pin(this, pin);

    public ISpiDevice[] OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz)
    {
        var devices = new ISpiDevice[selectPins.Length];
        for (int index = 0; index < devices.Length; index++)
        {
            devices[index] = new Pin(this, selectPins[index]);
        }

        return devices;
    }

    public void ClosePins() => Signals += "closed ";

    public void Wait(int microseconds) => now += microseconds;

    public int Read(byte[] buffer)
    {
        int count = Copy(incoming, taken, buffer);
        taken += count;
        return count;
    }

    public void Write(byte[] bytes, int count)
    {
        char[] text = new char[count];
        for (int index = 0; index < count; index++)
        {
            text[index] = (char)bytes[index];
        }

        Answers += new string(text);
    }

    public int Read(int file, int offset, byte[] buffer) => Copy(files[file], offset, buffer);

    public void Clear(int file) => files[file] = new byte[0];

    public void Append(int file, byte[] bytes, int count)
    {
        byte[] longer = new byte[files[file].Length + count];
        files[file].CopyTo(longer, 0);
        System.Array.Copy(bytes, 0, longer, files[file].Length, count);
        files[file] = longer;
    }

    private static int Copy(byte[] from, int offset, byte[] to)
    {
        int count = 0;
        for (; count < to.Length && offset + count < from.Length; count++)
        {
            to[count] = from[offset + count];
        }

        return count;
    }

    private sealed class Pin(MemoryPlatform platform, int number) : IOutputPin, IInputPin, IAnalogInput, ISpiDevice
    {
        private const string Digits = "0123456789ABCDEF";

        /// <summary>A trigger line that changes every 20 ms.</summary>
        public bool IsHigh => platform.now / 20_000 % 2 == 1;

        public int Read() => ++platform.conversions * 2731 % 4096;

        public void Write(bool high) => platform.Signals += number + (high ? "=1 " : "=0 ");

        public bool Write(byte[] bytes, int offset, int count)
        {
            char[] hex = new char[2 * count];
            for (int index = 0; index < count; index++)
            {
                hex[2 * index] = Digits[bytes[offset + index] >> 4];
                hex[(2 * index) + 1] = Digits[bytes[offset + index] & 15];
            }

            platform.Signals += number + ":" + new string(hex) + " ";
            return true;
        }

        /// <summary>Every register holds the first pattern of an ADAR1000's self-test, so that test passes one read and fails the next.</summary>
        public bool Transfer(byte[] sent, byte[] received)
        {
            received[received.Length - 1] = 0xA0;
            return Write(sent, 0, sent.Length);
        }
    }
}
