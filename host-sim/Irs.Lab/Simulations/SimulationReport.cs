using Irs.Core;
using Irs.Host.Reports;
using Irs.IO;
using Irs.Sim;

namespace Irs.Lab.Simulations;

/// <summary>One terminal's figures and page of a simulation.</summary>
public sealed class SimulationReport(World world, Codebook codebook, Method method, bool tracking, int terminal)
{
    public const string Title = "Simulation";

    private readonly AirTime airTime = new(FrameShape.Full(codebook.Links, codebook.Slots), world.Scenario.SlotSeconds);

    public RunReport Run { get; } = new(world.Site, method)
    {
        Walk = world.Scenario.Walk,
        Crowd = frame => world.Scene(frame).People,
        Directions = DirectionReport.For(world.Site, codebook),
    };

    /// <summary>The terminal's, or 0.</summary>
    public int WorkLimit { get; init; }

    public bool ShortFrames { get; init; }

    /// <summary>The run's figures, and what its short frames saved.</summary>
    public IEnumerable<string[]> TableRows => [.. Run.TableRows, .. ShortFrames ? airTime.TableRows : []];

    /// <summary>What was simulated, in one line.</summary>
    public string Summary => string.Join(", ", Facts().OfType<string>());

    public void Add(int frame, Outcome outcome)
    {
        Run.Add(frame, outcome.Result.Fix, outcome.Truth, outcome.Result.SteeringLossDb, outcome.PaperFix);
        Run.Directions?.Add(frame, outcome.Result.Samples, outcome.Result.Fix, outcome.Truth);
        airTime.Add(outcome.Result.Samples);
    }

    public Page ToPage() => ShortFrames ? Run.ToPage(Title, Summary).Heading("Air time").Table(["Figure", ""], airTime.TableRows) : Run.ToPage(Title, Summary);

    private static string? Stated(double? amount, string what) => amount is { } known and not 0 ? FormattableString.Invariant($"{known:0.####}{what}") : null;

    private string?[] Facts()
    {
        Scenario scenario = world.Scenario;
        Impairments faults = scenario.Impairments;
        return
        [
            UserText.Count(Run.Score.Frames, "frame"),
            scenario.Terminals > 1 ? $"terminal {terminal + 1} of {scenario.Terminals}" : null,
            UserText.Count(world.Site.Anchors.Count - 1, "surface"),
            world.People == 1 ? "1 person" : $"{world.People} people",
            $"{codebook.Slots} slots a link",
            FormattableString.Invariant($"{world.Site.TxPowerDbm} dBm at {world.Site.FrequencyHz / 1e9:0.###} GHz"),
            scenario.Kind == SampleKind.PowerOnly ? "power only" : null,
            scenario.Walk ? "walking" : null,
            scenario.SlotSeconds > 0 ? FormattableString.Invariant($"{scenario.Speed} m/s in slots of {scenario.SlotSeconds * 1000:0.####} ms") : null,
            (scenario.WallLossDb ?? scenario.AsBuilt?.WallLossDb ?? world.Site.WallLossDb) is { } walls
                ? FormattableString.Invariant($"{(world.Site.WallLossDb is null ? "untold " : "")}walls that lose {walls} dB") : null,
            faults.MirrorLossDb is { } mirror ? FormattableString.Invariant($"mirror reflections {mirror} dB down") : null,
            scenario.SurfacesStayOn ? "surfaces that stay on" : null,
            ShortFrames ? "tracking in short frames" : tracking ? "tracking" : null,
            WorkLimit == 0 ? null : FormattableString.Invariant($"at most {WorkLimit:N0} instructions a fix"),
            scenario.ScatteredPaths == new Scenario().ScatteredPaths ? null : UserText.Count(scenario.ScatteredPaths, "scattered path"),
            scenario.Leakage ? null : "no leakage",
            scenario.AsBuilt is null ? null : "built otherwise than planned",
            Stated(faults.PhaseErrorDeg, "° phase errors"),
            Stated(faults.GainErrorDb, " dB gain errors"),
            Stated(faults.DeadElements * 100, "% dead elements"),
            Stated(faults.SurveyError, " m survey errors"),
            Stated(faults.AxisErrorDeg, "° axis errors"),
            Stated(faults.PhaseDriftDeg, "° phase drift"),
            Stated(faults.AdcBits, "-bit ADC"),
            faults.AdcFullScaleDbm is { } fullScale ? FormattableString.Invariant($"clipping at {fullScale} dBm") : null,
            faults.BlockageLossDb is { } loss ? FormattableString.Invariant($"{loss} dB lost to a person") : null,
            $"seed {scenario.Seed}",
        ];
    }
}
