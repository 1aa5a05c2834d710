using Irs.Boards;
using Irs.Core;
using Irs.Sim;

namespace Irs.Client;

/// <summary>A frame of a capture, with the fix that its samples give.</summary>
public sealed record ReplayedFrame(long Number, SampleSet Samples, FixRecord Fix);

/// <summary>Runs a capture through the estimator that the boards run.</summary>
public static class Replay
{
    /// <summary>A fix for each frame, as the frames arrive. With tracking, each frame starts from the last pose.</summary>
    /// <remarks>Without a <paramref name="workLimit"/>, each frame has the one that the capture records for it, or none. 0 is none.</remarks>
    public static IEnumerable<ReplayedFrame> Fixes(CaptureReader capture, SitePlan site, Codebook codebook, Method method, bool tracking, int? workLimit = null)
    {
        if (Deployment.Objection(site, method) is { } objection)
        {
            throw new InputException(objection);
        }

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
            estimator.WorkLimit = workLimit ?? captured.WorkLimit ?? 0;
            return new ReplayedFrame(captured.Number, captured.Samples, FixRecord.From(estimator.Estimate(frame)));
        });
    }
}
