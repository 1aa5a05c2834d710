using Irs.Hal;

namespace Irs.Tests.Hal;

/// <summary>Portable: runs on the host and on the interpreter. Each line holds all that one driver sends, or its refusal.</summary>
internal sealed class DriverScript : IChipPorts, ISpiDevice, IOutputPin
{
    private string signals = "";

    public static string[] Run()
    {
        string[] lines = new string[(int)ChipKind.Generic + 3];
        for (int kind = 0; kind <= (int)ChipKind.Generic; kind++)
        {
            lines[kind] = Drive((ChipKind)kind, "00 ff,81");
        }

        lines[lines.Length - 2] = Drive(ChipKind.Generic, "00,,81");
        lines[lines.Length - 1] = Drive(ChipKind.Generic, "00,");
        return lines;
    }

    public ISpiDevice[] OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz) => new ISpiDevice[] { this };

    public IOutputPin OpenOutput(int pin, bool high) => this;

    public void Write(bool high) => signals += high ? "H" : "L";

    public bool Write(byte[] bytes, int offset, int count)
    {
        for (int index = 0; index < count; index++)
        {
            signals += (index == 0 ? " " : ".") + (int)bytes[offset + index];
        }

        return true;
    }

    public bool Transfer(byte[] sent, byte[] received)
    {
        received[2] = 0xA0;
        return Write(sent, 0, sent.Length);
    }

    private static string Drive(ChipKind kind, string startFrames)
    {
        var ports = new DriverScript();
        var settings = new ChipSettings
        {
            Kind = kind,
            Elements = 2,
            Falling = true,
            ClockPin = 1,
            DataPin = 2,
            ReadPin = 3,
            EnablePin = 4,
            LoadPin = 5,
            SelectPins = new[] { 6 },
            OutputPins = new[] { 7, 8, 9, 10, 11 },
            Wiring = new[] { 6, -1, 0, 12, -7 },
            Layout = "10 aa dddddddddddddddd_1",
            StartFrames = startFrames,
        };
        try
        {
            PhaseArray array = settings.Open(ports, []);
            bool done = array.Set(new byte[] { 1, 42 }) && array.Set(new byte[] { 63, 21 }) && array.SelfTest();
            return (done ? "done " : "failed ") + ports.signals;
        }
        catch (System.ArgumentException refusal)
        {
            return refusal.Message;
        }
    }
}
