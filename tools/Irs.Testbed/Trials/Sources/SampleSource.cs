using Irs.Boards;
using Irs.Client;
using Irs.Core;
using Irs.Sim;

namespace Irs.Testbed.Trials.Sources;

/// <summary>A frame that is yet to be run, with its truth where the source knows it.</summary>
public sealed record PlannedFrame(long Number, Func<Trial, TerminalResult?> Run, Truth? Truth = null);

/// <summary>What a source needs of the trial that it feeds.</summary>
public sealed record SourceContext(BenchPlan Bench, Action<Fault> Report, Action<string> Warn, CancellationToken Cancellation)
{
    /// <summary>New frames count from 0, or from 1 if the truth does.</summary>
    public IEnumerable<long> Numbers => Enumerable.InfiniteSequence(Bench.Truth?.Frames.Min() == 1 ? 1L : 0L, 1L);
}

/// <summary>Where a trial's samples come from. It holds a file, a socket or a program only while its frames are enumerated.</summary>
public abstract record SampleSource(SampleKind Kind)
{
    public abstract string Description { get; }

    /// <summary>Whether each sample is replaced by its conjugate, for a receiver that counts phase the other way round.</summary>
    public bool Conjugate { get; init; }

    /// <summary>What to do when the samples' conjugates fit better.</summary>
    public virtual string ConjugateAdvice => Conjugate ? "take \"conjugate\" out of the bench file" : "add \"conjugate\": true to the bench file's \"samples\"";

    public abstract IEnumerable<PlannedFrame> Frames(SourceContext context);
}

public sealed record SimulatedSamples(World World) : SampleSource(World.Scenario.Kind)
{
    public override string Description => "simulated air";

    public override IEnumerable<PlannedFrame> Frames(SourceContext context) =>
        from number in context.Numbers
        let channel = World.Channel(number)
        select new PlannedFrame(number, trial => trial.RunFrame([channel]).SingleOrDefault(), channel.Truth);
}

public sealed record RecordedSamples(string Path, SampleKind Kind) : SampleSource(Kind)
{
    public override string Description => $"the capture {System.IO.Path.GetFileName(Path)}";

    public bool HasShortFrames { get; init; }

    /// <summary>Whether the capture's first frame fits a deployment's number of slots.</summary>
    public bool HasSlots(Deployment deployment)
    {
        try
        {
            using var capture = new CaptureReader(Path, deployment.Site, deployment.Codebook.Slots, _ => { });
            return capture.Frames().Any();
        }
        catch (InputException)
        {
            return false;
        }
    }

    public override IEnumerable<PlannedFrame> Frames(SourceContext context)
    {
        Deployment deployment = context.Bench.Deployment;
        using var capture = new CaptureReader(Path, deployment.Site, deployment.Codebook.Slots, context.Warn, new CaptureOptions { Conjugate = Conjugate });
        foreach ((int index, CapturedFrame frame) in capture.Frames().Index())
        {
            if (index == 0 && context.Bench.Truth is { } truth && truth.Frames.Min() != frame.Number)
            {
                context.Warn($"{truth.Name} starts at frame {truth.Frames.Min()} and the capture at {frame.Number}; they are paired by number, so check that both count alike");
            }

            yield return new PlannedFrame(frame.Number, trial => trial.RunFrame(frame.Samples));
        }
    }
}

internal sealed record AdcSamples(SampleKind Kind) : SampleSource(Kind)
{
    public override string Description => "the terminal's ADC";

    public override string ConjugateAdvice => "swap the two pins of the terminal's CONF:REC:IQ";

    public override IEnumerable<PlannedFrame> Frames(SourceContext context) => context.Numbers.Select(number => new PlannedFrame(number, trial => trial.RunFrame()));
}
