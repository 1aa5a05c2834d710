using Irs.Boards;
using Irs.Core;
using Irs.Node;
using Irs.Sim;
using Irs.Sim.Chips;
using Irs.Testbed.Virtual;

namespace Irs.Lab.Cells;

/// <summary>The boards of a virtual cell, wired up and configured, and still switched off. No terminal is told the site.</summary>
internal sealed class CellBoards
{
    private const int TriggerPin = 27;

    public CellBoards(World world, CellPlan plan, CellConditions conditions, Timeline timeline, INetwork network, Random random)
    {
        Deployment deployment = plan.Deployment;
        var receiver = new CellReceiver(world);
        var trigger = new VirtualPin(restsHigh: false);
        Bus = new SimulatedBus(timeline, conditions.Loss, random);

        CellNode Build(CellBoard part, int index)
        {
            ArrayPlan built = (deployment with { Site = world.Scenario.AsBuilt ?? deployment.Site }).ArrayOf(part.Link);
            var board = new VirtualBoard(truth: built.Calibration ?? new Calibration([], [], [], [], [])) { Cryptography = new HostCryptography(random), Trigger = trigger };

            // The base station has the slowest clock, and every second board the fastest.
            double pace = part.Link == deployment.Site.BaseStation ? 0 : index % 2 == 0 ? 1 : random.NextDouble();
            var node = new CellNode(part, board, timeline, (pace - 0.5) * conditions.DriftPpm, conditions.FixTime);
            IEnumerable<string> settings = plan.SettingsOf(part).Where(line => part.Link is not null || !IsOfOthers(line));
            BoardClient client = VirtualTransport.ClientOf(board, plan.NameOf(part));
            client.Open();
            BoardSettings.Store(client, [
                .. VirtualWiring.Of(deployment, part.Link, world.Scenario.SurfacesStayOn), .. settings, .. part.Link is null ? receiver.Settings : [],
                .. conditions.Trigger && part.IsWired ? [$"{Keys.Short(Key.TriggerPin)} {TriggerPin}"] : Array.Empty<string>()]);
            if (plan.Wifi is not null && (!part.IsWired || part.Link == deployment.Site.BaseStation))
            {
                board.Wifi = network.Attach(node);
            }

            if (part.IsWired)
            {
                Bus.Attach(node);
            }

            return node;
        }

        Anchors = [.. Enumerable.Range(0, deployment.Site.Anchors.Count).Select(link => Build(new CellBoard(link, 0, conditions.Wired != Wired.None), link))];
        Terminals = [.. Enumerable.Range(1, world.Scenario.Terminals).Select(number => Build(new CellBoard(null, number, conditions.Wired == Wired.All), number + 1))];
        All = [.. Anchors, .. Terminals];
        BaseStation = Anchors[deployment.Site.BaseStation];
        Air = new CellAir(world, deployment, Anchors, receiver);
        Array.ForEach(Terminals, Air.Attach);
        if (conditions.Trigger)
        {
            Follow(trigger, [.. All.Where(node => node.Part.IsWired && node != BaseStation)], timeline);
        }
    }

    public CellNode[] Anchors { get; }

    public CellNode[] Terminals { get; }

    public CellNode[] All { get; }

    public CellNode BaseStation { get; }

    public CellAir Air { get; }

    public SimulatedBus Bus { get; }

    private static bool IsOfOthers(string line) =>
        Deployment.Replaces(line) && !line.StartsWith(Keys.Short(Key.Role), StringComparison.Ordinal) && !line.StartsWith($"{Keys.Short(Key.Array)} TERM", StringComparison.Ordinal);

    // A real board looks at the line all the time. It is enough that a virtual one looks just before it moves, and just after.
    private void Follow(VirtualPin trigger, CellNode[] followers, Timeline timeline)
    {
        BaseStation.Polling += () =>
        {
            foreach (CellNode follower in followers.Where(follower => follower.Peer is { Player.IsPlaying: true }))
            {
                follower.Poll();
            }
        };
        trigger.Changed += () => Array.ForEach(followers, follower => follower.WakeAt(timeline.Now + CellNode.PassTime));
    }
}
