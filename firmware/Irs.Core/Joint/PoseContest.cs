namespace Irs.Core;

/// <summary>
/// Fits each pose that is put forward and hands it to the posterior. A pose that takes the lead is followed by the rivals
/// that chance would not explain: its mirror images, and itself in a site that is less well surveyed.
/// </summary>
internal sealed class PoseContest
{
    /// <summary>A pose that was built from a few peaks may miss the others by about half a degree.</summary>
    private const int ProposalSlackQ24 = Disagreement.RoughSlackQ24 / 3;

    private readonly LinkSet links;
    private readonly LinkOdds odds;
    private readonly PoseFit fit;
    private readonly Posterior posterior;
    private readonly MirrorImage mirror;
    private readonly Pose leader = new(), image = new(), far = new();
    private int entries;
    private bool triedRough;

    public PoseContest(LinkSet links, LinkOdds odds, PoseFit fit, Posterior posterior, Box region)
    {
        this.links = links;
        this.odds = odds;
        this.fit = fit;
        this.posterior = posterior;
        mirror = new MirrorImage(links.Links, region);
    }

    /// <summary>Whether another pose can still be fitted.</summary>
    public bool IsOpen => entries < Effort.MostPoses && !links.Receiver.Work.IsExhausted;

    public void Clear()
    {
        posterior.Clear();
        entries = 0;
    }

    /// <summary>Whether a pose is so near a sure one that fitting it would only find that again.</summary>
    public bool IsKnown(Pose pose)
    {
        Candidate? best = posterior.Best;
        return best != null && best.Mass > posterior.RestMass && pose.DistanceTo(best) < Priors.RightDistanceQ16 / 4 + best.SigmaQ16
            && (links.Receiver.Terminal.Columns.Cells == 0 || pose.AxisCosine(best) > Q.One24 - (Priors.RightTurnQ16 * Priors.RightTurnQ16 >> 9));
    }

    /// <summary>A bit for each link that the best pose leaves unexplained, although it looks open by itself.</summary>
    public int Unexplained()
    {
        int[] likelihoods = posterior.Best!.Likelihoods, without = odds.Without;
        int unexplained = 0;
        for (int index = 0, prior = odds.Prior; index < without.Length; index++)
        {
            if (prior + likelihoods[index] < without[index] && links.Links[index] is { AllAngles: > 0 } link
                && (odds.IsSearched(link) ? odds.Found[index] - without[index] : odds.Untried(link) - prior) > 0)
            {
                unexplained |= 1 << index;
            }
        }

        return unexplained;
    }

    /// <summary>Enters the pose that tracking predicts. One step lands, if the misfit was too small a part of the residuals to skew the weights.</summary>
    public void Track(Pose pose, int slackQ24)
    {
        posterior.Expect(pose);

        // The track rules out a mirror image far away, and one nearby would be right too.
        Lead(Fit(pose, slackQ24, links.Receiver.Slots << 10), false);
    }

    /// <summary>Enters a pose that a few peaks suggest.</summary>
    public void Enter(Pose pose)
    {
        Candidate fitted = posterior.Trial;
        bool leads = Fit(pose, ProposalSlackQ24, 0);

        // One echo beside a line of sight can hold the slack open, where leaving it out would be likelier.
        if (fitted.SlackQ24 > Priors.SoundSlackQ24 && fitted.Mass > Hopeless())
        {
            image.CopyFrom(fitted);
            leads |= Fit(image, Priors.SoundSlackQ24, 0);
        }

        Lead(leads, true);
    }

    /// <summary>Whether the best pose is so sure that nothing which is left to try could be expected to change that.</summary>
    public bool IsDecided() => posterior.Doubt <= -Effort.Overwhelming && Holds();

    /// <summary>Whether the best pose is sure, and stays so when the links that it leaves unexplained have had their say.</summary>
    public bool Holds()
    {
        if (!posterior.IsSure)
        {
            return false;
        }

        int unexplained = Unexplained();
        if ((unexplained & ~odds.Searched) != 0 && links.Receiver.Slots == links.Receiver.FullSlots)
        {
            return false;
        }

        if (unexplained != 0 && !triedRough)
        {
            image.CopyFrom(posterior.Best!);
            Lead(Fit(image, Disagreement.RoughSlackQ24, 0), true);
            triedRough = true;
        }

        links.Receiver.Work.Spent += 70 * links.Links.Length;
        return posterior.IsSure && !links.Receiver.Work.IsExhausted;
    }

