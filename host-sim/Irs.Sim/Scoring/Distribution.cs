namespace Irs.Sim.Scoring;

/// <summary>
/// Quantiles of any number of values in bounded memory. Values that agree to one part in a thousand share a bin,
/// which answers with the largest of them, so the order in which they came does not matter.
/// </summary>
public sealed class Distribution
{
    private const long SignExponentAndTenBits = -1L << 42;

    private readonly SortedDictionary<double, (long Count, double Largest)> bins = [];

    public long Count { get; private set; }

    public double? Median => Quantile(0.5);

    public void Add(double value)
    {
        double key = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & SignExponentAndTenBits);
        bins[key] = bins.TryGetValue(key, out (long Count, double Largest) bin) ? (bin.Count + 1, Math.Max(bin.Largest, value)) : (1, value);
        Count++;
    }

    /// <summary>The smallest value that has more than a share of all at or under it; null when there are none.</summary>
    public double? Quantile(double share)
    {
        long rank = Math.Min(Count - 1, (long)(share * Count));
        foreach ((long count, double largest) in bins.Values)
        {
            rank -= count;
            if (rank < 0)
            {
                return largest;
            }
        }

        return null;
    }

    /// <summary>Rising values, each with the share of all that lie at or under it.</summary>
    public IEnumerable<(double Value, double Share)> Cumulative()
    {
        long seen = 0;
        foreach ((long count, double largest) in bins.Values)
        {
            seen += count;
            yield return (largest, (double)seen / Count);
        }
    }
}
