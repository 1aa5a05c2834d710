namespace Irs.Core;

/// <summary>
/// What the joint method believes before it has seen a frame. Every verdict follows from these numbers and the site's
/// <c>lineOfSight</c>. Levels are in dB over what a line of sight typically delivers on the link; "±" is a standard deviation.
/// </summary>
internal static class Priors
{
    /// <summary>± dB, 1 to 4: how far a line of sight's gain strays from the predicted one, by antenna patterns and paths too close to resolve.</summary>
    public const int SightSpread = 2 * LogMath.Decibel;

    /// <summary>dB, -15 to -3: the strongest echo on a link with no line of sight. Half of such links are taken to have one.</summary>
    public const int EchoLevel = -8 * LogMath.Decibel;

    /// <summary>± dB, 3 to 8: the spread of that, and of any gain that the site does not predict.</summary>
    public const int EchoSpread = 5 * LogMath.Decibel;

    /// <summary>dB, -25 to -5: all that is left on a link besides its one path and the receiver's noise. It is taken to be white.</summary>
    public const int ClutterLevel = -12 * LogMath.Decibel;

    /// <summary>± dB, 6 to 15: the spread of that, from a chamber to a lobby.</summary>
    public const int ClutterSpread = 9 * LogMath.Decibel;

    /// <summary>
    /// Real numbers, 4 to 16: an echo inside the beam bends an angle about as much as the link's clutter would over this
    /// few of them, however many slots there are.
    /// </summary>
    public const int BendlessNumbers = 8;

    /// <summary>Variances, 6 to 16: the squared misfit at which an angle is as likely bent as noisy.</summary>
    public const int BendOnset = 10;

    /// <summary>Times, 2 to 4: the error at the floor or the ceiling over its sigma. It is the root of the 9 or so links that an echo there bends alike.</summary>
    public const int BlendWidening = 3;

    /// <summary>Cosine (Q24), 0.0003 to 0.003: the slack that a well surveyed and calibrated site still has in each angle. 0.001 is 0.06°.</summary>
    public const int SoundSlackQ24 = Q.One24 / 1000;

    /// <summary>± dB of variance, 6 to 15: how much more slack a site may turn out to have. Three of these reach 2°, a tape measure's survey.</summary>
    public const int SlackSpread = 10 * LogMath.Decibel;

    /// <summary>Q16 metres, 0.3 to 3: a position is right when it lies within this of the truth, or within a quarter of a small box's diagonal.</summary>
    public const int RightDistanceQ16 = Q.One16;

    /// <summary>Q16 radians, 3° to 20°: an axis is right when it lies within this, 10°, of the truth.</summary>
    public const int RightTurnQ16 = 11438;

    /// <summary>Octaves of odds, 5 to 12: a claim is sure when it is wrong once in 333 times, which is 99.7%. A site is taken to be surveyed as surely as that.</summary>
    public const int Sure = 549_200;

    /// <summary>Octaves of odds, 4 to 9: a position is <c>ok</c> when, with its sigma and its rivals, the model has it wrong at most once in 100 times.</summary>
    public const int Risk = 435_400;

    /// <summary>
    /// Octaves of odds, 40 to 80: what it takes to believe that a budget is too hopeful. Links that are all too weak may be echoes
    /// of one wall, which agree on a wrong place. This is as much as four or five such echoes can show, so it takes about six links.
    /// </summary>
    public const int HopefulBudget = 7 * Sure;

    /// <summary>
    /// Q8, ½ to 1: the share of the model's odds, in octaves, that a fix reports as its chance. Real errors have longer tails than
    /// the model's, and with ¾ the reported chances match how often fixes are right in hard simulated rooms.
    /// </summary>
    public const int CredenceQ8 = 192;
}
