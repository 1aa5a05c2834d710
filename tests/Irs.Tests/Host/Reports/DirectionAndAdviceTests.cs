using Irs.Core;
using Irs.Host.Reports;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Host.Reports;

public class DirectionAndAdviceTests
{
    private static readonly SitePlan Bench = SitePlan.Bench;
    private static readonly LinkRecord Horn = new(null, null, -50, Blocked: false);

    // 2 m from the panel, with cosines of 0.6 and 0.
    private static readonly Truth Place = new(Bench.Anchors[1].Position + new Vec3(1.6, 1.2, 0), null, [false, false]);

    [Fact]
    public void A_panel_s_direction_is_scored_by_both_of_its_angles()
    {
        var score = new Score(Bench);

        score.Add(Beams(new LinkRecord(null, 0.6, -60, false) { Aod2 = 0, Focus = 2 }), Place);
        score.Add(Beams(new LinkRecord(null, 0.6 * Math.Cos(0.05), -60, false) { Aod2 = Math.Sin(0.05), Ambiguous = true }), Place);
        score.Add(Beams(new LinkRecord(null, 0.6, -60, false)), Place);

        Assert.Equal(double.RadiansToDegrees(0.05), score.AngleErrors.Median!.Value, 1e-9);
        Assert.Equal((2, 1, 1), (score.AnglesOff.Hits, score.AnglesStray.Hits, score.Ambiguous.Hits));
        Assert.Equal(0, score.PointingLosses.Quantile(0)!.Value, 1e-9);
        Assert.DoesNotContain(ScoreTable.Rows(score), row => row[0].StartsWith("Position error", StringComparison.Ordinal));
    }

    [Fact]
    public void Picking_a_horn_s_own_link_over_an_open_panel_is_a_miss()
    {
        var score = new Score(Bench);

        score.Add(Beams(new LinkRecord(null, 0.6, -60, false)) with { Best = 0 }, Place);
        score.Add(Beams(new LinkRecord(null, null, null, true)) with { Best = 0 }, Place with { Blocked = [false, true] });

        Assert.Equal((1, 2), (score.Beam.Hits, score.Beam.Chances));
    }

    [Theory]
    [InlineData(SampleKind.Coherent)]
    [InlineData(SampleKind.PowerOnly)]
    public void The_true_direction_explains_all_of_the_samples_and_no_other_does(SampleKind kind)
    {
        Codebook codebook = Bench.RandomCodebook(1, 48);
        var place = new Truth(new Vec3(2, 2.5, 1.9), null, null);
        Channel channel = new World(Bench, new Scenario { Noise = false, Kind = kind }).Channel(0, place);
        var found = new LinkRecord(null, channel.Aod(1), null, false) { Aod2 = channel.Aod2(1), Focus = (place.Position - Bench.Anchors[1].Position).Length };

        var fit = new DirectionFit(Bench, codebook, 1, kind, channel.Train(codebook, 1), found);

        Assert.Equal(1, fit.Along(channel.Aod2(1)!.Value, [channel.Aod(1)])[0], 1e-9);
        Assert.All(fit.Along(-0.3, [-0.6, -0.2, 0.2, 0.6]), share => Assert.InRange(share, 0, 0.6));
    }

    [Fact]
    public void The_axis_s_tail_and_the_reasons_show_in_the_table()
    {
        var score = new Score(SitePlan.Hall);
        var truth = new Truth(default, new Vec3(1, 0, 0), null);

        foreach (Vec3? axis in Enumerable.Repeat(truth.Axis, 8).Append(new Vec3(-1, 0, 0)).Append(null))
        {
            score.Add(Hall(FixReason.None) with { Status = FixStatus.Ok, Position = default(Vec3), Axis = axis, Chance = axis is null ? 0.998 : 1 }, truth);
            score.Add(Hall(FixReason.TwoPlaces), truth);
        }

        Dictionary<string, string> rows = ScoreTable.Rows(score).ToDictionary(row => row[0], row => row[1]);
        Assert.Equal(("0.00°", "180.0°"), (rows["Axis error, median"], rows["Axis error, 95th percentile"]));
        Assert.Equal(("10%", "10%"), (rows["Called ok with the axis over 10° off"], rows["Called ok with the axis in doubt"]));
        Assert.Equal(("50%", "99.80%"), (rows["No position: two-places"], rows["Chance of an ok fix, least"]));
    }

    [Fact]
    public void A_run_that_is_mostly_refused_is_told_its_commonest_reason()
    {
        Assert.All(Enum.GetValues<FixReason>().Where(reason => reason != FixReason.None), reason => Assert.StartsWith(
            $"3 of 4 frames gave no position, most often for the reason '{FixReasons.Word(reason)}': ",
            Assert.Single(AdviceOn(SitePlan.Hall, Hall(reason), Hall(reason), Hall(FixReason.TooUncertain), Hall(FixReason.None))),
            StringComparison.Ordinal));
        Assert.Empty(AdviceOn(SitePlan.Hall, Hall(FixReason.TwoPlaces), Hall(FixReason.None)));
        Assert.Empty(AdviceOn(Bench, Beams(Horn)));
    }

    [Fact]
    public void A_budget_is_called_too_hopeful_when_most_frames_lie_far_under_it()
    {
        FixRecord At(double levelDb) => Hall(FixReason.None) with { LevelDb = levelDb };

        Assert.Contains("the links are 10 dB weaker", Assert.Single(AdviceOn(SitePlan.Hall, At(-11), At(-10), At(0))), StringComparison.Ordinal);
        Assert.Empty(AdviceOn(SitePlan.Hall, At(-11), At(-3), At(0)));
    }

    private static FixRecord Beams(LinkRecord panel) => new(FixStatus.BeamsOnly, null, null, null, 1, [Horn, panel]) { Reason = FixReason.TooFewLinks };

    private static FixRecord Hall(FixReason reason) => new(FixStatus.BeamsOnly, null, null, null, null, [.. Enumerable.Repeat(Horn, 13)]) { Reason = reason };

    private static IEnumerable<string> AdviceOn(SitePlan site, params FixRecord[] fixes)
    {
        var score = new Score(site);
        Array.ForEach(fixes, fix => score.Add(fix, null));
        return Advice.For(site, score);
    }
}
