using System.Numerics;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Testbed.Trials.Sources;

/// <summary>The form of a meter's answer, and how its numbers become a sample in √mW. A unit in the answer counts for more than the form.</summary>
/// <param name="Name">What the bench file calls it.</param>
/// <param name="Expected">The form in words.</param>
/// <param name="Kind">Whether it has a phase.</param>
/// <param name="Level">The unit of its level; null for I and Q.</param>
internal sealed record Reading(string Name, string Expected, SampleKind Kind, LevelUnit? Level)
{
    // No level or part of a sample is this large, and no carrier is this low.
    private const double LeastHertz = 1e6;

    // A power meter's zero drifts by microwatts, and a receiver takes in less than this.
    private const double Milliwatt = 1e-3;

    public static IReadOnlyList<Reading> All { get; } =
    [
        new("iq", "two numbers, I and Q", SampleKind.Coherent, null),
        new("db-degrees", "two numbers, dB and degrees", SampleKind.Coherent, LevelUnit.Dbm),
        new("dbm", "one number, in dBm", SampleKind.PowerOnly, LevelUnit.Dbm),
        new("watts", "one number, in watts", SampleKind.PowerOnly, LevelUnit.Watts),
    ];

    public int Count => Kind == SampleKind.Coherent ? 2 : 1;

    /// <summary>The numbers that make the sample, or null for an answer of another form.</summary>
    public Quantity[]? Select(Quantity[] numbers)
    {
        // An analyser's point starts with its frequency, and its formatted data has a zero after each value that is not complex.
        bool hasFrequency = numbers.Length > Count && (Units.Hertz(numbers[0].Unit) is not null || numbers[0].Value is >= LeastHertz and < double.PositiveInfinity
            || (Kind == SampleKind.Coherent && numbers[0].Value >= 1 && numbers[2].Value != 0));
        numbers = hasFrequency ? numbers[1..] : numbers;
        numbers = Kind == SampleKind.PowerOnly && numbers is [var level, { Value: 0 }] ? [level] : numbers;
        bool fits = numbers.Length == Count && numbers.All(number => Units.Hertz(number.Unit) is null) && Units.Phase(numbers[0].Unit) is null
            && (Kind == SampleKind.Coherent ? Units.Level(numbers[1].Unit) is null : numbers[0].Unit is "" || Units.Level(numbers[0].Unit) is not null);
        return fits ? numbers : null;
    }

    /// <summary>Not finite where the meter says that it has no value.</summary>
    public Complex ToSample(Quantity[] numbers)
    {
        if (LevelOf(numbers) is not { } unit)
        {
            return new Complex(numbers[0].Value, numbers[1].Value);
        }

        double amplitude = unit.ToAmplitude(numbers[0].Value);
        return numbers is [_, var phase] ? Complex.FromPolarCoordinates(amplitude, double.DegreesToRadians((Units.Phase(phase.Unit) ?? PhaseUnit.Degrees).ToDegrees(phase.Value))) : amplitude;
    }

    /// <summary>Why these numbers cannot be in this form, if they cannot.</summary>
    public string? Objection(Quantity[] numbers) => LevelOf(numbers) == LevelUnit.Watts && numbers[0].Value is < -Milliwatt and > double.NegativeInfinity
        ? "no power in watts is that far below zero. If it is in dBm, write \"answer\": \"dbm\""
        : null;

    /// <summary>What to tell the user if a meter's first answers look like another form.</summary>
    public string? Doubt(IReadOnlyList<Quantity[]> answers)
    {
        bool Always(Func<double, double, bool> holds) => answers.All(numbers => holds(numbers[0].Value, numbers[^1].Value)) && answers.Any(numbers => numbers[0].Value != 0);

        string? likelier = Name switch
        {
            _ when answers.Any(numbers => numbers[0].Unit.Length > 0) => null,
            "iq" when Always((_, second) => second == 0) && answers.Any(numbers => !double.IsInteger(numbers[0].Value) || numbers[0].Value < 0) => "dbm",
            "iq" when Always((first, second) => first < -1 && Math.Abs(second) <= 360) => "db-degrees",
            "db-degrees" when Always((first, second) => Math.Abs(first) < 1 && Math.Abs(second) < 1) => "iq",
            "db-degrees" when Always((_, second) => second == 0) => "dbm",
            "dbm" when Always((level, _) => Math.Abs(level) < Milliwatt) => "watts",
            "watts" when Always((level, _) => level > 1) => "dbm",
            _ => null,
        };
        return likelier is not null ? $"its answers look like \"{likelier}\", but are read as \"{Name}\"; check \"answer\" in the bench file"
            : answers.Any(numbers => LevelOf(numbers) != Level) ? $"its answers state another form or unit than \"{Name}\", and are read as they state"
            : null;
    }

    private LevelUnit? LevelOf(Quantity[] numbers) => numbers[0].Unit == AnswerText.ComplexPart ? null
        : Units.Level(numbers[0].Unit) ?? (numbers[0].Unit.Length > 0 || Level is null ? Units.Phase(numbers[^1].Unit) is null ? null : LevelUnit.Linear : Level);
}
