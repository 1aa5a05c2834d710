using Irs.Lab.Experiments;

namespace Irs.Lab.Paper;

/// <summary>Whole frames of one training length at each power. The last three figures all come from these.</summary>
internal sealed record FrameSeries(int Slots, double[] Powers, FrameTrial[][] Trials)
{
    public const int StepDb = 5;

    /// <summary>The index of the site's own power, which is 15 dBm in the hall.</summary>
    public const int SitePower = 3;

    public static FrameSeries Measure(Study study, int slots)
    {
        double[] powers = Figure.Powers(study.PowerDbm, StepDb);
        return new FrameSeries(slots, powers, WholeFrames.Run(study, slots, powers));
    }

    public Curve Curve(string name, int look, Source source, Func<FrameTrial[], Interval> figure) =>
        new(name, look, source, [.. Powers.Zip(Trials, (power, trials) => (power, figure(trials)))]);

    public Panel Panel(string caption, string yLabel, params Curve[] curves) =>
        new($"{caption}, N = {Slots}", Figure.PowerLabel, yLabel, curves) { IsLogarithmic = true, XStep = StepDb };

    /// <summary>The mean of a value from one power up. Each trial is averaged first, since it has the same scene at every power.</summary>
    public Interval MeanFrom(int power, Func<FrameTrial, double> value) =>
        Interval.Mean(Trials[0].Select((_, trial) => Trials[power..].Average(trials => value(trials[trial]))));

    public string At(int power) => $"N = {Slots}, {Figure.Dbm(Powers[power])}";
}
