using System.Numerics;
using Irs.Core;
using Irs.Node;
using Irs.Testbed.Trials.Players;

namespace Irs.Testbed.Trials;

/// <summary>The steps of one frame. It gives each board only those in which it has something to do, and gathers what the terminals hear.</summary>
/// <param name="schedule">The frame's order.</param>
/// <param name="anchors">In the site's order.</param>
/// <param name="baseStation">The index of the direct link.</param>
/// <param name="terminals">All that listen.</param>
internal sealed class Training(Schedule schedule, IReadOnlyList<Player> anchors, int baseStation, IReadOnlyList<BoardPlayer> terminals)
{
    private readonly int[] duties = [.. Enumerable.Range(0, anchors.Count).Select(link => schedule.NextDuty(RoleOf(link, baseStation), link, -1))];

    /// <summary>The samples by terminal, link and slot. A link that is not played, or has missed a sample, is null.</summary>
    public Complex[]?[][] Heard { get; } = [.. terminals.Select(_ => anchors.Select((_, link) => schedule.Plays(link) ? new Complex[schedule.Slots] : null).ToArray())];

    /// <summary>Steps the anchors, and keeps their weights current if those are wanted.</summary>
    public void StepAnchors(int step, Complex[]?[]? weights)
    {
        for (int link = Array.IndexOf(duties, step); link >= 0; link = Array.IndexOf(duties, step))
        {
            Player anchor = anchors[link];
            anchor.Try(() => anchor.Step(step));
            weights?[link] = anchor.TryWeights();
            duties[link] = schedule.NextDuty(RoleOf(link, baseStation), link, step);
        }
    }

    /// <summary>Steps each terminal, and measures for it. The meter is given the terminal, the link and the slot.</summary>
    public void StepTerminals(int step, Func<int, int, int, Complex?> measure)
    {
        (int link, int slot) = (schedule.Link(step), schedule.Slot(step));
        for (int index = 0; index < terminals.Count; index++)
        {
            BoardPlayer terminal = terminals[index];
            if (terminal.Try(() => terminal.Step(step)) && anchors[link].IsUp && Heard[index][link] is { } samples && measure(index, link, slot) is { } sample)
            {
                samples[slot] = sample;
            }
            else
            {
                Heard[index][link] = null;
            }
        }
    }

    private static Role RoleOf(int link, int baseStation) => link == baseStation ? Role.BaseStation : Role.Surface;
}
