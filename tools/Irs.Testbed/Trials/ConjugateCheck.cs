using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Testbed.Trials;

/// <summary>
/// Notices a receiver that counts phase the other way round, or has I and Q swapped: until a frame gives a position,
/// the first few are also estimated from their conjugates.
/// </summary>
/// <param name="site">The site.</param>
/// <param name="codebook">The codewords that were played.</param>
/// <param name="warn">Is called at most once, with what was found.</param>
public sealed class ConjugateCheck(SitePlan site, Codebook codebook, Action<string> warn)
{
    private const int MostFrames = 8;
    private const int ConvincingFrames = 3;

    // The links' fitted gain is what the model explains of the samples. Twice as much is no accident.
    private const double ClearGainRatio = 2;

    private Estimator? estimator;
    private int tried;
    private int better;
    private bool isOver;

    public void Add(SampleSet samples, FixRecord fix)
    {
        isOver |= fix.Status == FixStatus.Ok || samples.Kind != SampleKind.Coherent;
        if (isOver || samples.Links.All(link => link is null))
        {
            return;
        }

        var frame = new Frame(codebook.Links, codebook.Slots);
        (samples with { Links = [.. samples.Links.Select(link => link?.Select(Complex.Conjugate).ToArray())] }).CopyTo(frame);
        estimator ??= new Estimator(site.ToSite(), codebook, Method.Joint, SampleKind.Coherent);
        FixRecord mirrored = FixRecord.From(estimator.Estimate(frame));
        tried++;
        better += mirrored.Status == FixStatus.Ok || Gain(mirrored) > ClearGainRatio * Gain(fix) ? 1 : 0;
        if (tried == MostFrames || (better >= ConvincingFrames && better == tried))
        {
            Finish();
        }
    }

    /// <summary>Judges by the frames so far.</summary>
    public void Finish()
    {
        if (!isOver && 2 * better > tried)
        {
            warn($"the conjugate of the samples fits better than they do, in {better} of the first {tried} frames: the receiver counts phase the other way round, or has I and Q swapped");
        }

        isOver = true;
    }

    private static double Gain(FixRecord fix) => fix.Links.Where(link => !link.Blocked).Sum(link => link.GainDb is { } gain ? Math.Pow(10, gain / 10) : 0);
}
