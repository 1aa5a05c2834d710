namespace Irs.Lab.Cells;

/// <summary>Which boards of a virtual cell are on the RS-485 bus.</summary>
public enum Wired
{
    None,
    Anchors,
    All,
}

/// <summary>What a virtual cell's boards and their network are like. Times are microseconds.</summary>
public sealed record CellConditions
{
    /// <summary>The share of the messages that each board misses.</summary>
    public double Loss { get; init; }

    /// <summary>The share of those that it gets twice.</summary>
    public double Doubling { get; init; }

    /// <summary>A message on Wi-Fi takes 1 ms, and anything up to this much more.</summary>
    public int Jitter { get; init; }

    /// <summary>How far the fastest clock is from the slowest, in parts per million.</summary>
    public double DriftPpm { get; init; } = 20;

    /// <summary>The chance, in each frame, that some board loses its power for up to 2 s.</summary>
    public double Restarts { get; init; }

    /// <summary>The chance, in each frame, that some board stands still for 26 to 230 ms, as it does to collect a large heap.</summary>
    public double Stalls { get; init; }

    /// <summary>How long a terminal hears nothing while it estimates, and any board while it takes up a site.</summary>
    public int FixTime { get; init; } = 1_000_000;

    public Wired Wired { get; init; }

    /// <summary>Whether the wired boards share a trigger line.</summary>
    public bool Trigger { get; init; }
}
