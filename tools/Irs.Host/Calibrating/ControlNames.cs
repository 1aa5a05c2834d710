using System.Globalization;
using System.Text.RegularExpressions;
using Irs.IO;

namespace Irs.Host.Calibrating;

/// <summary>Finds the state or the voltage in each of a folder's file names: it is the number that differs among them.</summary>
internal static partial class ControlNames
{
    public static bool HasNumber(string path) => Numbers(path).Length > 0;

    /// <summary>A lone file has nothing to differ from: its control is its name's only number, or else 0.</summary>
    public static (double[] Controls, bool Volts) ReadOne(string path) => Choose([Numbers(path)]) is null ? ([0], false) : Read(path, [path]);

    /// <summary>One control for each path, and whether the names call them volts.</summary>
    public static (double[] Controls, bool Volts) Read(string folder, IReadOnlyList<string> paths)
    {
        Match[] chosen = Choose([.. paths.Select(Numbers)]) ?? throw new InputException(folder, null,
            $"cannot tell which number in names such as {UserText.Quote(Path.GetFileName(paths[0]))} and {UserText.Quote(Path.GetFileName(paths[^1]))} "
            + "is the state or the voltage; name the files like state12.s2p or V1.5.s2p");

        // In state-3 a dash only separates; it is a sign where no letter comes before it, or where some names lack it.
        bool dashIsSign = !chosen.All(number => number.Groups["dash"].Success && number.Groups["joined"].Success);
        bool volts = chosen.All(number => number.Groups["volts"].Success);
        bool binary = !volts && chosen.Length > 2 && chosen.All(number => Digits(number).Length == Digits(chosen[0]).Length && Binary().IsMatch(Digits(number)));
        return ([.. chosen.Select(number => dashIsSign && number.Groups["dash"].Success ? 0 - Size(number, binary) : Size(number, binary))], volts);
    }

    private static double Size(Match number, bool binary) => Digits(number) switch
    {
        ['0', 'x' or 'X', .. string digits] => Convert.ToInt64(digits, 16),
        string digits when binary => Convert.ToInt64(digits, 2),
        string digits => double.Parse(DecimalMark().Replace(digits, "."), CultureInfo.InvariantCulture) / (number.Groups["milli"].Success ? 1000 : 1),
    };

    private static Match[]? Choose(Match[][] names)
    {
        if (names.All(numbers => numbers.Length == names[0].Length))
        {
            Match[][] varying = [.. Enumerable.Range(0, names[0].Length)
                .Select(place => names.Select(numbers => numbers[place]).ToArray())
                .Where(column => names[0].Length == 1 || column.DistinctBy(number => number.Value).Count() > 1)];
            if (varying.Length == 1)
            {
                return varying[0];
            }
        }

        Match[][] labelled = [.. names.Select(numbers => numbers.Where(number => number.Groups["volts"].Success || number.Groups["state"].Success).ToArray())];
        return labelled.All(numbers => numbers.Length == 1) ? [.. labelled.Select(numbers => numbers[0])] : null;
    }

    private static string Digits(Match number) => number.Groups["digits"].Value;

    private static Match[] Numbers(string path) => [.. Number().Matches(UnderscoredVolts().Replace(Path.GetFileNameWithoutExtension(path), ".")).Cast<Match>()];

    [GeneratedRegex(
        """
        (?: (?<volts> (?<![a-z]) (?:v|volts?|voltage|vctrl|vtune|bias) [ _=]? ) | (?<state> (?:state|code|word) [ _=]? ) )?
        (?<dash> (?<joined> (?<=[a-z0-9]) )? - )?
        (?<digits> 0x[0-9a-f]{1,8} | [0-9]+ (?:[.,p][0-9]+)? )
        (?<volts> [ _]? (?<milli> m )? (?:v|volts?) (?![a-z0-9]) )?
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Number();

    // The underscore of V1_5 and of 1_5V is a decimal point.
    [GeneratedRegex(@"(?<=(?<![a-z])v-?[0-9]+)_(?=[0-9]{1,3}$)|(?<=(?<![a-z0-9.])[0-9]{1,2})_(?=[0-9]{1,3}v(?![a-z0-9]))", RegexOptions.IgnoreCase)]
    private static partial Regex UnderscoredVolts();

    [GeneratedRegex("[,pP]")]
    private static partial Regex DecimalMark();

    [GeneratedRegex("^[01]{2,16}$")]
    private static partial Regex Binary();
}
