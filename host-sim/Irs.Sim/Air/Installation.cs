using Irs.Core;

namespace Irs.Sim;

/// <summary>The anchors and terminals as they were really built and mounted, beside what the boards believe.</summary>
internal sealed class Installation
{
    private const double HeadroomDb = 15;

    private readonly Site told;
    private readonly byte[][]?[] illuminationsByBits = new byte[][]?[Limits.MaxBits + 1];

    public Installation(SitePlan site, Scenario scenario, Region reach, Dice dice)
    {
        SitePlan built = scenario.AsBuilt?.WithBudgetOf(site) ?? site;
        Impairments faults = scenario.Impairments;
        told = site.ToSite();
        Site = built with { Anchors = [.. built.Anchors.Select((anchor, link) => Mount(anchor, faults, dice.For(0).For(link)))] };
        Anchors = [.. built.Anchors.Select((anchor, link) => new BuiltArray(anchor.Array, faults, dice.For(1).For(link)))];
        Terminals = [.. Enumerable.Range(0, scenario.Terminals).Select(terminal => new BuiltArray(built.Terminal, faults, dice.For(2).For(terminal)))];
        Carrier = Decibels.ToAmplitude(built.TxPowerDbm ?? throw Missing("txPowerDbm"));
        Noise = scenario.Noise ? Decibels.ToAmplitude(built.NoiseDbm ?? throw Missing("noiseDbm")) : 0;
        if (built.Anchors.Count > 1 && built.ReflectionLossDb is null)
        {
            throw Missing("reflectionLossDb");
        }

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

    /// <summary>The states with which the base station points at where it believes a surface to be.</summary>
    public byte[] Illumination(int link, int bits) => (illuminationsByBits[bits] ??= Illuminate(bits))[link];

    private static ArgumentException Missing(string key) => new($"a simulation needs the site's link budget, and {key} is missing");

    private static AnchorPlan Mount(AnchorPlan anchor, Impairments faults, Dice dice) => anchor with
    {
        Position = anchor.Position + (dice.NormalVector() * faults.SurveyError),

        // Two of the error's three coordinates turn the axis.
        Axis = anchor.Axis.Unit() + (dice.NormalVector() * (double.DegreesToRadians(faults.AxisErrorDeg) / Math.Sqrt(2))),
    };

    // Random codewords gain the square root of each array's size.
    private double TypicalSampleDbm(Region reach) => Enumerable.Range(0, Anchors.Length).Average(link => Decibels.FromAmplitude(
        Carrier * LinkGain.InTraining(Site, link, (reach.Min + reach.Max) * 0.5) * Math.Sqrt(Anchors[link].Elements * Site.Terminal.Elements)));

    private byte[][] Illuminate(int bits)
    {
        LinearArray array = told.Anchor(BaseStation).Array;
        var beams = new byte[told.Links][];
        for (int link = 0; link < beams.Length; link++)
        {
            beams[link] = new byte[array.Elements];
            Beams.Steer(array, bits, told.Illumination(link), beams[link]);
        }

        return beams;
    }
}
