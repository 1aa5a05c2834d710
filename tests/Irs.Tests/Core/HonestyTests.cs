using System.Numerics;
using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Core;

[Trait("Speed", "Slow")]
public class HonestyTests
{
    private static readonly Runs Silence = new(SitePlan.Hall with { TxPowerDbm = -190 }) { Told = SitePlan.Hall };

    [Fact]
    public void Noise_alone_is_no_signal_in_ten_thousand_frames() => Assert.Equal(10_000, Silence.Score(10_000).Count(FixStatus.NoSignal));

    [Theory]
    [InlineData(Method.Paper, SampleKind.Coherent, true)]
    [InlineData(Method.Paper, SampleKind.PowerOnly, true)]
    [InlineData(Method.Joint, SampleKind.PowerOnly, true)]
    [InlineData(Method.Joint, SampleKind.Coherent, false)]
    [InlineData(Method.Joint, SampleKind.PowerOnly, false)]
    public void Noise_is_no_signal_for_every_method_and_receiver(Method method, SampleKind kind, bool withBudget)
    {
        Runs runs = Silence with { Method = method, Scenario = new() { Kind = kind }, Told = withBudget ? SitePlan.Hall : SitePlan.Hall with { TxPowerDbm = null, NoiseDbm = null } };

        Assert.Equal(60, runs.Score(60).Count(FixStatus.NoSignal));
    }

    [Theory]
    [InlineData(Method.Joint)]
    [InlineData(Method.Paper)]
    public void Zeros_and_unheard_links_are_no_signal(Method method)
    {
        Estimator estimator = (Runs.Hall with { Method = method }).NewEstimator();

        FixRecord zeros = estimator.Estimate(new SampleSet(SampleKind.Coherent, [.. Enumerable.Repeat(new Complex[16], 13)]));
        FixRecord unheard = FixRecord.From(estimator.Estimate(new Frame(13, 16)));

        Assert.All([zeros, unheard], fix => Assert.True(fix is { Status: FixStatus.NoSignal, Position: null, Best: null } && fix.Links.All(link => link.Blocked)));
    }

    [Fact]
    public void Two_open_links_are_trained_but_give_no_position()
    {
        Score score = Runs.Hall.WithOpen(0, 6).Score(100);

        Assert.Equal(100, score.Count(FixStatus.BeamsOnly));
        Assert.InRange(score.Blockage.Share!.Value, 0, 0.01);
        Assert.Equal(0, score.Beam.Hits);
    }

    [Theory]
    [InlineData(Method.Joint)]
    [InlineData(Method.Paper)]
    public void Anchors_in_one_line_give_beams_only(Method method)
    {
        SitePlan line = SitePlan.Hall with
        {
            Anchors = [.. SitePlan.Hall.Anchors.Take(5).Select((anchor, index) => anchor with { Position = new Vec3((4 * index) - 8, 0, 3), Axis = new Vec3(1, 0, 0) })],
        };

        Assert.Equal(30, (new Runs(line) with { Method = method, Scenario = new() { People = 0 } }).Score(30).Count(FixStatus.BeamsOnly));
    }

    [Fact]
    public void A_mirror_image_that_fits_as_well_withholds_the_position_until_the_terminal_s_box_rules_it_out()
    {
        // Every anchor and axis lies in the plane z = 2.5, which is the middle of the room.
        SitePlan flat = SitePlan.Hall with
        {
            Anchors = [.. SitePlan.Hall.Anchors.Where(anchor => anchor.Axis.Z == 0).Select(anchor => anchor with { Position = anchor.Position with { Z = 2.5 } })],
        };
        SitePlan boxed = flat with { TerminalRegion = new Region(flat.Room!.Min, flat.Room.Max with { Z = 2 }) };

        Assert.Equal(0, new Runs(flat).Score(100).Wrong.Hits);
        Assert.InRange(new Runs(boxed).Score(100).Errors.Quantile(0.8)!.Value, 0, 0.2);
    }

    [Fact]
    public void Errors_of_survey_show_in_sigma()
    {
        Score score = (Runs.Hall with { Scenario = new() { Impairments = new() { SurveyError = 0.1 } } }).Score(200);

        Assert.InRange(score.Errors.Median!.Value, 0.05, 0.2);
        Assert.InRange(score.Outside.Share!.Value, 0, 0.08);
    }

