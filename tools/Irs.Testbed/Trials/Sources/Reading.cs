using System.Globalization;
using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Testbed.Trials.Sources;

/// <summary>The form of a meter's answer, and how its numbers become a sample in √mW.</summary>
internal sealed record Reading(string Name, string Expected, SampleKind Kind, Func<double[], Complex> Convert)
{
    // SCPI writes infinity as 9.9E37, and not-a-number as 9.91E37.
    private const double ScpiInfinity = 9.9e37;

    public static IReadOnlyList<Reading> All { get; } =
    [
        new("iq", "two numbers, I and Q", SampleKind.Coherent, parts => new Complex(parts[0], parts[1])),
        new("db-degrees", "two numbers, dB and degrees", SampleKind.Coherent, parts => Complex.FromPolarCoordinates(Decibels.ToAmplitude(parts[0]), double.DegreesToRadians(parts[1]))),
        new("dbm", "one number, in dBm", SampleKind.PowerOnly, parts => Decibels.ToAmplitude(parts[0])),
        new("watts", "one number, in watts", SampleKind.PowerOnly, parts => Math.Sqrt(Math.Max(0, parts[0]) * 1000)),
    ];

    /// <summary>Null for a line of another form, and not finite where the meter says that it has no value.</summary>
    public Complex? Parse(string line)
    {
        double?[] parts = [.. line.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(Number)];

        // An analyser's formatted data has a zero after each value that is not complex.
        bool fits = Kind == SampleKind.Coherent ? parts is [not null, not null] : parts is [not null] or [not null, 0];
        return fits ? Convert([.. parts.OfType<double>()]) : null;
    }

    private static double? Number(string text) =>
        double.TryParse(text.ToLowerInvariant() is "inf" or "+inf" or "-inf" ? text + "inity" : text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? Math.Abs(value) >= ScpiInfinity ? value * double.PositiveInfinity : value
            : null;
}
