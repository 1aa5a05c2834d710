using Irs.Core;
using Irs.Lab.Experiments;
using Irs.Sim;

namespace Irs.Lab.Paper;

/// <summary>Theorem 2 against simulation, and tests of Proposition 1 and Theorem 1.</summary>
internal static class PairwiseFigure
{
    private const double Rounding = 1e-9;

    private static readonly int[] Lengths = [.. Enumerable.Range(4, 29)];
    private static readonly int[] UniqueLengths = [4, 6, 8, 12, 16];

    public static Figure Measure(Study study)
    {
        study = study.DirectLink;
        (Panel Panel, Claim[] Claims)[] parts = [.. Pairwise(study, 8), .. Pairwise(study, 16), Growth(study), Uniqueness(study)];
        return new Figure(
            "How often noise lifts the second peak of the first figure above the true one. Theorem 2 is printed as Q(x) with x = |δ|²d² / 2σ², but its proof gives Q(√x), "
            + "and drops two terms that are quadratic in the noise; the exact curve keeps them. "
            + "Below, the distance d² between random pairs of angles as slots are added, and the search without noise.",
            Array.ConvertAll(parts, part => part.Panel),
            parts.SelectMany(part => part.Claims).Select(claim => claim with { IsGeneral = true }));
    }

    private static IEnumerable<(Panel, Claim[])> Pairwise(Study study, int slots)
    {
        const int points = 9;
        const int stepDb = 2;
        const double lastArgument = 8;
        Codebook codebook = study.Codebook(0, slots);
        var link = new NoiselessLink(study.Site, codebook, default);
        if (link.Rival is not { ResidualRatio: > Rounding } rival)
        {
            yield break;
        }

        // The sweep ends where the proof's formula gives a few errors in a thousand, which the trials can still count.
        double distance = link.Energy - rival.Explained;
        double lastDb = Math.Round(Decibels.FromPower(2 * lastArgument / distance));
        double[] decibels = [.. Enumerable.Range(0, points).Select(point => lastDb - (stepDb * (points - 1 - point)))];
        double[] snrs = Array.ConvertAll(decibels, Decibels.ToPower);
        (bool Firmware, bool Reference)[][] trials = PairwiseError.Simulate(study, codebook, link.Actual, rival.Angles, snrs);
        Interval Simulated(int point) => Interval.Share(trials.Select(trial => trial[point].Firmware));
        double Printed(double snr) => PairwiseError.Tail(snr * distance / 2);
        double Proved(double snr) => PairwiseError.Approximate(snr, distance);
        Curve Formula(string name, int look, Func<double, double> chance) => new(name, look, Source.Theory, decibels.Zip(snrs, (level, snr) => (level, Interval.Exact(chance(snr)))));
        Claim Against(string name, Func<double, double> chance) =>
            Claim.WithinFactor($"Pairwise error by {name}, N = {slots}, {Claim.Text(decibels[^2])} dB", chance(snrs[^2]), 2, Simulated(points - 2));

        yield return (
            new Panel(
                $"Pairwise error probability, N = {slots}",
                "Gain over noise, |δ|²/σ² (dB)",
                "Probability of error",
                new("Firmware", 0, Source.Measured, decibels.Select((level, point) => (level, Simulated(point)))),
                new("Reference", 0, Source.Reference, decibels.Select((level, point) => (level, Interval.Share(trials.Select(trial => trial[point].Reference))))),
                Formula("Exact", Panel.BoundLook, snr => PairwiseError.Exact(snr, distance, link.Energy)),
                Formula("Theorem 2 as proved", 2, Proved),
                Formula("Theorem 2 as printed", 3, Printed))
            { IsLogarithmic = true, XStep = stepDb, Least = 1e-4 },
            [
                Against("Theorem 2 as printed", Printed) with { Reason = "The theorem lacks the square root that its proof gives." },
                Against("Theorem 2 as proved", Proved) with { Reason = "The proof drops two terms of the noise; with them, the exact curve meets the simulation." },
            ]);
    }

    private static (Panel, Claim[]) Growth(Study study)
    {
        (double Firmware, double Reference)[][] trials = PairwiseError.Distances(study, Lengths);
        Curve Quantile(string name, int look, Source source, double share) => new(name, look, source, Lengths.Select((slots, index) =>
            ((double)slots, Interval.Quantile(trials.Select(trial => source == Source.Reference ? trial[index].Reference : trial[index].Firmware), share))));

        int falls = trials.Sum(trial => trial.Zip(trial.Skip(1)).Count(pair => pair.Second.Reference < pair.First.Reference - Rounding));
        return (
            new Panel(
                "Proposition 1: the distance between random pairs of angles",
                Figure.SlotsLabel,
                "Distance d² (unit-power beams)",
                Quantile("Median", 0, Source.Measured, 0.5),
                Quantile("Median, reference", 0, Source.Reference, 0.5),
                Quantile("5th percentile", 1, Source.Measured, 0.05),
                Quantile("5th percentile, reference", 1, Source.Reference, 0.05))
            { XStep = 4 },
            [Claim.AtMost($"Proposition 1: added slots that lower d², of {trials.Length * (Lengths.Length - 1)}", "none", 0, Interval.Exact(falls))]);
    }

    private static (Panel, Claim[]) Uniqueness(Study study)
    {
        (bool Tied, bool FirmwareLost, bool ReferenceLost)[][] trials = Array.ConvertAll(UniqueLengths, slots => PairwiseError.Uniqueness(study, slots));
        Curve Share(string name, int look, Source source, Func<(bool Tied, bool FirmwareLost, bool ReferenceLost), bool> hit) =>
            new(name, look, source, UniqueLengths.Zip(trials, (slots, its) => ((double)slots, Interval.Share(its.Select(hit)))));

        return (
            new Panel(
                "Theorem 1: the true peak is the highest, though a search that refines only a few may miss it",
                Figure.SlotsLabel,
                "Share of noiseless trials",
                Share("Search ends on a wrong peak", 0, Source.Measured, trial => trial.FirmwareLost),
                Share("The same, reference", 0, Source.Reference, trial => trial.ReferenceLost),
                Share("A wrong peak is as high", 1, Source.Measured, trial => trial.Tied))
            { XStep = 2 },
            [
                Claim.AtMost($"Theorem 1: noiseless trials with two best peaks, of {trials.Sum(its => its.Length)}", "none", 0, Interval.Exact(trials.Sum(its => its.Count(trial => trial.Tied))))
                    with { Reason = "The theorem assumes that no two pairs of angles give the same samples. Coarse phases or few elements can break that." },
            ]);
    }
}