    /// <summary>
    /// Weak links leave a long valley with more than one hollow, and one fit finds only the nearest.
    /// This tries the places along it at which the best pose would be wrong, and goes on from any that is better.
    /// </summary>
    public void Explore()
    {
        for (int mass = LogMath.Never; IsOpen && posterior.Best is { } best && best.Mass > mass + Q.One16 && best.Mass > 0;)
        {
            mass = best.Mass;
            Candidate trial = posterior.Trial;
            trial.StartAt(best, best.SlackQ24, best.Level);
            fit.FindNeighbours(trial, 3 * posterior.RightQ16 / 2, image, far);
            Enter(image);
            Enter(far);
        }
    }

    /// <summary>A pose with less mass than this changes no verdict.</summary>
    private int Hopeless() => (posterior.Best == null || posterior.Best.Mass < 0 ? 0 : posterior.Best.Mass) - (2 * Priors.Sure);

    /// <summary>Returns whether the pose is now the best.</summary>
    private bool Fit(Pose pose, int slackQ24, int settledQ8)
    {
        Candidate trial = posterior.Trial;
        trial.StartAt(pose, slackQ24, odds.Level);
        entries++;
        return fit.Run(trial, settledQ8 > 1 << 8 ? settledQ8 : 1 << 8, Hopeless()) && posterior.Keep();
    }

    private void Lead(bool leads, bool anywhere)
    {
        Candidate? best = posterior.Best;
        triedRough &= !leads;
        if (!leads || best!.Mass < 0)
        {
            return;
        }

        int open = posterior.OpenLinks(best), slack = best.SlackQ24 > ProposalSlackQ24 ? best.SlackQ24 : ProposalSlackQ24;

        // The candidate may be reused by the next fit, so both images are drawn first.
        int mass = best.Mass;
        leader.CopyFrom(best);
        bool turns = links.Receiver.Terminal.Columns.Cells > 0 && MirrorAxis(best, open), moves = anywhere && mirror.Find(best, open, 3 * best.SigmaQ16);
        links.Receiver.Work.Spent += 900 + ((anywhere ? 430 : 150) * links.Links.Length);
        if (turns)
        {
            Fit(image, slack, 0);
        }

        if (moves)
        {
            Fit(mirror.Pose, slack, 0);
        }

        if (links.Receiver.Measurement.Mirrors(links.Receiver.Terminal))
        {
            leader.PointAlong(-leader.AxisX, -leader.AxisY, -leader.AxisZ);
            Fit(leader, slack, 0);
        }

        // An image that turns out far better has images of its own.
        Lead(IsOpen && posterior.Best!.Mass > mass + LogMath.Nat, anywhere);
    }

    /// <summary>
    /// Lines of sight that lie in one plane cannot tell an axis from its reflection in that plane. This draws the reflection
    /// in the plane that the open ones lie nearest to, and returns whether the links that would rule it out are too few to.
    /// </summary>
    private bool MirrorAxis(Candidate best, int open)
    {
        short[] sights = fit.Weigher.Sights;
        AxisFromArrivals.Reflect(best, sights, open, image);
        long byX = (image.AxisX - best.AxisX) >> 10, byY = (image.AxisY - best.AxisY) >> 10, byZ = (image.AxisZ - best.AxisZ) >> 10;
        int against = 0;
        for (int unexplained = Unexplained(); unexplained != 0; unexplained &= unexplained - 1)
        {
            against -= 2 * Priors.Sure;
        }

        for (int index = 0, at = 0; at < sights.Length && against < 3 * Priors.Sure; index++, at += 3)
        {
            long shiftQ24 = ((open >> index) & 1) == 0 ? 0 : ((byX * sights[at]) + (byY * sights[at + 1]) + (byZ * sights[at + 2])) >> 4;
            against += FixedMath.Abs(links.Receiver.Terminal.Columns.ToCells((int)shiftQ24)) > 2 * Q.One16 ? posterior.Odds(best, index) : 0;
        }

        return against < 3 * Priors.Sure && image.AxisCosine(best) < Q.One24 - (Priors.RightTurnQ16 * Priors.RightTurnQ16 >> 11);
    }
}
