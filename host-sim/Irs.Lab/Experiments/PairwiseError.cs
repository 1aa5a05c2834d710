using System.Numerics;
using Irs.Core;
using Irs.Lab.Reference;
using Irs.Sim;
using MathNet.Numerics;

namespace Irs.Lab.Experiments;

/// <summary>The paper's analysis put to the test: the chance of taking one pair of angles for another, and how it falls with the slots.</summary>
internal static class PairwiseError
{
    /// <summary>The Gaussian tail.</summary>
    public static double Tail(double x) => SpecialFunctions.Erfc(x / Math.Sqrt(2)) / 2;

    /// <summary>Theorem 2 as its proof gives it: Q(√(snr·d²/2)).</summary>
    public static double Approximate(double snr, double distance) => Tail(Math.Sqrt(snr * distance / 2));

    /// <summary>With no noise term dropped: the error of non-coherent detection between two correlated signals, as one finite integral.</summary>
    public static double Exact(double snr, double distance, double energy)
    {
        const int points = 4096;
        double apart = Math.Sqrt(distance / energy), ratio = Math.Sqrt((1 - apart) / (1 + apart)), height = snr * energy * (1 + apart) / 4;
        return Enumerable.Range(0, points)
            .Select(point => 1 + (2 * ratio * Math.Sin(Math.Tau * (point + 0.5) / points)) + (ratio * ratio))
            .Average(stretch => (1 - (ratio * ratio)) / stretch * Math.Exp(-height * stretch)) / 2;
    }

    /// <summary>For each trial and each ratio of gain to noise: whether the rival's objective came out above the true angles'.</summary>
    public static (bool Firmware, bool Reference)[][] Simulate(Study study, Codebook codebook, Angles actual, Angles rival, double[] snrs)
    {
        var model = new ReferenceLink(study.Site, codebook, 0);
        Complex[] clean = NoiselessLink.SamplesOf(study.Site, model, actual), other = model.Signature(rival);
        using var firmware = new ThreadLocal<FirmwareTrainer>(() => new FirmwareTrainer(study.Site, codebook));
        return study.Trials("Pairwise errors", 10_000, 200_000, trial =>
        {
            Dice dice = study.Dice(trial);
            Complex[] noise = Array.ConvertAll(clean, _ => dice.ComplexNormal());
            return Array.ConvertAll(snrs, snr =>
            {
                Complex[] samples = [.. clean.Zip(noise, (signal, added) => (signal * Math.Sqrt(snr)) + added)];
                double[] heights = firmware.Value!.Objective(samples, actual, rival);
                return (heights[1] > heights[0], Signals.Explained(other, samples) > Signals.Explained(clean, samples));
            });
        });
    }

    /// <summary>For each trial, d² between two random pairs of angles as one codebook grows through these lengths.</summary>
    public static (double Firmware, double Reference)[][] Distances(Study study, int[] lengths) => study.Trials("Distances", 60, 1000, trial =>
    {
        Dice dice = study.Dice(trial).For(0);
        Angles actual = AnyAngles(ref dice), mistaken = AnyAngles(ref dice);
        return Array.ConvertAll(lengths, slots =>
        {
            Codebook codebook = study.Codebook(trial, slots);
            var model = new ReferenceLink(study.Site, codebook, 0);
            Complex[] samples = NoiselessLink.SamplesOf(study.Site, model, actual);
            double explained = new FirmwareTrainer(study.Site, codebook).Objective(samples, mistaken)[0];
            return (Signals.Energy(samples) - explained, Signals.Energy(Signals.Residual(model.Signature(mistaken), samples)));
        });
    });

    /// <summary>For each trial at random angles without noise: whether a wrong peak is as high as the true one, and whether each search ends on a wrong peak.</summary>
    public static (bool Tied, bool FirmwareLost, bool ReferenceLost)[] Uniqueness(Study study, int slots) => study.Trials($"Uniqueness, N = {slots}", 200, 4000, trial =>
    {
        const double rounding = 1e-9;
        Dice dice = study.Dice(trial).For(0);
        var link = new NoiselessLink(study.Site, study.Codebook(trial, slots), AnyAngles(ref dice));
        bool IsLost(LinkPeak peak) => AngleError.Of(study.Site, 0, peak.Angles, link.Actual).IsGross;

        return (link.Rival?.ResidualRatio < rounding, IsLost(link.Firmware.Train(link.Samples)), IsLost(link.Peaks[0]));
    });

    private static Angles AnyAngles(ref Dice dice) => new(dice.Uniform(-1, 1), dice.Uniform(-1, 1));
}
