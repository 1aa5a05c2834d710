namespace Irs.Core;

/// <summary>Fits each pose that is put forward, keeps the best and its nearest rival, and says when the best can be trusted.</summary>
internal sealed class PoseContest
{
    public readonly Pose Best = new();

    /// <summary>The links that the best pose leaves unexplained.</summary>
    public readonly bool[] Unexplained;

    /// <summary>The support that no chance agreement of peaks reaches, and that at which more searching is pointless.</summary>
    private const int Trusted = 14 * LinkFit.Nat, Overwhelming = 30 * LinkFit.Nat;

    private const int Lead = 6 * LinkFit.Nat;

    private readonly LinkSet links;
    private readonly LinkSearch search;
    private readonly PoseFit fit;
    private readonly PoseVerdict verdict;
    private readonly int widestSigmaQ16;
    private int score, rivalScore, support, sigmaQ16;
    private bool bestIsLastFitted;

    public PoseContest(LinkSet links, LinkBudgets budgets, LinkSearch search, PoseFit fit, Box region)
    {
        this.links = links;
        this.search = search;
        this.fit = fit;
        verdict = new PoseVerdict(links, budgets, fit);
        Unexplained = new bool[links.Links.Length];

        // Half a metre in most rooms, less on a desk, more in a hangar.
        int diagonal = region.DiagonalQ16;
        widestSigmaQ16 = FixedMath.Clamp(Q.One16 / 2, diagonal / 200, (diagonal / 16) + (Q.One16 / 100));
    }

    public bool IsTrusted => NetSupport() >= Trusted && score - rivalScore >= Lead && sigmaQ16 <= widestSigmaQ16;

    /// <summary>Whether the best pose is trusted by a wide margin, and every link that it leaves unexplained has been searched.</summary>
    public bool IsDecided
    {
        get
        {
            for (int index = 0; index < Unexplained.Length; index++)
            {
                if (Unexplained[index] && !search.IsSearched[index])
                {
                    return false;
                }
            }

            return NetSupport() >= Overwhelming && IsTrusted;
        }
    }

    public void Clear()
    {
        fit.Clear();
        System.Array.Clear(Unexplained, 0, Unexplained.Length);
        score = rivalScore = support = sigmaQ16 = 0;
    }

    /// <summary>Whether a pose is so near a well-supported best one that fitting it would only find that again.</summary>
    public bool IsKnown(Pose pose) => support >= Trusted && pose.DistanceTo(Best) < 3 * sigmaQ16;

    /// <summary>Fits a pose, which moves it, and enters it.</summary>
    public void Enter(Pose pose)
    {
        bool settled = fit.Run(pose);
        verdict.Judge();
        bestIsLastFitted = verdict.Score > score;
        int sigma = bestIsLastFitted ? fit.SigmaQ16() : sigmaQ16;
        int loser = bestIsLastFitted ? score : verdict.Score;
        if (loser > rivalScore && pose.DistanceTo(Best) > (4 * sigma) + (widestSigmaQ16 / 4))
        {
            rivalScore = loser;
        }

        if (bestIsLastFitted)
        {
            Best.CopyFrom(pose);
            score = verdict.Score;
            support = settled ? verdict.Support : verdict.Support / 2;
            sigmaQ16 = sigma;
            verdict.FindUnexplained(Unexplained);
        }
    }

    public void Report(Fix fix)
    {
        if (!bestIsLastFitted)
        {
            fit.Run(Best);
            verdict.Judge();
        }

        Best.Report(links, fix);
        verdict.Report(fix);
        fix.SigmaQ16 = sigmaQ16;
    }

    /// <summary>The support, less a link's worth for each unexplained link that has a convincing peak of its own.</summary>
    private int NetSupport()
    {
        int net = support;
        for (int index = 0; index < Unexplained.Length; index++)
        {
            if (Unexplained[index] && search.Trained.IsTrained[index] && search.Trained.Evidences[index] >= TrainedLinks.Convincing)
            {
                net -= TrainedLinks.Convincing;
            }
        }

        return net;
    }
}
