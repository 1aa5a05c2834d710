namespace Irs.Core;

/// <summary>The peak of a link that lies nearest to a pose, with what the posterior needs to know of it.</summary>
internal sealed class LinkReading : Peak
{
    /// <summary>What the link delivers there, in octaves of milliwatts.</summary>
    public int Power;

    /// <summary>The path's amplitude, summed over the slots, in standard deviations of what is left. Q8.</summary>
    public int StrengthQ8;

    /// <summary>The likelihood (octaves) of the samples if they are all clutter and noise. The others are counted from it.</summary>
    public int Baseline;

    /// <summary>The mean information on one of its angles, in 1 / cosine².</summary>
    public int Information;

    /// <summary>The variance that a bent angle has besides its noise, over that of the noise. Q8.</summary>
    public int BendQ8;

    /// <summary>The leakage that was removed, as in <see cref="Nuisance.AoaQ24"/>.</summary>
    public int LeakAoaQ24;

    /// <summary>How far from the peak it may stand for a pose, in Q16 cells; 0 if the link has not been read in this frame.</summary>
    public int ReachQ16;
}
