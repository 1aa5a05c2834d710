using Irs.Core;

namespace Irs.Node;

/// <summary>A seat for each surface of the site and for each terminal there may be, and the order in which they are called.</summary>
internal sealed class Roster
{
    // While some are due, one call in this many still goes round everybody, to find newcomers and to keep the rest from giving up.
    private const int RoundShare = 3;

    private readonly Seat?[] seats = new Seat?[Message.Members];
    private int lastDue;
    private int lastInRound;
    private int calls;

    public Roster(Site site)
    {
        Links = site.Links;
        for (int number = 0; number < seats.Length; number++)
        {
            seats[number] = number >= Message.FirstTerminal || (number < site.Links && number != site.BaseStation) ? new Seat(number) : null;
        }
    }

    public int Links { get; }

    public Seat? Find(int number) => seats[number];

    /// <summary>Gives news to the surfaces of some links, and perhaps to the terminals.</summary>
    public void Tell(int links, bool terminals, long now)
    {
        foreach (Seat? seat in seats)
        {
            if (seat != null && (seat.IsTerminal ? terminals : (links & (1 << seat.Number)) != 0))
            {
                seat.NewsAt = now;
            }
        }
    }

    /// <summary>The surface that is to serve if it has not heard so, or else the next that is due, or else the next of everybody.</summary>
    public Seat Next(Stage stage, int servingLink)
    {
        if (servingLink != Fix.None && seats[servingLink] is { IsPresent: true } serving && serving.Answered < serving.NewsAt)
        {
            return serving;
        }

        calls = (calls + 1) % RoundShare;
        for (int tried = 0; tried < seats.Length && (stage != Stage.Collect || calls != 0); tried++)
        {
            lastDue = (lastDue + 1) % seats.Length;
            if (seats[lastDue] is { } due && due.IsDue(stage))
            {
                return due;
            }
        }

        do
        {
            lastInRound = (lastInRound + 1) % seats.Length;
        }
        while (seats[lastInRound] == null);
        return seats[lastInRound]!;
    }

    /// <summary>Whether a stage waits for anyone. Collecting does not wait for a surface that has only to hear whom to serve.</summary>
    public bool IsWaiting(Stage stage)
    {
        foreach (Seat? seat in seats)
        {
            if (seat != null && seat.IsDue(stage) && (stage == Stage.Confirm ? !seat.IsTerminal : seat.IsTerminal || seat.State < MemberState.Idle))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes the terminals that a stage has waited for in vain as absent.</summary>
    public void GiveUp(long since)
    {
        for (int number = Message.FirstTerminal; number < seats.Length; number++)
        {
            Seat seat = seats[number]!;
            seat.Unanswered = seat.Answered < since || seat.State == MemberState.Played ? Seat.Tries : seat.Unanswered;
        }
    }

    /// <summary>How many are present and have the site, from a member's number on.</summary>
    public int Count(int first)
    {
        int count = 0;
        for (int number = first; number < seats.Length; number++)
        {
            count += seats[number] is { IsPresent: true, State: >= MemberState.Idle } ? 1 : 0;
        }

        return count;
    }

    /// <summary>Plans all that any terminal needs after the frame that the plan holds. One without a fix from it needs everything.</summary>
    public void Choose(FramePlan plan, Schedule schedule)
    {
        int every = schedule.AllLinks;
        int slots = schedule.FullSlots;
        plan.Links = 0;
        plan.Slots = Limits.MinSlots;
        for (int number = Message.FirstTerminal; number < seats.Length; number++)
        {
            if (seats[number] is { IsPresent: true, State: not MemberState.Refused } seat)
            {
                bool isTracked = seat.LocatedIn > 0 && seat.LocatedIn == plan.Number && (seat.NextLinks & every) != 0 && seat.NextSlots <= slots;
                int needed = isTracked ? seat.NextSlots : slots;
                plan.Links |= isTracked ? seat.NextLinks & every : every;
                plan.Slots = needed > plan.Slots ? needed : plan.Slots;
            }
        }
    }

    /// <summary>The next terminal after a member's number that has a best link from one of the last frames, or null.</summary>
    public Seat? NextToServe(int after, int sinceFrame)
    {
        for (int tried = 1; tried <= seats.Length; tried++)
        {
            if (seats[(after + tried) % seats.Length] is { IsPresent: true, LocatedIn: > 0, Best: not Fix.None } seat && seat.LocatedIn >= sinceFrame)
            {
                return seat;
            }
        }

        return null;
    }
}
