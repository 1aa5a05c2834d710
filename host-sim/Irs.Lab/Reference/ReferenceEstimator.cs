using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Reference;

/// <summary>
/// The paper's estimator in double precision, written for clarity and not for speed. It takes coherent samples,
/// and any number of threads may share one.
/// </summary>
internal sealed class ReferenceEstimator
{
    private const double BlockageGapDb = 6;

    // The highest peak of noise alone explains about eight times the noise power, and very seldom twenty.
    private const double DetectionOverNoise = 20;

    private readonly SitePlan site;
    private readonly ReferenceTrainer[] trainers;
    private readonly ReferencePositioner? positioner;

    public ReferenceEstimator(SitePlan site, Codebook codebook)
        : this(site, [.. Enumerable.Range(0, site.Anchors.Count).Select(link => new ReferenceTrainer(new ReferenceLink(site, codebook, link)))])
    {
    }

    private ReferenceEstimator(SitePlan site, ReferenceTrainer[] trainers)
    {
        this.site = site;
        this.trainers = trainers;
        positioner = site.SearchRegion is { } region ? new ReferencePositioner(site, region) : null;
    }

    public ReferenceLink Model(int link) => trainers[link].Model;

    /// <summary>The estimator for another transmit power, on the same tables.</summary>
    public ReferenceEstimator At(double txPowerDbm) => new(site with { TxPowerDbm = txPowerDbm }, trainers);

    public FixRecord Estimate(SampleSet samples) => Locate(samples, Train(samples));

    /// <summary>Stage II: each link on its own. A link that was not heard, or is silent, has no peak.</summary>
    public LinkPeak?[] Train(SampleSet samples) => samples.Kind == SampleKind.Coherent
        ? [.. samples.Links.Select((heard, link) => heard is not null && Signals.Energy(heard) > 0 ? trainers[link].Train(heard) : null)]
        : throw new ArgumentException("the reference estimator needs coherent samples", nameof(samples));

    /// <summary>Stage III: the position from the most reliable peaks, then every link's angles and blockage from the position.</summary>
    public FixRecord Locate(SampleSet samples, LinkPeak?[] peaks)
    {
        int[] byReliability = [.. Enumerable.Range(0, peaks.Length).Where(link => peaks[link] is not null).OrderBy(link => peaks[link]!.ResidualRatio)];
        ReliableFit? fit = peaks.Any(IsAboveNoise)
            ? positioner?.Locate([.. byReliability.Where(link => site.Anchors[link].Array.Elements > 1)], link => peaks[link]!.Angles.Aod)
            : null;
        if (fit is null)
        {
            LinkRecord[] trained = [.. peaks.Select((peak, link) => IsAboveNoise(peak) ? Describe(samples, link, peak!.Angles) : new LinkRecord(null, null, null, true))];
            return new FixRecord(peaks.Any(IsAboveNoise) ? FixStatus.BeamsOnly : FixStatus.NoSignal, null, null, null, Best(trained), trained);
        }

        Vec3? axis = site.Terminal.Elements > 1 ? positioner!.Orient(fit, link => peaks[link]!.Angles.Aoa) : null;
        LinkRecord[] refined = [.. site.Anchors.Select((anchor, link) => Describe(samples, link, Angles.Of(anchor, fit.Position, axis ?? default)))];
        LinkRecord[] judged = JudgeBlockage(refined, fit);
        return new FixRecord(FixStatus.Ok, fit.Position, null, axis, Best(judged), judged);
    }

    private static int? Best(LinkRecord[] links) =>
        Enumerable.Range(0, links.Length).Where(link => !links[link].Blocked).Select(link => (int?)link).MaxBy(link => links[link!.Value].GainDb);

    private bool IsAboveNoise(LinkPeak? peak) =>
        peak is not null && (site.NoiseDbm is not { } noise || peak.Explained > DetectionOverNoise * Decibels.ToPower(noise));

    private LinkRecord Describe(SampleSet samples, int link, Angles angles)
    {
        Complex gain = samples.Links[link] is { } heard ? Signals.Gain(Model(link).Signature(angles), heard) : 0;
        return new LinkRecord(site.Terminal.Elements > 1 ? angles.Aoa : null, angles.Aod, gain == 0 ? null : SteeredGainDb(link, gain.Magnitude), gain == 0);
    }

    private double SteeredGainDb(int link, double amplitude) =>
        Decibels.FromAmplitude(amplitude * site.Terminal.Elements * site.Anchors[link].Array.Elements) - (site.TxPowerDbm ?? 0);

    private LinkRecord[] JudgeBlockage(LinkRecord[] links, ReliableFit fit)
    {
        double?[] gaps = [.. links.Select((record, link) => record.GainDb - LinkGain.Db(site, link, fit.Position))];

        // Without a link budget the scale is unknown, and the reliable links set it.
        double?[] reliable = [.. fit.Links.Select(link => gaps[link]).Order()];
        double? scale = site is { TxPowerDbm: not null, ReflectionLossDb: not null } ? 0 : reliable[reliable.Length / 2];

        // An unknown reflection loss leaves the direct link stronger than that scale, by any amount.
        double Most(int link) => link == site.BaseStation && site.ReflectionLossDb is null ? double.PositiveInfinity : BlockageGapDb;
        return [.. links.Select((record, link) => record with { Blocked = !(gaps[link] - scale is >= -BlockageGapDb and { } gap && gap <= Most(link)) })];
    }
}
