using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Sim.Air;

public class ChannelTests
{
    private static readonly Scenario Clean = new() { People = 0, ScatteredPaths = 0, Noise = false, Leakage = false };

    // A wavelength of 1 cm. The terminal is 5 m from the base station and 4 m from the surface, which is 3 m from the base station.
    private static readonly SitePlan Triangle = new(
        29_979_245_800,
        [
            new AnchorPlan("wall", Role.Surface, new Vec3(3, 0, 2), new Vec3(0, 2, 0), new ArrayPlan(3, 0.25)),
            new AnchorPlan("bs", Role.BaseStation, new Vec3(0, 0, 2), new Vec3(0, 1, 0), new ArrayPlan(4)),
        ],
        new ArrayPlan(2))
    { TxPowerDbm = 20, NoiseDbm = -80, ReflectionLossDb = 20 };

    private static readonly Truth Corner = new(new Vec3(3, 4, 2), new Vec3(1, 0, 0), [false, false]);

    [Fact]
    public void The_direct_link_matches_a_case_worked_by_hand()
    {
        Channel channel = new World(Triangle, Clean).Channel(0, Corner);

        // The cosines are 0.8 and -0.6, so these weights undo each element's lead.
        Complex sample = channel.Receive(1, 0, [null, Ramp(4, -0.4)], Ramp(2, 0.3));

        Assert.Equal((-0.6, 0.8), (Math.Round(channel.Aoa(1), 12), Math.Round(channel.Aod(1), 12)));
        Assert.Equal(10 * 0.01 / (4 * Math.PI * 5) * Math.Sqrt(2) * Math.Sqrt(4), sample.Magnitude, 1e-12);
        Assert.Equal(20 * Math.Log10(sample.Magnitude) - 20, channel.GainDb(1), 1e-9);
    }

    [Fact]
    public void A_reflected_link_matches_a_case_worked_by_hand()
    {
        Channel channel = new World(Triangle, Clean).Channel(0, Corner);

        // The terminal lies along the surface's axis, and every other cosine is zero.
        Complex sample = channel.Receive(0, 0, [Ramp(3, -0.25), Ramp(4, 0)], Ramp(2, 0));

        Assert.Equal(10 * 0.1 * 0.01 / (4 * Math.PI * 7) * Math.Sqrt(2) * 3 * Math.Sqrt(4), sample.Magnitude, 1e-12);
        Assert.Equal(20 * Math.Log10(sample.Magnitude) - 20, channel.GainDb(0), 1e-9);
    }

    [Fact]
    public void The_direct_path_leaks_through_the_beam_on_a_surface()
    {
        Channel channel = new World(Triangle, Clean with { Leakage = true }).Channel(0, Corner with { Blocked = [true, false] });

        Complex sample = channel.Receive(0, 0, [Ramp(3, 0), Ramp(4, 0)], Ramp(2, 0.3));

        double sidelobe = Math.Abs(Math.Sin(4 * Math.PI * 0.4) / Math.Sin(Math.PI * 0.4));
        Assert.Equal(10 * 0.01 / (4 * Math.PI * 5) * Math.Sqrt(2) * sidelobe / Math.Sqrt(4), sample.Magnitude, 1e-12);
    }

    [Fact]
    public void A_surface_that_is_left_on_reflects_into_the_direct_link()
    {
        Channel channel = new World(Triangle, Clean).Channel(0, Corner with { Blocked = [false, true] });

        Assert.Equal(0, channel.Receive(1, 0, [null, Ramp(4, 0)], Ramp(2, 0)).Magnitude);
        Assert.True(channel.Receive(1, 0, [Ramp(3, -0.25), Ramp(4, 0)], Ramp(2, 0)).Magnitude > 1e-4);
    }

