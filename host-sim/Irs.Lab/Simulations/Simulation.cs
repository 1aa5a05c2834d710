using System.Collections.Concurrent;
using Irs.Client;
using Irs.Core;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Lab.Simulations;

/// <summary>One terminal's part of a simulated frame. The paper's fix is from the same samples, where it was asked for.</summary>
public sealed record Outcome(Truth Truth, TerminalResult Result, FixRecord? PaperFix = null);

/// <summary>A trial in which every board is virtual, run on every core. Each thread has boards of its own, and the results do not depend on which.</summary>
public sealed class Simulation(World world, Codebook codebook, TrialOptions options)
{
    private const int FramesEachCore = 32;

    private readonly ConcurrentBag<Trial> idleTrials = [];
    private readonly ConcurrentBag<Estimator> idleEstimators = [];

    public Simulation(World world, Codebook codebook, Method method, bool tracking)
        : this(world, codebook, BoardsOf(world.Scenario, method, tracking))
    {
    }

    /// <summary>Whether the paper's method runs beside the boards' own.</summary>
    public bool WithPaper { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How the virtual boards of a scenario are set up.</summary>
    public static TrialOptions BoardsOf(Scenario scenario, Method method, bool tracking) =>
        new(method, scenario.Kind, tracking, scenario.Terminals) { AsBuilt = scenario.AsBuilt, SurfacesStayOn = scenario.SurfacesStayOn };

    /// <summary>The frames from 0, in their order, each with an outcome for every terminal. Only a batch is held at a time.</summary>
    public IEnumerable<(int Frame, Outcome[] Outcomes)> Run(int frames, CancellationToken cancellation = default)
    {
        int batchSize = Threads * Math.Max(1, FramesEachCore / options.Terminals);
        var everyCore = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = cancellation };

        // A tracking terminal must see every frame in turn, as a replay will.
        ParallelOptions boards = options.Tracking ? new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = cancellation } : everyCore;
        idleTrials.Clear();
        for (int first = 0; first < frames; first += batchSize)
        {
            var batch = new Outcome[Math.Min(batchSize, frames - first)][];
            Parallel.For(0, batch.Length, boards, index => batch[index] = Play(first + index));
            if (WithPaper)
            {
                Parallel.For(0, batch.Length, everyCore, index => batch[index] = AddPaperFixes(batch[index]));
            }

            for (int index = 0; index < batch.Length; index++)
            {
                yield return (first + index, batch[index]);
            }
        }
    }

    private Outcome[] Play(int frame)
    {
        Trial trial = idleTrials.TryTake(out Trial? idle) ? idle : Trial.Simulated(world.Site, codebook, options);
        IReadOnlyList<Channel> channels = world.Scene(frame).Channels;
        IReadOnlyList<TerminalResult> results = trial.RunFrame(channels);
        idleTrials.Add(trial);
        return [.. channels.Select((channel, terminal) => new Outcome(channel.Truth, results[terminal]))];
    }

    private Outcome[] AddPaperFixes(Outcome[] outcomes)
    {
        Estimator estimator = idleEstimators.TryTake(out Estimator? idle) ? idle : new Estimator(world.Site.ToSite(), codebook, Method.Paper, options.Kind);
        Outcome[] both = [.. outcomes.Select(outcome => outcome with { PaperFix = estimator.Estimate(CaptureWriter.AsStored(outcome.Result.Samples)) })];
        idleEstimators.Add(estimator);
        return both;
    }
}
