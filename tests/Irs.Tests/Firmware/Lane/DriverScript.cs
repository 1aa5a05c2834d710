using Irs.DeviceTests;
using Irs.Hal;

namespace Irs.Tests.Firmware.Lane;

/// <summary>Portable: runs on the host and on the interpreter. Each line holds all that one driver sends, or its refusal.</summary>
internal static class DriverScript
{
    public static string[] Run()
    {
        string[] lines = new string[(int)ChipKind.Generic + 4];
        for (int kind = 0; kind <= (int)ChipKind.Generic; kind++)
        {
            lines[kind] = Drive((ChipKind)kind, "00 ff,81");
        }

        lines[lines.Length - 3] = DrivePanel();
        lines[lines.Length - 2] = Drive(ChipKind.Generic, "00,,81");
        lines[lines.Length - 1] = Drive(ChipKind.Generic, "00,");
        return lines;
    }

    private static string DrivePanel()
    {
        var ports = new MemoryPlatform();
        var settings = new ChipSettings { Elements = 40, Columns = 8, Bits = 3, Serpentine = true, FromLastRow = true, ClockPin = 1, DataPin = 2, SelectPins = new[] { 6 } };
        PhaseArray array = settings.Open(ports, []);
        array.Reserve(1);
        array.Prepare(0, new byte[] { 7, 6, 0, 1, 5, 3, 2, 4 }, new byte[] { 1, 7, 1, 2, 1 });
        return (array.Play(0) ? "done " : "failed ") + array.State(13).ToString() + " " + ports.Signals;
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
            array.Reserve(1);
            array.Prepare(0, new byte[] { 7, 60 }, new byte[] { 9 });
            bool done = array.Set(new byte[] { 1, 42 }) && array.Set(new byte[] { 63, 21 }) && array.Play(0) && array.SelfTest();
            return (done ? "done " : "failed ") + array.State(1).ToString() + " " + ports.Signals;
        }
        catch (System.ArgumentException refusal)
        {
            return refusal.Message;
        }
    }
}
