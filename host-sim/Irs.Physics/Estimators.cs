using Irs.Core;

namespace Irs.Sim;

public static class Estimators
{
    /// <summary>The fix for a whole frame in which at least one link was heard.</summary>
    public static FixRecord Estimate(this Estimator estimator, SampleSet samples)
    {
        var frame = new Frame(samples.Links.Count, samples.Links.OfType<Array>().First().Length);
        samples.CopyTo(frame);
        return FixRecord.From(estimator.Estimate(frame));
    }
}