    [Fact]
    public void Steering_is_scored_against_the_best_open_link()
    {
        var world = new World(Triangle, Clean);
        Complex[]?[] direct = [null, Ramp(4, -0.4)];

        Assert.Equal(0, world.Channel(0, Corner).SteeringLossDb(direct, Ramp(2, 0.3))!.Value, 1e-9);
        Assert.Equal(3.0103, world.Channel(0, Corner).SteeringLossDb(direct, Ramp(2, 0.55))!.Value, 1e-4);
        Assert.Null(world.Channel(0, Corner with { Blocked = [true, true] }).SteeringLossDb(direct, Ramp(2, 0.3)));
    }

    [Theory]
    [InlineData(true, 0, -80)]
    [InlineData(false, 4, 20 - 75.96 - 20 + 6.02)]
    public void A_blocked_link_holds_the_stated_noise_and_scattered_power(bool noise, int paths, double dbm)
    {
        var world = new World(Triangle, Clean with { Noise = noise, ScatteredPaths = paths });
        Codebook codebook = Triangle.RandomCodebook(1, 64);

        double power = Enumerable.Range(0, 500)
            .SelectMany(frame => world.Channel(frame, Corner with { Blocked = [true, true] }).Train(codebook, 1))
            .Average(sample => sample.Magnitude * sample.Magnitude);

        Assert.Equal(dbm, 10 * Math.Log10(power), noise ? 0.1 : 0.6);
    }

    [Fact]
    public void Training_in_one_call_gives_the_samples_of_slots_played_one_by_one_in_any_order()
    {
        SitePlan site = SitePlan.Hall;
        Codebook codebook = site.RandomCodebook(3, 8);
        Channel channel = new World(site, new Scenario { Impairments = new() { PhaseErrorDeg = 10, PhaseDriftDeg = 20 } }).Channel(5);
        ArrayPlan array = site.Terminal;
        SampleSet whole = channel.Train(codebook);

        for (int link = 12; link >= 0; link--)
        {
            var states = new byte[16];
            Beams.Steer(array.ToArray(), 6, site.ToSite().Illumination(link), states);
            var anchors = new Complex[]?[13];
            anchors[0] = [.. states.Select((state, element) => array.Weight(element, state, 6))];
            for (int slot = 7; slot >= 0; slot--)
            {
                anchors[link] = array.Weights(codebook.Anchor(link), slot);
                Assert.Equal(whole.Links[link]![slot], channel.Receive(link, slot, anchors, array.Weights(codebook.Terminal, slot)));
            }
        }
    }

    [Fact]
    public void Power_alone_is_the_size_of_the_coherent_sample()
    {
        Codebook codebook = Triangle.RandomCodebook(1, 8);

        Complex[] coherent = new World(Triangle, new Scenario()).Channel(2).Train(codebook, 0);
        SampleSet powers = new World(Triangle, new Scenario { Kind = SampleKind.PowerOnly }).Channel(2).Train(codebook);

        Assert.Equal(SampleKind.PowerOnly, powers.Kind);
        Assert.Equal(coherent.Select(sample => new Complex(sample.Magnitude, 0)), powers.Links[0]);
    }

    [Fact]
    public void A_terminal_at_an_anchor_gets_finite_samples()
    {
        var world = new World(Triangle, new Scenario());

        Assert.All(
            Triangle.Anchors.SelectMany(anchor => world.Channel(0, new Truth(anchor.Position, null, null)).Train(Triangle.RandomCodebook(1, 4)).Links).SelectMany(link => link!),
            sample => Assert.True(Complex.IsFinite(sample)));
    }

    [Fact]
    public void Weights_for_another_array_are_refused()
    {
        Channel channel = new World(Triangle, Clean).Channel(0, Corner);

        Assert.Contains("4 elements was given 5", Assert.Throws<ArgumentException>(() => channel.Receive(1, 0, [null, Ramp(5, 0)], Ramp(2, 0))).Message);
    }

    private static Complex[] Ramp(int elements, double turnsEach) =>
        [.. Enumerable.Range(0, elements).Select(element => Complex.FromPolarCoordinates(1, Math.Tau * turnsEach * element))];
}
