using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Core;

[Trait("Speed", "Slow")]
public class AccuracyTests
{
    [Fact]
    public void Ten_thousand_frames_in_the_hall_are_located_to_centimetres()
    {
        Score score = Runs.Hall.Score(10_000);

        Assert.Equal(0, score.Wrong.Hits);
        Assert.InRange(score.Turned.Hits, 0, 2);
        Assert.InRange(score.AxisErrors.Quantile(0.95)!.Value, 0, 0.5);
        Assert.InRange(score.Count(FixStatus.Ok), 9_900, 10_000);
        Assert.InRange(score.RmseOfRight!.Value, 0, 0.025);
        Assert.InRange(score.Blockage.Share!.Value, 0, 0.001);
        Assert.InRange(score.Outside.Share!.Value, 0, 0.01);
        Assert.InRange(score.Caution.Median!.Value, 0.9, 1.7);
    }

    [Fact]
    public void The_joint_method_with_eight_slots_beats_the_paper_s_with_sixteen()
    {
        double paper = (Runs.Hall with { Method = Method.Paper }).Score(150).Errors.Median!.Value;
        double joint = (Runs.Hall with { Slots = 8 }).Score(150).Errors.Median!.Value;

        Assert.InRange(paper, 0.03, 0.06);
        Assert.InRange(joint, 0, 0.026);
    }

    [Fact]
    public void Weak_short_frames_are_still_located()
    {
        Score score = (new Runs(SitePlan.Hall with { TxPowerDbm = 0 }) with { Slots = 8 }).Score(300);

        Assert.InRange(score.Errors.Quantile(0.95)!.Value, 0, 0.4);
        Assert.InRange(score.Wrong.Hits, 0, 4);
        Assert.InRange(score.Beam.Share!.Value, 0, 0.04);
    }

    [Fact]
    public void Power_alone_gives_positions_and_blockage()
    {
        Score score = (Runs.Hall with { Slots = 32, Scenario = new() { Kind = SampleKind.PowerOnly } }).Score(200);

        Assert.InRange(score.Errors.Median!.Value, 0, 0.04);
        Assert.InRange(score.Blockage.Share!.Value, 0, 0.01);
    }

    [Fact]
    public void One_link_gives_its_angle_and_gain_from_power_alone()
    {
        SitePlan lone = SitePlan.Hall with { Anchors = [SitePlan.Hall.Anchors[0] with { Array = new ArrayPlan(36, 0.5, 2) }], Terminal = new ArrayPlan(1), TxPowerDbm = 30 };
        var runs = new Runs(lone) { Scenario = new() { Kind = SampleKind.PowerOnly, People = 0, ScatteredPaths = 0 } };

        Assert.All(runs.Fixes(50), run =>
        {
            double distance = (run.Truth.Position - lone.Anchors[0].Position).Length;
            Assert.Equal(FixStatus.BeamsOnly, run.Fix.Status);
            Assert.Equal(lone.Anchors[0].CosineToward(run.Truth.Position), run.Fix.Links[0].Aod!.Value, 0.002);
            Assert.Equal(20 * Math.Log10(lone.Wavelength / (4 * Math.PI * distance) * 6), run.Fix.Links[0].GainDb!.Value, 0.3);
        });
    }

    [Theory]
    [InlineData(Method.Joint, 0.02)]
    [InlineData(Method.Paper, 0.08)]
    public void A_one_element_terminal_has_a_position_and_no_axis(Method method, double median)
    {
        var runs = new Runs(SitePlan.Hall with { Terminal = new ArrayPlan(1) }) { Method = method };

        Assert.InRange(runs.Score(100).Errors.Median!.Value, 0, median);
        Assert.All(runs.Fixes(5), run => Assert.True(run.Fix.Axis == null && run.Fix.Links.All(link => link.Aoa == null)));
    }

    [Theory]
    [InlineData(0.35, 16, 6)]
    [InlineData(0.7, 16, 6)]
    [InlineData(2, 8, 6)]
    [InlineData(0.5, 33, 1)]
    [InlineData(0.5, 64, 8)]
    public void Other_surfaces_serve_as_well(double spacing, int elements, int bits)
    {
        SitePlan site = SitePlan.Hall with
        {
            Anchors = [.. SitePlan.Hall.Anchors.Select(anchor => anchor.Role == Role.Surface ? anchor with { Array = new ArrayPlan(elements, spacing, bits) } : anchor).Reverse()],
        };

        Assert.InRange(new Runs(site).Score(60).Errors.Quantile(0.9)!.Value, 0, 0.05);
    }

