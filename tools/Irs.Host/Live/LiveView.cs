using Irs.Sim;

namespace Irs.Host.Live;

/// <summary>A terminal's latest fix.</summary>
public sealed record LiveTerminal(string Name, long Frame, FixRecord Fix);

/// <summary>The terminal that the beams point at now, and the link that they take.</summary>
public sealed record LiveBeam(string Terminal, int Link);

/// <summary>How a board is, in a word or two, and what else is known of it.</summary>
public sealed record BoardHealth(string Name, bool IsWell, string State, string Detail);

/// <summary>A cell or a trial at one moment. It never changes, so any thread may draw it.</summary>
public sealed record LiveView(string Title, string Status, SitePlan Site, IReadOnlyList<LiveTerminal> Terminals, LiveBeam? Beam, IReadOnlyList<BoardHealth> Boards)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