    [Fact]
    public void Anchors_that_are_a_metre_off_rarely_give_a_wrong_position()
    {
        long wrong = Enumerable.Range(1, 6).Sum(seed => (Runs.Hall with { Scenario = new() { Seed = seed, Impairments = new() { SurveyError = 1 } } }).Score(15).Wrong.Hits);

        Assert.InRange(wrong, 0, 4);
    }

    [Theory]
    [InlineData(Method.Joint, 0)]
    [InlineData(Method.Joint, 1)]
    [InlineData(Method.Paper, 1)]
    public void A_lone_power_only_link_with_no_noise_level_always_gets_an_angle(Method method, double spread)
    {
        SitePlan lone = SitePlan.Hall with { Anchors = [SitePlan.Hall.Anchors[0]], NoiseDbm = null };
        Estimator estimator = new Runs(lone) { Method = method, Scenario = new() { Kind = SampleKind.PowerOnly } }.NewEstimator();
        var random = new Random(1);

        FixRecord fix = estimator.Estimate(new SampleSet(SampleKind.PowerOnly, [[.. Enumerable.Range(0, 16).Select(_ => (Complex)(1e-7 * (1 + (spread * random.NextDouble()))))]]));

        Assert.Equal((FixStatus.BeamsOnly, 0), (fix.Status, fix.Best));
    }

    [Fact]
    public void A_blocked_link_in_a_null_of_its_codebook_is_never_the_best()
    {
        // The first surface only ever points up, and its line of sight to the terminal lies in a null of that beam.
        Codebook random = Runs.Hall.Codebook;
        var pointingUp = new byte[16];
        Site site = SitePlan.Hall.ToSite();
        var position = new Vec3(1, 2, 1.3);
        Beams.Steer(site.Anchor(1).Array, 6, site.Anchor(1).CosineToward(Quantise.ToQ16(position)) + site.Feed(1) + (Q.One24 / 2), pointingUp);
        var fixedBeam = new ArrayCodebook(16, 16, 6, [.. Enumerable.Repeat(pointingUp, 16).SelectMany(states => states)]);
        var codebook = new Codebook([.. Enumerable.Range(0, 13).Select(link => link == 1 ? fixedBeam : random.Anchor(link))], random.Terminal);
        var estimator = new Estimator(site, codebook, Method.Joint, SampleKind.Coherent);
        var world = new World(SitePlan.Hall, new Scenario { ScatteredPaths = 0 });
        var truth = new Truth(position, new Vec3(0.6, 0, 0.8), [.. Enumerable.Range(0, 13).Select(link => link == 1)]);

        Assert.All(Enumerable.Range(0, 30), frame => Assert.NotEqual(1, estimator.Estimate(world.Channel(frame, truth).Train(codebook)).Best));
    }

    [Fact]
    public void Four_links_that_are_10_dB_under_the_budget_could_be_echoes_and_say_so()
    {
        FixRecord[] fixes = [.. (Runs.Hall.WithOpen(0, 1, 4, 7) with { Told = SitePlan.Hall with { TxPowerDbm = 25 } }).Fixes(20).Select(run => run.Fix)];

        Assert.All(fixes, fix => Assert.Equal(FixStatus.BeamsOnly, fix.Status));
        Assert.InRange(fixes.Count(fix => fix.Reason == FixReason.TooWeak && Math.Abs(fix.LevelDb!.Value + 10) < 1), 17, 20);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    [InlineData(20)]
    [InlineData(-20)]
    public void A_wrong_budget_that_many_links_contradict_is_measured_and_blocks_no_link(double errorDb)
    {
        Score score = (Runs.Hall with { Told = SitePlan.Hall with { TxPowerDbm = 15 + errorDb } }).Score(100);

        Assert.InRange(score.Count(FixStatus.Ok), 95, 100);
        Assert.Equal(-errorDb, score.Levels.Median!.Value, 0.5);
        Assert.InRange(score.Blockage.Share!.Value, 0, 0.005);
    }

    // People stand in 26% of the hall's links.
    [Fact]
    public void Nine_in_ten_lines_of_sight_through_a_person_count_as_blocked() =>
        Assert.InRange((Runs.Hall with { Scenario = new() { Impairments = new() { BlockageLossDb = 10 } } }).Score(100).Blockage.Share!.Value, 0, 0.026);
}
