namespace Irs.Core;

/// <summary>
/// Puts one pose to every link: how likely the link's samples are if it has a line of sight there, and which way it would move the pose.
/// </summary>
internal sealed class LinkWeigher
{
    /// <summary>The unit vectors (Q14) from the anchors to the pose that was weighed last.</summary>
    public readonly short[] Sights;

    /// <summary>A bit for each link that was open in the last fix, while a track is followed.</summary>
    public int WasOpen;

    /// <summary>The level that lines of sight are expected at.</summary>
    public int Level;

    /// <summary>Over the links that surely point at the pose: the sum of their gaps over the budget, and their number.</summary>
    public int GapSum, SureLinks;

    private readonly LinkSet links;
    private readonly Receiver receiver;
    private readonly LinkBudgets budgets;
    private readonly LinkOdds odds;
    private readonly LinkReadings readings;
    private readonly LinkSearch search;
    private readonly PoseSolver solver;
    private readonly Disagreement disagreement;
    private readonly Sight sight;
    private readonly AngleMisfit misfit;

    public LinkWeigher(LinkSet links, LinkBudgets budgets, LinkOdds odds, LinkReadings readings, LinkSearch search, PoseSolver solver, Disagreement disagreement)
    {
        this.links = links;
        this.budgets = budgets;
        this.odds = odds;
        this.readings = readings;
        this.search = search;
        this.solver = solver;
        this.disagreement = disagreement;
        receiver = links.Receiver;
        sight = readings.Sight;
        Sights = new short[3 * links.Links.Length];
        misfit = new AngleMisfit(receiver.Terminal.Columns);
    }

    /// <summary>Hands every link to the solver, and returns the product of their 1 + odds.</summary>
    public int WeighAll(Candidate pose, LinkFitter? echoes)
    {
        Link[] all = links.Links;
        Work work = receiver.Work;
        solver.Begin(pose, all);
        disagreement.Clear();
        GapSum = SureLinks = pose.SureAngles = 0;
        work.Spent += 5_200 + (70 * all.Length);

        // Whatever the direct link has a peak for leaks into the others. If it was not recorded, its line of sight may leak all the same.
        Link direct = links.Direct;
        int support = Weigh(pose, direct, Fix.None, echoes);
        int leakAoaQ24 = receiver.Energies[direct.Index] == 0 || direct.AllAngles == direct.Angles ? sight.AoaQ24
            : support > Q.One16 / 4 ? readings.Last(direct)!.AoaQ24 : search.SureLeakAoaQ24;
        foreach (Link link in all)
        {
            support += link == direct || work.IsExhausted ? 0 : Weigh(pose, link, leakAoaQ24, echoes);
        }

        return support;
    }

    /// <summary>Hands a sure candidate's blocked links to the exact fit.</summary>
    public void Recheck(Candidate pose)
    {
        foreach (Link link in links.Links)
        {
            if (odds.Prior + pose.Likelihoods[link.Index] < odds.Without[link.Index] && odds.Gap(link) > Level + Priors.EchoLevel && !receiver.Work.IsExhausted)
            {
                sight.Aim(link, pose);
                if (readings.ReadBeat(link, sight) is { } reading)
                {
                    misfit.Measure(link, reading, sight, pose.SlackQ24);
                    Judge(pose, link, reading);
                }
            }
        }
    }

