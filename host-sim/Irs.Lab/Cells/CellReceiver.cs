using System.Numerics;
using Irs.Core;
using Irs.Node;
using Irs.Sim;

namespace Irs.Lab.Cells;

/// <summary>A virtual terminal's receiver: I and Q, or a logarithmic detector, on the board's ADC.</summary>
internal sealed class CellReceiver
{
    private const int FirstPin = 34;
    private const int Middle = 2048;
    private const double DbEachCount = 0.025;

    private readonly SampleKind kind;

    // The power of one count of I or Q, or that at which the detector reads 0.
    private readonly double unitDbm;

    /// <summary>Its gain is set so that the noise is two counts, unless the strongest beam would then clip.</summary>
    public CellReceiver(World world)
    {
        kind = world.Scenario.Kind;
        Channel channel = world.Channel(0);
        double strongestDbm = world.Site.TxPowerDbm!.Value + Enumerable.Range(0, world.Site.Anchors.Count).Max(channel.GainDb);
        double floorDbm = Math.Max(world.Site.NoiseDbm!.Value - 6, strongestDbm - (20 * Math.Log10(Middle)));
        unitDbm = Math.Round(kind == SampleKind.Coherent ? floorDbm : floorDbm - 20);
    }

    public IEnumerable<string> Settings => kind == SampleKind.Coherent
        ? [$"{Keys.Short(Key.Receiver)} ADC,IQ", FormattableString.Invariant($"{Keys.Short(Key.IqInputs)} {FirstPin},{FirstPin + 1},{Middle},{Middle},{unitDbm}")]
        : [$"{Keys.Short(Key.Receiver)} ADC,POW", FormattableString.Invariant($"{Keys.Short(Key.Detector)} {FirstPin},{unitDbm},{DbEachCount}")];

    /// <summary>Whether reading this pin starts a sample.</summary>
    public static bool Starts(int pin) => pin == FirstPin;

    public int Counts(Complex sample, int pin) => (int)Math.Clamp(
        Math.Round(kind == SampleKind.Coherent
            ? Middle + ((Starts(pin) ? sample.Real : sample.Imaginary) / Amplitude(unitDbm))
            : ((20 * Math.Log10(sample.Magnitude)) - unitDbm) / DbEachCount),
        0,
        Keys.MaxCounts);

    /// <summary>What the counts of a sample stand for, in √mW.</summary>
    public Complex AsRead(Complex sample) => kind == SampleKind.Coherent
        ? new Complex(Counts(sample, FirstPin) - Middle, Counts(sample, FirstPin + 1) - Middle) * Amplitude(unitDbm)
        : Amplitude(unitDbm + (Counts(sample, FirstPin) * DbEachCount));

    private static double Amplitude(double dbm) => Math.Pow(10, dbm / 20);
}
