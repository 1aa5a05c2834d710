using Irs.Core;

namespace Irs.Node;

/// <summary>
/// The order of a training frame: every slot of the direct link with all surfaces off, then every slot
/// of each surface, in the site's order, with the base station's beam on it. A step is one slot of one link.
/// </summary>
internal sealed class Schedule
{
    private readonly int baseStation;

    public Schedule(int links, int baseStation, int slots)
    {
        this.baseStation = baseStation;
        Links = links;
        Slots = slots;
        Steps = links * slots;
    }

    public int Links { get; }

    public int Slots { get; }

    public int Steps { get; }

    public int Link(int step)
    {
        int turn = step / Slots;
        return turn == 0 ? baseStation : turn <= baseStation ? turn - 1 : turn;
    }

    public int Slot(int step) => step % Slots;

    public int FirstStep(int link) => Slots * (link == baseStation ? 0 : link < baseStation ? link + 1 : link);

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
        return role == Role.Terminal || next < Slots ? next : (step + Slots) / Slots * Slots;
    }
}