    [Fact]
    public void Leakage_is_removed_even_when_the_direct_link_was_not_recorded()
    {
        Runs runs = Runs.Hall with { Received = samples => samples with { Links = [null, .. samples.Links.Skip(1)] } };

        Assert.InRange(runs.Score(150).Errors.Quantile(0.9)!.Value, 0, 0.04);
    }

    [Fact]
    public void A_hall_ten_times_the_size_and_ten_kilometres_away_has_ten_times_the_error()
    {
        static Vec3 Moved(Vec3 point) => (point * 10) + new Vec3(9_900, -9_900, 0);

        SitePlan hall = SitePlan.Hall;
        SitePlan hangar = hall with
        {
            TxPowerDbm = 35,
            Room = new Region(Moved(hall.Room!.Min), Moved(hall.Room.Max)),
            Anchors = [.. hall.Anchors.Select(anchor => anchor with { Position = Moved(anchor.Position) })],
        };

        Assert.InRange(new Runs(hangar).Score(100).Errors.Median!.Value, 0.07, 0.16);
    }

    [Theory]
    [InlineData(-65)]
    [InlineData(65)]
    public void Samples_from_minus_130_to_plus_10_dBm_keep_their_precision(double shiftDb)
    {
        var shifted = new Runs(SitePlan.Hall with { TxPowerDbm = 15 + shiftDb, NoiseDbm = -84 + shiftDb });

        Assert.All(shifted.Fixes(40).Zip(Runs.Hall.Fixes(40)), pair =>
        {
            Assert.InRange((pair.First.Fix.Position!.Value - pair.Second.Fix.Position!.Value).Length, 0, pair.Second.Fix.Sigma!.Value / 4);
            Assert.Equal(pair.Second.Fix.Links[pair.Second.Fix.Best!.Value].GainDb!.Value, pair.First.Fix.Links[pair.First.Fix.Best!.Value].GainDb!.Value, 0.05);
        });
    }

    [Theory]
    [InlineData(Method.Joint, 3.7e7)]
    [InlineData(Method.Joint, 1e-9)]
    [InlineData(Method.Paper, 3.7e7)]
    public void A_receiver_s_own_units_give_positions_within_half_a_sigma_without_a_budget(Method method, double scale)
    {
        Runs known = Runs.Hall with { Method = method };
        Runs unknown = known with
        {
            Told = SitePlan.Hall with { TxPowerDbm = null, NoiseDbm = null, ReflectionLossDb = null },
            Received = samples => samples with { Links = [.. samples.Links.Select(link => link!.Select(sample => sample * scale).ToArray())] },
        };

        Assert.All(unknown.Fixes(60).Zip(known.Fixes(60)), pair =>
            Assert.InRange((pair.First.Fix.Position!.Value - pair.Second.Fix.Position!.Value).Length, 0, (pair.Second.Fix.Sigma / 2) ?? 0.003));
        Assert.InRange(unknown.Score(60).Blockage.Share!.Value, 0, method == Method.Joint ? 0.003 : 0.04);
    }

    [Theory]
    [InlineData(Method.Joint)]
    [InlineData(Method.Paper)]
    public void A_link_s_gain_is_the_hand_worked_one(Method method)
    {
        // 3.7 m under the base station: 20·log10(λ / 4π·3.7) + 10·log10(16·16) = -48.7 dB.
        Runs runs = Runs.Hall with { Method = method, Scenario = new() { ScatteredPaths = 0, Leakage = false }, Posed = _ => new Truth(new Vec3(0, 0, 1.3), new Vec3(0.6, 0, 0.8), new bool[13]) };

        Assert.Equal(-48.7, runs.Fixes(1).Single().Fix.Links[0].GainDb!.Value, 0.3);
    }

    [Fact]
    public void Tracking_follows_a_walk_and_recovers_from_every_jump_in_the_same_frame()
    {
        Score walking = (Runs.Hall with { Tracking = true, Scenario = new() { Walk = true } }).Score(500);
        Score jumping = (Runs.Hall with { Tracking = true }).Score(300);

        Assert.InRange(walking.Errors.Quantile(0.95)!.Value, 0, 0.05);
        Assert.InRange(jumping.Errors.Quantile(0.98)!.Value, 0, 0.08);
        Assert.Equal(0, walking.Wrong.Hits + jumping.Wrong.Hits);
    }
}
