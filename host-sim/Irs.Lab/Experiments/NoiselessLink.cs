using System.Numerics;
using Irs.Core;
using Irs.Lab.Reference;
using Irs.Sim;

namespace Irs.Lab.Experiments;

/// <summary>The direct link with a unit gain, unit-power beams and no noise, as in the paper's analysis.</summary>
internal sealed class NoiselessLink
{
    public NoiselessLink(SitePlan site, Codebook codebook, Angles actual)
    {
        Actual = actual;
        Reference = new ReferenceTrainer(new ReferenceLink(site, codebook, 0));
        Firmware = new FirmwareTrainer(site, codebook);
        Samples = SamplesOf(site, Reference.Model, actual);
        Peaks = Reference.RefinedPeaks(Samples);
        Rival = Array.Find(Peaks, peak => AngleError.Of(site, 0, peak.Angles, actual).IsGross);
    }

    public Angles Actual { get; }

    public ReferenceTrainer Reference { get; }

    public FirmwareTrainer Firmware { get; }

    public Complex[] Samples { get; }

    /// <summary>The objective at the true angles, which is all of the energy.</summary>
    public double Energy => Signals.Energy(Samples);

    public LinkPeak[] Peaks { get; }

    /// <summary>The highest peak that is not the true one. Very small arrays may have none.</summary>
    public LinkPeak? Rival { get; }

    public static Complex[] SamplesOf(SitePlan site, ReferenceLink model, Angles actual) =>
        Array.ConvertAll(model.Signature(actual), value => value / Math.Sqrt(site.Terminal.Elements * site.Anchors[0].Array.Elements));

    public double Objective(Angles angles) => Signals.Explained(Reference.Model.Signature(angles), Samples);
}
