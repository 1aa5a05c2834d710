namespace Irs.Core;

/// <summary>Fits each pose that is put forward, keeps the best and its strongest distant rival, and says when the best can be trusted.</summary>
internal sealed class PoseContest
{
    public readonly Pose Best = new();

    /// <summary>The links that the best pose leaves unexplained.</summary>
    public readonly bool[] Unexplained;

    /// <summary>The support that no chance agreement of peaks reaches, and that at which more searching is pointless.</summary>
    private const int Trusted = 14 * LinkFit.Nat, Overwhelming = 40 * LinkFit.Nat;

    /// <summary>The best pose must be twenty times as likely as its rival, and more where scores are large and so known only to a few per cent.</summary>
    private const int Lead = 3 * LinkFit.Nat, LargeScore = 80 * LinkFit.Nat;

    /// <summary>A pose that only a wall holds in place stands for very little of the room, and is less likely by about this.</summary>
    private const int StrainPenalty = 4 * LinkFit.Nat;

    /// <summary>With a wider sigma than this, more than one position in fifty would be a metre off.</summary>
    private const int WidestSigmaQ16 = Q.One16 * 42 / 100;

    /// <summary>A doubtful pose may be a side peak. It stands once this many searches have found no better one.</summary>
    private const int SearchesForDoubt = 7;

    /// <summary>Bounds the time that a hopeless frame takes.</summary>
    private const int MostEntries = 64;

    private readonly LinkSet links;
    private readonly LinkSearch search;
    private readonly PoseFit fit;
    private readonly PoseVerdict verdict;
    private readonly MirrorImage mirror;
    private readonly Pose rival = new();

    /// <summary>The share of each link's energy that the best pose explains; negative for a link that is too weak to be open.</summary>
    private readonly int[] sharesQ24;
    private readonly int widestSigmaQ16, nearQ16, apartQ16;
    private int entries, score, rivalScore, support, sigmaQ16, openLinks;
    private bool bestIsLastFitted, isStrained;

    public PoseContest(LinkSet links, LinkBudgets budgets, LinkSearch search, PoseFit fit, Box region)
    {
        this.links = links;
        this.search = search;
        this.fit = fit;
        verdict = new PoseVerdict(links, budgets, fit.Readings);
        mirror = new MirrorImage(links.Links, region);
        sharesQ24 = new int[links.Links.Length];
        Unexplained = new bool[links.Links.Length];

        // On a desk, the widest sigma would mean anywhere.
        int diagonal = region.DiagonalQ16;
        widestSigmaQ16 = FixedMath.Clamp((diagonal / 16) + (Q.One16 / 100), 0, WidestSigmaQ16);
        nearQ16 = (diagonal / 72) + 1;
        apartQ16 = FixedMath.Clamp(2 * nearQ16, widestSigmaQ16, 2 * widestSigmaQ16);
    }

    /// <summary>Whether the links that back the best pose are beyond chance, and outnumber those that contradict it five to one.</summary>
    public bool IsSupported
    {
        get
        {
            int contradictions = Witnesses(false);
            return support - (contradictions * TrainedLinks.Convincing) >= Trusted && 5 * contradictions <= Witnesses(true);
        }
    }

    public bool IsTrusted => IsSupported && score - rivalScore >= Lead + (score > LargeScore ? (score - LargeScore) / 16 : 0) && sigmaQ16 <= widestSigmaQ16;

    /// <summary>Whether more work could hardly change the answer. Three links never decide, since they often fit a second pose.</summary>
    public bool IsDecided =>
        support >= Overwhelming && openLinks > Pose.FewestLinks && IsTrusted && !search.AnyLeft(Unexplained)
        && (search.Searched >= SearchesForDoubt || search.Searched == Unexplained.Length || !IsDoubtful);

    /// <summary>Nothing was tried to make a tracked pose fit, so it needs less than <see cref="IsDecided"/>.</summary>
    private bool HoldsTrack => IsTrusted && !isStrained && !search.AnyLeft(Unexplained);

