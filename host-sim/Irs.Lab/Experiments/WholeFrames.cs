using Irs.Core;
using Irs.Lab.Reference;
using Irs.Sim;
using MathNet.Numerics.LinearAlgebra;

namespace Irs.Lab.Experiments;

/// <summary>What one estimator made of a frame.</summary>
/// <param name="Error">Of the position, in metres; infinite without one.</param>
/// <param name="BlockageErrors">The share of links wrongly called open or blocked.</param>
/// <param name="Angles">The errors on the links that really are open.</param>
internal sealed record MethodResult(double Error, double BlockageErrors, AngleError[] Angles);

/// <summary>One frame through every estimator. Links that are trained alone give no position, and find blockage by K-means on the residual ratio.</summary>
internal sealed record FrameTrial(MethodResult Paper, MethodResult Reference, MethodResult Joint, MethodResult PaperWithoutLeakage, MethodResult LinksAlone, MethodResult ReferenceLinksAlone)
{
    /// <summary>The share of links that K-means on the received power gets wrong.</summary>
    public double PowerClusterErrors { get; init; }

    /// <summary>The error of an estimator that reaches the position error bound, drawn from the bound's covariance.</summary>
    public double ErrorAtBound { get; init; }

    /// <summary>The position error bound; infinite where the open links do not determine the position.</summary>
    public double Bound { get; init; }
}

/// <summary>Trains every link among the crowd, and locates the terminal.</summary>
internal static class WholeFrames
{
    /// <summary>For each power, its trials. A trial has the same codebook, crowd, pose and noise at all of them.</summary>
    public static FrameTrial[][] Run(Study study, int slots, double[] powersDbm)
    {
        (World Real, World Leakless)[] worlds = Array.ConvertAll(powersDbm, power => (study.World(power, new Scenario()), study.World(power, new Scenario { Leakage = false })));
        FrameTrial[][] trials = study.Trials($"Whole frames, N = {slots}", 60, 1000, trial =>
        {
            Codebook codebook = study.Codebook(trial, slots);
            var reference = new ReferenceEstimator(study.Site, codebook);
            var trainer = new FirmwareTrainer(study.Site, codebook);
            return Array.ConvertAll(worlds, world => Estimate(
                world.Real.Site, codebook, world.Real.Channel(trial), world.Leakless.Channel(trial), reference.At(world.Real.Site.TxPowerDbm!.Value), trainer, study.Dice(trial).For(0)));
        });
        return [.. worlds.Select((_, index) => Array.ConvertAll(trials, trial => trial[index]))];
    }

    /// <summary>K-means with two clusters, which in one dimension is the best split of the sorted values. True marks the upper cluster.</summary>
    public static bool[] UpperCluster(double[] values)
    {
        static double Scatter(double[] cluster) => cluster.Sum(value => value * value) - (cluster.Length * Math.Pow(cluster.Average(), 2));

        double[] sorted = [.. values.Order()];
        double edge = sorted[Enumerable.Range(1, sorted.Length - 1).MinBy(split => Scatter(sorted[..split]) + Scatter(sorted[split..]))];
        return Array.ConvertAll(values, value => value >= edge);
    }

    private static FrameTrial Estimate(SitePlan site, Codebook codebook, Channel channel, Channel leakless, ReferenceEstimator reference, FirmwareTrainer trainer, Dice dice)
    {
        Truth truth = channel.Truth;
        int[] open = [.. Enumerable.Range(0, site.Anchors.Count).Where(link => !truth.Blocked![link])];
        SampleSet samples = channel.Train(codebook);
        LinkPeak[] peaks = [.. samples.Links.Select((heard, link) => trainer.Train(heard!, link))];
        LinkPeak?[] referencePeaks = reference.Train(samples);
        var paper = new Estimator(site.ToSite(), codebook, Method.Paper, SampleKind.Coherent);
        var joint = new Estimator(site.ToSite(), codebook, Method.Joint, SampleKind.Coherent);

        double Wrong(IEnumerable<bool> blocked) => blocked.Zip(truth.Blocked!).Average(pair => pair.First == pair.Second ? 0.0 : 1);
        AngleError[] Errors(Func<int, Angles> found) => Array.ConvertAll(open, link => AngleError.Of(site, link, found(link), AngleError.Truth(channel, link)));
        MethodResult Alone(LinkPeak?[] alone) => new(double.PositiveInfinity, Wrong(UpperCluster(Array.ConvertAll(alone, peak => peak!.ResidualRatio))), Errors(link => alone[link]!.Angles));

        // Where a fix leaves a link without angles, that link keeps its own.
        MethodResult Judge(FixRecord fix, LinkPeak?[] alone) => new(
            (fix.Position - truth.Position)?.Length ?? double.PositiveInfinity,
            Wrong(fix.Links.Select(link => link.Blocked)),
            Errors(link => new Angles(fix.Links[link].Aoa ?? alone[link]!.Angles.Aoa, fix.Links[link].Aod ?? alone[link]!.Angles.Aod)));

        Matrix<double>? bound = Bounds.Position(site, open.Select(link => (link, reference.Model(link))), truth.Position, truth.Axis ?? default);
        return new FrameTrial(
            Judge(paper.Estimate(samples), peaks),
            Judge(reference.Locate(samples, referencePeaks), referencePeaks),
            Judge(joint.Estimate(samples), peaks),
            Judge(paper.Estimate(leakless.Train(codebook)), peaks),
            Alone(peaks),
            Alone(referencePeaks))
        {
            PowerClusterErrors = Wrong(UpperCluster([.. samples.Links.Select(heard => Signals.Energy(heard!))]).Select(loud => !loud)),
            Bound = Math.Sqrt(bound?.Trace() ?? double.PositiveInfinity),
            ErrorAtBound = Math.Sqrt(bound?.Evd(Symmetricity.Symmetric).EigenValues.Sum(variance => variance.Real * Math.Pow(dice.Normal(), 2)) ?? double.PositiveInfinity),
        };
    }
}
