using Irs.Core;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Runs a capture through the estimator that the boards run.</summary>
public static class Replay
{
    /// <summary>A fix for each frame, as the frames arrive. The check, if there is one, is shown each.</summary>
    public static IEnumerable<(long Frame, FixRecord Fix)> Fixes(CaptureReader capture, SitePlan site, Codebook codebook, Method method, bool tracking, ConjugateCheck? check = null)
    {
        Estimator estimator;
        try
        {
            estimator = new Estimator(site.ToSite(), codebook, method, capture.Kind) { Tracking = tracking };
        }
        catch (ArgumentException refusal)
        {
            throw new InputException($"this site, codebook and capture cannot be estimated: {refusal.Message}");
        }

        var frame = new Frame(codebook.Links, codebook.Slots);
        return capture.Frames().Select(captured =>
        {
            captured.Samples.CopyTo(frame);
            FixRecord fix = FixRecord.From(estimator.Estimate(frame));
            check?.Add(captured.Samples, fix);
            return (captured.Number, fix);
        });
    }
}
