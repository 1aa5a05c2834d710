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

    private const int LinkMask = Limits.MaxAnchors - 1;

    private readonly LinkSet links;

    /// <summary>Gains in falling order, each with its link in the lowest bits. The last place takes what falls out.</summary>
    private readonly int[] strongest = new int[Links];
    private int turn;

    public ShortFrames(LinkSet links) => this.links = links;

    public void Plan(Fix fix)
    {
        int chosen = 0, count = RankOpenLinks(fix), slots = Numbers / links.Receiver.Measurement.Parts;

        // With only as many links as fix a pose, each needs all its slots.
        if (count <= Links / 2)
        {
            return;
        }

        for (int rank = 0; rank < count; rank++)
        {
            chosen |= 1 << (strongest[rank] & LinkMask);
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

    /// <summary>Lists the strongest open links, one fewer than a short frame has at the most, and returns how many they are.</summary>
    private int RankOpenLinks(Fix fix)
    {
        int[] order = strongest, gains = fix.Gains;
        int count = 0;
        for (int link = 0; link < gains.Length; link++)
        {
            if (fix.Open[link])
            {
                int entry = (gains[link] & ~LinkMask) | link, place = count;
                for (; place > 0 && order[place - 1] < entry; place--)
                {
                    order[place] = order[place - 1];
                }

                order[place] = entry;
                count += count < Links - 1 ? 1 : 0;
            }
        }

        return count;
    }
}