    private int Weigh(Candidate pose, Link link, int leakAoaQ24, LinkFitter? echoes)
    {
        int index = link.Index;
        bool counts = receiver.Energies[index] != 0 && link.AllAngles > 0 && (echoes == null || odds.Prior + pose.Likelihoods[index] > odds.Without[index]);
        if (counts || link == links.Direct)
        {
            sight.Aim(link, pose);
        }

        if (!counts || (echoes == null && IsOnlyClutter(pose, link, leakAoaQ24)))
        {
            pose.Likelihoods[index] = echoes == null ? LogMath.Never : pose.Likelihoods[index];
            return 0;
        }

        LinkReading reading = readings.Read(link, sight, leakAoaQ24, pose.SlackQ24, echoes);
        misfit.Measure(link, reading, sight, pose.SlackQ24);
        int linkOdds = echoes != null ? 2 * Priors.Sure : Judge(pose, link, reading);
        int chanceQ16 = LogMath.Chance(linkOdds);
        receiver.Work.Spent += 1_750;
        if (chanceQ16 > 0)
        {
            misfit.Weigh(link, reading, chanceQ16, disagreement);
            solver.Add(link, sight, misfit.Pull);
            receiver.Work.Spent += 1_000;
        }

        return LogMath.Sum(0, linkOdds);
    }

    /// <summary>Whether a link holds no more than clutter would, so that there is no need to read it. One that was open in the last frame is read unasked.</summary>
    private bool IsOnlyClutter(Candidate pose, Link link, int leakAoaQ24)
    {
        if (odds.Gap(link) == LogMath.Never)
        {
            if (((WasOpen >> link.Index) & 1) != 0)
            {
                return false;
            }

            odds.Glance(link, readings.EnergyLeft(link, leakAoaQ24));
        }

        int power = odds.Power(link);
        if (odds.Gap(link) > Level + (Priors.ClutterLevel / 2) || power > budgets.Predicted(link, sight) + odds.Offset(link, Level) + Priors.ClutterLevel)
        {
            return false;
        }

        pose.Powers[link.Index] = power;
        receiver.Work.Spent += 420;
        return true;
    }

    /// <summary>Notes in the candidate how likely the measured peak is as its line of sight, and returns the link's odds.</summary>
    private int Judge(Candidate pose, Link link, LinkReading reading)
    {
        int ofAngles = odds.OfResidual(link, reading, misfit.Residual) - reading.Baseline - (link.AllAngles * misfit.Flattening), strengthQ8 = misfit.StrengthQ8;
        int index = link.Index, predicted = budgets.Predicted(link, sight), expected = predicted + odds.Offset(link, Level), without = odds.Without[index];
        int likelihood = pose.Likelihoods[index] = ofAngles + odds.OfSight(link, reading, strengthQ8, expected), linkOdds = odds.Prior + likelihood - without;
        int at = 3 * index, power = reading.Power;
        Sights[at] = (short)(sight.X >> 10);
        Sights[at + 1] = (short)(sight.Y >> 10);
        Sights[at + 2] = (short)(sight.Z >> 10);

        // The geometry knows an open link's power better than faint samples do.
        long squaredQ8 = (long)reading.StrengthQ8 * reading.StrengthQ8 >> 8;
        pose.Powers[index] = power - (linkOdds < 0 ? 0 : (int)(((long)(power - expected) << 8) / Likelihood.BlurQ8(squaredQ8, Priors.SightSpread)));

        // A line of sight that is clearly weaker than the others passes through something. It still locates, but is reported blocked.
        int asOthers = expected + (pose.Level < Level ? pose.Level - Level : 0);
        bool isDimmed = power < asOthers - (2 * Priors.SightSpread) && odds.IsPredicted(link)
            && odds.OfSight(link, reading, strengthQ8, power) - odds.OfSight(link, reading, strengthQ8, asOthers) > Priors.Sure / 2;
        pose.Dimmed = isDimmed ? pose.Dimmed | (1 << index) : pose.Dimmed & ~(1 << index);

        // The level is found from the links whose angles alone are beyond doubt.
        if (odds.IsPredicted(link) && (likelihood - without > Priors.Sure || (ofAngles > Priors.Sure && ofAngles + odds.OfSight(link, reading, strengthQ8, power) - without > Priors.Sure)))
        {
            GapSum += power - predicted;
            SureLinks++;
            pose.SureAngles += link.Angles;
        }

        return linkOdds;
    }
}
