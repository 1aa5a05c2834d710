namespace Irs.Core;

/// <summary>The peaks found so far, as cosines. A peak that several directions share gives a bearing for each of them.</summary>
internal sealed class Bearings
{
    public readonly int[] LinkIndices, AoasQ24, AodsQ24, Powers;

    /// <summary>Whether each comes from its link's best peak.</summary>
    public readonly bool[] IsBest;

    /// <summary>The bearings that have been ranked, the most likely first.</summary>
    public readonly int[] Ranked;

    public int Count, RankedCount;

    /// <summary>Noise can push a peak a little past endfire, where it wraps.</summary>
    private const int EndfireQ24 = Q.One24 + (Q.One24 / 40);

    private const int MostForAPeak = 25;
    private const int MostDirections = 18;

    private readonly LinkSet links;
    private readonly int[] merits;
    private readonly int[] aoas = new int[MostDirections], aods = new int[MostDirections];

    public Bearings(LinkSet links, int capacity)
    {
        this.links = links;
        LinkIndices = new int[capacity];
        AoasQ24 = new int[capacity];
        AodsQ24 = new int[capacity];
        merits = new int[capacity];
        Ranked = new int[capacity];
        Powers = new int[capacity];
        IsBest = new bool[capacity];
    }

    /// <summary>Room for each link's best peak with its grating lobes, two lesser peaks, and some to spare.</summary>
    public static int CapacityFor(Site site)
    {
        int mostLobes = 1;
        for (int link = 0; link < site.Links; link++)
        {
            int lobes = Lobes(site.Anchor(link).Array);
            mostLobes = lobes > mostLobes ? lobes : mostLobes;
        }

        return (site.Links * (2 + FixedMath.Clamp(mostLobes * Lobes(site.Terminal), 1, MostForAPeak))) + 24;
    }

    public void Clear() => Count = RankedCount = 0;

    public void Rank(int bearing)
    {
        int place = RankedCount++;
        for (; place > 0 && merits[Ranked[place - 1]] < merits[bearing]; place--)
        {
            Ranked[place] = Ranked[place - 1];
        }

        Ranked[place] = bearing;
    }

    public void Add(Link link, int aoaStep, int aodStep, int merit, int power, bool isBest)
    {
        int aoaCount = Directions(links.Terminal, aoaStep, 0, aoas);
        int aodCount = link.Table.Elements > 1 ? Directions(link.Table, aodStep, link.FeedStep, aods) : 0;
        for (int pair = 0; pair < aoaCount * aodCount && pair < MostForAPeak && Count < IsBest.Length; pair++)
        {
            LinkIndices[Count] = link.Index;
            AoasQ24[Count] = aoas[pair % aoaCount];
            AodsQ24[Count] = aods[pair / aoaCount];
            merits[Count] = merit;
            Powers[Count] = power;
            IsBest[Count++] = isBest;
        }
    }

    private static int Lobes(LinearArray array) => ((2 * array.SpacingQ16) + Q.One16 - 1) >> 16;

    /// <summary>The cosines that a phase step may stand for: grating lobes, and the mirror image that power alone cannot rule out.</summary>
    private int Directions(ResponseTable table, int step, int feedStep, int[] cosines)
    {
        if (table.Elements == 1)
        {
            cosines[0] = 0;
            return 1;
        }

        int count = 0;
        int period = (int)((1L << 40) / table.SpacingQ16);
        for (int sign = 1; sign >= (links.PowerOnly && table.IsMirrored ? -1 : 1); sign -= 2)
        {
            int cosine = table.CosineAt((sign * step) - feedStep);
            int most = EndfireQ24 + (period / (8 * table.Elements));
            for (cosine -= (cosine + most) / period * period; cosine <= most && count < cosines.Length; cosine += period)
            {
                if (cosine >= -most)
                {
                    cosines[count++] = FixedMath.Clamp(cosine, -Q.One24 + (Q.One24 >> 10), Q.One24 - (Q.One24 >> 10));
                }
            }
        }

        return count;
    }
}
