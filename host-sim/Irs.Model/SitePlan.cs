using System.Numerics;
using Irs.Core;

namespace Irs.Sim;

/// <summary>A box between two corners, in metres.</summary>
public sealed record Region(Vec3 Min, Vec3 Max);

/// <summary>A linear array. The spacing is in wavelengths; the bits are those of the codebooks that are made for it.</summary>
public sealed record ArrayPlan(int Elements, double Spacing = 0.5, int Bits = 6, Calibration? Calibration = null)
{
    /// <summary>The factor that an element applies in a state of a <paramref name="bits"/>-bit codebook.</summary>
    public Complex Weight(int element, int state, int bits) => Weight(ToArray(), element, state, bits);

    /// <summary>The weights of one slot of a codebook.</summary>
    public Complex[] Weights(ArrayCodebook codebook, int slot) =>
        [.. Enumerable.Range(0, Elements).Select(element => Weight(element, codebook.State(slot, element), codebook.Bits))];

    /// <summary>R(c) = Σ w[k]·exp(j·2π·spacing·k·c).</summary>
    public Complex Response(ReadOnlySpan<Complex> weights, double cosine)
    {
        Complex step = Complex.FromPolarCoordinates(1, Math.Tau * Spacing * cosine);
        Complex sum = 0;
        for (int element = weights.Length - 1; element >= 0; element--)
        {
            sum = (sum * step) + weights[element];
        }

        return sum;
    }

    public LinearArray ToArray() => new(Elements, Quantise.ToQ16(Spacing), Calibration);

    internal static Complex Weight(LinearArray array, int element, int state, int bits) => Complex.FromPolarCoordinates(
        Decibels.ToAmplitude(Quantise.FromQ16(array.GainDb(element, state))), Quantise.FromTurnQ32(array.Phase(element, state, bits)));

    /// <summary>The weights of a state for each element.</summary>
    internal Complex[] Weights(byte[] states, int bits) => [.. states.Select((state, element) => Weight(element, state, bits))];

    /// <summary>What a path at a cosine multiplies each element by: exp(j·2π·spacing·k·c).</summary>
    internal Complex[] Steering(double cosine)
    {
        Complex step = Complex.FromPolarCoordinates(1, Math.Tau * Spacing * cosine);
        var steering = new Complex[Elements];
        steering[0] = 1;
        for (int element = 1; element < steering.Length; element++)
        {
            steering[element] = steering[element - 1] * step;
        }

        return steering;
    }
}

/// <summary>A base station or a surface. The axis points from element 0 to the last one.</summary>
public sealed record AnchorPlan(string Id, Role Role, Vec3 Position, Vec3 Axis, ArrayPlan Array)
{
    public double CosineToward(Vec3 point) => Axis.CosineTo(point - Position);
}

/// <summary>A site as people describe it, in metres, hertz and decibels.</summary>
public sealed record SitePlan(double FrequencyHz, IReadOnlyList<AnchorPlan> Anchors, ArrayPlan Terminal)
{
    public Region? Room { get; init; }

    /// <summary>The box that the terminal stays in, where that is less than the room.</summary>
    public Region? TerminalRegion { get; init; }

    public double? TxPowerDbm { get; init; }

    public double? NoiseDbm { get; init; }

    public double? ReflectionLossDb { get; init; }

    /// <summary>The lecture hall of Wang and Zhang's paper, at 15 dBm.</summary>
    public static SitePlan Hall { get; } = BuildHall();

    /// <summary>The index of the direct link.</summary>
    public int BaseStation => Enumerable.Range(0, Anchors.Count).First(link => Anchors[link].Role == Role.BaseStation);

    /// <summary>Where a position is searched for.</summary>
    internal Region? SearchRegion => TerminalRegion ?? Room;

    internal double Wavelength => 299_792_458 / FrequencyHz;

    /// <summary>The site in the portable code's formats.</summary>
    public Site ToSite()
    {
        static int Level(double? decibels) => decibels is { } known ? Quantise.ToQ16(known) : LinkBudget.Unknown;

        return new Site(
            (long)Math.Round(FrequencyHz),
            [.. Anchors.Select(anchor => new Anchor(anchor.Role, Quantise.ToQ16(anchor.Position), Quantise.ToQ24(anchor.Axis.Unit()), anchor.Array.ToArray()))],
            Terminal.ToArray(),
            SearchRegion is { } region ? new Box(Quantise.ToQ16(region.Min), Quantise.ToQ16(region.Max)) : null,
            new LinkBudget(Level(TxPowerDbm), Level(NoiseDbm), Level(ReflectionLossDb)));
    }

    /// <summary>The codebook that this site's boards regenerate from a seed.</summary>
    public Codebook RandomCodebook(int seed, int slots)
    {
        ArrayCodebook For(Role role, ArrayPlan array) => ArrayCodebook.Random(seed, role, slots, array.Elements, array.Bits);

        return new Codebook([.. Anchors.Select(anchor => For(anchor.Role, anchor.Array))], Terminal.Elements > 1 ? For(Role.Terminal, Terminal) : null);
    }

    /// <summary>This site, with another's link budget wherever its own is left out.</summary>
    internal SitePlan WithBudgetOf(SitePlan other) => this with
    {
        TxPowerDbm = TxPowerDbm ?? other.TxPowerDbm,
        NoiseDbm = NoiseDbm ?? other.NoiseDbm,
        ReflectionLossDb = ReflectionLossDb ?? other.ReflectionLossDb,
    };

    /// <summary>The cosine at a surface toward the base station; 0 for the direct link.</summary>
    internal double Feed(int link) => Anchors[link].CosineToward(Anchors[BaseStation].Position);

    private static SitePlan BuildHall()
    {
        Vec3 east = new(1, 0, 0), north = new(0, 1, 0), up = new(0, 0, 1);
        (double X, double Y, Vec3 Axis)[] surfaces =
        [
            (5, -10, up), (5, 10, east), (0, -10, north), (0, 10, north), (-5, -10, up), (-5, 10, east),
            (-10, 5, north), (10, 5, north), (-10, 0, up), (10, 0, east), (-10, -5, north), (10, -5, north),
        ];
        var array = new ArrayPlan(16);
        AnchorPlan[] anchors =
        [
            new("bs", Role.BaseStation, new Vec3(0, 0, 5), new Vec3(1, 1, 0), array),
            .. surfaces.Select((surface, index) => new AnchorPlan($"irs{index + 1}", Role.Surface, new Vec3(surface.X, surface.Y, 3.5), surface.Axis, array)),
        ];
        return new SitePlan(28e9, anchors, array)
        {
            Room = new Region(new Vec3(-10, -10, 0), new Vec3(10, 10, 5)),
            TxPowerDbm = 15,
            NoiseDbm = -84,
            ReflectionLossDb = 13,
        };
    }
}
