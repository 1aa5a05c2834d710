using Irs.Sim;

namespace Irs.Client;

/// <summary>What the user has said about a capture's samples. Whatever is left out is taken from the file.</summary>
public sealed record CaptureOptions
{
    /// <summary>The one or two columns that hold the samples.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    public LevelUnit LevelUnit { get; init; }

    public PhaseUnit PhaseUnit { get; init; }

    /// <summary>Whether the receiver counts phase the other way round, or has I and Q swapped.</summary>
    public bool Conjugate { get; init; }
}
