using Irs.Sim;
using MathNet.Numerics.Statistics;

namespace Irs.Lab.Experiments;

/// <summary>A figure measured over independent trials, with its 95% confidence interval. With no trials it is not a number.</summary>
public readonly record struct Interval(double Value, double Low, double High)
{
    private const double Z = 1.959964;

    /// <summary>A figure that was computed, not sampled.</summary>
    public static Interval Exact(double value) => new(value, value, value);

    /// <summary>Wilson's interval, which holds for shares near 0 and 1 too.</summary>
    public static Interval Share(IEnumerable<bool> trials)
    {
        bool[] all = [.. trials];
        double count = all.Length, share = all.Count(hit => hit) / count, spread = Z * Z / count;
        double half = Math.Sqrt((spread * share * (1 - share)) + (spread * spread / 4));
        return new Interval(share, Math.Clamp((share + (spread / 2) - half) / (1 + spread), 0, share), Math.Clamp((share + (spread / 2) + half) / (1 + spread), share, 1));
    }

    /// <summary>The mean of values that are never negative. The interval is taken on its logarithm, which suits squared errors' long tails.</summary>
    public static Interval Mean(IEnumerable<double> trials)
    {
        double[] all = [.. trials];
        double mean = all.Mean();
        return Around(mean, mean > 0 ? all.StandardDeviation() / Math.Sqrt(all.Length) / mean : 0);
    }

    /// <summary>One mean over another, from the same trials.</summary>
    public static Interval Ratio(IEnumerable<(double Over, double Under)> trials)
    {
        (double Over, double Under)[] all = [.. trials];
        double over = all.Select(trial => trial.Over).Mean(), under = all.Select(trial => trial.Under).Mean();
        return Around(over / under, over > 0 ? all.Select(trial => (trial.Over / over) - (trial.Under / under)).StandardDeviation() / Math.Sqrt(all.Length) : 0);
    }

    /// <summary>The interval runs between two ranks, so it assumes nothing of the distribution.</summary>
    public static Interval Quantile(IEnumerable<double> trials, double share)
    {
        double[] sorted = [.. trials.Order()];
        double half = Z * Math.Sqrt(share * (1 - share) / sorted.Length);
        return new Interval(Ranked(sorted, share), Ranked(sorted, share - half), Ranked(sorted, share + half));
    }

    /// <summary>The median, and the range that holds 95% of the trials themselves: where one more single draw should fall.</summary>
    public static Interval OfOneDraw(IEnumerable<double> trials)
    {
        double[] sorted = [.. trials.Order()];
        return new Interval(Ranked(sorted, 0.5), Ranked(sorted, 0.025), Ranked(sorted, 0.975));
    }

    /// <summary>The figure in other units, by a function that only rises.</summary>
    public Interval Map(Func<double, double> rising) => new(rising(Value), rising(Low), rising(High));

    public Interval InDecibels() => Map(Decibels.FromPower);

    private static Interval Around(double value, double relativeError) => new(value, value * Math.Exp(-Z * relativeError), value * Math.Exp(Z * relativeError));

    private static double Ranked(double[] sorted, double share) => sorted.Length == 0 ? double.NaN : sorted[Math.Clamp((int)(share * sorted.Length), 0, sorted.Length - 1)];
}
