using Irs.DeviceTests;
using Irs.Hal;

namespace Irs.Tests.Firmware.Lane;

/// <summary>Portable: runs on the host and on the interpreter. Each line holds all that one driver sends, or its refusal.</summary>
internal static class DriverScript
{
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

    private static string Drive(ChipKind kind, string startFrames)
    {
        var ports = new MemoryPlatform();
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
            return (done ? "done " : "failed ") + ports.Signals;
        }
        catch (System.ArgumentException refusal)
        {
            return refusal.Message;
        }
    }
}
