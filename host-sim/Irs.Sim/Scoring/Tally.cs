namespace Irs.Sim.Scoring;

/// <summary>How often something happened, out of how many chances.</summary>
public sealed class Tally
{
    public long Hits { get; private set; }

    public long Chances { get; private set; }

    /// <summary>Null before the first chance.</summary>
    public double? Share => Chances == 0 ? null : (double)Hits / Chances;

    public void Add(bool hit)
    {
        Hits += hit ? 1 : 0;
        Chances++;
    }
}
