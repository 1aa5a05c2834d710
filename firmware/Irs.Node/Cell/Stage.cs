namespace Irs.Node;

/// <summary>What the base station is doing. The stages follow one another in this order, once for each frame.</summary>
internal enum Stage
{
    /// <summary>It tells each member when the frame starts, and what it plays.</summary>
    Announce,

    /// <summary>The frame plays, and nothing is sent.</summary>
    Train,

    /// <summary>It asks each surface whether it played its part.</summary>
    Confirm,

    /// <summary>It tells each terminal which links were played, and waits for its fix.</summary>
    Collect,
}
