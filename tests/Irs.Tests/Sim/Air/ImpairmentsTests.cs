using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Sim.Air;

public class ImpairmentsTests
{
    private static readonly SitePlan OneLink = SitePlan.Hall with { Anchors = [SitePlan.Hall.Anchors[0]], Terminal = new ArrayPlan(1) };
    private static readonly Truth Pose = new(new Vec3(10, -10, 5), null, [false]);

    [Fact]
    public void Elements_err_by_the_stated_amounts()
    {
        Complex[] errors = ElementErrors(new() { PhaseErrorDeg = 20, GainErrorDb = 2 });

        Assert.Equal(20, Rms(errors.Select(error => double.RadiansToDegrees(error.Phase))), 1.5);
        Assert.Equal(2, Rms(errors.Select(error => 20 * Math.Log10(error.Magnitude))), 0.15);
        Assert.Equal(0.25, ElementErrors(new() { DeadElements = 0.25 }).Average(error => error == 0 ? 1 : 0), 0.04);
    }

    [Fact]
    public void Anchors_hang_off_their_surveyed_places_by_the_stated_amounts()
    {
        // From 14.14 m, square to the axis, the cosine moves with one coordinate and one of the axis's two angles.
        static double CosineError(Impairments faults) => Rms(Enumerable.Range(0, 1000).Select(seed => Channel(faults, seed).Aod(0)));

        Assert.Equal(0.1 / 14.14, CosineError(new() { SurveyError = 0.1 }), 5e-4);
        Assert.Equal(double.DegreesToRadians(2) / Math.Sqrt(2), CosineError(new() { AxisErrorDeg = 2 }), 2e-3);
    }

    [Fact]
    public void The_phase_drifts_by_the_stated_angle_in_16_slots()
    {
        static double Turn(Channel channel) => double.RadiansToDegrees((Broadside(channel, 16) / Broadside(channel, 0)).Phase);

        Assert.Equal(30, Rms(Enumerable.Range(0, 1000).Select(seed => Turn(Channel(new() { PhaseDriftDeg = 30 }, seed)))), 2.0);
    }

    [Theory]
    [InlineData(2, 0.1, true, 0.25)]
    [InlineData(2, -0.6, true, -0.75)]
    [InlineData(2, 7, true, 0.75)]
    [InlineData(2, 0, false, 0.125)]
    [InlineData(2, 7, false, 0.875)]
    [InlineData(null, 0.3, true, 0.3)]
    [InlineData(null, -7, true, -1)]
    public void A_converter_rounds_and_clips(int? bits, double value, bool bipolar, double reading) =>
        Assert.Equal(reading, new Converter(bits, 1).Read(value, bipolar ? SampleKind.Coherent : SampleKind.PowerOnly).Real);

    [Fact]
    public void A_one_bit_converter_leaves_only_the_signs()
    {
        Complex ideal = Broadside(Channel(new(), 1), 0);

        Complex read = Broadside(Channel(new() { AdcBits = 1, AdcFullScaleDbm = -60 }, 1), 0);

        Assert.Equal(0, (read - (5e-4 * new Complex(Math.Sign(ideal.Real), Math.Sign(ideal.Imaginary)))).Magnitude, 1e-12);
    }

    [Fact]
    public void A_converter_with_no_full_scale_is_set_to_suit_the_site()
    {
        Codebook codebook = SitePlan.Hall.RandomCodebook(1, 16);
        Complex[] Samples(int? bits) => [.. new World(SitePlan.Hall, new Scenario { Impairments = new() { AdcBits = bits } }).Channel(0).Train(codebook).Links.SelectMany(link => link!)];

        double error = Rms(Samples(8).Zip(Samples(null), (read, ideal) => (read - ideal).Magnitude));

        Assert.InRange(20 * Math.Log10(error / Rms(Samples(null).Select(sample => sample.Magnitude))), -40, -25);
    }

    [Fact]
    public void A_partly_blocked_link_loses_the_stated_power()
    {
        Complex open = Broadside(Channel(new(), 1), 0);

        Complex shaded = Broadside(World(new() { BlockageLossDb = 20 }, 1).Channel(0, Pose with { Blocked = [true] }), 0);

        Assert.Equal(0.1, (shaded / open).Real, 1e-12);
    }

    [Fact]
    public void The_array_as_built_plays_its_own_calibration()
    {
        int[] quarterTurn = [.. Enumerable.Repeat(1 << 30, 16)], sixDbDown = [.. Enumerable.Repeat(-6 << 16, 16)];
        SitePlan built = OneLink with { Anchors = [OneLink.Anchors[0] with { Array = new ArrayPlan(16, Calibration: new Calibration([], [], [], quarterTurn, sixDbDown)) }] };
        Complex First(SitePlan? asBuilt) => new World(OneLink, new Scenario { Noise = false, AsBuilt = asBuilt }).Channel(0, Pose).Train(OneLink.RandomCodebook(1, 4), 0)[0];

        Assert.Equal(0, ((First(built) / First(null)) - new Complex(0, Math.Pow(10, -0.3))).Magnitude, 1e-9);
    }

    private static World World(Impairments faults, int seed) => new(OneLink, new Scenario { Seed = seed, Noise = false, ScatteredPaths = 0, Impairments = faults });

    private static Channel Channel(Impairments faults, int seed) => World(faults, seed).Channel(0, Pose);

    private static Complex Broadside(Channel channel, int slot) => channel.Receive(0, slot, [[.. Enumerable.Repeat(Complex.One, 16)]], [1]);

    private static Complex[] ElementErrors(Impairments faults) => [.. Enumerable.Range(0, 20).SelectMany(seed => new BuiltArray(new ArrayPlan(64), faults, new Dice(seed)).Toward(new Bearing(0, 0)))];

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));
}
