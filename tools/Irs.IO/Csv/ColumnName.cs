using System.Text.RegularExpressions;
using Irs.Sim;

namespace Irs.IO;

/// <summary>What a column's name and unit say that it holds. "S21(DEG)", "phaseDeg" and "ang:Trc1_S21" are all a phase.</summary>
public sealed partial class ColumnName
{
    private readonly string[] words;

    public ColumnName(CsvTable table, int index)
        : this(table.Columns[index], table.Unit(index)) => Index = index;

    public ColumnName(string name, string unit = "")
    {
        Text = name;
        string spaced = MixedCaseUnit().Replace($"{name} {unit}".Replace("V/V", " ratio ", StringComparison.OrdinalIgnoreCase), match => $" {match.Value.ToLowerInvariant()} ");
        words = [.. Word().Matches(spaced).Select(word => word.Value.ToLowerInvariant())];
    }

    public int Index { get; }

    public string Text { get; }

    public LevelUnit? LevelUnit => words.Select(Units.Level).FirstOrDefault(unit => unit is not null) ?? (Has("log") ? Sim.LevelUnit.Dbm : null);

    public PhaseUnit? PhaseUnit => words.Select(Units.Phase).FirstOrDefault(unit => unit is not null) ?? (Mentions("phaserad") ? Sim.PhaseUnit.Radians : null);

    public double? HertzPerUnit => words.Select(Units.Hertz).FirstOrDefault(unit => unit is not null);

    public bool IsReal => Has("re", "real", "i", "inphase") || (words is ["in", "phase", ..]);

    public bool IsImaginary => Has("im", "imag", "imaginary", "q", "quadrature");

    public bool IsPhase => !IsReal && !IsImaginary && !IsTemperature && (Mentions("phase", "angle") || Has("ang", "arg", "phi", "φ", "pha", "phs", "ph") || PhaseUnit is not null);

    /// <summary>An angle in space, such as where a beam or a turntable points.</summary>
    public bool IsDirection => !Mentions("phase") && (Has("theta", "θ") || (IsPhase && (Mentions("beam", "steer", "scan", "sweep", "azim", "elev", "turn", "rotat") || Has("az", "el", "aoa", "aod"))));

    /// <summary>A size that is not a power, unless its unit says so.</summary>
    public bool IsAmplitude => Mentions("magnitude", "amplitude", "modulus", "linmag") || Has("mag", "amp", "ampl", "abs", "mlin", "|");

    public bool IsLinear => Has("lin", "linear", "linmag", "mlin", "ratio", "u", "abs");

    public bool IsPower => Mentions("power") || Has("pwr", "pow");

    public bool IsLoss => Mentions("loss", "atten") || Has("il", "att");

    public bool IsLevel => !IsPhase && !IsReal && !IsImaginary
        && (LevelUnit is not null || IsAmplitude || IsLinear || IsPower || IsLoss || Mentions("gain", "level", "transmission") || Has("rssi", "rss", "rsrp") || Parameter is not null);

    public bool LooksMeasured => IsPhase || IsLevel || IsReal || IsImaginary;

    /// <summary>The S-parameter that it names, such as "S21".</summary>
    public string? Parameter => ParameterName().Match(Text) is { Success: true } match ? $"S{match.Groups[1]}{match.Groups[2]}" : null;

    private bool IsTemperature => Mentions("temp") || Text.Contains("°C", StringComparison.Ordinal);

    /// <summary>Whether one of these is a whole word of the name.</summary>
    public bool Has(params string[] any) => words.Intersect(any).Any();

    /// <summary>Whether one of these is a part of a word of the name.</summary>
    public bool Mentions(params string[] any) => any.Any(part => words.Any(word => word.Contains(part, StringComparison.Ordinal)));

    public override string ToString() => UserText.Quote(Text);

    // A capital starts a new word, but not within these.
    [GeneratedRegex(@"dB(m|W|FS)?|[kMGT]Hz|m[VW](?![a-z])|(?<!\p{L})[unpµμ]W|(?<=[a-z]{4})dbm?$")]
    private static partial Regex MixedCaseUnit();

    [GeneratedRegex(@"[°º|]|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?:(?<![a-zA-Z])s|S)[(_]?([1-9]),?([1-9])(?![0-9])")]
    private static partial Regex ParameterName();
}
