using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Client;
using Irs.Testbed.Trials.Sources;

namespace Irs.Testbed.Trials;

/// <summary>A device outside this process that plays a link's anchor, or the terminal if the link is null.</summary>
public sealed record Connection(int? Link, Endpoint Endpoint, int Address)
{
    public IReadOnlyList<string>? Wiring { get; init; }

    /// <summary>Set for an OpenSourceRIS, which does not run this firmware.</summary>
    public Grouping? OpenSourceRis { get; init; }
}

/// <summary>What a bench file describes. Boards without a connection are virtual.</summary>
public sealed record BenchPlan(Deployment Deployment, TrialOptions Options, IReadOnlyList<Connection> Connections, SampleSource Samples)
{
    public Patience Patience { get; init; } = Patience.Usual;

    /// <summary>How long a trial waits for a base station, a terminal or a meter that has failed.</summary>
    public TimeSpan ReturnLimit { get; init; }

    public TruthFile? Truth { get; init; }

    /// <summary>The files that it was read from, which a recording must not replace.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    public Connection? ConnectionOf(int? link) => Connections.FirstOrDefault(connection => connection.Link == link);
}
