namespace Irs.Core;

/// <summary>
/// How far the links disagree about a pose, beyond their noise. That is the only sign of anchors that are not
/// where the site says, or of echoes that bend the angles, and it becomes slack in every angle.
/// </summary>
internal sealed class Disagreement
{
    /// <summary>A tape measure's survey: three times <see cref="Priors.SlackSpread"/> over a sound site's slack.</summary>
    public const int RoughSlackQ24 = 32 * Priors.SoundSlackQ24;

    private const long Sound = Priors.SoundSlackQ24;

    private readonly int unknowns;

    /// <summary>A chi-square, the number of angles in it, and their information in 1 / cosine².</summary>
    private long misfitQ8, anglesQ8, information;

    public Disagreement(int unknowns) => this.unknowns = unknowns;

    /// <summary>By how much the pose's variance must grow for a disagreement that is too small to become slack. Q8, from 1 to 256.</summary>
    public long WideningQ8 => FixedMath.Clamp((int)FixedMath.Limit(((misfitQ8 + (2 << 8)) << 8) / (SpareQ8 + (2 << 8)), 1 << 16), 1 << 8, 1 << 16);

    private long SpareQ8 => anglesQ8 > unknowns << 8 ? anglesQ8 - (unknowns << 8) : 0;

    /// <summary>The prior (octaves) of a slack, over that of a sound site's. One frame fixes a slack to about a sixth of the range that it might have had, and half of all sites have none to speak of.</summary>
    public static int Prior(int slackQ24) => slackQ24 <= Sound ? 0 : LogMath.Bell(2 * FixedMath.Log2(((long)slackQ24 << 8) / Sound) - (16 << 16), Priors.SlackSpread) - (7 * Q.One16 / 2);

    public void Clear() => misfitQ8 = anglesQ8 = information = 0;

    /// <summary>Adds a link that is open with some chance (Q16). Its misfit and its information on each angle are weighed by that already.</summary>
    public void Add(int angles, int chanceQ16, long linkMisfitQ8, long linkInformation)
    {
        misfitQ8 += linkMisfitQ8;
        anglesQ8 += angles * chanceQ16 >> 8;
        information += angles * linkInformation;
    }

    /// <summary>Takes off the part of the misfit that a step of the pose has removed, and returns the slack that the rest calls for.</summary>
    public int SlackAfter(long removedQ8, int slackQ24)
    {
        misfitQ8 = misfitQ8 > removedQ8 ? misfitQ8 - removedQ8 : 0;
        long spareQ8 = SpareQ8;
        if (spareQ8 < 1 << 7)
        {
            return Priors.SoundSlackQ24;
        }

        // Variances are Q32. An angle's present one is noise plus slack, and the misfit says how much it should be.
        long present = FixedMath.Limit((anglesQ8 << 24) / (information + 1), 1L << 32), slack = (long)slackQ24 * slackQ24 >> 16, sound = Sound * Sound >> 16;
        long wanted = present * FixedMath.Limit(misfitQ8, 1 << 28) / spareQ8, noise = present > slack ? present - slack : 0;

        // A sound site is believed until the misfit lies three deviations above what it would leave.
        long allowedQ8 = spareQ8 + (3 * FixedMath.SquareRoot(spareQ8 << 9));
        return wanted * spareQ8 <= (noise + sound) * allowedQ8
            ? Priors.SoundSlackQ24
            : FixedMath.Clamp(FixedMath.SquareRoot(FixedMath.Limit(wanted - noise, 1L << 32) << 16), Priors.SoundSlackQ24, 2 * RoughSlackQ24);
    }
}
