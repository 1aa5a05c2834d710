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
    private readonly Stance stance;
    private readonly Paths paths;
    private readonly (Ray Ray, double Approach)[] scattered;
    private readonly Dice receiverDice;

    internal Channel(Installation built, Scenario scenario, int terminal, Stance stance, IReadOnlyList<bool> blocked, Dice dice)
    {
        (this.built, this.scenario, this.stance) = (built, scenario, stance);
        terminalArray = built.Terminals[terminal];
        Truth = new Truth(stance.Position, terminalArray.Elements > 1 ? stance.Axis : null, blocked);
        paths = new Paths(built, terminalArray, stance.Position, stance.Axis, blocked);
        scattered = [.. Enumerable.Range(0, scenario.ScatteredPaths).Select(path => Scatter(dice.For(0).For(path)))];
        receiverDice = dice.For(1);
    }

    /// <summary>For a terminal that moves, this is the middle of the frame.</summary>
    public Truth Truth { get; }

    private int Links => built.Anchors.Length;

    /// <summary>The true cosine at the terminal, toward an anchor.</summary>
    public double Aoa(int link) => stance.Axis.CosineTo(built.Site.Anchors[link].Position - Truth.Position);

    /// <summary>The true cosine at an anchor, toward the terminal.</summary>
    public double Aod(int link) => built.Site.Anchors[link].CosineToward(Truth.Position);

    /// <summary>The true cosine from a panel's up, toward the terminal; null for a linear anchor.</summary>
    public double? Aod2(int link) => built.Site.Anchors[link].UpCosineToward(Truth.Position);

    /// <summary>A link's gain with nobody in the way and faultless arrays steered perfectly.</summary>
    public double GainDb(int link) => LinkGain.Db(built.Site, link, Truth.Position);

    /// <summary>The sample of one training slot, with the terminal at its true position. Asking again, or in another order, gives the same noise.</summary>
    /// <param name="link">The link that is being trained.</param>
    /// <param name="slot">The slot within that link.</param>
    /// <param name="anchors">The weights that each anchor plays, in the site's order; null for one that is switched off.</param>
    /// <param name="terminal">The weights that the terminal plays.</param>
    public Complex Receive(int link, int slot, IReadOnlyList<Complex[]?> anchors, Complex[] terminal) => Receive(link, slot, anchors, terminal, walked: 0);

    /// <summary>The same, with the terminal where it is when a frame plays that slot.</summary>
    public Complex Receive(int link, int slot, IReadOnlyList<Complex[]?> anchors, Complex[] terminal, FrameShape frame) =>
        Receive(link, slot, anchors, terminal, scenario.Speed * scenario.SlotSeconds * (frame.StepOf(link, slot, built.BaseStation) - ((frame.Steps - 1) / 2.0)));

    /// <summary>A whole training frame, as the boards would play it.</summary>
    public SampleSet Train(Codebook codebook) => Train(codebook, FrameShape.Full(Links, codebook.Slots));

    /// <summary>A frame that may be short.</summary>
    public SampleSet Train(Codebook codebook, FrameShape frame) =>
        new(scenario.Kind, [.. Enumerable.Range(0, Links).Select(link => frame.Plays(link) ? Train(codebook, link, frame) : null)])
        {
            Shortened = frame == FrameShape.Full(Links, codebook.Slots) ? null : frame,
        };

    /// <summary>The slots of one link of a whole frame.</summary>
    public Complex[] Train(Codebook codebook, int link) => Train(codebook, link, FrameShape.Full(Links, codebook.Slots));

    /// <summary>
    /// How far the power that some weights deliver lies under the best open link, steered perfectly. Null when every link is blocked.
    /// Where a horn lights an open surface, only what comes by way of the surfaces counts.
    /// </summary>
    public double? SteeringLossDb(IReadOnlyList<Complex[]?> anchors, Complex[] terminal)
    {
        int[] contenders = LinkGain.Contenders(built.Site, Truth.Blocked!);
        bool everyPath = !built.Site.HasHorn || contenders.Contains(built.BaseStation);
        return contenders.Max(link => (double?)GainDb(link)) - Decibels.FromAmplitude(Signal(anchors, terminal, everyPath, everyPath, walked: 0).Magnitude);
    }

    private Complex Receive(int link, int slot, IReadOnlyList<Complex[]?> anchors, Complex[] terminal, double walked)
    {
        Impairments faults = scenario.Impairments;
        Dice linkDice = receiverDice.For(link);
        Dice slotDice = linkDice.For(slot);
        double reference = linkDice.Angle();
        if (faults.PhaseDriftDeg != 0)
        {
            reference += double.DegreesToRadians(faults.PhaseDriftDeg) * linkDice.Normal() * slot / DriftSlots;
        }

        Complex signal = Signal(anchors, terminal, withDirect: scenario.Leakage || link == built.BaseStation, withScattered: true, walked);
        Complex sample = (signal * Complex.FromPolarCoordinates(built.Carrier, reference)) + (built.Noise * slotDice.ComplexNormal());
        return built.Converter.Read(sample, scenario.Kind);
    }

    private Complex[] Train(Codebook codebook, int link, FrameShape frame)
    {
        Complex[]?[] anchors = built.Bystanders(link, codebook, scenario.SurfacesStayOn);
        Complex[] trained = anchors[link] = new Complex[built.Anchors[link].Elements];
        var terminal = new Complex[terminalArray.Elements];
        var states = new byte[Math.Max(trained.Length, terminal.Length)];

        void Play(BuiltArray array, ArrayCodebook codewords, int slot, Complex[] weights)
        {
            Limits.Require(codewords.Elements == array.Elements, "the codebook is for another number of elements");
            codewords.CopyCodeword(slot, states);
            array.Play(states, codewords.Bits, weights);
        }

        var samples = new Complex[frame.Slots];
        for (int slot = 0; slot < samples.Length; slot++)
        {
            Play(built.Anchors[link], codebook.Anchor(link), slot, trained);
            Play(terminalArray, codebook.Terminal, slot, terminal);
            samples[slot] = Receive(link, slot, anchors, terminal, frame);
        }

        return samples;
    }

    // The terminal has walked so many metres since the middle of the frame.
    private Complex Signal(IReadOnlyList<Complex[]?> anchors, Complex[] terminal, bool withDirect, bool withScattered, double walked)
    {
        if (anchors[built.BaseStation] is not { } baseStation)
        {
            return 0;
        }

        Paths now = walked == 0 ? paths : paths.Moved(stance.Heading * walked);
        Complex sum = 0;
        for (int link = 0; link < Links; link++)
        {
            if (link == built.BaseStation ? withDirect : anchors[link] is not null || built.PanelMirrors != 0)
            {
                now.Add(link, baseStation, terminal, anchors[link], ref sum);
            }
        }

        foreach ((Ray ray, double approach) in withScattered ? scattered : [])
        {
            Complex still = ray.Through(baseStation, terminal);
            sum += walked == 0 ? still : still * Complex.FromPolarCoordinates(1, Math.Tau * approach * walked / built.Site.Wavelength);
        }

        return sum;
    }

    // The approach is the cosine between the terminal's heading and where the path comes from.
    private (Ray Ray, double Approach) Scatter(Dice dice)
    {
        Complex gain = dice.ComplexNormal() * LinkGain.OfElements(built.Site, built.BaseStation, Truth.Position) * Decibels.ToAmplitude(ScatteredDb);
        (double aod, double aoa) = (dice.Uniform(-1, 1), dice.Uniform(-1, 1));
        double aod2 = Math.Sqrt(1 - (aod * aod)) * Math.Cos(dice.Angle());
        return (new Ray(gain, built.Anchors[built.BaseStation].Toward(new Bearing(aod, aod2)), terminalArray.Toward(new Bearing(aoa, 0))), dice.Uniform(-1, 1));
    }
}
