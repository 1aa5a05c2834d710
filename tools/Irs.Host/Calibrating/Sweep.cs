using System.Numerics;

namespace Irs.Host.Calibrating;

public enum SParameter
{
    /// <summary>Transmission.</summary>
    S21,

    /// <summary>Reflection.</summary>
    S11,
}

/// <summary>One S-parameter of a file, by rising frequency in hertz.</summary>
internal sealed record Sweep(string Path, SParameter Parameter, List<double> Frequencies, List<Complex> Values)
{
    // 5.8 GHz and 5800 MHz are not quite the same double.
    private const double Slack = 1e-12;

    private string Range => Frequencies.Count == 1 ? $"{Hertz(Frequencies[0])} alone" : $"{Hertz(Frequencies[0])} to {Hertz(Frequencies[^1])}";

    public static string Hertz(double frequency) => frequency switch
    {
        >= 1e9 => $"{frequency / 1e9:0.#########} GHz",
        >= 1e6 => $"{frequency / 1e6:0.######} MHz",
        >= 1e3 => $"{frequency / 1e3:0.###} kHz",
        _ => $"{frequency:0.###} Hz",
    };

    public static bool AreSame(double frequency, double other) => Math.Abs(frequency - other) <= Slack * other;

    /// <summary>The frequency of a sweep that has only one.</summary>
    public double OnlyFrequency() => Frequencies is [double only]
        ? only
        : throw new InputException(Path, null, $"the sweep covers {Range}; choose a frequency with --frequency, in hertz");

    /// <summary>Size and phase are interpolated apart: a cable turns the phase between points, and a straight line would cut the corner.</summary>
    public Complex At(double frequency)
    {
        int above = Frequencies.FindIndex(point => point >= frequency * (1 - Slack));
        bool exact = above >= 0 && AreSame(Frequencies[above], frequency);
        if (above <= 0 && !exact)
        {
            throw new InputException(Path, null, $"the frequency {Hertz(frequency)} is outside the sweep, which covers {Range}");
        }

        Complex value = exact
            ? Values[above]
            : Between(Values[above - 1], Values[above], (frequency - Frequencies[above - 1]) / (Frequencies[above] - Frequencies[above - 1]));
        return double.IsFinite(value.Magnitude) && value != 0
            ? value
            : throw new InputException(Path, null, $"{Parameter} is {(value == 0 ? "zero" : "not a finite number")} at {Hertz(frequency)}, so it has no phase; was it measured?");
    }

    private static Complex Between(Complex low, Complex high, double share) => low == 0 || high == 0
        ? low + (share * (high - low))
        : Complex.FromPolarCoordinates(double.Lerp(low.Magnitude, high.Magnitude, share), low.Phase + (share * (high / low).Phase));
}
