namespace Irs.Core;

/// <summary>What a receiver measures.</summary>
public enum SampleKind
{
    /// <summary>I and Q, with one phase reference for all the slots of a link.</summary>
    Coherent,

    /// <summary>Amplitudes without phase: I is the square root of the power, and Q is ignored.</summary>
    PowerOnly,
}

/// <summary>
/// One training frame: a sample for each link and slot. A sample is <c>(I + jQ) · 2^exponent</c> √mW,
/// with one exponent for each link, so no power is too large or too small.
/// </summary>
public sealed class Frame
{
    /// <summary>The largest size of I and Q.</summary>
    public const int MaxMantissa = (1 << 30) - 1;

    /// <summary>The largest size of an exponent.</summary>
    public const int MaxExponent = 200;

    /// <summary>The size that a board and the host both give a link's largest sample, so that a recording replays to the same fix.</summary>
    public const int MantissaBits = 14;

    internal readonly int[] Reals;
    internal readonly int[] Imaginaries;
    internal readonly int[] Exponents;
    internal readonly bool[] Heard;

    /// <summary>The links that were played, a bit each, and how many of their slots.</summary>
    internal int PlayedLinks, PlayedSlots;

    public Frame(int links, int slots)
    {
        Limits.Require(links is >= 1 and <= Limits.MaxAnchors, "a site has 1 to 32 anchors");
        Limits.Require(slots is >= Limits.MinSlots and <= Limits.MaxSlots, "a codebook has 4 to 256 slots");
        Links = links;
        Slots = slots;
        Reals = new int[links * slots];
        Imaginaries = new int[links * slots];
        Exponents = new int[links];
        Heard = new bool[links];
        Clear();
    }

    public int Links { get; }

    public int Slots { get; }

    /// <summary>A bit for each link.</summary>
    internal int AllLinks => (2 << (Links - 1)) - 1;

    /// <summary>Starts a new, full frame, in which no link has been heard.</summary>
    public void Clear()
    {
        System.Array.Clear(Heard, 0, Heard.Length);
        Shorten(AllLinks, Slots);
    }

    /// <summary>Says that only the first <paramref name="slots"/> slots of some <paramref name="links"/> (a bit each) were played, as <see cref="Fix.NextLinks"/> asked.</summary>
    public void Shorten(int links, int slots)
    {
        PlayedLinks = links & AllLinks;
        PlayedSlots = FixedMath.Clamp(slots, Limits.MinSlots, Slots);
    }

    /// <summary>Stores a sample, saturating at <see cref="MaxMantissa"/>.</summary>
    public void Set(int link, int slot, int i, int q)
    {
        Reals[(link * Slots) + slot] = FixedMath.Clamp(i, -MaxMantissa, MaxMantissa);
        Imaginaries[(link * Slots) + slot] = FixedMath.Clamp(q, -MaxMantissa, MaxMantissa);
    }

    /// <summary>Says that all of a link's samples are stored. A link that is not completed is reported as blocked.</summary>
    public void Complete(int link, int exponent)
    {
        Exponents[link] = FixedMath.Clamp(exponent, -MaxExponent, MaxExponent);
        Heard[link] = true;
    }

    public bool IsHeard(int link) => Heard[link];

    public int Exponent(int link) => Exponents[link];

    public int I(int link, int slot) => Reals[(link * Slots) + slot];

    public int Q(int link, int slot) => Imaginaries[(link * Slots) + slot];
}
