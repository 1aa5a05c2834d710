using System.Globalization;
using System.Text.Json;

namespace Irs.IO;

/// <summary>
/// A value in a JSON file that knows its place, so that every refusal names the file, the line and the key.
/// Keys and choices ignore letter case.
/// </summary>
public sealed class JsonField(string file, int line, JsonField? parent, string? key, JsonTokenType kind, string content)
{
    private List<JsonField>? children;

    /// <summary>The key that this value stands under; empty for the root and for an item of a list.</summary>
    public string Key => key ?? "";

    public bool IsObject => kind == JsonTokenType.StartObject;

    public bool IsList => kind == JsonTokenType.StartArray;

    /// <summary>The members of an object, each with its <see cref="Key"/>.</summary>
    public IReadOnlyList<JsonField> Members
    {
        get
        {
            var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            return !IsObject ? throw Expected("an object in { }")
                : Children.FirstOrDefault(member => !seen.Add(member.Key)) is { } twin ? throw twin.Error("this key is given twice")
                : Children;
        }
    }

    /// <summary>The items of a list. A lone value counts as a list of one, because MATLAB writes it so.</summary>
    public IReadOnlyList<JsonField> Items => IsList ? Children : [this];

    private bool IsText => kind == JsonTokenType.String;

    private List<JsonField> Children => children ?? [];

    private string Trail => parent is null ? ""
        : key is null ? $"{parent.Trail}[{parent.Children.IndexOf(this)}]"
        : $"{parent.Trail}.{UserText.Quote(key)[1..^1]}".TrimStart('.');

    // MATLAB writes a missing value as an empty list.
    private bool IsAbsent => kind == JsonTokenType.Null || (IsList && children is null);

    /// <summary>A member that must be there.</summary>
    public JsonField this[string name] => Member(name) ?? throw Error($"'{name}' is missing");

    /// <summary>A member, or null when it is left out, null or an empty list.</summary>
    public JsonField? Optional(string name) => Member(name) is { IsAbsent: false } member ? member : null;

    /// <summary>Refuses any other key, suggesting the right one. Call it before reading an object's members.</summary>
    public JsonField Allow(params string[] names) =>
        Members.FirstOrDefault(member => !names.Contains(member.Key, StringComparer.OrdinalIgnoreCase) && !(parent is null && member is { Key: "$schema", IsText: true })) is { } unknown
            ? throw unknown.Error($"unknown key; {UserText.Suggest(unknown.Key, names)}")
            : this;

    /// <summary>For a file's root: refuses a later <c>format</c> than this release knows, and then any other key.</summary>
    public JsonField Format(int newest, params string[] names) =>
        Optional("format") is { } format && format.Whole(1, int.MaxValue) > newest
            ? throw format.Error($"this release reads format {newest}; a later one wrote this file")
            : Allow(["format", .. names]);

    public string Text() => kind is JsonTokenType.String or JsonTokenType.Number ? content : throw Expected("text in quotes");

    /// <summary>A path, taken from the folder of the file that names it. Either slash separates folders.</summary>
    public string FilePath() => Text().Trim() is { Length: > 0 } path
        ? Path.Combine(Path.GetDirectoryName(file) ?? "", path.Replace('\\', '/'))
        : throw Expected("a file's name");

    public bool Flag() => kind switch
    {
        JsonTokenType.True => true,
        JsonTokenType.False => false,
        _ => throw Expected("true or false"),
    };

    public double Number(double min = double.MinValue, double max = double.MaxValue) =>
        Parsed() is not { } value ? throw Expected("a number")
        : value < min || value > max ? throw Expected($"a number from {min:G6} to {max:G6}")
        : value;

    public int Whole(int min, int max) =>
        Parsed() is { } value && double.IsInteger(value) && value >= min && value <= max ? (int)value : throw Expected($"a whole number from {min} to {max}");

    /// <summary>Three numbers, x, y and z, none larger than the limit.</summary>
    public T Choice<T>(params (string Name, T Value)[] choices)
    {
        string typed = Text().Trim();
        int index = Array.FindIndex(choices, choice => choice.Name.Equals(typed, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? choices[index].Value : throw Error($"{UserText.Quote(typed)} is not known; {UserText.Suggest(typed, choices.Select(choice => choice.Name))}");
    }

    /// <summary>Builds something from this value; a constraint that the constructor refuses is blamed on this place.</summary>
    public T Checked<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (ArgumentException broken)
        {
            throw Error(broken.Message);
        }
    }

    public InputException Error(string cause) => new(file, parent is null ? null : $"line {line}, {Trail}", cause);

    internal void Add(JsonField child) => (children ??= []).Add(child);

    private JsonField? Member(string name) => Members.FirstOrDefault(member => member.Key.Equals(name, StringComparison.OrdinalIgnoreCase));

    private double? Parsed() =>
        kind is JsonTokenType.Number or JsonTokenType.String
        && double.TryParse(content, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    public InputException Expected(string what) =>
        Error($"expected {what}, found {(IsObject ? "an object" : IsList ? $"a list of {Children.Count}" : UserText.Quote(content))}");
}
