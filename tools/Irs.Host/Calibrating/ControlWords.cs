using System.Globalization;
using Irs.IO;

namespace Irs.Host.Calibrating;

/// <summary>The number that labels a measurement: its digits as they were typed, and their value as a decimal.</summary>
internal readonly record struct Label(string Digits, double Value);

/// <summary>A control word or a voltage for each measurement.</summary>
internal sealed record Controls(double[] Values, bool Volts);

/// <summary>Turns labels into controls. Only the whole set shows whether 10 is ten, two or sixteen, or a phase of 10°.</summary>
internal sealed class ControlWords(string place, IReadOnlyList<Label> labels, Action<string> note)
{
    // Names round a step of 5.625° to 5.6, 6 or 5.
    private const double RoundingDeg = 1;

    private readonly Label[] distinct = [.. labels.DistinctBy(label => label.Digits)];

    /// <summary>The kind is what a flag, a unit or a column's name says, if anything does.</summary>
    public Controls Read(ControlKind kind) => (kind == ControlKind.Auto ? Likeliest() : kind) switch
    {
        ControlKind.Binary => Words(NumberStyles.BinaryNumber, "binary"),
        ControlKind.Hex => Words(NumberStyles.HexNumber, "hexadecimal"),
        ControlKind.Degrees => NominalPhases(),
        var plain => new Controls([.. labels.Select(label => double.IsNaN(label.Value) ? throw Refusal($"{UserText.Quote(label.Digits)} is not a decimal number") : label.Value)], plain == ControlKind.Volts),
    };

    // The fewest equal steps of a turn that hold all these phases, if a shifter of up to 8 bits has them.
    private static int? StepsOfATurn(double[] phases) => Enumerable.Range(1, 8).Select(bits => (int?)(1 << bits)).FirstOrDefault(steps =>
        phases.All(phase => Math.Abs(Math.IEEERemainder(phase, 360.0 / steps!.Value)) <= Math.Min(RoundingDeg, 90.0 / steps.Value))
        && phases.DistinctBy(phase => Math.Round(phase * steps!.Value / 360)).Count() == phases.Length);

    private ControlKind Likeliest()
    {
        double[] values = [.. distinct.Select(label => Math.Abs(label.Value)).Where(value => value != 360).Distinct()];
        if (values.Length is > 1 and <= 64 && values.Max() < 360 && StepsOfATurn(values) == values.Length)
        {
            return ControlKind.Degrees;
        }

        if (distinct.Length < 3 || distinct.Any(label => label.Digits.Length > 16 || label.Digits.AsSpan().ContainsAnyExcept('0', '1')))
        {
            return ControlKind.Decimal;
        }

        // A spreadsheet drops the leading zeros. What is left could be decimal only as a few round numbers.
        bool padded = distinct.Any(label => label.Digits is ['0', _, ..]);
        bool counts = distinct.Select(label => Convert.ToInt32(label.Digits, 2)).Order().SequenceEqual(Enumerable.Range(0, distinct.Length));
        if (!padded && !counts && (distinct.Length == 3 || distinct.All(label => label.Digits.Count(digit => digit == '1') <= 1)))
        {
            throw Refusal($"the controls {UserText.List(distinct.Select(label => label.Digits))} could be binary or decimal; choose with --controls binary or --controls decimal");
        }

        Label highest = distinct.MaxBy(label => label.Value);
        note($"the controls are read as binary words, so {highest.Digits} is {Convert.ToInt32(highest.Digits, 2)}; --controls decimal says otherwise");
        return ControlKind.Binary;
    }

    private Controls Words(NumberStyles style, string name) => new(
        [.. labels.Select(label => uint.TryParse(label.Digits, style, CultureInfo.InvariantCulture, out uint word) ? (double)word : throw Refusal($"{UserText.Quote(label.Digits)} is not a {name} word"))],
        Volts: false);

    private Controls NominalPhases()
    {
        // A shifter that delays is often labelled 0, -45, -90.
        double sign = labels.All(label => label.Value <= 0) ? -1 : 1;
        double InATurn(Label label) => ((sign * label.Value % 360) + 360) % 360;

        double[] phases = [.. labels.Select(InATurn).Distinct().Order()];
        int? steps = StepsOfATurn(phases);
        double Word(Label label) => steps is { } count ? Math.Round(InATurn(label) * count / 360) % count : Array.BinarySearch(phases, InATurn(label));

        Label highest = labels.MaxBy(Word);
        note($"the controls are read as nominal phases, and numbered {(steps is null ? "in their order" : $"in steps of {360.0 / steps}°")}: {highest.Value}° is the word {Word(highest)}. "
            + "If the chip takes other words, give those; --controls decimal keeps the numbers as they are");
        return new Controls([.. labels.Select(Word)], Volts: false);
    }

    private InputException Refusal(string cause) => new(place, null, cause);
}
