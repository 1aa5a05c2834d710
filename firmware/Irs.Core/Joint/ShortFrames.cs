namespace Irs.Core;

/// <summary>
/// Chooses what a tracked terminal needs of the next frame: its strongest open links, and one other in turn,
/// so that a link that has opened is found again.
/// </summary>
internal sealed class ShortFrames
{
    /// <summary>Twice the links that fix a pose, so that two can be blocked and the rest still check each other.</summary>
    private const int Links = 6;

    /// <summary>The real numbers that each link needs: 8 slots with phase, and 16 without.</summary>
    private const int Numbers = 16;

    private readonly LinkSet links;
    private int turn;

    public ShortFrames(LinkSet links) => this.links = links;

    public void Plan(Tracker tracker, Fix fix)
    {
        int chosen = tracker.Strongest(Links - 1), count = tracker.OpenCount < Links - 1 ? tracker.OpenCount : Links - 1, slots = Numbers / links.Receiver.Measurement.Parts;

        // With only as many links as fix a pose, each needs all its slots.
        if (count <= Links / 2)
        {
            return;
        }

        for (int tried = 0; count < Links && tried < fix.Links; tried++)
        {
            turn = (turn + 1) % fix.Links;
            count += 1 - ((chosen >> turn) & 1);
            chosen |= 1 << turn;
        }

        foreach (Link link in links.Links)
        {
            slots = link.Grid == null && ((chosen >> link.Index) & 1) != 0 ? fix.NextSlots : slots;
        }

        fix.NextLinks = chosen;
        fix.NextSlots = slots < fix.NextSlots ? slots : fix.NextSlots;
    }
}
