using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Sim.Air;

/// <summary>The channel of panels and horns, against sums over each element's own place.</summary>
public class PanelTests
{
    private const double Wavelength = 0.05;

    private static readonly Scenario Clean = new() { ScatteredPaths = 0, Noise = false, Leakage = false };
    private static readonly Vec3 Horn = new(0.6, 0.8, 0), Place = new(1.2, -0.4, 0.3);

    // Three columns along y and two rows along z, at the origin. The horn is 1 m away and the terminal 1.3 m.
    private static readonly SitePlan Site = new(
        299_792_458 / Wavelength,
        [
            new AnchorPlan("horn", Role.BaseStation, Horn, new Vec3(1, 0, 0), new ArrayPlan(1)),
            new AnchorPlan("panel", Role.Surface, default, new Vec3(0, 2, 0), ArrayPlan.Planar(3, 2, 2, 3, 2)) { Up = new Vec3(0, 0, 5) },
        ],
        new ArrayPlan(1))
    { TxPowerDbm = 0, NoiseDbm = -100, ReflectionLossDb = 20, LineOfSight = 1 };

    private static readonly Complex[] Weights = [1, Complex.ImaginaryOne, -1, 1, 1, -Complex.ImaginaryOne];
    private static readonly double PerElement = 0.1 * Wavelength * Wavelength * 2 * 3 * Math.Sqrt(0.6 * 1.2 / 1.3) / (4 * Math.PI * 1 * 1.3);

    [Fact]
    public void A_panel_in_the_near_field_sums_each_element_s_two_paths()
    {
        Channel channel = At(Place, Site, Clean);

        Assert.Equal(PerElement * Sum(Weights, cell => (cell - Horn).Length + (cell - Place).Length), Through(channel, Weights), 1e-12);
        Assert.Equal(20 * Math.Log10(6 * PerElement), channel.GainDb(1), 1e-9);
        Assert.Equal(0.3 / 1.3, channel.Aod2(1)!.Value, 1e-12);
    }

    [Fact]
    public void Without_the_near_field_its_waves_are_flat() => Assert.Equal(
        PerElement * Sum(Weights, cell => -cell.Dot(Horn.Unit() + Place.Unit())), Through(At(Place, Site with { NearField = false }, Clean), Weights), 1e-12);

    [Fact]
    public void A_link_is_blocked_behind_its_panel()
    {
        Channel channel = At(Place with { X = -1.2 }, Site, Clean);

        Assert.Equal([false, true], channel.Truth.Blocked!);
        Assert.Equal(0, Through(channel, Weights));
    }

    [Fact]
    public void A_planar_base_station_faces_the_terminal_s_box_and_fades_with_the_cosine()
    {
        SitePlan site = Site with { Anchors = [Site.Anchors[1] with { Role = Role.BaseStation }], TerminalRegion = new Region(new Vec3(1, -1, -1), new Vec3(2, 1, 1)) };

        double sample = At(Place, site, Clean).Receive(0, 0, [Weights], [1]).Magnitude;

        Assert.Equal(Wavelength / (4 * Math.PI * 1.3) * Math.Sqrt(1.2 / 1.3 / 6) * Sum(Weights, cell => (cell - Place).Length), sample, 1e-12);
        Assert.True(At(Place with { X = -1.2 }, site, Clean).Truth.Blocked![0]);
    }

    [Fact]
    public void A_panel_s_mirror_reflection_adds_to_every_codeword_and_stays_when_it_is_off()
    {
        Channel channel = At(Place, Site, Clean with { Impairments = new Impairments { MirrorLossDb = 20 } });
        double Expected(IEnumerable<Complex> weights) => PerElement * Sum([.. weights], cell => (cell - Horn).Length + (cell - Place).Length);

        Assert.Equal(Expected(Weights.Select(weight => weight + 0.1)), Through(channel, Weights), 1e-12);
        Assert.Equal(Expected(Weights.Select(_ => new Complex(0.1, 0))), Through(channel, null), 1e-12);
    }

    [Fact]
    public void Between_horns_the_background_is_the_same_in_every_slot()
    {
        Codebook codebook = SitePlan.Bench.RandomCodebook(1, 8);
        Scenario room = Clean with { WallLossDb = 10, Impairments = new Impairments { MirrorLossDb = 6 } };
        Complex[] Heard(Scenario scenario) => new World(SitePlan.Bench, scenario).Channel(0).Train(codebook, 1);

        Complex[] alone = Heard(room), background = [.. Heard(room with { Leakage = true, ScatteredPaths = 4 }).Zip(alone, Complex.Subtract)];

        Assert.All(background, value => Assert.Equal(0, (value - background[0]).Magnitude, 1e-15));
        Assert.True(background[0].Magnitude > alone.Average(sample => sample.Magnitude));
    }

    [Fact]
    public void A_horn_s_direct_path_does_not_count_in_the_steering_loss() => Assert.Equal(
        20 * Math.Log10(6 / Sum(Weights, cell => (cell - Horn).Length + (cell - Place).Length)),
        At(Place, Site, Clean with { ScatteredPaths = 4 }).SteeringLossDb([[1], Weights], [1])!.Value,
        1e-9);

    [Fact]
    public void A_beam_that_the_firmware_focuses_adds_all_the_elements_in_phase()
    {
        var panel = ArrayPlan.Planar(24, 16, 0.5, 0.4, 8);
        SitePlan site = Site with { Anchors = [Site.Anchors[0], Site.Anchors[1] with { Array = panel }] };
        var states = new byte[panel.Elements];

        new Aim(site.ToSite(), 1).Focus(8, Quantise.ToQ16(Place.X), Quantise.ToQ16(Place.Y), Quantise.ToQ16(Place.Z), states);

        Assert.InRange(At(Place, site, Clean).SteeringLossDb([[1], panel.Weights(states, 8)], [1])!.Value, 0, 0.1);
    }

    private static Channel At(Vec3 place, SitePlan site, Scenario scenario) => new World(site, scenario).Channel(0, new Truth(place, null, null));

    private static double Through(Channel channel, Complex[]? panel) => channel.Receive(1, 0, [[1], panel], [1]).Magnitude;

    private static double Sum(Complex[] weights, Func<Vec3, double> pathMetres) => weights
        .Select((weight, element) => weight * Complex.FromPolarCoordinates(1, -Math.Tau * pathMetres(new Vec3(0, ((element % 3) - 1) * 0.1, ((element / 3) - 0.5) * 0.15)) / Wavelength))
        .Aggregate(Complex.Add).Magnitude;
}
