namespace Irs.Core;

/// <summary>
/// Proposes poses from triples of bearings: a position from three <c>aod</c>, an axis from their <c>aoa</c>.
/// Cheap tests come first, and only a pose that another link bears out is fitted.
/// </summary>
internal sealed class PoseProposer
{
    /// <summary>A new bearing is tried with every pair among this many of the best earlier ones.</summary>
    private const int Partners = 8;

    /// <summary>Bounds the time that a hopeless frame takes.</summary>
    private const int MostTriples = 400;

    private const int GainSpread = 9 * LinkBudgets.Decibel;

    private readonly LinkSet links;
    private readonly LinkBudgets budgets;
    private readonly LinkModel model;
    private readonly LinkSearch search;
    private readonly Bearings bearings;
    private readonly PoseContest contest;
    private readonly ConeCrossings crossings;
    private readonly Box region;
    private readonly int[] partners = new int[Partners];
    private readonly int[] triple = new int[3], aods = new int[3];
    private readonly Link[] tripleLinks = new Link[3];
    private readonly Pose pose = new();
    private readonly LinkFit probe = new();
    private int partnerCount, triples;

    public PoseProposer(LinkSet links, LinkBudgets budgets, LinkModel model, LinkSearch search, PoseContest contest, Box region)
    {
        this.links = links;
        this.budgets = budgets;
        this.model = model;
        this.search = search;
        this.contest = contest;
        this.region = region;
        bearings = search.Bearings;
        crossings = new ConeCrossings(region);
    }

    public void Clear() => partnerCount = triples = 0;

    /// <summary>Tries a bearing with the earlier ones until the contest is decided, and keeps it for the later ones.</summary>
    public void Propose(int bearing)
    {
        for (int second = 1; second < partnerCount; second++)
        {
            for (int first = 0; first < second && triples < MostTriples; first++)
            {
                if (Select(partners[first], partners[second], bearing) && TryTriple() && contest.IsDecided)
                {
                    return;
                }
            }
        }

        int place = partnerCount < Partners ? partnerCount++ : Partners;
        for (; place > 0 && Merit(partners[place - 1]) < Merit(bearing); place--)
        {
            if (place < Partners)
            {
                partners[place] = partners[place - 1];
            }
        }

        if (place < Partners)
        {
            partners[place] = bearing;
        }
    }

    private int Merit(int bearing) => bearings.Evidences[bearing];

    private bool Select(int first, int second, int third)
    {
        triple[0] = first;
        triple[1] = second;
        triple[2] = third;
        for (int index = 0; index < 3; index++)
        {
            tripleLinks[index] = links.Links[bearings.LinkIndices[triple[index]]];
            aods[index] = bearings.AodsQ24[triple[index]];
        }

        return tripleLinks[0] != tripleLinks[1] && tripleLinks[0] != tripleLinks[2] && tripleLinks[1] != tripleLinks[2] && PowersAgree(false);
    }

    /// <summary>Returns whether any pose was entered. Every crossing gets its turn, so that a mirror image is met as a rival.</summary>
    private bool TryTriple()
    {
        triples++;
        bool entered = false;
        int count = crossings.Find(tripleLinks, aods);
        for (int index = 0; index < count; index++)
        {
            for (int side = 1; side >= (links.Terminal.Elements > 1 ? -1 : 1); side -= 2)
            {
                pose.CopyFrom(crossings.Found[index]);
                pose.KeepInside(region);
                AimTriple();
                if (contest.IsKnown(pose) || !PowersAgree(true))
                {
                    break;
                }

                int misfitQ16 = links.Terminal.Elements > 1 ? Turn(side) : 0;
                if (misfitQ16 < Tune.E * Q.One16 / 4 && ((misfitQ16 < Q.One16 && AllConvincing()) || IsBorneOut()))
                {
                    contest.Enter(pose);
                    entered = true;
                }
            }
        }

        return entered;
    }

    /// <summary>Whether one scale fits the three powers: at the pose if it is <paramref name="placed"/>, otherwise somewhere in the region.</summary>
    private bool PowersAgree(bool placed)
    {
        int leastScale = int.MinValue / 2, mostScale = int.MaxValue / 2;
        for (int index = 0; index < 3; index++)
        {
            Link link = tripleLinks[index];
            int power = bearings.Powers[triple[index]];
            int low = power - (placed ? budgets.Predicted(link, link.DistanceQ16) : budgets.Strongest[link.Index]);
            int high = placed ? low : power - budgets.Weakest[link.Index];
            leastScale = low > leastScale && (link != links.Direct || budgets.KnowsLoss) ? low : leastScale;
            mostScale = high < mostScale ? high : mostScale;
        }

        return leastScale - mostScale < GainSpread;
    }

    /// <summary>Takes the axis from the two links that fix it best, and returns how far all three are then off, in Q16 cells.</summary>
    private int Turn(int side)
    {
        int best = 0;
        long widest = -1;
        for (int index = 0; index < 3; index++)
        {
            long spread = AxisFromArrivals.Spread(tripleLinks[index], tripleLinks[(index + 1) % 3]);
            best = spread > widest ? index : best;
            widest = spread > widest ? spread : widest;
        }

        int next = (best + 1) % 3;
        AxisFromArrivals.Turn(pose, tripleLinks[best], bearings.AoasQ24[triple[best]], tripleLinks[next], bearings.AoasQ24[triple[next]], side);
        AimTriple();
        long misfitQ24 = 0;
        for (int index = 0; index < 3; index++)
        {
            misfitQ24 += FixedMath.Abs(tripleLinks[index].AoaQ24 - bearings.AoasQ24[triple[index]]);
        }

        return (int)(misfitQ24 * links.Terminal.SpacingQ16 * links.Terminal.Cells >> 24);
    }

    private void AimTriple()
    {
        foreach (Link link in tripleLinks)
        {
            link.AimAt(pose);
        }
    }

    private bool AllConvincing() =>
        bearings.Evidences[triple[0]] >= TrainedLinks.Convincing && bearings.Evidences[triple[1]] >= TrainedLinks.Convincing && bearings.Evidences[triple[2]] >= TrainedLinks.Convincing;

    /// <summary>Whether the other links show more evidence along the pose's lines of sight than chance gives.</summary>
    private bool IsBorneOut()
    {
        int surplus = 0;
        foreach (Link link in links.Links)
        {
            if (link.Energy == 0 || link == tripleLinks[0] || link == tripleLinks[1] || link == tripleLinks[2])
            {
                continue;
            }

            link.AimAt(pose);
            model.Fit(link, links.AoaStep(link), link.AodStep, search.NuisanceOf(link), false, probe);
            int evidence = probe.Evidence(probe.Explained) - (2 * LinkFit.Nat);
            surplus += evidence > 0 ? evidence : 0;
            if (surplus >= Tune.F * LinkFit.Nat)
            {
                return true;
            }
        }

        return false;
    }
}
