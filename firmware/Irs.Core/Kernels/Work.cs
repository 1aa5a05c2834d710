namespace Irs.Core;

/// <summary>
/// A fix's running count of instructions. Each kernel adds what it is known to take, so there is no clock, and board and host
/// stop at the same point. A test holds these costs to the instructions that are really executed.
/// </summary>
internal sealed class Work
{
    public long Spent;

    /// <summary>Where searching stops; 0 for nowhere.</summary>
    public int Limit;

    public bool IsExhausted => Limit > 0 && Spent >= Limit;
}
