namespace Irs.Node;

/// <summary>
/// Where each field of a <see cref="Message"/> starts. A field is a little-endian <c>int</c> unless it says otherwise.
/// Times are in microseconds, by the base station's clock unless they say otherwise.
/// </summary>
internal static class At
{
    // Every message starts with four single bytes, by which a board skips what is not for it without checking the tag.
    public const int Kind = 0;
    public const int Member = 1;
    public const int Length = 2;

    /// <summary>A call's <see cref="Stage"/>, or an answer's <see cref="MemberState"/>.</summary>
    public const int State = 3;

    /// <summary>A <c>long</c> that the base station draws at random each time it starts.</summary>
    public const int Epoch = 4;

    /// <summary>A <c>long</c>: when the call was sent. No two calls of an epoch share one, and an answer repeats it.</summary>
    public const int Stamp = 12;

    /// <summary>A <c>long</c> that the member draws at random each time it starts. A call repeats the one last answered.</summary>
    public const int Nonce = 20;

    /// <summary>A <c>long</c>: when the answer was sent, by the member's clock. A call repeats the one last answered.</summary>
    public const int MemberTime = 28;

    public const int Frame = 36;

    /// <summary>The checksum of the sender's site.</summary>
    public const int Site = 40;

    // Calls and pieces.

    /// <summary>A <c>long</c>: when that answer arrived.</summary>
    public const int Arrival = 44;

    /// <summary>How long the base station keeps the bus free for the answer.</summary>
    public const int Turn = 52;

    // Calls.

    /// <summary>A bit for each link that the frame will play, or afterwards for each that the anchors did play.</summary>
    public const int Links = 56;

    public const int StartsIn = 60;
    public const int Period = 64;
    public const int Settle = 68;
    public const int Slots = 72;

    /// <summary>A byte: 1 if the base station drives the trigger line.</summary>
    public const int Trigger = 76;

    /// <summary>A byte each: the member whose turn it is to be served, or 0, and the link that serves it.</summary>
    public const int Served = 77;
    public const int ServedLink = 78;

    /// <summary>How long the surface of that link may stay on.</summary>
    public const int Lease = 80;

    /// <summary>Its two cosines and the range to focus at.</summary>
    public const int Aim = 84;
    public const int CallEnd = 96;

    // Pieces of the site.
    public const int Cursor = 56;
    public const int NextCursor = 60;
    public const int Text = 64;

    // Answers.

    /// <summary>The width of the interval in which the member knows the base station's time to lie.</summary>
    public const int Doubt = 44;

    /// <summary>Where the piece of the site starts that the member wants.</summary>
    public const int Wanted = 48;

    /// <summary>A bit for each link that the member could not play, or may have disturbed, in the frame.</summary>
    public const int Lost = 52;

    /// <summary>The frames in which it has lost any, since it started.</summary>
    public const int Mishaps = 56;
    public const int AnswerEnd = 60;

    // Answers that carry a fix. The first four are single bytes.
    public const int Status = 60;
    public const int Reason = 61;

    /// <summary>The best link plus 1, or 0.</summary>
    public const int Best = 62;

    /// <summary>The slots that the next frame needs, less 1.</summary>
    public const int NextSlots = 63;
    public const int NextLinks = 64;
    public const int OpenLinks = 68;
    public const int Position = 72;
    public const int Sigma = 84;
    public const int Axis = 88;
    public const int Chance = 100;
    public const int BestAoa = 104;
    public const int BestGain = 108;
    public const int BestAim = 112;
    public const int FixEnd = 124;
}
