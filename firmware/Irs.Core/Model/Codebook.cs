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

    /// <summary>
    /// The codebook that a site's boards regenerate from a seed, for each anchor's <paramref name="bits"/>. Panels get separable
    /// codewords, and the terminal holds each of its own for <see cref="SeededHold"/> slots. Like arrays share one table.
    /// </summary>
    public static Codebook Seeded(Site site, int seed, int slots, int[] bits, int terminalBits)
    {
        var anchors = new ArrayCodebook[site.Links];
        for (int link = 0; link < anchors.Length; link++)
        {
            Anchor anchor = site.Anchor(link);
            ArrayCodebook made = ArrayCodebook.Seeded(seed, anchor.Role, slots, anchor.Antenna, bits[link]);
            int twin = 0;
            while (twin < link && !anchors[twin].SameAs(made))
            {
                twin++;
            }

            anchors[link] = twin < link ? anchors[twin] : made;
        }

        int elements = site.Terminal.Elements;
        return new Codebook(anchors, elements == 1 ? null : ArrayCodebook.RandomHeld(seed, Role.Terminal, slots, elements, terminalBits, SeededHold(site, slots)));
    }

    /// <summary>
    /// For how many slots the terminal holds a seeded codeword. A panel reflects like a mirror too, and that can be fitted only
    /// while the terminal's codeword stays the same. Where no surface is planar, it is 1.
    /// </summary>
    public static int SeededHold(Site site, int slots)
    {
        for (int link = 0; link < site.Links; link++)
        {
            if (link != site.BaseStation && site.Anchor(link).Antenna.IsPlanar)
            {
                return slots < 16 ? 2 : slots < 64 ? 4 : 8;
            }
        }

        return 1;
    }

    public ArrayCodebook Anchor(int link) => anchors[link];

    /// <summary>Throws, naming the cause, unless every array of the site can play its codewords.</summary>
    public void RequireFits(Site site)
    {
        Limits.Require(Links == site.Links, "the codebook is for another number of anchors");
        RequireFits(Terminal, site.Terminal);
        for (int link = 0; link < Links; link++)
        {
            RequireFits(anchors[link], site.Anchor(link).Antenna);
        }
    }

    private static void RequireFits(ArrayCodebook codebook, AntennaArray array)
    {
        Limits.Require(codebook.Elements == array.Elements, "the codebook is for another number of elements");
        array.RequireBits(codebook.Bits);
    }
}
