using System.CommandLine;
using Irs.Client;
using Irs.Core;
using Irs.Sim;

namespace Irs.Cli.Commands;

/// <summary>The options of <c>irs simulate</c> that say what goes on in the room, and what is wrong with the hardware.</summary>
internal sealed class ScenarioOptions
{
    private const double MostDegrees = 3600;
    private const double MostMetres = 100;
    private const double MostMilliseconds = 10_000;

    private static readonly Scenario Usual = new();

    private readonly Option<int> seed = Options.Seed();
    private readonly Option<int?> users = Options.Whole("--users", "People in the room. [default: one to every 4 m², up to 100; none with a lineOfSight of 1]", 0, Scenario.MaxPeople);
    private readonly Option<int> terminals = Options.Whole("--terminals", "Terminals served from the same training slots.", 1, Scenario.MaxTerminals, Usual.Terminals);
    private readonly Option<bool> walk = Options.Flag("--walk", "Walk through a standing crowd, 10 cm a frame.");
    private readonly Option<double?> slotTime = Options.Number("--slot-time", "MS", "How long a slot lasts; the terminal moves on meanwhile. [default: no time]", 0, MostMilliseconds);
    private readonly Option<double?> speed = Options.Number("--speed", "M/S", "How fast it moves during a frame. [default: 1 with --slot-time, and otherwise 0]", 0, MostMetres);
    private readonly Option<double?> wallLoss = Options.Number("--wall-loss", "DB", "Let the room's faces reflect with this loss, whatever the boards are told. [default: the site's wallLossDb]", 0, Limits.MaxDecibels);
    private readonly Option<double?> mirrorLoss = Options.Number("--mirror-loss", "DB", "Let each surface reflect like a mirror too, this far under its elements.", 0, Limits.MaxDecibels);
    private readonly Option<bool> stayOn = Options.Flag("--surfaces-stay-on", "Surfaces cannot be switched off, and park their beams.");
    private readonly Option<bool> powerOnly = Options.Flag("--power-only", "Measure power without phase.");
    private readonly Option<int> scattered = Options.Whole("--scattered-paths", "Paths by way of walls and people.", 0, Scenario.MaxScatteredPaths, Usual.ScatteredPaths);
    private readonly Option<bool> noLeakage = Options.Flag("--no-leakage", "Keep the direct path out of the surfaces' links.");
    private readonly Option<string> asBuilt = Options.File("--as-built", "The site as it really is, while the boards are told of --site.");
    private readonly Option<double?> phaseError = Options.Number("--phase-error", "DEG", "RMS phase error of each element.", 0, MostDegrees);
    private readonly Option<double?> gainError = Options.Number("--gain-error", "DB", "RMS gain error of each element.", 0, 20);
    private readonly Option<double?> deadElements = Options.Number("--dead-elements", "SHARE", "Share of the elements that pass nothing, from 0 to 1.", 0, 1);
    private readonly Option<double?> surveyError = Options.Number("--survey-error", "M", "RMS error of each coordinate of each anchor.", 0, MostMetres);
    private readonly Option<double?> axisError = Options.Number("--axis-error", "DEG", "RMS error of each anchor's axis.", 0, 45);
    private readonly Option<double?> phaseDrift = Options.Number("--phase-drift", "DEG", "RMS drift of the phase reference in 16 slots.", 0, MostDegrees);
    private readonly Option<int?> adcBits = Options.Whole("--adc-bits", "Bits of the receiver's converters.", 1, Impairments.MaxAdcBits);
    private readonly Option<double?> adcFullScale = Options.Number("--adc-full-scale", "DBM", "Power at which the converters clip.", -Limits.MaxDecibels, Limits.MaxDecibels);
    private readonly Option<double?> blockageLoss = Options.Number("--blockage-loss", "DB", "What a person in the way takes. [default: everything]", 0, Limits.MaxDecibels);

    public Option[] All =>
    [
        seed, users, terminals, walk, slotTime, speed, powerOnly, scattered, noLeakage, wallLoss, mirrorLoss, stayOn,
        asBuilt, phaseError, gainError, deadElements, surveyError, axisError, phaseDrift, adcBits, adcFullScale, blockageLoss,
    ];

    public Option[] NotOfCell => [walk, slotTime];

    public string? AsBuiltPath(ParseResult parsed) => parsed.GetValue(asBuilt);

    /// <summary>Refuses a site as built whose calibrations have other states than the codebook plays.</summary>
    public void RequirePlayable(ParseResult parsed, Scenario scenario, Codebook codebook)
    {
        try
        {
            if (scenario.AsBuilt is { } built)
            {
                codebook.RequireFits(built.ToSite());
            }
        }
        catch (ArgumentException refusal)
        {
            throw new InputException(parsed.GetValue(asBuilt)!, null, $"cannot play the codebook: {refusal.Message}");
        }
    }

    /// <summary>The site as built gets the same transmit power as the plan, where one is given.</summary>
    public Scenario Read(ParseResult parsed, double? txPowerDbm, double? cellSlotMs = null) => new()
    {
        Seed = parsed.GetValue(seed),
        People = parsed.GetValue(users),
        Terminals = parsed.GetValue(terminals),
        Walk = cellSlotMs is not null || parsed.GetValue(walk),
        SlotSeconds = (parsed.GetValue(slotTime) ?? (parsed.GetValue(speed) is null ? 0 : cellSlotMs ?? throw new InputException("--speed needs --slot-time: without it a frame takes no time"))) / 1000,
        Speed = parsed.GetValue(speed) ?? Usual.Speed,
        WallLossDb = parsed.GetValue(wallLoss),
        SurfacesStayOn = parsed.GetValue(stayOn),
        Kind = parsed.GetValue(powerOnly) ? SampleKind.PowerOnly : SampleKind.Coherent,
        ScatteredPaths = parsed.GetValue(scattered),
        Leakage = !parsed.GetValue(noLeakage),
        AsBuilt = parsed.GetValue(asBuilt) is { } path && SiteFile.Read(path) is var built ? built with { TxPowerDbm = txPowerDbm ?? built.TxPowerDbm } : null,
        Impairments = new Impairments
        {
            PhaseErrorDeg = parsed.GetValue(phaseError) ?? 0,
            GainErrorDb = parsed.GetValue(gainError) ?? 0,
            DeadElements = parsed.GetValue(deadElements) ?? 0,
            SurveyError = parsed.GetValue(surveyError) ?? 0,
            AxisErrorDeg = parsed.GetValue(axisError) ?? 0,
            PhaseDriftDeg = parsed.GetValue(phaseDrift) ?? 0,
            AdcBits = parsed.GetValue(adcBits),
            AdcFullScaleDbm = parsed.GetValue(adcFullScale),
            BlockageLossDb = parsed.GetValue(blockageLoss),
            MirrorLossDb = parsed.GetValue(mirrorLoss),
        },
    };
}
