using Irs.Bench;
using Irs.Bench.Baseline;
using Irs.Core;
using Irs.Lab.Reference;
using Irs.Sim;

namespace Irs.Tests.Bench;

[Trait("Speed", "Slow")]
public class BaselineTests
{
    [Fact]
    public void The_baseline_gives_the_answers_of_the_paper_s_method_in_double_precision()
    {
        Workload hall = Workload.Hall(20);
        var reference = new ReferenceEstimator(hall.Site, hall.Codebook);
        var baseline = new FloatEstimator(hall.Site.ToSite(), hall.Codebook);

        bool Agree(SampleSet samples, Frame frame)
        {
            static Vec3 Of(float[] vector) => new(vector[0], vector[1], vector[2]);

            FixRecord fix = reference.Estimate(samples);
            return baseline.Estimate(frame)
                && (fix.Position - Of(baseline.Position))?.Length < 0.002 && (fix.Axis - Of(baseline.Axis))?.Length < 0.002
                && fix.Links.Select(link => link.Blocked).SequenceEqual(Enumerable.Range(0, frame.Links).Select(baseline.IsBlocked));
        }

        // Their grids lie half a cell apart, so now and then a weak link ends on another peak.
        Assert.InRange(hall.Samples.Zip(hall.Frames(), Agree).Count(agree => agree), 18, 20);
    }
}
