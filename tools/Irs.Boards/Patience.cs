using System.Diagnostics;

namespace Irs.Boards;

/// <summary>How long a request waits: it is sent again after <paramref name="Resend"/>, then after twice as long each time, until <paramref name="GiveUp"/>.</summary>
public sealed record Patience(TimeSpan Resend, TimeSpan GiveUp, CancellationToken Cancellation = default)
{
    private const int SlowResend = 4;
    private const int SlowGiveUp = 30;
    private const int StartingGiveUp = 3;

    public static Patience Usual { get; } = new(TimeSpan.FromMilliseconds(500), TimeSpan.FromSeconds(4));

    /// <summary>For commands that compute or write to flash, which take seconds on an interpreter.</summary>
    public Patience Slow => this with { Resend = Resend * SlowResend, GiveUp = GiveUp * SlowGiveUp };

    /// <summary>For the first request, which may find the board still taking up its stored settings.</summary>
    public Patience Starting => this with { GiveUp = GiveUp * StartingGiveUp };

    /// <summary>For a device that is probably not there.</summary>
    public Patience Brief => this with { GiveUp = Resend };

    /// <summary>The wait for a try, counted from 0, of a request that began at a timestamp; null when it is time to give up.</summary>
    public TimeSpan? WaitFor(int attempt, long began)
    {
        if (attempt == 0)
        {
            return Resend;
        }

        TimeSpan left = GiveUp - Stopwatch.GetElapsedTime(began);
        return left <= TimeSpan.Zero ? null : TimeSpan.FromSeconds(Math.Min(left.TotalSeconds, Math.ScaleB(Resend.TotalSeconds, attempt)));
    }
}
