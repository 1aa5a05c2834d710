using Irs.Host.Reports;

namespace Irs.Lab.Cells;

/// <summary>How a virtual cell has fared so far.</summary>
public sealed record CellTally
{
    public int Frames { get; internal set; }

    /// <summary>Those that played fewer links or slots than the site has.</summary>
    public int ShortFrames { get; internal set; }

    /// <summary>Those in which every terminal made a fix that is ok.</summary>
    public int FramesAllLocated { get; internal set; }

    public TimeSpan Elapsed { get; internal set; }

    /// <summary>The part of it in which frames were playing.</summary>
    public TimeSpan Training { get; internal set; }

    /// <summary>The mean, over the frames, of the widest doubt about the time among the boards that played by the clock.</summary>
    public TimeSpan Doubt => DoubtSum / Math.Max(Frames, 1);

    /// <summary>The frames that began with some board unsure of the time.</summary>
    public int UnsureFrames { get; internal set; }

    public int Restarts { get; internal set; }

    /// <summary>The most frames that any terminal took, from a board's restart, to have a fix that is ok.</summary>
    public int LongestRecovery { get; internal set; }

    /// <summary>The same, leaving out the frames in which people left the terminal fewer than three links, so that it could have no position.</summary>
    public int LongestRecoveryInSight { get; internal set; }

    /// <summary>The samples that terminals estimated from.</summary>
    public long Samples { get; internal set; }

    /// <summary>Those of them that the simulated air did not carry in their slot.</summary>
    public long MisplacedSamples { get; internal set; }

    public IEnumerable<string[]> TableRows =>
    [
        ["Simulated time", $"{Elapsed.TotalSeconds:N0} s"],
        ["Share of it spent training", Share(Training / Elapsed)],
        ["Short frames", Share((double)ShortFrames / Frames)],
        ["Frames that located every terminal", Share((double)FramesAllLocated / Frames)],
        ["Widest doubt about the time, mean", $"{Doubt.TotalMilliseconds:0.0} ms"],
        ["Samples in a wrong slot", $"{MisplacedSamples:N0} of {Samples:N0}"],
        .. Restarts == 0 ? [] : new string[][]
        {
            ["Restarts", $"{Restarts:N0}"],
            ["Most frames to be located again", $"{LongestRecovery:N0}"],
            ["The same, of frames with three open links", $"{LongestRecoveryInSight:N0}"],
        },
    ];

    internal TimeSpan DoubtSum { get; set; }

    private static string Share(double share) => ScoreTable.Percent(Math.Round(share, 3))!;
}
