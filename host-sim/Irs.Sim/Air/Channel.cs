using System.Numerics;
using Irs.Core;

namespace Irs.Sim;

/// <summary>The air between the base station and one terminal during one frame: weights go in, and samples in √mW come out.</summary>
public sealed class Channel
{
    private const double ScatteredDb = -20;
    private const int DriftSlots = 16;

    private readonly Installation built;
    private readonly Scenario scenario;
    private readonly BuiltArray terminalArray;
    private readonly Vec3 axis;
    private readonly Ray[] links;
    private readonly Ray[] scattered;
    private readonly Dice receiverDice;

    internal Channel(Installation built, Scenario scenario, int terminal, Vec3 position, Vec3 axis, IReadOnlyList<bool> blocked, Dice dice)
    {
        this.built = built;
        this.scenario = scenario;
        this.axis = axis;
        terminalArray = built.Terminals[terminal];
        Truth = new Truth(position, terminalArray.Elements > 1 ? axis : null, blocked);
        double passes = scenario.Impairments.BlockageLossDb is { } loss ? Decibels.ToAmplitude(-loss) : 0;
        links = [.. blocked.Select((isBlocked, link) => Trace(link, isBlocked ? passes : 1))];
        scattered = [.. Enumerable.Range(0, scenario.ScatteredPaths).Select(path => Scatter(dice.For(0).For(path)))];
        receiverDice = dice.For(1);
    }

    public Truth Truth { get; }

    /// <summary>The true cosine at the terminal, toward an anchor.</summary>
    public double Aoa(int link) => axis.CosineTo(built.Site.Anchors[link].Position - Truth.Position);

    /// <summary>The true cosine at an anchor, toward the terminal.</summary>
    public double Aod(int link) => built.Site.Anchors[link].CosineToward(Truth.Position);

    /// <summary>A link's gain with nobody in the way and faultless arrays steered perfectly.</summary>
    public double GainDb(int link) => LinkGain.Db(built.Site, link, Truth.Position);

    /// <summary>The sample of one training slot. Asking again, or in another order, gives the same noise.</summary>
    /// <param name="link">The link that is being trained.</param>
    /// <param name="slot">The slot within that link.</param>
    /// <param name="anchors">The weights that each anchor plays, in the site's order; null for one that is switched off.</param>
    /// <param name="terminal">The weights that the terminal plays.</param>
    public Complex Receive(int link, int slot, IReadOnlyList<Complex[]?> anchors, Complex[] terminal)
    {
        Impairments faults = scenario.Impairments;
        Dice linkDice = receiverDice.For(link);
        Dice slotDice = linkDice.For(slot);
        double reference = linkDice.Angle();
        if (faults.PhaseDriftDeg != 0)
        {
            reference += double.DegreesToRadians(faults.PhaseDriftDeg) * linkDice.Normal() * slot / DriftSlots;
        }

        Complex signal = Signal(anchors, terminal, withDirect: scenario.Leakage || link == built.BaseStation);
        Complex sample = (signal * Complex.FromPolarCoordinates(built.Carrier, reference)) + (built.Noise * slotDice.ComplexNormal());
        return built.Converter.Read(sample, scenario.Kind);
    }

    /// <summary>A whole training frame, as boards would play it whose surfaces all have an enable line.</summary>
    public SampleSet Train(Codebook codebook) => new(scenario.Kind, [.. Enumerable.Range(0, links.Length).Select(link => Train(codebook, link))]);

    /// <summary>The slots of one link.</summary>
    public Complex[] Train(Codebook codebook, int link)
    {
        var anchors = new Complex[]?[links.Length];
        var terminal = new Complex[terminalArray.Elements];
        var states = new byte[Limits.MaxElements];
        Complex[] trained = anchors[link] = new Complex[built.Anchors[link].Elements];
        if (link != built.BaseStation)
        {
            BuiltArray baseStation = built.Anchors[built.BaseStation];
            int bits = codebook.Anchor(built.BaseStation).Bits;
            baseStation.Play(built.Illumination(link, bits), bits, anchors[built.BaseStation] = new Complex[baseStation.Elements]);
        }

        void Play(BuiltArray array, ArrayCodebook codewords, int slot, Complex[] weights)
        {
            Limits.Require(codewords.Elements == array.Elements, "the codebook is for another number of elements");
            codewords.CopyCodeword(slot, states);
            array.Play(states, codewords.Bits, weights);
        }

        var samples = new Complex[codebook.Slots];
        for (int slot = 0; slot < samples.Length; slot++)
        {
            Play(built.Anchors[link], codebook.Anchor(link), slot, trained);
            Play(terminalArray, codebook.Terminal, slot, terminal);
            samples[slot] = Receive(link, slot, anchors, terminal);
        }

        return samples;
    }

    /// <summary>How far the power that some weights deliver lies under the best open link, steered perfectly. Null when every link is blocked.</summary>
    public double? SteeringLossDb(IReadOnlyList<Complex[]?> anchors, Complex[] terminal) =>
        Enumerable.Range(0, links.Length).Where(link => !Truth.Blocked![link]).Max(link => (double?)GainDb(link))
        - Decibels.FromAmplitude(Signal(anchors, terminal, withDirect: true).Magnitude);

    private Complex Signal(IReadOnlyList<Complex[]?> anchors, Complex[] terminal, bool withDirect)
    {
        if (anchors[built.BaseStation] is not { } baseStation)
        {
            return 0;
        }

        Complex sum = 0;
        for (int link = 0; link < links.Length; link++)
        {
            if (anchors[link] is { } weights && (withDirect || link != built.BaseStation))
            {
                sum += links[link].Through(baseStation, terminal, weights);
            }
        }

        foreach (Ray ray in scattered)
        {
            sum += ray.Through(baseStation, terminal);
        }

        return sum;
    }

    private Ray Trace(int link, double passes)
    {
        AnchorPlan baseStation = built.Site.Anchors[built.BaseStation], anchor = built.Site.Anchors[link];
        bool direct = link == built.BaseStation;
        return new Ray(
            Complex.FromPolarCoordinates(
                passes * LinkGain.OfElements(built.Site, link, Truth.Position), -Math.Tau * LinkGain.Length(built.Site, link, Truth.Position) / built.Site.Wavelength),
            built.Anchors[built.BaseStation].Toward(baseStation.CosineToward(direct ? Truth.Position : anchor.Position)),
            terminalArray.Toward(Aoa(link)),
            direct ? null : built.Anchors[link].Toward(Aod(link) + anchor.CosineToward(baseStation.Position)));
    }

    private Ray Scatter(Dice dice) => new(
        dice.ComplexNormal() * LinkGain.OfElements(built.Site, built.BaseStation, Truth.Position) * Decibels.ToAmplitude(ScatteredDb),
        built.Anchors[built.BaseStation].Toward(dice.Uniform(-1, 1)),
        terminalArray.Toward(dice.Uniform(-1, 1)));
}
