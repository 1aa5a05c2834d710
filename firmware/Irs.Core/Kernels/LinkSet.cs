namespace Irs.Core;

/// <summary>A site's links with their tables, and the present frame's samples, scaled so that each link peaks at 18 bits.</summary>
internal sealed class LinkSet
{
    public readonly Link[] Links;
    public readonly Link Direct;
    public readonly ResponseTable Terminal;
    public readonly GridColumns Columns;
    public readonly int Slots;
    public readonly int PointsPerBeam;
    public readonly bool PowerOnly;
    public readonly int[] Reals;
    public readonly int[] Imaginaries;

    private const int PeakBits = 18;

    /// <summary>The search grids have <paramref name="pointsPerBeam"/> points (2 or 4) to a beam.</summary>
    public LinkSet(Site site, Codebook codebook, SampleKind kind, int pointsPerBeam)
    {
        codebook.RequireFits(site);
        Slots = codebook.Slots;
        PointsPerBeam = pointsPerBeam;
        PowerOnly = kind == SampleKind.PowerOnly;
        Terminal = new ResponseTable(site.Terminal, codebook.Terminal);
        Columns = new GridColumns(Terminal, Slots, pointsPerBeam, PowerOnly);
        Links = new Link[site.Links];
        for (int index = 0; index < Links.Length; index++)
        {
            int twin = FirstTwin(site, codebook, index);
            Links[index] = new Link(site, index, twin < index
                ? Links[twin].Grid
                : new AngleGrid(new ResponseTable(site.Anchor(index).Array, codebook.Anchor(index)), Columns, Slots, pointsPerBeam, PowerOnly));
        }

        Direct = Links[site.BaseStation];
        Reals = new int[Links.Length * Slots];
        Imaginaries = new int[Links.Length * Slots];
    }

    /// <summary>The first anchor with the same array and codewords, whose tables this one shares.</summary>
    public static int FirstTwin(Site site, Codebook codebook, int index)
    {
        int twin = 0;
        while (!site.Anchor(twin).Array.SameAs(site.Anchor(index).Array) || !codebook.Anchor(twin).SameAs(codebook.Anchor(index)))
        {
            twin++;
        }

        return twin;
    }

    /// <summary>The phase step at the terminal for a link's present line of sight.</summary>
    public int AoaStep(Link link) => (int)((long)link.AoaQ24 * Terminal.SpacingQ16 >> 8);

    public void Load(Frame frame)
    {
        int loudest = int.MinValue / 2;
        foreach (Link link in Links)
        {
            Load(frame, link);
            loudest = link.Energy != 0 && link.Unit > loudest ? link.Unit : loudest;
        }

        foreach (Link link in Links)
        {
            link.Quietness = FixedMath.Clamp((loudest - link.Unit) >> 16, 0, 14);
        }
    }

    public void Load(Frame frame, Link link)
    {
        int[] rawReals = frame.Reals, rawImaginaries = frame.Imaginaries, reals = Reals, imaginaries = Imaginaries;
        int first = link.Index * Slots, end = frame.Heard[link.Index] ? first + Slots : first;
        if (PowerOnly)
        {
            // The imaginary parts here stay zero.
            rawImaginaries = imaginaries;
        }

        // A value and its double differ in the value's top bit, whatever its sign.
        int sizes = 0;
        for (int at = first; at < end; at++)
        {
            sizes |= (rawReals[at] ^ (rawReals[at] << 1)) | (rawImaginaries[at] ^ (rawImaginaries[at] << 1));
        }

        int bits = FixedMath.BitLength(sizes >> 1);
        long factor = 1L << (PeakBits + 30 - bits), energy = 0;
        for (int at = first; at < end; at++)
        {
            long real = reals[at] = (int)(rawReals[at] * factor >> 30), imaginary = imaginaries[at] = (int)(rawImaginaries[at] * factor >> 30);
            energy += (real * real) + (imaginary * imaginary);
        }

        link.Energy = energy;
        link.Unit = (frame.Exponents[link.Index] + bits - PeakBits) << 17;
    }
}
