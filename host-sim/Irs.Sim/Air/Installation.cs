using System.Collections.Concurrent;
using System.Numerics;
using Irs.Core;

namespace Irs.Sim;

/// <summary>The anchors and terminals as they were really built and mounted, beside what the boards believe.</summary>
internal sealed class Installation
{
    private const double HeadroomDb = 15;

    private readonly Site told;
    private readonly ConcurrentDictionary<(int Link, int Bits), Complex[]> illuminations = [], parkings = [];

    public Installation(SitePlan site, Scenario scenario, Region reach, Dice dice)
    {
        SitePlan built = scenario.AsBuilt?.WithBudgetOf(site) ?? site;
        Impairments faults = scenario.Impairments;
        told = site.ToSite();
        Site = built with
        {
            Anchors = [.. built.Anchors.Select((anchor, link) => Mount(anchor, faults, dice.For(0).For(link)))],
            NearField = built.NearField ?? site.HasNearField,
        };
        Anchors = [.. built.Anchors.Select((anchor, link) => new BuiltArray(anchor.Array, faults, dice.For(1).For(link)))];
        Terminals = [.. Enumerable.Range(0, scenario.Terminals).Select(terminal => new BuiltArray(built.Terminal, faults, dice.For(2).For(terminal)))];
        Carrier = Decibels.ToAmplitude(built.TxPowerDbm ?? throw Missing("txPowerDbm"));
        Noise = scenario.Noise ? Decibels.ToAmplitude(built.NoiseDbm ?? throw Missing("noiseDbm")) : 0;
        if (built.Anchors.Count > 1 && built.ReflectionLossDb is null)
        {
            throw Missing("reflectionLossDb");
        }

        double? wallLossDb = scenario.WallLossDb ?? built.WallLossDb ?? site.WallLossDb;
        Region? room = wallLossDb is null ? null : built.Room ?? site.Room ?? throw new ArgumentException("walls that reflect need the site's 'room'");
        Walls = [.. built.Anchors.Select(anchor => room is null ? [] : Wall.Facing(anchor.Position, room).ToArray())];
        (WallReflects, PassesPeople, PanelMirrors) = (Left(wallLossDb), Left(faults.BlockageLossDb), Left(faults.MirrorLossDb));
        double? fullScaleDbm = faults.AdcFullScaleDbm ?? (faults.AdcBits is null ? null : TypicalSampleDbm(reach) + HeadroomDb);
        Converter = new Converter(faults.AdcBits, Decibels.ToAmplitude(fullScaleDbm ?? double.PositiveInfinity));
    }

    /// <summary>The site with every anchor where it really hangs.</summary>
    public SitePlan Site { get; }

    public int BaseStation => told.BaseStation;

    public BuiltArray[] Anchors { get; }

    public BuiltArray[] Terminals { get; }

    /// <summary>The transmitter's amplitude, in √mW.</summary>
    public double Carrier { get; }

    /// <summary>The noise's RMS amplitude, in √mW.</summary>
    public double Noise { get; }

    public Converter Converter { get; }

    /// <summary>For each link, the walls in which it has an echo.</summary>
    public Wall[][] Walls { get; }

    /// <summary>The share of a wave's amplitude that a wall reflects.</summary>
    public double WallReflects { get; }

    /// <summary>The share of a wave's amplitude that gets past a person.</summary>
    public double PassesPeople { get; }

    /// <summary>What an element of a surface reflects whatever its state, against what it reflects in a state.</summary>
    public double PanelMirrors { get; }

    /// <summary>What the other anchors play while a link trains: the base station's beam on it, and the parking beams of surfaces that stay on.</summary>
    public Complex[]?[] Bystanders(int trained, Codebook codebook, bool surfacesStayOn) =>
    [
        .. Enumerable.Range(0, Anchors.Length).Select(link =>
            link == trained ? null
            : link == BaseStation ? illuminations.GetOrAdd((trained, codebook.Anchor(link).Bits), Illuminate)
            : surfacesStayOn ? parkings.GetOrAdd((link, codebook.Anchor(link).Bits), Park)
            : null),
    ];

    private static ArgumentException Missing(string key) => new($"a simulation needs the site's link budget, and {key} is missing");

    private static double Left(double? lossDb) => lossDb is { } loss ? Decibels.ToAmplitude(-loss) : 0;

    private static AnchorPlan Mount(AnchorPlan anchor, Impairments faults, Dice dice)
    {
        // Two of the error's three coordinates turn a direction.
        double turn = double.DegreesToRadians(faults.AxisErrorDeg) / Math.Sqrt(2);
        return anchor with
        {
            Position = anchor.Position + (dice.NormalVector() * faults.SurveyError),
            Axis = anchor.Axis.Unit() + (dice.NormalVector() * turn),
            Up = anchor.Up?.Unit() + (dice.NormalVector() * turn),
        };
    }

    // Random codewords gain the square root of each array's size. A panel's link is often far under the direct path, which its samples hold too.
    private double TypicalSampleDbm(Region reach)
    {
        IEnumerable<double> levels = Enumerable.Range(0, Anchors.Length).Select(link => Decibels.FromAmplitude(
            Carrier * LinkGain.InTraining(Site, link, (reach.Min + reach.Max) * 0.5) * Math.Sqrt(Anchors[link].Elements * Site.Terminal.Elements)));
        return Site.HasPanel ? levels.Max() : levels.Average();
    }

    // The base station points at where it believes the surface to be.
    private Complex[] Illuminate((int Link, int Bits) beam)
    {
        var states = new byte[Anchors[BaseStation].Elements];
        Core.Vector surface = told.Anchor(beam.Link).PositionQ16;
        new Aim(told, BaseStation).Focus(beam.Bits, surface.X, surface.Y, surface.Z, states);
        return Anchors[BaseStation].Play(states, beam.Bits);
    }

    private Complex[] Park((int Link, int Bits) beam) => Anchors[beam.Link].Play(Parking.States(told, beam.Link, beam.Bits), beam.Bits);
}
