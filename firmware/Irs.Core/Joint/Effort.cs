namespace Irs.Core;

/// <summary>
/// Where the joint method looks, and for how long. These numbers trade time against the share of frames that get a position.
/// None of them can make a fix <c>ok</c>: only <see cref="Priors"/> do that.
/// </summary>
internal static class Effort
{
    /// <summary>Evidence under this is what noise gives along any line of sight, so such a slope is not climbed, and adds nothing to a screen.</summary>
    public const int Faint = 2 * LogMath.Nat;

    /// <summary>Evidence that the best cell of a grid of noise seldom reaches. A peak with twice as much ends its link's search.</summary>
    public const int Distinct = 10 * LogMath.Nat;

    /// <summary>A new peak is tried with every pair among so many of the best earlier ones, and a pose is screened on so many links.</summary>
    public const int Partners = 5;

    /// <summary>The search ends early only at odds this many times sure, because echoes agree with each other more often than chance does.</summary>
    public const int Overwhelming = 4 * Priors.Sure;

    /// <summary>Short of that, so many curves are walked even for a pose that is sure, to meet its rivals.</summary>
    public const int Curves = 3;

    /// <summary>The most poses that one frame fits, and twice the most curves that it walks.</summary>
    public const int MostPoses = 56;

    /// <summary>The most Gauss-Newton steps of one pose, and three times the most fits of one peak.</summary>
    public const int MostSteps = 12;
}
