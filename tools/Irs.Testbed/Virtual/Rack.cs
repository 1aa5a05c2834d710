using System.Diagnostics;
using Irs.Hal;
using Irs.Node;
using Irs.Sim;
using Irs.Sim.Chips;

namespace Irs.Testbed.Virtual;

/// <summary>
/// Served boards that share a trigger line. They have no thread: before a board is spoken to, all are taken through the time
/// that has passed, so a frame runs at its real pace and a busy computer makes no board miss a step.
/// </summary>
public sealed class Rack
{
    private const int LooksInAPeriod = 16;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly VirtualPin line = new(restsHigh: false);
    private readonly List<VirtualBoard> boards = [];
    private readonly Lock gate = new();
    private long now;

    /// <summary>Wires a board to the line, and restarts it.</summary>
    public void Add(VirtualBoard board)
    {
        lock (gate)
        {
            (board.Clock, board.Trigger) = (new OwnClock(), line);
            board.Restart();
            boards.Add(board);
        }
    }

    internal void Send(VirtualBoard board, byte[] bytes)
    {
        lock (gate)
        {
            CatchUp(MicrosecondsSince(started));
            ((OwnClock)board.Clock).Run(() => board.Send(bytes));
        }
    }

    private static long MicrosecondsSince(long timestamp) => (long)Stopwatch.GetElapsedTime(timestamp).TotalMicroseconds;

    private static Stepper? StepperOf(VirtualBoard board) => board.Firmware.Configuration.Stepper;

    private void CatchUp(long present)
    {
        while (now < present)
        {
            VirtualBoard? leader = boards.Find(board => StepperOf(board) is { IsLeading: true });
            now = leader is null ? present : Math.Min(present, now + 1 + (StepperOf(leader)!.Period / LooksInAPeriod));

            // The others look just before the line may move, and again just after.
            boards.ForEach(board => Poll(board == leader ? null : board));
            Poll(leader);
            boards.ForEach(board => Poll(board == leader ? null : board));
        }
    }

    private void Poll(VirtualBoard? board)
    {
        if (board?.Clock is OwnClock clock && clock.TryReach(now))
        {
            board.Firmware.Poll();
        }
    }

    /// <summary>A board's time, which is ahead of the rack's while the board waits or works on a command.</summary>
    private sealed class OwnClock : IClock
    {
        private long reached;
        private long? workingSince;

        public long Microseconds => reached + (workingSince is { } since ? MicrosecondsSince(since) : 0);

        public void Wait(int microseconds) => reached += microseconds;

        public bool TryReach(long time) => time == (reached = Math.Max(reached, time));

        public void Run(Action work)
        {
            workingSince = Stopwatch.GetTimestamp();
            work();
            (reached, workingSince) = (Microseconds, null);
        }
    }
}
