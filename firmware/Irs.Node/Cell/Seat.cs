using Irs.Core;

namespace Irs.Node;

/// <summary>What the base station knows of one surface or terminal. Times are microseconds on its clock.</summary>
internal sealed class Seat(int number)
{
    /// <summary>Calls in a row without an answer, after which a member is absent. With a fifth of all messages lost, 3 in 10,000 such runs are chance.</summary>
    public const int Tries = 8;

    // Its best link's two cosines and its range, as the terminal sent them.
    private readonly byte[] aim = new byte[3 * sizeof(int)];

    private long nonce;
    private long memberTime;
    private long arrival;

    public int Number { get; } = number;

    public bool IsTerminal => Number >= Message.FirstTerminal;

    public MemberState State { get; private set; }

    /// <summary>The stamp of the latest call that it has answered.</summary>
    public long Answered { get; private set; } = -1;

    /// <summary>When there was last news for it. It has heard that once it answers a call from then on.</summary>
    public long NewsAt { get; set; }

    public int Unanswered { get; set; } = Tries;

    public bool IsPresent => Unanswered < Tries;

    public bool IsOnWifi { get; set; }

    /// <summary>The piece of the site that it wants.</summary>
    public int Cursor { get; private set; }

    /// <summary>The frame of a terminal's last fix, or 0.</summary>
    public int LocatedIn { get; private set; }

    /// <summary>Whether its last answer was the first to carry that fix.</summary>
    public bool HasNewFix { get; private set; }

    /// <summary>That fix's best link, or <see cref="Fix.None"/>.</summary>
    public int Best { get; private set; } = Fix.None;

    public int NextLinks { get; private set; }

    public int NextSlots { get; private set; }

    /// <summary>Whether it is to be called again in a stage.</summary>
    public bool IsDue(Stage stage) => IsPresent && (Answered < NewsAt || stage switch
    {
        Stage.Announce => State is MemberState.Joining or MemberState.Fetching or MemberState.Unsure,
        Stage.Collect => State is MemberState.Joining or MemberState.Fetching || (IsTerminal && State == MemberState.Played),
        _ => false,
    });

    public int Aim(int index) => System.BitConverter.ToInt32(aim, index * sizeof(int));

    /// <summary>Takes an answer that was sent no later than <paramref name="sentBy"/>.</summary>
    public void Take(Message answer, long sentBy, int links)
    {
        MemberState before = State;
        HasNewFix = answer.Bytes[At.State] == (int)MemberState.Located && answer.Int(At.Frame) > LocatedIn;
        State = (MemberState)answer.Bytes[At.State];
        Answered = answer.Long(At.Stamp);
        Unanswered = 0;
        Cursor = answer.Int(At.Wanted);
        nonce = answer.Long(At.Nonce);
        memberTime = answer.Long(At.MemberTime);
        arrival = sentBy;
        if (State < MemberState.Idle)
        {
            LocatedIn = 0;
        }
        else if (before == MemberState.Fetching)
        {
            // Pieces of the site say nothing of the frame.
            NewsAt = Answered + 1;
        }

        if (State == MemberState.Located)
        {
            int best = answer.Bytes[At.Best] - 1;
            LocatedIn = answer.Int(At.Frame);
            Best = best >= 0 && best < links && answer.Int(At.BestAim) != Fix.None ? best : Fix.None;
            NextLinks = answer.Int(At.NextLinks);
            NextSlots = answer.Bytes[At.NextSlots] + 1;
            System.Array.Copy(answer.Bytes, At.BestAim, aim, 0, aim.Length);
        }
    }

    /// <summary>Repeats its last answer in a call, which proves the call fresh and tells the member the time.</summary>
    public void Write(Message call)
    {
        call.PutLong(At.Nonce, nonce);
        call.PutLong(At.MemberTime, memberTime);
        call.PutLong(At.Arrival, arrival);
    }
}
