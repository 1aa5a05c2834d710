using Irs.Core;

namespace Irs.Node;

/// <summary>
/// The order of a training frame: every slot of the direct link with all surfaces off, then every slot
/// of each surface, in the site's order, with the base station's beam on it. A step is one slot of one link.
/// A short frame leaves out some links and the last slots of the others, and its steps are numbered without gaps.
/// </summary>
internal sealed class Schedule
{
    private readonly int baseStation;

    // The link that has each turn, and the turn that each link has.
    private readonly byte[] linkOfTurn;
    private readonly byte[] turnOfLink;

    public Schedule(int links, int baseStation, int slots)
    {
        this.baseStation = baseStation;
        Links = links;
        FullSlots = slots;
        linkOfTurn = new byte[links];
        turnOfLink = new byte[links];
        Shorten(AllLinks, slots);
    }

    /// <summary>The links of the site, whether they are played or not.</summary>
    public int Links { get; }

    /// <summary>A bit for each of them.</summary>
    public int AllLinks => (2 << (Links - 1)) - 1;

    /// <summary>The slots of the codebook.</summary>
    public int FullSlots { get; }

    /// <summary>A bit for each link that this frame plays.</summary>
    public int PlayedLinks { get; private set; }

    /// <summary>The slots that it plays of each.</summary>
    public int Slots { get; private set; }

    public int Steps { get; private set; }

    /// <summary>From now on, a frame is the first <paramref name="slots"/> slots of some <paramref name="links"/>, a bit each.</summary>
    public void Shorten(int links, int slots)
    {
        links &= AllLinks;
        if (links == PlayedLinks && slots == Slots)
        {
            return;
        }

        PlayedLinks = links;
        int turns = 0;
        for (int place = 0; place < Links; place++)
        {
            int link = place == 0 ? baseStation : place <= baseStation ? place - 1 : place;
            if (Plays(link))
            {
                turnOfLink[link] = (byte)turns;
                linkOfTurn[turns++] = (byte)link;
            }
        }

        Slots = slots;
        Steps = turns * slots;
    }

    public bool Plays(int link) => ((PlayedLinks >> link) & 1) != 0;

    public int Link(int step) => linkOfTurn[step / Slots];

    public int Slot(int step) => step % Slots;

    /// <summary>It is <see cref="Steps"/> for a link that is left out.</summary>
    public int FirstStep(int link) => Plays(link) ? Slots * turnOfLink[link] : Steps;

    /// <summary>
    /// The first step after <paramref name="step"/> (-1 at the start) in which a board has something to do;
    /// <see cref="Steps"/> if there is none. The terminal's link is ignored.
    /// </summary>
    public int NextDuty(Role role, int link, int step)
    {
        int next = step + 1;
        if (role == Role.Surface)
        {
            // A surface plays its own slots, and switches off in the step after them.
            int first = FirstStep(link);
            return next <= first ? first : next <= first + Slots ? next : Steps;
        }

        // Past the direct link, the base station only turns to each surface.
        return role == Role.Terminal || (next < Slots && Plays(baseStation)) ? next : (step + Slots) / Slots * Slots;
    }
}
