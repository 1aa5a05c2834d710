using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Irs.IO;
using Irs.Sim;

namespace Irs.Host.Calibrating;

/// <summary>What a Touchstone file's name, option line and keywords say about its data.</summary>
public sealed partial class TouchstoneHeader(string path, Func<string, InputException> error)
{
    private const int MaxPorts = 99;

    private string? format;
    private string? twoPortOrder;
    private bool triangular;

    public bool IsVersion2 { get; private set; }

    public bool HasOptions => format is not null;

    public double HertzPerUnit { get; private set; } = 1e9;

    public int? Ports { get; set; } = Extension().Match(path) is { Success: true } match ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;

    public int? FrequencyCount { get; private set; }

    /// <summary>The numbers for each frequency, itself included.</summary>
    public int RecordLength => 1 + (Ports!.Value * (triangular ? Ports.Value + 1 : 2 * Ports.Value));

    public static bool IsTouchstone(string path) => Extension().IsMatch(path) || path.EndsWith(".ts", StringComparison.OrdinalIgnoreCase);

    /// <summary>The words of the line that starts with #. They come in any order, and each may be left out.</summary>
    public void ReadOptions(string[] words)
    {
        format = "MA";
        bool resistances = false;
        foreach (string word in words.Select(word => word.ToUpperInvariant()))
        {
            int unit = Array.IndexOf(["HZ", "KHZ", "MHZ", "GHZ", "THZ"], word);
            if (unit >= 0)
            {
                HertzPerUnit = Math.Pow(1000, unit);
            }
            else if (word is "RI" or "MA" or "DB")
            {
                format = word;
            }
            else if (word is "Y" or "Z" or "H" or "G")
            {
                throw error($"holds {word}-parameters; only S-parameters can be read, so export those");
            }
            else if (word is "R" or ['R', >= '0' and <= '9', ..])
            {
                resistances = true;
            }
            else if (word != "S" && !(resistances && word.Any(char.IsAsciiDigit)))
            {
                throw error($"{UserText.Quote(word)} is not an option; expected a line such as '# GHz S MA R 50'");
            }
        }
    }

    /// <summary>A version 2 keyword, folded. Those that do not bear on reading the data are passed over.</summary>
    public void ReadKeyword(string keyword, string value)
    {
        switch (keyword)
        {
            case "version":
                IsVersion2 = value.StartsWith('2') ? true : throw error($"is Touchstone version {UserText.Quote(value)}; versions 1 and 2 can be read");
                break;
            case "numberofports":
                Ports = Count(value, MaxPorts);
                break;
            case "numberoffrequencies":
                FrequencyCount = Count(value, int.MaxValue);
                break;
            case "twoportdataorder":
                twoPortOrder = value is "12_21" or "21_12" ? value : throw error($"expected the order 12_21 or 21_12, found {UserText.Quote(value)}");
                break;
            case "matrixformat":
                triangular = UserText.Fold(value) is "lower" or "upper" || (UserText.Fold(value) == "full" ? false : throw error($"expected Full, Lower or Upper, found {UserText.Quote(value)}"));
                break;
            case "mixedmodeorder":
                throw error("holds mixed-mode parameters; export single-ended S-parameters");
        }
    }

    /// <summary>Where a parameter's pair of numbers starts in a record.</summary>
    public int Place(SParameter parameter) => 1 + (2 * (parameter, Ports!.Value) switch
    {
        (SParameter.S11, _) => 0,
        (_, 1) => throw new InputException(path, null, "has one port, so it holds no S21; use --parameter S11"),
        _ when triangular => 1,
        (_, 2) when IsVersion2 && twoPortOrder is null => throw error("a two-port file of version 2 needs [Two-Port Data Order] before its data"),
        (_, 2) => twoPortOrder == "12_21" ? 2 : 1,
        (_, int ports) => ports,
    });

    public Complex Value(double first, double second) => format switch
    {
        "RI" => new Complex(first, second),
        _ => Complex.FromPolarCoordinates(format == "DB" ? Decibels.ToAmplitude(first) : first, double.DegreesToRadians(second)),
    };

    [GeneratedRegex(@"\.[syzhg]([1-9][0-9]?)p$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();

    private int Count(string value, int most) => int.TryParse(value, CultureInfo.InvariantCulture, out int count) && count >= 1 && count <= most
        ? count
        : throw error($"expected a whole number from 1 to {most}, found {UserText.Quote(value)}");
}
