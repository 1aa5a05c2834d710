using System.Numerics;
using Irs.Core;
using Irs.Hal;
using Irs.Sim;

namespace Irs.Tests.Hal;

/// <summary>Chip models behind a logic analyser, on a bus that can be made to fail.</summary>
internal sealed class Rig(ChipSettings wired, Calibration? truth = null) : IChipPorts
{
    public const int Read = 3, Enable = 4, Load = 5, OutputEnable = 6, FirstSelect = 100;

    public VirtualChips Chips { get; } = new(wired, truth);

    /// <summary>Each transaction as hexadecimal bytes, and each pin change as "pin 4 high".</summary>
    public List<string> Log { get; } = [];

    /// <summary>How many more transactions get through.</summary>
    public int Healthy { get; set; } = int.MaxValue;

    public Action? AfterEachStep { get; set; }

    /// <summary>Each element's phase from 0 to 360; NaN where it is silent.</summary>
    public double[] Degrees => [.. Chips.Weights.Select(weight => weight == Complex.Zero ? double.NaN : (Math.Round(double.RadiansToDegrees(weight.Phase), 6) + 360) % 360)];

    /// <summary>The plainest settings for a chip, with as many selects or pins as its elements need.</summary>
    public static ChipSettings Settings(ChipKind kind, int elements, int bits = 6)
    {
        int perSelect = kind switch
        {
            ChipKind.Ad5668 or ChipKind.Dac8568 => 8,
            ChipKind.Mcp4922 => 2,
            ChipKind.Pe44820 or ChipKind.Adar1000 or ChipKind.Ltc2668 => 16,
            _ => elements,
        };
        return new ChipSettings
        {
            Kind = kind,
            Elements = elements,
            Bits = bits,
            ClockPin = 1,
            DataPin = 2,
            SelectPins = [.. Enumerable.Range(FirstSelect, (elements + perSelect - 1) / perSelect)],
            OutputPins = [.. Enumerable.Range(200, elements * bits)],
            Layout = "101 AAAAAA DDDDDDDD 0",
        };
    }

    public PhaseArray Open(params int[] controls) => wired.Open(this, controls);

    /// <summary>Sends transactions to the first select's models with no driver.</summary>
    public Rig Play(params string[] transactions)
    {
        Array.ForEach(transactions, transaction => Ask(transaction));
        return this;
    }

    /// <summary>Sends one transaction with no driver, and returns the last byte that came back.</summary>
    public byte Ask(string transaction)
    {
        int mode = wired.Kind is ChipKind.Ad5668 or ChipKind.Dac8568 ? 1 : wired.Mode;
        ISpiDevice device = Chips.OpenSpi(wired.ClockPin, wired.DataPin, wired.ReadPin, wired.SelectPins, mode, wired.ClockHz)[0];
        byte[] sent = Convert.FromHexString(transaction.Replace(" ", "", StringComparison.Ordinal)), received = new byte[sent.Length];
        Assert.True(wired.ReadPin == ChipSettings.NoPin ? device.Write(sent, 0, sent.Length) : device.Transfer(sent, received));
        return received[^1];
    }

    public ISpiDevice[] OpenSpi(int clockPin, int dataPin, int readPin, int[] selectPins, int mode, int clockHz)
    {
        Log.Add($"spi mode {mode}");
        return [.. Chips.OpenSpi(clockPin, dataPin, readPin, selectPins, mode, clockHz).Select(device => new Tap(this, device))];
    }

    public IOutputPin OpenOutput(int pin, bool high)
    {
        var probe = new Probe(this, pin, Chips.OpenOutput(pin, high));
        probe.Write(high);
        return probe;
    }

    private bool Note(string step)
    {
        Log.Add(step);
        AfterEachStep?.Invoke();
        return true;
    }

    private sealed class Tap(Rig rig, ISpiDevice device) : ISpiDevice
    {
        public bool Write(byte[] bytes, int offset, int count) => rig.Healthy-- > 0 && device.Write(bytes, offset, count) && rig.Note(Hex(bytes, offset, count));

        public bool Transfer(byte[] sent, byte[] received) => rig.Healthy-- > 0 && device.Transfer(sent, received) && rig.Note(Hex(sent, 0, sent.Length));

        private static string Hex(byte[] bytes, int offset, int count) => BitConverter.ToString(bytes, offset, count).Replace('-', ' ');
    }

    private sealed class Probe(Rig rig, int pin, IOutputPin wire) : IOutputPin
    {
        public void Write(bool high)
        {
            wire.Write(high);
            rig.Note($"pin {pin} {(high ? "high" : "low")}");
        }
    }
}
