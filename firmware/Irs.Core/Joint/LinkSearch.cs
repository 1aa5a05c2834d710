namespace Irs.Core;

/// <summary>Searches links one at a time, the direct one first and then the surfaces by falling energy, and gathers their peaks as bearings.</summary>
internal sealed class LinkSearch
{
    public readonly Bearings Bearings;
    public readonly TrainedLinks Trained;

    /// <summary>The links in the order of search, once the direct one has been searched.</summary>
    public readonly Link[] Order;

    public int Searched;

    private const int BearingsPerLink = 3;

    /// <summary>A peak with this much less evidence than its link's best is not worth keeping.</summary>
    private const int Hopeless = 6 * LinkFit.Nat;

    private readonly LinkSet links;
    private readonly LinkBudgets budgets;
    private readonly Nuisance background, leakage;
    private readonly LeakageFinder leakageFinder;
    private readonly PeakFinder peaks;
    private readonly bool[] isSearched;

    /// <summary>Each link's energy without the leakage, in octaves.</summary>
    private readonly int[] levels;
    private bool leaks;
    private int leakStep;

    public LinkSearch(LinkSet links, LinkBudgets budgets, LinkModel model, Nuisance background, Nuisance leakage, Bearings bearings)
    {
        this.links = links;
        this.budgets = budgets;
        this.background = background;
        this.leakage = leakage;
        Bearings = bearings;
        Trained = new TrainedLinks(links, budgets);
        leakageFinder = new LeakageFinder(links, leakage);
        peaks = new PeakFinder(links, budgets, model, Trained);
        isSearched = new bool[links.Links.Length];
        Order = new Link[links.Links.Length];
        levels = new int[links.Links.Length];
    }

    public void Clear()
    {
        System.Array.Clear(isSearched, 0, isSearched.Length);
        Trained.Clear();
        Bearings.Clear();
        Searched = 0;
    }

    /// <summary>What to project out of a link, going by the direct link's search.</summary>
    public Nuisance NuisanceOf(Link link)
    {
        if (link == links.Direct || !leaks)
        {
            return background;
        }

        leakage.LeakFrom(leakStep);
        return leakage;
    }

    public bool AnyLeft(bool[] wanted)
    {
        for (int index = 0; index < wanted.Length; index++)
        {
            if (wanted[index] && !isSearched[index])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Searches the next link, one that is <paramref name="wanted"/> if any is. Returns false when all have been searched.</summary>
    public bool SearchNext(bool[]? wanted)
    {
        if (Searched == 0)
        {
            SearchDirect();
            return true;
        }

        bool choosy = wanted != null && AnyLeft(wanted);
        foreach (Link link in Order)
        {
            if (!isSearched[link.Index] && (!choosy || wanted![link.Index]))
            {
                Search(link);
                KeepBearings(link);
                return true;
            }
        }

        return false;
    }

    private void Search(Link link)
    {
        isSearched[link.Index] = true;
        Searched++;
        peaks.Count = 0;
        if (link.Energy != 0)
        {
            peaks.Search(link, NuisanceOf(link));
        }
    }

    private void SearchDirect()
    {
        Link direct = links.Direct;
        Search(direct);
        bool heard = direct.Energy != 0;
        leaks = heard || links.Terminal.Elements == 1;
        leakStep = heard ? Trained.AoaSteps[direct.Index] : 0;
        if ((!heard || Trained.Evidences[direct.Index] < TrainedLinks.Convincing) && leakageFinder.Find())
        {
            leaks = true;
            leakStep = leakageFinder.AoaStep;
            if (heard)
            {
                peaks.SearchAlong(direct, leakStep, background);
                peaks.Evidences[0] += LeakageFinder.Bonus;
            }
        }

        foreach (Link link in links.Links)
        {
            int place = link.Index;
            levels[place] = link.Energy == 0 ? int.MinValue : FixedMath.Log2(link.Energy - NuisanceOf(link).EnergyIn(link)) + link.Unit;
            for (; place > 0 && levels[Order[place - 1].Index] < levels[link.Index]; place--)
            {
                Order[place] = Order[place - 1];
            }

            Order[place] = link;
        }

        KeepBearings(direct);
    }

    private void KeepBearings(Link link)
    {
        int[] evidences = peaks.Evidences;
        for (int rank = 0; rank < BearingsPerLink && rank < peaks.Count; rank++)
        {
            int best = 0;
            for (int peak = 1; peak < peaks.Count; peak++)
            {
                best = evidences[peak] > evidences[best] ? peak : best;
            }

            int evidence = evidences[best], aoaStep = peaks.AoaSteps[best], aodStep = peaks.AodSteps[best], power = peaks.Powers[best];
            if (evidence < 0 || evidence < Trained.Evidences[link.Index] - Hopeless)
            {
                return;
            }

            // Noise and scattered paths have peaks too, but faint ones. Each doubling of the energy is worth two nats.
            if (evidence >= TrainedLinks.Convincing || !budgets.IsAbsolute || power > budgets.Weakest[link.Index] - GainScale.BlockageGap)
            {
                Bearings.Add(link, aoaStep, aodStep, evidence + (levels[link.Index] >> 7), power, rank == 0);
            }

            for (int peak = 0; peak < peaks.Count; peak++)
            {
                bool same = IsSame(links.Terminal, peaks.AoaSteps[peak], aoaStep) && IsSame(link.Table, peaks.AodSteps[peak], aodStep);
                evidences[peak] = same ? -1 : evidences[peak];
            }
        }
    }

    private bool IsSame(ResponseTable table, int step, int other) =>
        table.Elements == 1 || FixedMath.Abs((step - other) >> 16) * table.Cells < Q.One16
        || (links.PowerOnly && table.IsMirrored && FixedMath.Abs((step + other) >> 16) * table.Cells < Q.One16);
}