    private bool IsDoubtful => isStrained || openLinks < 5 || 3 * sigmaQ16 > nearQ16 || Witnesses(false) > 0;

    public void Clear()
    {
        fit.Readings.Clear();
        System.Array.Clear(Unexplained, 0, Unexplained.Length);
        entries = score = rivalScore = support = 0;
    }

    /// <summary>Whether a pose is so near a well-supported best one that fitting it would only find that again.</summary>
    public bool IsKnown(Pose pose) => support >= Trusted && pose.DistanceTo(Best) < nearQ16;

    /// <summary>Enters the pose that tracking predicts, and returns whether it stands without any search.</summary>
    public bool Track(Pose pose)
    {
        Fit(pose, true);

        // The quick fit may have stopped short, and a full one is cheaper than a search.
        if (!HoldsTrack && support > 0)
        {
            Fit(pose, false);
        }

        return HoldsTrack;
    }

    /// <summary>Fits a pose, which moves it, and enters it. If it takes the lead, its mirror image follows: as an equal, if no open link can tell them apart.</summary>
    public void Enter(Pose pose)
    {
        if (++entries > MostEntries || !Fit(pose, false) || support < Trusted || !mirror.Find(Best, verdict.Open, openLinks, 3 * sigmaQ16))
        {
            return;
        }

        if (mirror.Members < openLinks || isStrained)
        {
            Fit(mirror.Pose, false);
        }
        else
        {
            KeepRival(mirror.Pose, false, score);
        }
    }

    public void Report(Fix fix)
    {
        if (!bestIsLastFitted)
        {
            fit.Run(Best, 0, false);
            verdict.Judge();
        }

        Best.Report(links, fix);
        verdict.Report(fix);
        fix.SigmaQ16 = sigmaQ16;
    }

    /// <summary>Returns whether the pose is now the best.</summary>
    private bool Fit(Pose pose, bool isPredicted)
    {
        bool settled = fit.Run(pose, isPredicted ? Trusted : score, isPredicted);
        int entered = fit.Score - (fit.IsStrained ? StrainPenalty : 0);
        bestIsLastFitted = entered > score;
        KeepRival(pose, bestIsLastFitted, entered);
        if (bestIsLastFitted)
        {
            verdict.Judge();
            verdict.FindUnexplained(Unexplained, sharesQ24);
            Best.CopyFrom(pose);
            score = entered;
            support = settled ? verdict.Support : verdict.Support / 2;
            openLinks = verdict.OpenLinks;
            sigmaQ16 = fit.SigmaQ16;
            isStrained = fit.IsStrained;
        }

        return bestIsLastFitted;
    }

    /// <summary>The loser between a new pose and the best so far is a rival if the two lie apart.</summary>
    private void KeepRival(Pose pose, bool wins, int entered)
    {
        if (wins && rivalScore > 0 && pose.DistanceTo(rival) <= apartQ16)
        {
            rivalScore = 0;
        }

        int loser = wins ? score : entered;
        if (loser > rivalScore && pose.DistanceTo(Best) > apartQ16)
        {
            rivalScore = loser;
            rival.CopyFrom(wins ? Best : pose);
        }
    }

    /// <summary>Counts the searched links that have a convincing peak of their own and are strong enough to be open: those that the best pose does or does not point at.</summary>
    private int Witnesses(bool agreeing)
    {
        TrainedLinks trained = search.Trained;
        int count = 0;
        for (int index = 0; search.Searched > 0 && index < sharesQ24.Length; index++)
        {
            if (sharesQ24[index] >= 0 && trained.IsTrained[index] && trained.Evidences[index] >= TrainedLinks.Convincing)
            {
                // A third of a beam off the peak loses this much.
                bool agrees = sharesQ24[index] > trained.SharesQ24[index] / 10 * 7;
                count += agrees == agreeing ? 1 : 0;
            }
        }

        return count;
    }
}
