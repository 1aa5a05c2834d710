namespace Irs.Core;

/// <summary>The peaks found so far, as cosines. A peak that several directions share gives a bearing for each of them.</summary>
internal sealed class Bearings
{
    public readonly byte[] LinkIndices;

    /// <summary>Q14: a pose is only started from them.</summary>
    public readonly short[] AoasQ14, AodsQ14, Aod2sQ14;

    /// <summary>What each delivers, and its likelihood as a line of sight.</summary>
    public readonly int[] Powers, Merits;

    /// <summary>Whether each comes from its link's best peak.</summary>
    public readonly bool[] IsBest;

    /// <summary>The bearings that have been ranked, the most likely first.</summary>
    public readonly short[] Ranked;

    public int Count, RankedCount;

    /// <summary>The most directions that one peak of this frame stands for.</summary>
    public int Directions;

    private const int MostForAPeak = 25;

    private readonly Receiver receiver;

    public Bearings(Receiver receiver, int capacity)
    {
        this.receiver = receiver;
        LinkIndices = new byte[capacity];
        AoasQ14 = new short[capacity];
        AodsQ14 = new short[capacity];
        Aod2sQ14 = new short[capacity];
        Merits = new int[capacity];
        Ranked = new short[capacity];
        Powers = new int[capacity];
        IsBest = new bool[capacity];
    }

    /// <summary>Room for each link's best peak with its grating lobes and mirror image, and for two lesser peaks.</summary>
    public static int CapacityFor(Site site, Measurement measurement)
    {
        int mostLobes = 1;
        for (int link = 0; link < site.Links; link++)
        {
            int lobes = Lobes(site.Anchor(link).Antenna);
            mostLobes = lobes > mostLobes ? lobes : mostLobes;
        }

        return (site.Links * (2 + FixedMath.Clamp(mostLobes * Lobes(site.Terminal) * 2 / measurement.Parts, 1, MostForAPeak))) + 8;
    }

    public void Clear()
    {
        Count = RankedCount = 0;
        Directions = 1;
    }

    public void Rank(int bearing)
    {
        int place = RankedCount++;
        for (; place > 0 && Merits[Ranked[place - 1]] < Merits[bearing]; place--)
        {
            Ranked[place] = Ranked[place - 1];
        }

        Ranked[place] = (short)bearing;
    }

    /// <summary>Adds a peak, if its anchor shows an angle and it could be a line of sight. Returns how many directions it stands for.</summary>
    public int Add(Link link, LinkReading peak, int merit, bool isBest)
    {
        ResponseTable terminal = receiver.Terminal;
        int directions = 0, aoaQ24, aodQ24;
        for (int aoa = 0; (aoaQ24 = Image(terminal, peak.AoaQ24, 0, aoa)) != Fix.None; aoa++)
        {
            // An aperture's search meets each of its images as a peak of its own.
            for (int aod = 0; (aodQ24 = link.Grid != null ? Image(link.Response, peak.AodQ24, link.FeedStep, aod) : aod == 0 ? peak.AodQ24 : Fix.None) != Fix.None; aod++)
            {
                if (directions++ < MostForAPeak && Count < IsBest.Length && link.Angles > 0 && merit > -Priors.Sure)
                {
                    LinkIndices[Count] = (byte)link.Index;
                    AoasQ14[Count] = Shorten(aoaQ24);
                    AodsQ14[Count] = Shorten(aodQ24);
                    Aod2sQ14[Count] = Shorten(peak.Aod2Q24);
                    Merits[Count] = merit;
                    Powers[Count] = peak.Power;
                    IsBest[Count++] = isBest;
                }
            }
        }

        Directions = directions > Directions ? directions : Directions;
        receiver.Work.Spent += 500 + (500 * directions);
        return directions;
    }

    private static int Lobes(AntennaArray array) => ((2 * array.SpacingQ16) + Q.One16 - 1) >> 16;

    /// <summary>A cone that has closed to a line would meet nothing.</summary>
    private static short Shorten(int cosineQ24) => (short)FixedMath.Clamp((cosineQ24 + (1 << 9)) >> 10, 16 - (1 << 14), (1 << 14) - 16);

    /// <summary>One of the cosines that a peak may stand for, or <see cref="Fix.None"/> past the last: its grating lobes, and then those of a mirror image.</summary>
    private int Image(AnchorResponse response, int cosineQ24, int feedStep, int index)
    {
        AngleScale scale = response.Columns;
        if (scale.Cells == 0)
        {
            return index == 0 ? 0 : Fix.None;
        }

        // Noise can push a peak a little past endfire, where it wraps.
        int period = (int)((1L << 40) / scale.SpacingQ16), most = Q.One24 + scale.ToCosine(Q.One16), step = scale.Step(cosineQ24) + feedStep;
        for (int sign = 1; sign >= (receiver.Measurement.Mirrors(response) ? -1 : 1); sign -= 2)
        {
            int cosine = scale.CosineAt((sign * step) - feedStep);
            for (cosine -= (cosine + most) / period * period; cosine <= most; cosine += period)
            {
                if (cosine >= -most && index-- == 0)
                {
                    return cosine;
                }
            }
        }

        return Fix.None;
    }
}
