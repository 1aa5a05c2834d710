using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Sim.Scoring;

public class ScoreTests
{
    // The terminal is 5 m from the base station, and 4 m from a surface that is 3 m from it.
    private static readonly SitePlan Site = new(
        28e9,
        [
            new AnchorPlan("bs", Role.BaseStation, new Vec3(0, 0, 0), new Vec3(0, 1, 0), new ArrayPlan(2)),
            new AnchorPlan("wall", Role.Surface, new Vec3(3, 0, 0), new Vec3(1, 0, 0), new ArrayPlan(2)),
        ],
        new ArrayPlan(2))
    { ReflectionLossDb = 10 };

    private static readonly Truth Truth = new(new Vec3(3, 4, 0), new Vec3(1, 0, 0), [false, false]);

    private static readonly FixRecord Exact = new(FixStatus.Ok, Truth.Position, 0.1, Truth.Axis, 0, [new(-0.6, 0.8, -60, false), new(0, 0, -70, false)]);

    [Fact]
    public void Position_figures_match_a_case_worked_by_hand()
    {
        var score = new Score(Site);

        foreach (double error in new[] { 0.1, 0.2, 0.4, 2 })
        {
            score.Add(Exact with { Position = Truth.Position with { Z = error }, Axis = new Vec3(1, 1, 0) }, Truth);
        }

        score.Add(new FixRecord(FixStatus.NoSignal, null, null, null, null, [new(null, null, null, true), new(null, null, null, true)]), Truth);

        Assert.Equal((5, 4, 1), (score.Frames, score.Count(FixStatus.Ok), score.Count(FixStatus.NoSignal)));
        Assert.Equal((0.4, double.PositiveInfinity), (score.Errors.Median!.Value, score.Errors.Quantile(0.95)!.Value));
        Assert.Equal(Math.Sqrt(4.21 / 4), score.Rmse!.Value, 1e-12);
        Assert.Equal(Math.Sqrt(0.21 / 3), score.RmseOfRight!.Value, 1e-12);
        Assert.Equal([0.2, 0.5, 0.5, 0.2, 0.2], [score.Wrong.Share, score.Outside.Share, score.Caution.Median, score.Blockage.Share, score.Beam.Share]);
        Assert.Equal(45, score.AxisErrors.Median!.Value, 1e-9);
    }

    [Theory]
    [InlineData(0, 0.8, 0)]
    [InlineData(0, 0.3, 3.0103)]
    [InlineData(1, 0, 10 + 2.9226 - 6.0206)]
    public void The_beam_is_judged_against_the_best_link_steered_perfectly(int best, double aod, double lossDb)
    {
        var score = new Score(Site);

        score.Add(Exact with { Best = best, Links = [.. Exact.Links.Select(link => link with { Aod = aod })] }, Truth);

        Assert.Equal(lossDb, score.PointingLosses.Median!.Value, 1e-3);
        Assert.Equal(lossDb > 3 ? 1 : 0, score.Beam.Hits);
    }

    [Fact]
    public void Figures_that_the_truth_cannot_support_stay_empty()
    {
        var score = new Score(Site);

        score.Add(Exact, null);
        score.Add(Exact with { Sigma = null }, new Truth(Truth.Position, null, null));
        score.Add(Exact with { Sigma = null }, Truth with { Axis = null, Blocked = [true, true] });

        Assert.Equal((3, 2, 2), (score.Frames, score.Errors.Count, score.Blockage.Chances));
        Assert.All([score.Beam.Share, score.Outside.Share, score.AxisErrors.Median], Assert.Null);
    }

    [Fact]
    public void A_single_links_angle_is_scored_in_degrees()
    {
        var score = new Score(Site);

        score.AddAngle(new LinkRecord(null, 0.01, 0, false), 0.01);
        score.AddAngle(new LinkRecord(null, 0.5, 0, false), 0);
        score.AddAngle(new LinkRecord(null, 0, 0, true), 0);

        Assert.Equal(30, score.AngleErrors.Median!.Value, 1e-9);
        Assert.Equal(2, score.AnglesOff.Hits);
    }

    [Fact]
    public void Quantiles_stay_within_a_thousandth_while_the_bins_stop_growing()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 200_000).Select(_ => Math.Pow(2, -4 * random.NextDouble()) * (random.Next(4) == 0 ? -1 : 1))];
        var distribution = new Distribution();

        Array.ForEach(values, distribution.Add);

        Array.Sort(values);
        Assert.All([0, 0.1, 0.5, 0.95], share => Assert.Equal(1, distribution.Quantile(share)!.Value / values[(int)(share * values.Length)], 1e-3));
        Assert.InRange(distribution.Cumulative().Count(), 1, 2 * 4 * 1024);
    }
}
