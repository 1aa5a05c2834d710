using System.CommandLine;
using Irs.Bench.Counting;
using Irs.Cli;
using Irs.Core;
using Irs.Sim;

namespace Irs.Bench.Commands;

internal static class GrowthCommand
{
    private static readonly (int Links, int Elements, int Slots)[] Sizes =
    [
        (13, 16, 16),
        (7, 16, 16), (25, 16, 16),
        (13, 8, 16), (13, 32, 16), (13, 64, 16),
        (13, 16, 8), (13, 16, 32), (13, 16, 64),
    ];

    public static Command Create(Shell shell)
    {
        Option<int> frames = Options.Whole("--frames", "The frames to count for each size.", 1, 10_000, 50);
        var command = new IrsCommand("growth", "Show how the costs grow with links, elements and slots, starting from the hall.", $"{Help.Invocation} growth") { frames };
        command.SetAction(parsed =>
        {
            using Progress progress = shell.Progress("Sizes", Sizes.Length);
            shell.Table(["Links", "Elements", "Slots", "Cold fix", "Tracked fix", "Set-up", "Bytes held"], Sizes.Select(size =>
            {
                FixCost Cost(bool walk) => FixCost.Of(Workload.Simulate(Hall(size.Links, size.Elements), size.Slots, new Scenario { Walk = walk }, parsed.GetValue(frames)), Method.Joint, walk);

                (FixCost cold, FixCost tracked) = (Cost(walk: false), Cost(walk: true));
                progress.Advance();
                return new[] { $"{size.Links}", $"{size.Elements}", $"{size.Slots}", $"{cold.Median:N0}", $"{tracked.Median:N0}", $"{cold.Setup:N0}", $"{cold.RamBytes:N0}" };
            }));
            return 0;
        });
        return command;
    }

    // Beyond the hall's own anchors, a second row of surfaces hangs a metre higher.
    private static SitePlan Hall(int links, int elements)
    {
        SitePlan hall = SitePlan.Hall;
        ArrayPlan array = hall.Terminal with { Elements = elements };
        IEnumerable<AnchorPlan> upper = hall.Anchors.Skip(1).Select(surface => surface with { Id = $"upper-{surface.Id}", Position = surface.Position + new Vec3(0, 0, 1) });
        return hall with { Terminal = array, Anchors = [.. hall.Anchors.Concat(upper).Take(links).Select(anchor => anchor with { Array = array })] };
    }
}
