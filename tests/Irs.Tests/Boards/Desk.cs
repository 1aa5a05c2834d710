using Irs.Boards;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Boards;

/// <summary>A site so small that a frame over real ports is quick, and fake boards for it.</summary>
internal static class Desk
{
    public static SitePlan Site { get; } = SitePlan.Hall with
    {
        Anchors = [.. SitePlan.Hall.Anchors.Take(5).Select(anchor => anchor with { Array = new ArrayPlan(4) })],
        Terminal = new ArrayPlan(4),
        TxPowerDbm = 35,
    };

    public static Deployment Deployment { get; } = new(Site, Site.RandomCodebook(Deployment.UsualSeed, Limits.MinSlots));

    /// <summary>What a board sends back for a line, with its line ending.</summary>
    public static string Answer(this VirtualBoard board, string line) => board.Ask(line) is { Length: > 0 } answer ? answer + "\n" : "";
}
