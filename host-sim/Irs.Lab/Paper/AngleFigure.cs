using Irs.Lab.Experiments;

namespace Irs.Lab.Paper;

/// <summary>The direct link's angle errors against power, beside the Cramér-Rao bound.</summary>
internal sealed class AngleFigure
{
    public const string MseLabel = "Mean squared error (cosine²)";

    private const int StepDb = 3;
    private const int Scattered = 4;
    private const string WrongPeaks = "A few searches in a hundred or a thousand take a wrong peak, and those decide the mean. A short run can miss them all.";

    private readonly int slots;
    private readonly double[] powers;
    private readonly LinkTrial[][] clear;
    private readonly LinkTrial[][] scattered;

    private AngleFigure(Study study, int slots)
    {
        this.slots = slots;
        powers = Figure.Powers(study.PowerDbm, StepDb);
        LinkTrial[][] trials = SingleLink.Run(study, slots, 300, 4000, [.. powers.Select(power => (power, 0)), .. powers.Select(power => (power, Scattered))]);
        (clear, scattered) = (trials[..powers.Length], trials[powers.Length..]);
    }

    public static Figure Measure(Study study)
    {
        AngleFigure[] both = [new(study, 16), new(study, 8)];
        return new Figure(
            "Maximum likelihood on the open direct link, with a new random codebook and pose in each trial. Without scattered paths the error meets the bound once wrong peaks cease; "
            + "with them it levels off, because they grow with the power. A gross error is one over half a beam.",
            [
                .. both.Where(_ => study.Site.Terminal.Elements > 1).Select(figure => figure.Errors("arrival", error => error.Aoa, trial => trial.Bound.Aoa)),
                .. both.Select(figure => figure.Errors("departure", error => error.Aod, trial => trial.Bound.Aod)),
                .. both.Select(figure => figure.GrossErrors()),
            ],
            [both[0].Gap(2) with { Reason = WrongPeaks }, both[0].Gap(5), .. both[0].Floor(3, 1e-5), .. both[1].Floor(6, 1e-4)]);
    }

    private static double Both(AngleError error) => (error.Aoa + error.Aod) / 2;

    private Curve[] Curves(Func<AngleError, double> value, Func<IEnumerable<double>, Interval> summary) =>
    [
        Curve("Direct path alone", 0, Source.Measured, clear, trial => value(trial.Firmware), summary),
        Curve("Reference", 0, Source.Reference, clear, trial => value(trial.Reference), summary),
        Curve($"With {Scattered} scattered paths", 1, Source.Measured, scattered, trial => value(trial.Firmware), summary),
        Curve("Reference, scattered", 1, Source.Reference, scattered, trial => value(trial.Reference), summary),
    ];

    private Curve Curve(string name, int look, Source source, LinkTrial[][] trials, Func<LinkTrial, double> value, Func<IEnumerable<double>, Interval> summary) =>
        new(name, look, source, powers.Zip(trials, (power, its) => (power, summary(its.Select(value)))));

    private Panel Errors(string end, Func<AngleError, double> squared, Func<LinkTrial, double> bound) => new(
        $"Angle of {end}, N = {slots}", Figure.PowerLabel, MseLabel, [.. Curves(squared, Interval.Mean), Curve("Cramér-Rao bound", Panel.BoundLook, Source.Theory, clear, bound, Interval.Mean)])
    { IsLogarithmic = true, XStep = StepDb };

    private Panel GrossErrors() => new(
        $"Gross errors, N = {slots}; where there were none, the point is left out",
        Figure.PowerLabel,
        "Share of trials",
        Curves(error => error.IsGross ? 1 : 0, hits => Interval.Share(hits.Select(hit => hit > 0))))
    { IsLogarithmic = true, XStep = StepDb };

    // The worst gap at this power or any higher one.
    private Claim Gap(int from) => Claim.AtMost(
        $"Worst MSE over the bound (dB), N = {slots}, {Figure.Dbm(powers[from])} up",
        "marginal",
        1,
        clear[from..].Select(trials => Interval.Ratio(trials.Select(trial => (trial.Firmware.Aoa + trial.Firmware.Aod, trial.Bound.Aoa + trial.Bound.Aod))))
            .MaxBy(gap => gap.Value).InDecibels());

    // Each trial is averaged over the powers first, since it has the same noise at all of them.
    private Claim[] Floor(int from, double stated)
    {
        const double halfDecade = 3;
        string what = $"MSE with scattering, N = {slots}, {Figure.Dbm(powers[from])} up";
        AngleError[][] trials = [.. scattered[0].Select((_, trial) => scattered[from..].Select(its => its[trial].Firmware).ToArray())];
        return
        [
            Claim.WithinFactor(what, stated, halfDecade, Interval.Mean(trials.Select(errors => errors.Average(Both)))) with { Reason = WrongPeaks },
            Claim.WithinFactor(
                $"{what}, no gross errors", stated, halfDecade, Interval.Mean(trials.Where(errors => !errors.Any(error => error.IsGross)).Select(errors => errors.Average(Both))))
                with { Reason = WrongPeaks },
        ];
    }
}
