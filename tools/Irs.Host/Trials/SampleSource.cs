using Irs.Core;
using Irs.Host.Boards;
using Irs.Host.Files;
using Irs.Sim;

namespace Irs.Host.Trials;

/// <summary>A frame that is yet to be run, with its truth where the source knows it.</summary>
internal sealed record PlannedFrame(long Number, Func<Trial, TerminalResult?> Run, Truth? Truth = null);

/// <summary>What a source needs of the trial that it feeds.</summary>
internal sealed record SourceContext(Deployment Deployment, Action<Fault> Report, Action<string> Warn, TimeSpan ReturnLimit, CancellationToken Cancellation);

/// <summary>Where a trial's samples come from. It holds a file, a socket or a program only while its frames are enumerated.</summary>
internal abstract record SampleSource(SampleKind Kind)
{
    public abstract string Description { get; }

    public abstract IEnumerable<PlannedFrame> Frames(SourceContext context);

    protected static IEnumerable<long> Numbers() => Enumerable.InfiniteSequence(0L, 1L);
}

internal sealed record SimulatedSamples(World World) : SampleSource(World.Scenario.Kind)
{
    public override string Description => "simulated air";

    public override IEnumerable<PlannedFrame> Frames(SourceContext context) =>
        from number in Numbers()
        let channel = World.Channel(number)
        select new PlannedFrame(number, trial => trial.RunFrame([channel]).SingleOrDefault(), channel.Truth);
}

internal sealed record RecordedSamples(string Path, SampleKind Kind) : SampleSource(Kind)
{
    public override string Description => $"the capture {System.IO.Path.GetFileName(Path)}";

    public override IEnumerable<PlannedFrame> Frames(SourceContext context)
    {
        using var capture = new CaptureReader(TextInput.Open(Path), context.Deployment.Site, context.Deployment.Codebook.Slots, context.Warn);
        foreach (CapturedFrame frame in capture.Frames())
        {
            yield return new PlannedFrame(frame.Number, trial => trial.RunFrame(frame.Samples));
        }
    }
}

internal sealed record AdcSamples(SampleKind Kind) : SampleSource(Kind)
{
    public override string Description => "the terminal's ADC";

    public override IEnumerable<PlannedFrame> Frames(SourceContext context) => Numbers().Select(number => new PlannedFrame(number, trial => trial.RunFrame()));
}
