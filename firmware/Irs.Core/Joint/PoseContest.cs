namespace Irs.Core;

/// <summary>Fits each pose that is put forward, keeps the best and its nearest rival, and says when the best can be trusted.</summary>
internal sealed class PoseContest
{
    public readonly Pose Best = new();

    /// <summary>The links that the best pose leaves unexplained.</summary>
    public readonly bool[] Unexplained;

    /// <summary>The support that no chance agreement of peaks reaches, and that at which more searching is pointless.</summary>
    private static int Trusted => Tune.X * LinkFit.Nat;
    private static int Overwhelming => Tune.Y * LinkFit.Nat;

    private static int Lead => Tune.Z * LinkFit.Nat;

    private readonly LinkSet links;
    private readonly LinkSearch search;
    private readonly PoseFit fit;
    private readonly PoseVerdict verdict;
    private readonly int widestSigmaQ16, nearQ16;
    private int score, rivalScore, support, sigmaQ16;
    private readonly Pose rival = new();
    private int openLinks;
    private bool bestIsLastFitted, isStrained;

    public PoseContest(LinkSet links, LinkBudgets budgets, LinkSearch search, PoseFit fit, Box region)
    {
        this.links = links;
        this.search = search;
        this.fit = fit;
        verdict = new PoseVerdict(links, budgets, fit);
        Unexplained = new bool[links.Links.Length];

        // Less on a desk, where that would be anywhere.
        int diagonal = region.DiagonalQ16;
        widestSigmaQ16 = FixedMath.Clamp((diagonal / 16) + (Q.One16 / 100), 0, Tune.Ws * Q.One16 / 100);
        nearQ16 = (diagonal / 72) + 1;
    }

    public bool IsSupported
    {
        get
        {
            int contradictions = Contradictions();
            return support - (contradictions * TrainedLinks.Convincing) >= Trusted && Tune.Cn * contradictions <= openLinks;
        }
    }

    public bool IsTrusted => IsSupported && score - rivalScore >= Lead && sigmaQ16 <= widestSigmaQ16;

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

            return openLinks > 3 && support >= Overwhelming && IsTrusted && (search.Searched >= Tune.I || search.Searched == Unexplained.Length || !IsDoubtful);
        }
    }

    private bool IsDoubtful => isStrained || Contradictions() > 0 || 3 * sigmaQ16 > nearQ16 || openLinks < Tune.J;

    public void Clear()
    {
        fit.Clear();
        System.Array.Clear(Unexplained, 0, Unexplained.Length);
        score = rivalScore = support = sigmaQ16 = 0;
    }

    /// <summary>Whether a pose is so near a well-supported best one that fitting it would only find that again.</summary>
    public bool IsKnown(Pose pose) => support >= Trusted && pose.DistanceTo(Best) < nearQ16;

    /// <summary>Fits a pose, which moves it, and enters it.</summary>
    public void Enter(Pose pose)
    {
        bool settled = fit.Run(pose, score);
        verdict.Judge();
        bestIsLastFitted = fit.Score > score;
        int apart = FixedMath.Clamp(2 * nearQ16, widestSigmaQ16, 2 * widestSigmaQ16);
        if (bestIsLastFitted && pose.DistanceTo(rival) <= apart)
        {
            rivalScore = 0;
        }

        int loser = bestIsLastFitted ? score : fit.Score;
        if (loser > rivalScore && pose.DistanceTo(Best) > apart)
        {
            rivalScore = loser;
            rival.CopyFrom(bestIsLastFitted ? Best : pose);
        }

        if (bestIsLastFitted)
        {
            Best.CopyFrom(pose);
            score = fit.Score;
            support = settled ? verdict.Support : verdict.Support / 2;
            sigmaQ16 = fit.SigmaQ16();
            isStrained = fit.IsStrained;
            openLinks = verdict.OpenLinks;
            verdict.FindUnexplained(Unexplained);
        }
    }

    public void Report(Fix fix)
    {
        if (!bestIsLastFitted)
        {
            fit.Run(Best, 0);
            verdict.Judge();
        }

        Best.Report(links, fix);
        verdict.Report(fix);
        fix.SigmaQ16 = sigmaQ16;
    }

    /// <summary>How many unexplained links have a convincing peak of their own.</summary>
    private int Contradictions()
    {
        int count = 0;
        for (int index = 0; index < Unexplained.Length; index++)
        {
            count += Unexplained[index] && search.Trained.IsTrained[index] && search.Trained.Evidences[index] >= TrainedLinks.Convincing ? 1 : 0;
        }

        return count;
    }
}
