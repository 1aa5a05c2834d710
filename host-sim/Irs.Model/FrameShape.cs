using System.Numerics;

namespace Irs.Sim;

/// <summary>What a frame plays: the first <paramref name="Slots"/> slots of each link whose bit is set in <paramref name="Links"/>.</summary>
public sealed record FrameShape(int Links, int Slots)
{
    /// <summary>The slots of all its links together, and so its air time.</summary>
    public int Steps => BitOperations.PopCount((uint)Links) * Slots;

    /// <summary>Every slot of every link.</summary>
    public static FrameShape Full(int links, int slots) => new((int)((1L << links) - 1), slots);

    public bool Plays(int link) => ((Links >> link) & 1) != 0;

    /// <summary>The shortest frame that holds both this one and another.</summary>
    public FrameShape With(FrameShape other) => new(Links | other.Links, Math.Max(Slots, other.Slots));

    /// <summary>How many slots are played before one. The direct link goes first, and the others in the site's order.</summary>
    public int StepOf(int link, int slot, int baseStation)
    {
        uint before = link == baseStation ? 0 : (uint)Links & ((1u << baseStation) | ((1u << link) - 1));
        return (BitOperations.PopCount(before) * Slots) + slot;
    }
}
