using System.Numerics;
using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Core;

/// <summary>Panels, horns and backgrounds, from simulated samples to fixes.</summary>
[Trait("Speed", "Slow")]
public class PanelTests
{
    private static readonly SitePlan Bench = SitePlan.Bench;
    private static readonly Scenario Rough = new() { WallLossDb = 10, Impairments = new() { PhaseErrorDeg = 10, MirrorLossDb = 3 } };
    private static readonly Scenario Clean = new() { ScatteredPaths = 0, People = 0 };

    public static TheoryData<SampleKind> Kinds => [SampleKind.Coherent, SampleKind.PowerOnly];

    private static AnchorPlan Panel => Bench.Anchors[1];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_bench_that_reflects_gives_the_panel_s_direction_and_no_position(SampleKind kind)
    {
        (FixRecord Fix, Truth Truth)[] runs = [.. OnBench(Bench, kind, Rough).Fixes(60)];

        Assert.InRange(runs.Count(run => Degrees(run) < 2.5), 56, 60);
        Assert.All(runs, run => Assert.Equal((FixStatus.BeamsOnly, FixReason.TooFewLinks, 1, false), (run.Fix.Status, run.Fix.Reason, run.Fix.Best, run.Fix.Links[0].Blocked)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_panel_s_gain_is_the_simulator_s(SampleKind kind)
    {
        Runs runs = OnBench(Bench, kind, Clean);
        var world = new World(Bench, runs.Scenario);

        Assert.All(runs.Fixes(8).Index(), run => Assert.Equal(world.Channel(run.Index).GainDb(1), run.Item.Fix.Links[1].GainDb!.Value, 1.0));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_horn_s_link_is_the_best_only_when_the_panel_shows_nothing(SampleKind kind)
    {
        Assert.All(OnBench(Bench, kind, Clean).WithOpen(0).Fixes(20), run => Assert.Equal((0, true), (run.Fix.Best, run.Fix.Links[1].Blocked)));
        Assert.Equal(40, (OnBench(Bench with { TxPowerDbm = -150 }, kind, Clean) with { Told = Bench }).Score(40).Count(FixStatus.NoSignal));
    }

    [Fact]
    public void One_bit_and_power_alone_leave_a_mirror_image_that_only_curvature_rules_out()
    {
        // Fed from straight ahead, a direction's image is its opposite, which lies in the box too.
        SitePlan near = Bench with { Anchors = [Bench.Anchors[0] with { Position = Panel.Position + new Vec3(1, 0, 0) }, Panel] };

        Assert.InRange(OnBench(near with { NearField = false }, SampleKind.PowerOnly, Clean).Fixes(30).Count(run => run.Fix.Links[1].Ambiguous), 26, 30);
        Assert.InRange(OnBench(near, SampleKind.PowerOnly, Clean).Fixes(30).Count(run => run.Fix.Links[1].Ambiguous || Degrees(run) > 2), 0, 2);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Codewords_that_drive_whole_columns_show_no_second_angle(SampleKind kind)
    {
        int columns = Panel.Array.Columns, elements = Panel.Array.Elements;
        var line = ArrayCodebook.Random(1, Role.Surface, 32, columns, 1);
        var byColumns = new ArrayCodebook(32, elements, 1, [.. Enumerable.Range(0, 32 * elements).Select(index => (byte)line.State(index / elements, index % columns))]);
        Runs runs = OnBench(AtHeight(Panel.Position.Z, Panel.Position.Z), kind, Clean) with { Played = new Codebook([Bench.RandomCodebook(1, 32).Anchor(0), byColumns], null) };

        Assert.All(runs.Fixes(10), run =>
        {
            Assert.Equal((null, false), (run.Fix.Links[1].Aod2, run.Fix.Links[1].Blocked));
            Assert.Equal(Panel.CosineToward(run.Truth.Position), run.Fix.Links[1].Aod!.Value, 0.01);
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void One_panel_and_a_known_height_give_a_position_only_if_the_site_vouches_for_the_line_of_sight(SampleKind kind)
    {
        SitePlan floor = AtHeight(2.3, 0.8);

        Score trusted = OnBench(floor with { LineOfSight = 1 }, kind, Rough).Score(50);
        Score usual = (OnBench(floor with { LineOfSight = 1 }, kind, Rough) with { Told = floor with { LineOfSight = null } }).Score(25);

        Assert.InRange(trusted.Errors.Quantile(0.8)!.Value, 0, 0.2);
        Assert.Equal((0, 0), (trusted.Wrong.Hits, usual.Count(FixStatus.Ok)));
    }

    [Theory]
    [InlineData(SampleKind.Coherent, 32, 0.07)]
    [InlineData(SampleKind.PowerOnly, 128, 0.07)]
    public void Two_panels_locate_a_terminal_that_holds_its_codewords(SampleKind kind, int slots, double median)
    {
        Vec3 up = new(0, 0, 1);
        var panel = ArrayPlan.Planar(16, 16, 0.5, 0.5, 1);
        AnchorPlan[] anchors =
        [
            new("bs", Role.BaseStation, new Vec3(2.5, 2, 2.7), new Vec3(1, -1, 0), new ArrayPlan(16)),
            new("west", Role.Surface, new Vec3(0, 3, 2), new Vec3(0, 1, 0), panel) { Up = up },
            new("south", Role.Surface, new Vec3(3.5, 0, 2), new Vec3(1, 0, 0), panel) { Up = up },
        ];
        var office = new SitePlan(28e9, anchors, new ArrayPlan(4))
        {
            Room = new Region(default, new Vec3(6, 5, 3)),
            TerminalRegion = new Region(new Vec3(1, 1, 0.8), new Vec3(5, 4, 1.5)),
            TxPowerDbm = 30,
            NoiseDbm = -84,
            ReflectionLossDb = 3,
            LineOfSight = 1,
        };

        Score score = new Runs(office) { Slots = slots, Scenario = new() { Kind = kind, Impairments = new() { MirrorLossDb = 10 } } }.Score(15);

        Assert.InRange(score.Errors.Median!.Value, 0, median);
        Assert.Equal(0, score.Wrong.Hits);
    }

    [Fact]
    public void A_lone_link_with_no_noise_level_is_told_from_noise_by_its_phases()
    {
        var random = new Random(1);
        SitePlan unknown = Bench with { TxPowerDbm = null, NoiseDbm = null };
        Runs runs = OnBench(Bench, SampleKind.Coherent, Rough) with { Told = unknown, Received = samples => samples with { Links = [null, samples.Links[1]] } };
        Complex Noise(Complex sample) => Complex.FromPolarCoordinates(Math.Sqrt(-Math.Log(1 - random.NextDouble())), Math.Tau * random.NextDouble());

        Assert.Equal(30, runs.Score(30).Count(FixStatus.BeamsOnly));
        Assert.InRange((runs with { Received = samples => samples with { Links = [null, [.. samples.Links[1]!.Select(Noise)]] } }).Score(100).Count(FixStatus.NoSignal), 98, 100);
    }

    private static Runs OnBench(SitePlan site, SampleKind kind, Scenario scenario) => new(site) { Slots = kind == SampleKind.Coherent ? 32 : 64, Scenario = scenario with { Kind = kind } };

    private static SitePlan AtHeight(double panel, double terminal) => Bench with
    {
        Anchors = [Bench.Anchors[0], Panel with { Position = Panel.Position with { Z = panel } }],
        TerminalRegion = new Region(Bench.TerminalRegion!.Min with { Z = terminal }, Bench.TerminalRegion.Max with { Z = terminal }),
    };

    private static double Degrees((FixRecord Fix, Truth Truth) run) => double.RadiansToDegrees(double.Hypot(
        run.Fix.Links[1].Aod!.Value - Panel.CosineToward(run.Truth.Position), run.Fix.Links[1].Aod2!.Value - Panel.UpCosineToward(run.Truth.Position)!.Value));
}
