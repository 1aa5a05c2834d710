using System.Numerics;
using Irs.Boards;
using Irs.Core;
using Irs.Lab.Cells;
using Irs.Lab.Simulations;
using Irs.Node;
using Irs.Sim;

namespace Irs.Tests.Cell;

/// <summary>Virtual cells for tests, and ways to look into them.</summary>
internal static class TestCell
{
    public static Deployment Hall { get; } = new(SitePlan.Hall, SitePlan.Hall.RandomCodebook(Deployment.UsualSeed, Deployment.UsualSlots));

    /// <summary>Ten in a hundred messages lost, and 5 ms of jitter.</summary>
    public static CellConditions Lossy { get; } = new() { Loss = 0.1, Jitter = 5000 };

    public static VirtualCell Of(CellConditions? conditions = null, int terminals = 1, int? period = null, Func<Timeline, INetwork>? network = null)
    {
        var world = new World(Hall.Site, new Scenario { Terminals = terminals, Walk = true, People = terminals });
        return new VirtualCell(world, new CellPlan(Hall, CellPlan.VirtualKey) { Wifi = "test", Period = period, Settle = period / 2 }, conditions ?? new CellConditions(), network);
    }

    /// <summary>Four terminals in so thick a crowd that some are served through surfaces.</summary>
    public static VirtualCell Crowded() => new(
        new World(SitePlan.Hall, new Scenario { Seed = 3, Terminals = 4, Walk = true, People = 300 }), new CellPlan(Hall, CellPlan.VirtualKey) { Wifi = "test" }, new CellConditions());

    /// <summary>The next frames' outcomes, by frame and terminal.</summary>
    public static Outcome[][] Play(this VirtualCell cell, int frames) => [.. cell.Run(frames).Select(frame => frame.Outcomes)];

    public static bool IsLocated(this Outcome outcome) => outcome.Result.Fix is { Status: FixStatus.Ok, Position: { } place } && (place - outcome.Truth.Position).Length < 0.5;

    public static Conductor Conductor(this VirtualCell cell) => (Conductor)cell.Boards.BaseStation.Peer!;

    public static IEnumerable<CellNode> Surfaces(this VirtualCell cell) => cell.Boards.Anchors.Where(anchor => anchor != cell.Boards.BaseStation);

    /// <summary>Goes on until something holds, which it must within ten simulated minutes.</summary>
    public static void Until(this VirtualCell cell, Func<bool> holds)
    {
        for (long began = cell.Timeline.Now; !holds();)
        {
            Assert.True(cell.Timeline.Advance() && cell.Timeline.Now - began < 600_000_000, "It never happened.");
        }
    }

    /// <summary>Goes on until a quarter of a step of the next frame has passed.</summary>
    public static void UntilStep(this VirtualCell cell, int step)
    {
        cell.Until(() => cell.Conductor() is { Stage: Stage.Train });
        FramePlan plan = cell.Conductor().Plan;
        cell.Pass(TimeSpan.FromMicroseconds(plan.Start + ((step + 0.25) * plan.Period) - cell.Boards.BaseStation.Microseconds));
    }

    /// <summary>What every array plays; nothing for one that is off.</summary>
    public static Complex[][] Beams(this VirtualCell cell) => [.. cell.Boards.All.Select(node => node.Weights?.ToArray() ?? [])];

    /// <summary>Sends commands over a board's serial line, which must all be accepted.</summary>
    public static void Do(this CellNode node, params IEnumerable<string> commands)
    {
        Assert.All(commands, command => Assert.Equal("0,\"No error\"", node.Board.Ask(command) + node.Board.Ask("SYST:ERR?")));
        node.WakeAt(0);
    }

    public static void AssertNoErrors(this VirtualCell cell) =>
        Assert.All(cell.Boards.All.Where(node => node.IsOn), node => Assert.Equal("0,\"No error\"", node.Board.Ask("SYST:ERR?")));
}
