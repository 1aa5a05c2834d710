namespace Irs.Core;

/// <summary>A site's links with their tables, and the present frame's samples, scaled so that each link peaks at 18 bits.</summary>
internal sealed class LinkSet
{
    public readonly Link[] Links;
    public readonly Link Direct;
    public readonly ResponseTable Terminal;
    public readonly GridColumns Columns;
    public readonly int Slots;
    public readonly bool PowerOnly;
    public readonly int[] Reals;
    public readonly int[] Imaginaries;

    private const int PeakBits = 18;

    /// <summary>The search grids have <paramref name="pointsPerBeam"/> points (2 or 4) to a beam.</summary>
    public LinkSet(Site site, Codebook codebook, SampleKind kind, int pointsPerBeam)
    {
        codebook.RequireFits(site);
        Slots = codebook.Slots;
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
        foreach (Link link in Links)
        {
            Load(frame, link);
        }
    }

    public void Load(Frame frame, Link link)
    {
        int[] rawReals = frame.Reals, rawImaginaries = frame.Imaginaries, reals = Reals, imaginaries = Imaginaries;
        int first = link.Index * Slots, end = frame.Heard[link.Index] ? first + Slots : first;
        int keepImaginary = PowerOnly ? 0 : -1;
        int sizes = 0;
        for (int at = first; at < end; at++)
        {
            int real = rawReals[at], imaginary = rawImaginaries[at] & keepImaginary;
            sizes |= (real ^ (real >> 31)) | (imaginary ^ (imaginary >> 31));
        }

        int bits = FixedMath.BitLength(sizes);
        long energy = 0;
        for (int at = first; at < end; at++)
        {
            long real = (long)rawReals[at] << PeakBits >> bits;
            long imaginary = (long)(rawImaginaries[at] & keepImaginary) << PeakBits >> bits;
            reals[at] = (int)real;
            imaginaries[at] = (int)imaginary;
            energy += (real * real) + (imaginary * imaginary);
        }

        link.Energy = energy;
        link.Unit = (frame.Exponents[link.Index] + bits - PeakBits) << 17;
    }
}
