using System.Numerics;
using Irs.Boards;
using Irs.Hal;
using Irs.Node;
using Irs.Sim;

namespace Irs.Lab.Cells;

/// <summary>A virtual board in simulated time, with a clock of its own that starts at power-on. It is polled whenever it has something to do.</summary>
internal sealed class CellNode : IClock
{
    /// <summary>What one pass of the firmware's loop takes, in microseconds.</summary>
    public const int PassTime = 200;

    private readonly Timeline timeline;
    private readonly double rate;
    private readonly int fixTime;
    private readonly Action<byte[]?> wake;
    private long poweredAt;
    private long deafUntil;
    private long wakeAt = Peer.Never;

    public CellNode(CellBoard part, VirtualBoard board, Timeline timeline, double driftPpm, int fixTime)
    {
        (Part, Board, this.timeline, this.fixTime) = (part, board, timeline, fixTime);
        rate = 1 + (driftPpm * 1e-6);
        wake = _ => Wake();
        board.Clock = this;
    }

    public event Action? Polling;

    public event Action? Polled;

    /// <summary>A terminal has just made a fix.</summary>
    public event Action? Located;

    public CellBoard Part { get; }

    public VirtualBoard Board { get; }

    /// <summary>Whether a message waits for it on the network.</summary>
    public Func<bool> HasMail { get; set; } = () => false;

    public bool IsOn { get; private set; }

    public Peer? Peer => IsOn ? Board.Firmware.Peer : null;

    public Complex[]? Weights => IsOn ? Board.Weights : null;

    public long Microseconds => (long)((timeline.Now - poweredAt) * rate);

    public void Wait(int microseconds) => throw new InvalidOperationException("a board in a cell must never wait");

    public void SwitchOff() => IsOn = false;

    public void SwitchOn()
    {
        (poweredAt, deafUntil, IsOn) = (timeline.Now, 0, true);
        Board.Restart();
        WakeAt(timeline.Now);
    }

    public void Stall(int microseconds) => deafUntil = Math.Max(deafUntil, timeline.Now + microseconds);

    public void WakeAt(long time)
    {
        time = Math.Max(time, deafUntil);
        if (IsOn && time < wakeAt)
        {
            wakeAt = time;
            timeline.At(time, wake);
        }
    }

    /// <summary>One pass of its loop, unless it is busy.</summary>
    public void Poll()
    {
        if (!IsOn || timeline.Now < deafUntil)
        {
            WakeAt(deafUntil);
            return;
        }

        Polling?.Invoke();
        (MemberState? before, int generation) = ((Peer as Member)?.State, Board.Firmware.Configuration.Generation);
        Board.Firmware.Poll();
        Polled?.Invoke();
        bool hasLocated = before == MemberState.Played && Peer is Member { State: MemberState.Located };
        if (hasLocated || generation != Board.Firmware.Configuration.Generation)
        {
            Stall(fixTime);
        }

        if (hasLocated)
        {
            Located?.Invoke();
        }

        long soonest = timeline.Now + PassTime;
        if (Board.Unread > 0 || (Peer is { Player.IsPlaying: false } && HasMail()))
        {
            WakeAt(soonest);
        }
        else if (Peer is { DueAt: not Peer.Never and long due })
        {
            WakeAt(Math.Max(soonest, poweredAt + (long)(due / rate) + 1));
        }
    }

    // A wake-up that an earlier one has replaced is still in the timeline.
    private void Wake()
    {
        if (timeline.Now >= wakeAt)
        {
            wakeAt = Peer.Never;
            Poll();
        }
    }
}
