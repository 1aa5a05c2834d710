namespace Irs.Node;

/// <summary>What a surface or a terminal says of itself. The last four are about the frame that its answer names.</summary>
internal enum MemberState
{
    /// <summary>It has no proof yet that the base station it hears is not a recording.</summary>
    Joining,

    /// <summary>It is fetching the site.</summary>
    Fetching,

    /// <summary>It cannot take the site, and its error queue says why.</summary>
    Refused,

    /// <summary>It has no part in a frame, or could not play it.</summary>
    Idle,

    /// <summary>It knows the plan, and wants more calls to set its clock by.</summary>
    Unsure,

    Ready,

    Played,

    /// <summary>The answer carries a fix.</summary>
    Located,
}
