namespace Irs.Core;

/// <summary>What every array of a site plays in training. The terminal plays the same codewords on every link.</summary>
public sealed class Codebook
{
    private readonly ArrayCodebook[] anchors;

    /// <summary>One codebook for each anchor, in the site's order; anchors may share one. A one-element terminal needs none.</summary>
    public Codebook(ArrayCodebook[] anchors, ArrayCodebook? terminal)
    {
        Limits.Require(anchors.Length is >= 1 and <= Limits.MaxAnchors, "a site has 1 to 32 anchors");
        Slots = anchors[0].Slots;
        Terminal = terminal ?? new ArrayCodebook(Slots, 1, 1, new byte[Slots]);
        this.anchors = new ArrayCodebook[anchors.Length];
        for (int link = 0; link < anchors.Length; link++)
        {
            Limits.Require(anchors[link].Slots == Terminal.Slots, "all arrays play the same number of slots");
            this.anchors[link] = anchors[link];
        }
    }

    public int Slots { get; }

    public int Links => anchors.Length;

    public ArrayCodebook Terminal { get; }

    public ArrayCodebook Anchor(int link) => anchors[link];

    /// <summary>Throws, naming the cause, unless every array of the site can play its codewords.</summary>
    public void RequireFits(Site site)
    {
        Limits.Require(Links == site.Links, "the codebook is for another number of anchors");
        RequireFits(Terminal, site.Terminal);
        for (int link = 0; link < Links; link++)
        {
            RequireFits(anchors[link], site.Anchor(link).Array);
        }
    }

    private static void RequireFits(ArrayCodebook codebook, LinearArray array)
    {
        Limits.Require(codebook.Elements == array.Elements, "the codebook is for another number of elements");
        array.RequireBits(codebook.Bits);
    }
}
