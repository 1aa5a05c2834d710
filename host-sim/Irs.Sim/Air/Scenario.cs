using Irs.Core;

namespace Irs.Sim;

/// <summary>What goes on in a simulated site. The defaults are the paper's.</summary>
public sealed record Scenario
{
    public const int MaxPeople = 10_000;
    public const int MaxTerminals = 64;
    public const int MaxScatteredPaths = 64;

    public int Seed { get; init; } = 1;

    /// <summary>The people in the room, those who hold a terminal included. By default one to every 4 m², up to 100; none where the site is sure of its lines of sight.</summary>
    public int? People { get; init; }

    /// <summary>The terminals that listen to the same training slots.</summary>
    public int Terminals { get; init; } = 1;

    /// <summary>Whether the terminals walk through a standing crowd. Otherwise every frame has a new crowd and new poses.</summary>
    public bool Walk { get; init; }

    /// <summary>How long a slot lasts. The terminals move on while a frame is played; at 0, they have no time to.</summary>
    public double SlotSeconds { get; init; }

    /// <summary>How fast the terminals move within a frame, in metres a second.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>What the room's six faces lose as they reflect, whatever the site tells the boards. By default the site's own figure, if it has one.</summary>
    public double? WallLossDb { get; init; }

    /// <summary>Whether the surfaces lack an enable line, so that each plays a parking beam while it is not in use.</summary>
    public bool SurfacesStayOn { get; init; }

    /// <summary>Paths from the base station by way of walls and people, each 20 dB under the direct one on average.</summary>
    public int ScatteredPaths { get; init; } = 4;

    /// <summary>Whether the direct path leaks in while a surface trains.</summary>
    public bool Leakage { get; init; } = true;

    public bool Noise { get; init; } = true;

    public SampleKind Kind { get; init; } = SampleKind.Coherent;

    public Impairments Impairments { get; init; } = new();

    /// <summary>The site as it really is, where its arrays or positions differ from those that the boards are told of. Its link budget may be left out.</summary>
    public SitePlan? AsBuilt { get; init; }
}
