using System.Diagnostics;
using System.Numerics;
using Irs.Boards;
using Irs.Sim;

namespace Irs.Testbed.Trials.Players;

/// <summary>
/// An anchor or a terminal, as the frame loop sees it. A fault takes it down, after which it does nothing until it is revived
/// at the start of a frame. So a player that is up at the end of a frame has done its part in every step.
/// </summary>
public abstract class Player(string name, Action<Fault> report)
{
    private const int LongestRestFrames = 16;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private int restFrames;
    private int framesRested;
    private string cause = "";

    public string Name => name;

    public bool IsUp { get; private set; }

    /// <summary>How often it has been set up, and has so forgotten all before.</summary>
    public int Lives { get; private set; }

    /// <summary>The first contact, which throws if it fails.</summary>
    public void Connect() => BringUp(briefly: false);

    /// <summary>Looks for a player that is down, less often the longer it stays away, because each look may cost a time-out.</summary>
    public void ReviveIfDue()
    {
        if (!IsUp && framesRested++ >= restFrames && !Revive())
        {
            (framesRested, restFrames) = (0, Math.Min((2 * restFrames) + 1, LongestRestFrames));
        }
    }

    /// <summary>Waits for a player without which there is no link, and throws if it stays away.</summary>
    public void AwaitRevival(TimeSpan limit, CancellationToken cancellation)
    {
        long began = Stopwatch.GetTimestamp();
        while (!IsUp && !Revive())
        {
            if (Stopwatch.GetElapsedTime(began) >= limit)
            {
                throw new FaultException(name, FaultKind.Silent, $"not back after {limit.TotalSeconds:0.###} s, and no link works without it: {cause}");
            }

            cancellation.WaitHandle.WaitOne(Pause);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Does something with a player that is up, and says whether it was done.</summary>
    public bool Try(Action action)
    {
        try
        {
            if (IsUp)
            {
                action();
            }
        }
        catch (FaultException error)
        {
            (IsUp, cause, restFrames, framesRested) = (false, error.Fault.Detail, 0, 0);
            report(error.Fault);
        }

        return IsUp;
    }

    /// <summary>Switches off for good, even after Ctrl-C, and even if it is down.</summary>
    public void Leave()
    {
        try
        {
            SwitchOffLast(briefly: !IsUp);
        }
        catch (FaultException error) when (Lives > 0)
        {
            report(new Fault(name, FaultKind.NotOff, $"could not be switched off: {error.Fault.Detail}"));
        }
        catch (FaultException)
        {
            // It was never part of the trial.
        }
    }

    /// <summary>The weights that it plays now; null when it is off or down.</summary>
    public Complex[]? TryWeights()
    {
        Complex[]? weights = null;
        Try(() => weights = ReadWeights());
        return weights;
    }

    /// <summary>Starts a whole frame, or a short one.</summary>
    public abstract void StartFrame(FrameShape? shortened);

    /// <summary>Does its part in a step in which the schedule gives it one.</summary>
    public abstract void Step(int step);

    public abstract void EndFrame();

    /// <summary>Reflects toward the terminal if the link is its own, and otherwise switches off.</summary>
    public abstract void Serve(int link, LinkRecord aim);

    public abstract void SwitchOff();

    /// <summary>The weights that it plays now; null when it is off.</summary>
    public abstract Complex[]? ReadWeights();

    protected abstract void SetUp(bool briefly);

    protected abstract void SwitchOffLast(bool briefly);

    private void BringUp(bool briefly)
    {
        SetUp(briefly);
        IsUp = true;
        Lives++;
    }

    private bool Revive()
    {
        try
        {
            BringUp(briefly: true);
            report(new Fault(name, FaultKind.Back, "is back"));
        }
        catch (Exception error) when (error is FaultException or InputException)
        {
            cause = error is FaultException failure ? failure.Fault.Detail : error.Message;
        }

        return IsUp;
    }
}
