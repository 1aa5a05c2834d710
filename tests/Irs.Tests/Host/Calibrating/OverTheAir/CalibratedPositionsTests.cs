using System.Numerics;
using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Host.Calibrating.OverTheAir;

[Trait("Speed", "Slow")]
public class CalibratedPositionsTests
{
    [Theory]
    [InlineData(SampleKind.Coherent, 16)]
    [InlineData(SampleKind.PowerOnly, 32)]
    public void After_two_surveys_positions_are_within_one_and_a_half_times_the_ideal_error(SampleKind kind, int slots)
    {
        var site = new CabledSite(CabledSite.SmallHall(7), kind, slots);

        double MedianError(SitePlan told, SitePlan built, int frames = 120)
        {
            var world = new World(told, new Scenario { Seed = 3, People = 0, Kind = kind, AsBuilt = built });
            var estimator = new Estimator(told.ToSite(), site.Codebook, Method.Joint, kind);
            var score = new Score(told);
            foreach (Channel channel in Enumerable.Range(0, frames).Select(frame => world.Channel(frame)))
            {
                score.Add(estimator.Estimate(channel.Train(site.Codebook)), channel.Truth);
            }

            return score.Errors.Median!.Value;
        }

        // The first survey needs only the direct link: it is there to let the base station aim.
        SitePlan first = site.Fit(site.Plan, site.Record(site.Plan, 40).Select(frame => (frame.Samples with { Links = [frame.Samples.Links[0], .. new Complex[]?[6]] }, frame.Truth))).Site;
        SitePlan second = site.Fit(first, site.Record(first, 30, seed: 2)).Site;

        double ideal = MedianError(site.Plan, site.Plan);
        Assert.InRange(ideal, 0, 0.5);
        Assert.InRange(MedianError(second, site.Built), 0, 1.5 * ideal);
        Assert.True(MedianError(site.Plan, site.Built, frames: 10) > 1);
    }
}
