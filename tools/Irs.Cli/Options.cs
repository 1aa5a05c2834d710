using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using Irs.IO;

namespace Irs.Cli;

/// <summary>Options that refuse a bad value by name. One without a default reads as null when it is left out.</summary>
internal static class Options
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> File(string name, string description, bool required = false) =>
        new(name) { Description = description, HelpName = "FILE", Required = required };

    public static Option<string> Folder(string name, string description) => new(name) { Description = description, HelpName = "DIR" };

    public static Option<int> Seed() => Whole("--seed", "The same seed gives the same result.", int.MinValue, int.MaxValue, 1);

    public static Option<int?> WorkLimit(string byDefault = "none") =>
        Whole("--work-limit", $"The most instructions for a fix, which then gives what it has; 0 is no limit. [default: {byDefault}]", 0, int.MaxValue);

    public static Option<int> Whole(string name, string description, int min, int max, int byDefault) =>
        new(name) { Description = description, HelpName = "N", DefaultValueFactory = _ => byDefault, CustomParser = result => Parse(result, name, min, max) };

    public static Option<int?> Whole(string name, string description, int min, int max) =>
        new(name) { Description = description, HelpName = "N", CustomParser = result => Parse(result, name, min, max) };

    /// <summary>The unit, such as DBM, stands for the value in the help.</summary>
    public static Option<double> Number(string name, string unit, string description, double min, double max, double byDefault) =>
        new(name) { Description = description, HelpName = unit, DefaultValueFactory = _ => byDefault, CustomParser = result => Parse(result, name, min, max) };

    public static Option<double?> Number(string name, string unit, string description, double min, double max) =>
        new(name) { Description = description, HelpName = unit, CustomParser = result => Parse(result, name, min, max) };

    /// <summary>One of an enumeration's names, in any letter case.</summary>
    public static Option<T> Choice<T>(string name, string description, T byDefault)
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant())];
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', names),
            DefaultValueFactory = _ => byDefault,
            CustomParser = result =>
            {
                string typed = result.Tokens[0].Value;
                if (names.Contains(typed, StringComparer.OrdinalIgnoreCase))
                {
                    return Enum.Parse<T>(typed, ignoreCase: true);
                }

                result.AddError($"{name}: {UserText.Quote(typed)} is not known; {UserText.Suggest(typed, names)}");
                return byDefault;
            },
        };
    }

    // The built-in parser would read 1,5 as 15, and let NaN through.
    private static T Parse<T>(ArgumentResult result, string name, T min, T max)
        where T : struct, INumber<T>
    {
        string typed = result.Tokens[0].Value;
        if (!T.TryParse(typed.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out T value) || !(value >= min && value <= max))
        {
            string unit = typed is [.., var last] && char.IsLetter(last) && typed.Any(char.IsAsciiDigit) ? ", with no unit" : "";
            result.AddError($"{name}: expected a {(value is int ? "whole " : "")}number from {min:G10} to {max:G10}{unit}, found {UserText.Quote(typed)}");
        }

        return value;
    }
}
