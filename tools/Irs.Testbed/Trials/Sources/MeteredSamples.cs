using Irs.Boards.Transports;
using Irs.Sim;

namespace Irs.Testbed.Trials.Sources;

/// <summary>Samples that a <see cref="Meter"/> asks for, one a slot.</summary>
internal abstract record MeteredSamples(string Name, Reading Reading) : SampleSource(Reading.Kind)
{
    /// <summary>The pause between the boards' step and the request.</summary>
    public TimeSpan Settle { get; init; }

    public TimeSpan Timeout { get; init; }

    /// <summary>Lines that are sent first on each connection, and are not answered.</summary>
    public IReadOnlyList<string> SetUp { get; init; } = [];

    /// <summary>What to check when no answer comes.</summary>
    public abstract string Advice { get; }

    /// <summary>Whether lines of words may come between its answers.</summary>
    public virtual bool Logs => false;

    public abstract Port NewPort();

    public abstract string Request(long frame, int link, int slot);

    public override IEnumerable<PlannedFrame> Frames(SourceContext context)
    {
        using var meter = new Meter(this, context.Report, context.Bench.ReturnLimit, context.Cancellation);
        foreach (long number in context.Numbers)
        {
            yield return new PlannedFrame(number, trial => trial.RunFrame((link, slot) => meter.Measure(number, link, slot)));
        }
    }
}

internal sealed record InstrumentSamples(TcpEndpoint Endpoint, string Query, Reading Reading) : MeteredSamples("instrument", Reading)
{
    public override string Description => $"the instrument at {Endpoint.Name}";

    public override string Advice => "check the query, and that the instrument triggers";

    public override Port NewPort() => Endpoint.NewPort();

    public override string Request(long frame, int link, int slot) => Query;
}

internal sealed record ProgramSamples(IReadOnlyList<string> Command, string Folder, SitePlan Site, Reading Reading) : MeteredSamples("program", Reading)
{
    public override string Description => $"the program {Path.GetFileName(Command[0])}";

    public override string Advice => "it must flush its output after each line";

    public override bool Logs => true;

    public override Port NewPort() => new(Command[0], () => new ProgramTransport(Command, Folder));

    public override string Request(long frame, int link, int slot) => $"{frame} {Site.Anchors[link].Id} {slot}";
}
