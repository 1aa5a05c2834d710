namespace Irs.Core;

/// <summary>Searches links one at a time, the direct one first and then the surfaces by falling energy, and gathers their peaks as bearings.</summary>
internal sealed class LinkSearch
{
    public readonly Bearings Bearings;

    /// <summary>The links by falling energy, once the direct one has been searched.</summary>
    public readonly Link[] Order;

    /// <summary>For each link's own best peak: what it delivers, and its likelihood as a path of any gain; <see cref="LogMath.Never"/> if it has none.</summary>
    public readonly int[] Powers, Paths;

    /// <summary>A bit for each link on which another direction fits about as well.</summary>
    public int Ambiguous;

    /// <summary>The <c>aoa</c> of the direct link's leakage if the search has left no doubt of it, or else <see cref="Fix.None"/>.</summary>
    public int SureLeakAoaQ24;

    private readonly LinkSet links;
    private readonly Receiver receiver;
    private readonly LinkOdds odds;
    private readonly LinkReadings readings;
    private readonly PeakClimber climber;
    private readonly PeakFinder finder;
    private readonly Nuisance plain, leakage;

    public LinkSearch(LinkSet links, LinkOdds odds, LinkReadings readings, PeakClimber climber, Nuisance plain, Bearings bearings, bool locates)
    {
        this.links = links;
        this.odds = odds;
        this.readings = readings;
        this.climber = climber;
        this.plain = plain;
        receiver = links.Receiver;
        Bearings = bearings;
        leakage = receiver.Measurement.NewNuisance(receiver);
        finder = new PeakFinder(links, climber, !locates);
        Order = new Link[links.Links.Length];
        Powers = new int[Order.Length];
        Paths = new int[Order.Length];
    }

    public void Clear()
    {
        Bearings.Clear();
        Ambiguous = 0;
        SureLeakAoaQ24 = Fix.None;
        for (int index = 0; index < Paths.Length; index++)
        {
            Paths[index] = LogMath.Never;
        }
    }

    /// <summary>The evidence of a link along a direction, going by the leakage that the search found.</summary>
    public int EvidenceAlong(Link link, Direction direction)
    {
        LinkFit probe = receiver.Fit;
        links.FitterOf(link).Fit(link, direction, NuisanceOf(link), false, probe);
        return LinkFit.Evidence(probe.Energy, probe.Energy - probe.Explained, probe.Freedom);
    }

    /// <summary>Searches the direct link, which tells what leaks into the others, and so how strong each of them is.</summary>
    public void SearchDirect()
    {
        Link direct = links.Direct;
        bool isAlone = Order.Length == 1;
        if (isAlone)
        {
            leakage.StandAlone();
        }

        FindPeaks(direct, isAlone ? leakage : plain);
        int aoaQ24 = receiver.Terminal.Columns.Cells == 0 ? 0 : finder.Count > 0 ? finder.Peaks[0].AoaQ24 : Fix.None;
        SureLeakAoaQ24 = finder.Count > 0 && finder.Peaks[0].Evidence >= 2 * Effort.Distinct ? aoaQ24 : isAlone ? Fix.None : LeakageFinder.Find(links, leakage);
        if (SureLeakAoaQ24 != Fix.None && SureLeakAoaQ24 != aoaQ24)
        {
            if (finder.Count > 0 && direct.Grid != null && FixedMath.Abs(receiver.Terminal.Columns.ToCells(SureLeakAoaQ24 - aoaQ24)) > Q.One16)
            {
                finder.SearchAlong(direct, SureLeakAoaQ24, plain);
            }

            aoaQ24 = SureLeakAoaQ24;
        }

        leakage.LeakFrom(aoaQ24);
        Rank();
        odds.FindLevel();
        for (int rank = 0; isAlone && rank < finder.Count; rank++)
        {
            // The odds are those of the plain model, at the directions that were found.
            readings.Remember(direct, finder.Peaks[rank]);
            climber.Climb(links.FitterOf(direct), direct, finder.Peaks[rank], plain, 1, 0, 0, finder.Peaks[rank]);
            readings.Recall(direct, finder.Peaks[rank]);
        }

        KeepPeaks(direct);
    }

    /// <summary>Searches a surface's link, after the direct one.</summary>
    public void Search(Link link)
    {
        FindPeaks(link, leakage);
        KeepPeaks(link);
    }

    /// <summary>Takes a link's reading for its own peak, where a short frame cannot be searched.</summary>
    public void Settle(Link link, LinkReading reading) => Note(link, reading, odds.Assess(link, reading));

    private Nuisance NuisanceOf(Link link) => link == links.Direct ? plain : leakage;

    private void FindPeaks(Link link, Nuisance climbed)
    {
        finder.Count = 0;
        if (receiver.Energies[link.Index] != 0 && link.AllAngles > 0 && !receiver.Work.IsExhausted)
        {
            finder.Search(link, NuisanceOf(link), climbed);
        }
    }

    private void Rank()
    {
        foreach (Link link in links.Links)
        {
            if (receiver.Energies[link.Index] != 0)
            {
                odds.Glance(link, link.Background != null ? link.Background.EnergyLeft(receiver, link) : link.AllAngles == 0 ? receiver.Energies[link.Index] : NuisanceOf(link).EnergyLeft(link));
            }

            int place = link.Index;
            for (; place > 0 && odds.Power(Order[place - 1]) < odds.Power(link); place--)
            {
                Order[place] = Order[place - 1];
            }

            Order[place] = link;
        }

        receiver.Work.Spent += Order.Length * (300 + (10 * Order.Length));
    }

    /// <summary>Weighs a link's peaks, the best one last, so that it stays as the link's reading.</summary>
    private void KeepPeaks(Link link)
    {
        int evidence = finder.Count < 2 ? 0 : PeakFinder.Merit(link, finder.Peaks[0]);
        for (int rank = finder.Count - 1; rank >= 0; rank--)
        {
            if (rank == 0 || PeakFinder.Merit(link, finder.Peaks[rank]) > evidence - Priors.Sure)
            {
                LinkReading reading = readings.Adopt(link, finder.Peaks[rank], NuisanceOf(link).AoaQ24);
                int directions = Bearings.Add(link, reading, Note(link, reading, odds.Assess(link, reading)), rank == 0);
                Ambiguous |= rank > 0 || directions > 1 ? 1 << link.Index : 0;
            }
        }
    }

    /// <summary>Makes a reading the link's own peak, and returns its likelihood as a line of sight.</summary>
    private int Note(Link link, LinkReading reading, int path)
    {
        links.Fold(link, reading);
        readings.Remember(link, reading);
        Powers[link.Index] = reading.Power;
        Paths[link.Index] = path + Likelihood.OfGain(reading.StrengthQ8, reading.StrengthQ8, Priors.EchoSpread, reading.Phases);
        return odds.Find(link, reading, path);
    }
}
