namespace Irs.Hal;

/// <summary>The board's time.</summary>
public interface IClock
{
    /// <summary>Microseconds since the board started.</summary>
    long Microseconds { get; }

    /// <summary>Returns after at least this long.</summary>
    void Wait(int microseconds);
}
