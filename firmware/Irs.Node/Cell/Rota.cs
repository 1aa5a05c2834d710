using Irs.Core;

namespace Irs.Node;

/// <summary>Between frames, gives the beams to each located terminal in turn, for a share of so many microseconds.</summary>
internal sealed class Rota(Configuration configuration, Roster roster, int share)
{
    // A terminal that misses one frame is still served by its fix from the frame before.
    private const int FramesKept = 2;

    private int last;

    /// <summary>The terminal whose turn it is, or null.</summary>
    public Seat? Served { get; private set; }

    /// <summary>The link that serves it, or <see cref="Fix.None"/>.</summary>
    public int Link { get; private set; } = Fix.None;

    public long TurnEnd { get; private set; }

    /// <summary>Gives the turn to the next terminal. Both the surface that has served and the one that will are told.</summary>
    public void Advance(int frame, long now)
    {
        int before = Link == Fix.None ? 0 : 1 << Link;
        TurnEnd = now + share;
        Served = roster.NextToServe(last, frame - FramesKept);
        Link = Served == null ? Fix.None : Served.Best;
        roster.Tell(before | (Served == null ? 0 : 1 << Link), false, now);
        if (Served != null)
        {
            last = Served.Number;
            configuration.Station!.Serve(Link, Served.Aim(0), Served.Aim(1), Served.Aim(2));
        }
    }

    /// <summary>Ends the turn for a frame. The next starts as soon as it is asked for.</summary>
    public void Pause()
    {
        Served = null;
        Link = Fix.None;
        TurnEnd = 0;
    }

    public void Write(Message call, int member, int lease)
    {
        if (Served is { } served && served.Best == Link)
        {
            call.Bytes[At.Served] = (byte)served.Number;
            call.Bytes[At.ServedLink] = (byte)Link;
            call.Put(At.Lease, member == Link ? lease : 0);
            for (int index = 0; index < 3; index++)
            {
                call.Put(At.Aim + (index * sizeof(int)), served.Aim(index));
            }
        }
    }

    /// <summary>Starts a terminal's turn at once if it has a new fix, unless another is being served.</summary>
    public void Refresh(Seat answered)
    {
        if (answered.HasNewFix && (Served == null || Served == answered))
        {
            last = answered.Number - 1;
            TurnEnd = 0;
        }
    }
}
