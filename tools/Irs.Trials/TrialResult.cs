using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Trials;

/// <summary>What came of a trial.</summary>
public sealed class TrialResult
{
    internal TrialResult(IReadOnlyDictionary<long, FixRecord> fixes, Score score, IReadOnlyList<string> warnings) => (Fixes, Score, Warnings) = (fixes, score, warnings);

    /// <summary>The fix of each frame that was finished, by the frame's number.</summary>
    public IReadOnlyDictionary<long, FixRecord> Fixes { get; }

    /// <summary>The errors, where the air is simulated or the bench names a truth file.</summary>
    public Score Score { get; }

    /// <summary>What <c>irs trial</c> would have warned of, such as a board that missed a step. The folder's faults.csv has every fault.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
