using System.Numerics;
using Irs.Core;
using Irs.Lab.Reference;
using Irs.Sim;

namespace Irs.Lab.Experiments;

/// <summary>The firmware's fixed-point Stage II, in the reference's terms. One thread at a time.</summary>
internal sealed class FirmwareTrainer(SitePlan site, Codebook codebook)
{
    private readonly LinkTrainer trainer = new(site.ToSite(), codebook, SampleKind.Coherent);
    private readonly Frame frame = new(codebook.Links, codebook.Slots);

    public LinkPeak Train(Complex[] samples, int link = 0)
    {
        Load(samples, link);
        trainer.Train(frame, link);
        Direction found = trainer.Trained.Directions[link];
        double residual = Quantise.FromQ24(trainer.Trained.IsTrained[link] ? Q.One24 - trainer.Trained.SharesQ24[link] : Q.One24);
        return new LinkPeak(new Angles(Cosine(found.AoaQ24), Cosine(found.AodQ24)), (1 - residual) * Signals.Energy(samples), residual);
    }

    /// <summary>The paper's objective g on the first link, at each pair of angles.</summary>
    public double[] Objective(Complex[] samples, params IEnumerable<Angles> places)
    {
        Load(samples, 0);
        double scale = Signals.Energy(samples) / Q.One24;
        return [.. places.Select(angles => scale * trainer.Objective(frame, 0, Quantise.ToQ24(angles.Aoa), Quantise.ToQ24(angles.Aod)))];
    }

    private static double Cosine(int valueQ24) => Math.Clamp(Quantise.FromQ24(valueQ24), -1, 1);

    private void Load(Complex[] samples, int link) =>
        new SampleSet(SampleKind.Coherent, [.. Enumerable.Range(0, frame.Links).Select(index => index == link ? samples : null)]).CopyTo(frame);
}
