using Irs.Bench;
using Irs.Bench.Counting;
using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Core;

/// <summary>The work limit, against the instructions that are really executed; and short frames.</summary>
[Trait("Speed", "Slow")]
public class DeadlineTests
{
    private static readonly Dictionary<string, Func<Workload>> Hard = new()
    {
        ["walls"] = () => Workload.Simulate(SitePlan.Hall, 16, new Scenario { WallLossDb = 3 }, 12),
        ["told walls"] = () => Workload.Simulate(SitePlan.Hall with { WallLossDb = 8 }, 16, new Scenario(), 6),
        ["weak"] = () => Workload.Simulate(SitePlan.Hall with { TxPowerDbm = -5 }, 8, new Scenario(), 12),
        ["power"] = () => Workload.Simulate(SitePlan.Hall with { TxPowerDbm = 0 }, 32, new Scenario { Kind = SampleKind.PowerOnly }, 6),
        ["bench"] = () => Workload.Simulate(SitePlan.Bench, 64, new Scenario { Kind = SampleKind.PowerOnly }, 4),
    };

    [Theory]
    [InlineData("walls", Method.Joint, 5_000_000)]
    [InlineData("walls", Method.Joint, 300_000)]
    [InlineData("walls", Method.Paper, 5_000_000)]
    [InlineData("told walls", Method.Joint, 6_000_000)]
    [InlineData("weak", Method.Joint, 5_000_000)]
    [InlineData("power", Method.Joint, 5_000_000)]
    [InlineData("bench", Method.Joint, 2_000_000)]
    [InlineData("bench", Method.Joint, 3_000_000)]
    public void The_dearest_fix_takes_about_its_limit_and_at_most_a_tenth_more(string frames, Method method, int limit) =>
        Assert.InRange(CountingContext.Run<(string, int, int), long>(Dearest, (frames, (int)method, limit)), 0.85 * limit, 1.1 * limit);

    [Fact]
    public void A_fix_that_runs_out_keeps_its_beams_and_one_that_does_not_is_unchanged()
    {
        (FixRecord Fix, Truth Truth)[] free = [.. Runs.Hall.Fixes(60)];

        foreach (int limit in new[] { 200_000, 350_000, 500_000 })
        {
            FixRecord[] limited = [.. (Runs.Hall with { WorkLimit = limit }).Fixes(60).Select(run => run.Fix)];

            Assert.Contains(limited, fix => fix is { Reason: FixReason.WorkLimit, Status: FixStatus.BeamsOnly });
            Assert.All(limited.Zip(free), pair => Assert.True(pair.First.Reason == FixReason.WorkLimit ? pair.First.Position == null : pair.First == pair.Second.Fix));
        }
    }

    [Fact]
    public void The_limit_that_suits_the_hall_keeps_99_frames_in_100()
    {
        int limit = Estimator.SuitableWorkLimit(SitePlan.Hall.ToSite(), Runs.Hall.Codebook, SampleKind.Coherent);

        Assert.Equal(5_000_000, limit);
        Assert.InRange((Runs.Hall with { WorkLimit = limit }).Score(1_000).Count(FixStatus.Ok), 990, 1_000);
    }

    [Fact]
    public void Under_that_limit_four_open_links_mostly_give_a_position()
    {
        Score score = (Runs.Hall.WithOpen(5, 7, 9, 11) with { WorkLimit = 5_000_000 }).Score(100);

        Assert.InRange(score.Count(FixStatus.Ok), 60, 100);
        Assert.Equal(0, score.Wrong.Hits);
    }

    [Fact]
    public void A_track_asks_for_six_links_of_eight_slots_and_for_all_again_once_it_is_lost()
    {
        Runs runs = Runs.Hall with { Tracking = true };
        var world = new World(SitePlan.Hall, new Scenario());
        Estimator estimator = runs.NewEstimator();
        var frame = new Frame(13, 16);
        FixRecord After(FixRecord? last, Vec3 position)
        {
            Channel channel = world.Channel(0, new Truth(position, new Vec3(0.6, 0, 0.8), new bool[13]));
            (last is null ? channel.Train(runs.Codebook) : channel.Train(runs.Codebook, new FrameShape(last.NextLinks, last.NextSlots))).CopyTo(frame);
            return FixRecord.From(estimator.Estimate(frame));
        }

        FixRecord cold = After(null, new Vec3(2, 3, 1.3)), tracked = After(cold, new Vec3(2.1, 3, 1.3));
        FixRecord lost = After(tracked, new Vec3(-7, -6, 1.3)), found = After(lost, new Vec3(-7, -6, 1.3));

        Assert.Equal((6, 8, 6), (int.PopCount(cold.NextLinks), cold.NextSlots, tracked.Links.Count(link => link.Played)));
        Assert.InRange((tracked.Position!.Value - new Vec3(2.1, 3, 1.3)).Length, 0, 0.1);
        Assert.Equal((null, (1 << 13) - 1, 16), (lost.Position, lost.NextLinks, lost.NextSlots));
        Assert.InRange((found.Position!.Value - new Vec3(-7, -6, 1.3)).Length, 0, 0.1);
    }

    private static long Dearest((string Frames, int Method, int Limit) run) => FixCost.Of(Hard[run.Frames](), (Method)run.Method, false, run.Limit).Fixes.Max();
}
