using Irs.Boards;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Trials;

/// <summary>Runs and records the trial that a bench file describes, as <c>irs trial</c> does, but draws no report.</summary>
/// <param name="benchFile">Where each board is, and where the samples come from.</param>
public sealed class TrialRunner(string benchFile)
{
    /// <summary>Whether an earlier recording in the folder may be replaced.</summary>
    public bool Replace { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Runs up to a number of frames. However it ends, the boards are switched off and the finished frames stay in the folder.</summary>
    /// <exception cref="InputException">A file is at fault, or the folder holds a recording already.</exception>
    /// <exception cref="IOException">A board or a meter that the trial needs has failed, or the folder cannot be written.</exception>
    /// <exception cref="InvalidOperationException">No frame was finished, or a real terminal's fix was not the host's.</exception>
    public TrialResult Run(int frames, string folder)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frames);
        BenchPlan bench = BenchFile.Read(benchFile);
        using var recording = new Recording(folder, bench, Replace, replaceOption: nameof(Replace));
        List<string> warnings = [];
        SortedDictionary<long, FixRecord> fixes = [];
        var run = new TrialRun(bench, warnings.Add, Cancellation);
        run.Recorded += frame => fixes[frame.Number] = frame.Fix;
        FaultException.InPublicTerms(() => run.Run(recording, frames, null));
        return new TrialResult(fixes, run.Score, warnings);
    }
}
