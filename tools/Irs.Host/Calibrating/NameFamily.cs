using System.Text.RegularExpressions;

namespace Irs.Host.Calibrating;

/// <summary>Names that are the same but for one word that is no decimal number: cell_ON and cell_OFF, or state_09 and state_0A.</summary>
internal static partial class NameFamily
{
    /// <summary>0 for each name that says off or low, and 1 for on or high; null unless the names differ in just that.</summary>
    public static Dictionary<string, int>? OfSwitches(IReadOnlyList<string> names) =>
        Largest(names, Switch())?.ToDictionary(member => member.Key, member => member.Value is "on" or "high" or "hi" or "true" or "forward" or "fwd" ? 1 : 0) is { } family
        && family.ContainsValue(0) && family.ContainsValue(1) ? family : null;

    /// <summary>Each name's digits; null unless the names differ in just those, and some of them are letters.</summary>
    public static Dictionary<string, string>? OfHexWords(IReadOnlyList<string> names)
    {
        if (names.Any(name => name.Contains("0x", StringComparison.OrdinalIgnoreCase)) || Largest(names, HexDigits()) is not { } family)
        {
            return null;
        }

        // A letter that all share is no digit: the e of state0A, or the b of 0101b.
        string first = family.Values.First();
        int Shared(Func<int, Index> at) => Enumerable.Range(0, first.Length)
            .TakeWhile(count => char.IsLetter(first[at(count)]) && family.Values.All(word => word.Length > count + 1 && word[at(count)] == first[at(count)])).Count();

        (int before, int after) = (Shared(count => count), Shared(count => ^(count + 1)));
        family = family.ToDictionary(member => member.Key, member => member.Value[before..Math.Max(before, member.Value.Length - after)]);
        return family.Values.Any(word => word.Any(char.IsLetter)) && family.Values.Any(word => word.Any(char.IsDigit)) && family.Values.All(word => word.Length is > 0 and <= 4)
            && !family.Values.All(word => word is ['0', 'b', '0' or '1', ..])
            ? family
            : null;
    }

    // The family must hold every name with a digit in it, or it is not what tells the measurements apart.
    private static Dictionary<string, string>? Largest(IReadOnlyList<string> names, Regex word) => names.Distinct()
        .SelectMany(name => word.Matches(name).Select(match => (Name: name, Word: match.Value.ToLowerInvariant(), Stem: $"{name[..match.Index]}/{name[(match.Index + match.Length)..]}")))
        .GroupBy(member => member.Stem, StringComparer.OrdinalIgnoreCase).MaxBy(group => group.Count())?.ToDictionary(member => member.Name, member => member.Word) is { Count: > 1 } family
        && names.All(name => family.ContainsKey(name) || !name.Any(char.IsAsciiDigit)) ? family : null;

    [GeneratedRegex("(on|off|high|low|hi|lo|true|false|forward|reverse|fwd|rev)(?!(?-i:[a-z]))", RegexOptions.IgnoreCase)]
    private static partial Regex Switch();

    [GeneratedRegex("[0-9a-f]+", RegexOptions.IgnoreCase)]
    private static partial Regex HexDigits();
}
