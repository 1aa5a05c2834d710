using System.Globalization;
using System.Text.RegularExpressions;
using Irs.IO;

namespace Irs.Host.Calibrating;

/// <summary>Finds the state or the voltage in each of a folder's file names, or of a table's cells: it is the part that differs among them.</summary>
internal static partial class ControlNames
{
    /// <summary>The names that hold a control. The others are such as "thru" and "notes".</summary>
    public static IReadOnlySet<string> Labelled(IReadOnlyList<string> names) =>
        NameFamily.OfSwitches(names)?.Keys.ToHashSet() ?? NameFamily.OfHexWords(names)?.Keys.ToHashSet() ?? [.. names.Where(name => Numbers(name).Length > 0)];

    /// <summary>What a name is without its numbers and their signs and units.</summary>
    public static string Rest(string name) => Number().Replace(WithDecimalPoints(name), "").Trim();

    /// <summary>A lone file has nothing to differ from: its control is its name's only number, or else 0.</summary>
    public static Controls ReadOne(string name) => Choose([Numbers(name)]) is null ? new([0], false) : Read(name, [name], ControlKind.Auto, _ => { });

    /// <summary>One control for each name. The place is for messages.</summary>
    public static Controls Read(string place, IReadOnlyList<string> names, ControlKind kind, Action<string> note)
    {
        if (NameFamily.OfSwitches(names) is { } switches)
        {
            note($"{UserText.Quote(switches.MinBy(name => name.Value).Key)} is read as the word 0, and {UserText.Quote(switches.MaxBy(name => name.Value).Key)} as 1");
            return new Controls([.. names.Select(name => (double)switches[name])], Volts: false);
        }

        if (NameFamily.OfHexWords(names) is { } words)
        {
            Controls read = new ControlWords(place, [.. names.Select(name => new Label(words[name], double.NaN))], note).Read(kind == ControlKind.Auto ? ControlKind.Hex : kind);
            note($"the controls are read as hexadecimal words, so {UserText.Quote(names[^1])} is {read.Values[^1]}");
            return read;
        }

        Match[] chosen = Choose([.. names.Select(Numbers)]) ?? throw new InputException(place, null,
            $"cannot tell which number in names such as {UserText.Quote(names[0])} and {UserText.Quote(names[^1])} is the state or the voltage; use names like state12 or V1.5");
        bool All(string group) => chosen.All(number => number.Groups[group].Success);

        // In state-3 a dash only separates; it is a sign where no letter comes before it, or where some names lack it. So is the m of m3V.
        bool dashIsSign = !(All("dash") && All("joined")), letterIsSign = All("volts") || All("degrees") || !All("letter");
        bool IsNegative(Match number) => number.Groups["minus"].Success || (dashIsSign && number.Groups["dash"].Success) || (letterIsSign && number.Groups["letter"].Success);

        Label[] labels = [.. chosen.Select(number => IsNegative(number) ? new Label($"-{Digits(number)}", 0 - Size(number)) : new Label(Digits(number), Size(number)))];
        int spelt = Enumerable.Range(0, names.Count).LastOrDefault(index => VoltForPoint().IsMatch(names[index]) || (letterIsSign && chosen[index].Groups["letter"].Success), -1);
        if (spelt >= 0 && All("volts"))
        {
            note($"{UserText.Quote(names[spelt])} is read as {labels[spelt].Value} V");
        }

        ControlKind stated = All("volts") ? ControlKind.Volts : All("degrees") ? ControlKind.Degrees : ControlKind.Auto;
        return new ControlWords(place, labels, note).Read(kind == ControlKind.Auto ? stated : kind);
    }

    private static double Size(Match number) => Digits(number) switch
    {
        ['0', 'x' or 'X', .. string digits] => Convert.ToInt64(digits, 16),
        ['0', 'b' or 'B', .. string digits] => Convert.ToInt64(digits, 2),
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

        // A word says more than the phase that it should give.
        return ((string[][])[["volts", "state"], ["degrees"]])
            .Select(groups => names.Select(numbers => numbers.Where(number => groups.Any(group => number.Groups[group].Success)).ToArray()).ToArray())
            .FirstOrDefault(labelled => labelled.All(numbers => numbers.Length == 1))?.Select(numbers => numbers[0]).ToArray();
    }

    private static string Digits(Match number) => number.Groups["digits"].Value;

    private static Match[] Numbers(string name) => [.. Number().Matches(WithDecimalPoints(name)).Cast<Match>()];

    private static string WithDecimalPoints(string name) => UnderscoreForPoint().Replace(VoltForPoint().Replace(name.Replace('\u2212', '-'), ".$1V"), ".");

    [GeneratedRegex(
        """
        (?: (?<volts> (?<![a-z]) (?:v|volts?|voltage|vctrl|vtune|v?bias) [ _=]? ) | (?<state> (?:state|code|word) [ _=]? ) | (?<degrees> (?<![a-z]) deg [ _=]? ) )?
        (?: (?<dash> (?<joined> (?<=[a-z0-9]) )? - )
          | (?<minus> (?:neg|negative|minus) [ _-]? )
          | (?<=^|[^a-z]|v|bias) (?: (?<letter> [mn] ) | p )
          | (?: \+ | (?:pos|positive|plus) [ _]? ) )?
        (?<digits> 0x[0-9a-f]{1,8} | 0b[01]{1,16} | [0-9]+ (?:[.,p][0-9]+)? )
        (?: (?<volts> [ _]? (?<milli> m )? (?:v|volts?) (?![a-z0-9]) ) | (?<degrees> [ _]? (?:°|deg|degs|degrees?) (?![a-z]) ) )?
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Number();

    // As on a schematic, 3V3 is 3.3 V. But ch1V5 is channel 1 at 5 V.
    [GeneratedRegex(@"(?<=(?<![0-9.]|[0-9]p|ch|channel|port|dut|rev|el)[0-9]{1,2})v([0-9]{1,3})(?![0-9v]|[.,p][0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex VoltForPoint();

    // The underscore of V1_5, 1_5V and 22_5deg is a decimal point.
    [GeneratedRegex(
        @"(?<=(?<![a-z])v-?[0-9]+)_(?=[0-9]{1,3}$)|(?<=(?:(?<![a-z0-9.])|neg|minus|pos|(?<![a-z])[mn])[0-9]{1,2})_(?=[0-9]{1,3}v(?![a-z0-9]))|(?<=(?<![a-z0-9.])[0-9]{1,3})_(?=(?:[27]?5|[1368][27]5)deg)",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnderscoreForPoint();

    [GeneratedRegex("[,pP]")]
    private static partial Regex DecimalMark();
}
