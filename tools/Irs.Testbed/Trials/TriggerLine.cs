using System.Diagnostics;
using Irs.Boards;
using Irs.Node;
using Irs.Testbed.Trials.Players;

namespace Irs.Testbed.Trials;

/// <summary>Plays a trial's frames on the trigger line, which the base station drives. The times are those of the boards' settings, in microseconds.</summary>
public sealed record TriggerLine(int Period, int Settle)
{
    // A step lasts a period and the base station's own work: some 400 instructions, at 2.5 µs at the worst.
    private const int LongestWork = 1000;

    public static TriggerLine Usual { get; } = new(new Settings().Number(Key.Period), new Settings().Number(Key.Settle));

    internal IEnumerable<string> Settings => [FormattableString.Invariant($"{Keys.Short(Key.Period)} {Period}"), FormattableString.Invariant($"{Keys.Short(Key.Settle)} {Settle}")];

    /// <summary>Returns once the base station has played every step, or has failed. The others learn of a missed step when their frames are ended.</summary>
    internal void Play(BoardPlayer baseStation, IEnumerable<BoardPlayer> followers, int steps, CancellationToken cancellation)
    {
        foreach (BoardPlayer player in followers.Append(baseStation))
        {
            player.Try(player.Client.RunFrame);
        }

        // A board that reads a line is late for an edge, and on a shared bus all read every line. So nothing is sent until the frame should be over.
        long began = Stopwatch.GetTimestamp();
        TimeSpan limit = baseStation.Client.Patience.GiveUp + TimeSpan.FromMicroseconds(4.0 * (Period + LongestWork) * steps);
        for (int passed = 0; passed < steps && baseStation.IsUp && Stopwatch.GetElapsedTime(began) < limit;)
        {
            cancellation.WaitHandle.WaitOne(TimeSpan.FromMicroseconds(Math.Min((steps - passed + 2.0) * (Period + LongestWork), int.MaxValue * 1000.0)));
            cancellation.ThrowIfCancellationRequested();
            baseStation.Try(() => passed = baseStation.Client.StepsPassed());
        }
    }
}
