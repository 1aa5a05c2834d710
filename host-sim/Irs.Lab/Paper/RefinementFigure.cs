using Irs.Lab.Experiments;

namespace Irs.Lab.Paper;

/// <summary>The open links' angle errors, before and after the position refines them.</summary>
internal static class RefinementFigure
{
    public static Figure Of(FrameSeries[] both, bool hasArrival) => new(
        "Each open link's cosines from its own samples, and then from the estimated position and axis. Links that took a wrong peak decide the first, "
        + "and frames with a wrong position the second. A frame without a position keeps its links' own angles.",
        [
            .. both.Where(_ => hasArrival).Select(series => Errors(series, "arrival", error => error.Aoa)),
            .. both.Select(series => Errors(series, "departure", error => error.Aod)),
        ],
        both.SelectMany(Claims));

    private static Panel Errors(FrameSeries series, string end, Func<AngleError, double> squared)
    {
        Curve Curve(string name, int look, Source source, Func<FrameTrial, MethodResult> outcome) =>
            series.Curve(name, look, source, trials => Interval.Ratio(trials.Select(outcome).Select(its => (its.Angles.Sum(squared), (double)its.Angles.Length))));

        return series.Panel(
            $"Angle of {end}",
            AngleFigure.MseLabel,
            Curve("Before", 1, Source.Measured, trial => trial.LinksAlone),
            Curve("Before, reference", 1, Source.Reference, trial => trial.ReferenceLinksAlone),
            Curve("Refined", 0, Source.Measured, trial => trial.Paper),
            Curve("Refined, reference", 0, Source.Reference, trial => trial.Reference),
            Curve("Joint", 2, Source.Measured, trial => trial.Joint));
    }

    private static IEnumerable<Claim> Claims(FrameSeries series)
    {
        Interval Decibels(Func<FrameTrial, double> over, Func<FrameTrial, double> under) => Interval.Ratio(
            series.Trials[0].Select((_, trial) => (series.Trials.Sum(trials => over(trials[trial])), series.Trials.Sum(trials => under(trials[trial]))))).InDecibels();
        static double Aoa(MethodResult outcome) => outcome.Angles.Sum(error => error.Aoa);
        static double Aod(MethodResult outcome) => outcome.Angles.Sum(error => error.Aod);

        string over = $"(dB), N = {series.Slots}";
        yield return Claim.AtLeast($"Gain in arrival MSE by refinement {over}", "a gain", 0, Decibels(trial => Aoa(trial.LinksAlone), trial => Aoa(trial.Paper)));
        yield return Claim.AtLeast($"Gain in departure MSE by refinement {over}", "a gain", 0, Decibels(trial => Aod(trial.LinksAlone), trial => Aod(trial.Paper)));
        yield return Claim.AtLeast($"Refined arrival MSE over departure MSE {over}", "worse", 0, Decibels(trial => Aoa(trial.Paper), trial => Aod(trial.Paper)));
    }
}
