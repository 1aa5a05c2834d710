using Irs.Hal;
using Irs.Node;

namespace Irs.Tests.Firmware.Lane;

/// <summary>A line of a conversation, or null after the last. On the interpreter a text takes heap only while it is in use.</summary>
internal delegate string? LineAt(int index);

internal delegate int FreeBytes();

/// <summary>Portable: a whole board on ports that keep nothing, so that the heap holds only what the firmware does.</summary>
internal sealed class HeapScript(FreeBytes free) : ICellPlatform, ICryptography, ICarrier, IClock, IStorage, ISerialLine, IOutputPin, IInputPin, IAnalogInput, ISpiDevice
{
    private string request = "";
    private int taken;
    private long now;

    public Board? Board { get; private set; }

    /// <summary>The last that the board wrote.</summary>
    public string Answer { get; private set; } = "";

    /// <summary>What the board reckons that its role holds.</summary>
    public int Estimate => Board!.Configuration.Station is { } station ? station.Blueprint.Bytes : 0;

    public string Model => "Heap";

    public string SerialNumber => "0";

    public IClock Clock => this;

    public IStorage Storage => this;

    public ICryptography Cryptography => this;

    public long Microseconds => now += 250;

    public bool IsHigh => false;

    public void Start() => Board = new Board(this);

    public void Stop() => Board = null;

    public void Play(LineAt lines)
    {
        for (int index = 0; lines(index) is { } line; index++)
        {
            Ask(line);
        }
    }

    public string Ask(string line)
    {
        request = line + "\n";
        taken = 0;
        Answer = "";
        while (taken < request.Length)
        {
            Board!.Poll();
        }

        Board!.Poll();
        request = "";
        return Answer.Trim();
    }

    public int FreeMemory() => free();

    public string? PinFault(int pin, PinUse use) => null;

    public ISerialLine OpenSerial(int baud, int directionPin) => this;

    public ICarrier OpenWifi(string name, string password, int port) => this;

    public byte[] Hmac(byte[] key, byte[] message) => new byte[32];

    public void FillRandom(byte[] bytes)
    {
    }

    public int Receive(byte[] buffer) => 0;

    public void Send(byte[] bytes, int count, bool isAnswer)
    {
    }

    public void Close()
    {
    }

    public IOutputPin OpenOutput(int pin, bool high) => this;

    public IInputPin OpenInput(int pin) => this;

    public IAnalogInput OpenAnalog(int pin) => this;

    public ISpiDevice[] OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz)
    {
        var devices = new ISpiDevice[selectPins.Length];
        for (int index = 0; index < devices.Length; index++)
        {
            devices[index] = this;
        }

        return devices;
    }

    public void ClosePins()
    {
    }

    public void Wait(int microseconds) => now += microseconds;

    public int Read(byte[] buffer)
    {
        int count = 0;
        while (count < buffer.Length && taken < request.Length)
        {
            buffer[count++] = (byte)request[taken++];
        }

        return count;
    }

    public void Write(byte[] bytes, int count)
    {
        char[] text = new char[count];
        for (int index = 0; index < count; index++)
        {
            text[index] = (char)bytes[index];
        }

        Answer += new string(text);
    }

    public int Read(int file, int offset, byte[] buffer) => 0;

    public void Clear(int file)
    {
    }

    public void Append(int file, byte[] bytes, int count)
    {
    }

    public void Write(bool high)
    {
    }

    public int Read() => 2048;

    public bool Write(byte[] bytes, int offset, int count) => true;

    public bool Transfer(byte[] sent, byte[] received) => true;
}
