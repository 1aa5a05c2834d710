using System.Globalization;
using System.Text.RegularExpressions;
using Irs.IO;

namespace Irs.Testbed.Trials.Sources;

/// <summary>A number in a meter's answer, and the unit after it in lower case, if any.</summary>
internal readonly record struct Quantity(double Value, string Unit = "");

/// <summary>The numbers in a line from an instrument or a program.</summary>
internal static partial class AnswerText
{
    /// <summary>The unit that marks the two parts of a number such as 1+2j.</summary>
    public const string ComplexPart = "j";

    // SCPI writes infinity as 9.9E37, and not-a-number as 9.91E37.
    private const double ScpiInfinity = 9.9e37;

    /// <summary>Null for a line that holds anything but numbers, their units and brackets, as a banner or a log line does.</summary>
    public static Quantity[]? Parse(string line)
    {
        line = Noise().Replace(line, "").Replace('\u2212', '-');
        if (line.AsSpan().ContainsAny("ijIJ") && ComplexText.Split(line) is var (real, imaginary))
        {
            return [new(Number(real.Replace(',', '.')), ComplexPart), new(Number(imaginary.Replace(',', '.')), ComplexPart)];
        }

        Match match = Numbers().Match(line);
        Quantity[] found = [.. match.Groups["number"].Captures.Zip(match.Groups["unit"].Captures, (number, unit) => new Quantity(Number(number.Value), unit.Value.ToLowerInvariant()))];
        return match.Success && found.All(quantity => IsUnit(quantity.Unit)) ? found : null;
    }

    public static double Known(double value) => Math.Abs(value) >= ScpiInfinity * (1 - 1e-6) ? value * double.PositiveInfinity : value;

    private static bool IsUnit(string word) => word is "" or "v" or "u" || Units.Level(word) is not null || Units.Phase(word) is not null || Units.Hertz(word) is not null;

    private static double Number(string text) =>
        Known(double.Parse(text.EndsWith("inf", StringComparison.OrdinalIgnoreCase) ? text + "inity" : text, NumberStyles.Float, CultureInfo.InvariantCulture));

    // Colours, a prompt, the letters that UHD prints for an overflow, MATLAB's "ans =", and NumPy's names of types.
    [GeneratedRegex(@"\e\[[0-9;]*m|^(?:\w*>+\s*)+|^[OUDLS]+(?=[-+(\[0-9])|^ans\s*=|\b(?:np\.float[0-9]+|array)(?=\()|,\s*dtype=\w+")]
    private static partial Regex Noise();

    [GeneratedRegex(
        """
        ^ [\s(\[{"]*
        (?>
            (?<number> [-+]? (?: (?:[0-9]+\.?[0-9]*|\.[0-9]+) (?:e[-+]?[0-9]+)? | nan | inf(?:inity)? ) )
            (?: \s? (?!nan|inf) (?<unit> [\p{L}°]+ ) | (?<unit>) )
            (?: [\s,;()\[\]{}"]+ | $ )
        )+ $
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Numbers();
}
