namespace Irs.Core;

/// <summary>
/// Fits a pose to the peaks of all links by reweighted Gauss-Newton steps. A link counts by how sharp its peak is, and by the chance
/// that the peak is its line of sight to this pose. The site's slack and the links' common level are fitted along with it.
/// </summary>
internal sealed class PoseFit
{
    /// <summary>The most angles that were sure of any pose, whatever their gains, since this was last zeroed; and those links' level.</summary>
    public int MostSureAngles, SurestLevel;

    /// <summary>A bit for each link that was open in the last fix, while a track is followed.</summary>
    public int WasOpen;

    /// <summary>The unit vectors (Q14) from the anchors to the pose that was fitted last.</summary>
    public readonly short[] Sights;

    private readonly LinkSet links;
    private readonly Receiver receiver;
    private readonly LinkBudgets budgets;
    private readonly LinkOdds odds;
    private readonly LinkReadings readings;
    private readonly LinkSearch search;
    private readonly PoseSolver solver;
    private readonly Disagreement disagreement;
    private readonly Sight sight = new();
    private readonly AngleMisfit misfit;

    /// <summary>Over the links that surely point at the pose: the sum of their gaps over the budget, and their number.</summary>
    private int gapSum, sureLinks;

    /// <summary>The level that the present step expects lines of sight at.</summary>
    private int level;

    public PoseFit(LinkSet links, LinkBudgets budgets, LinkOdds odds, LinkReadings readings, LinkSearch search, Box region)
    {
        this.links = links;
        this.budgets = budgets;
        this.odds = odds;
        this.readings = readings;
        this.search = search;
        receiver = links.Receiver;
        solver = new PoseSolver(region, true);
        Sights = new short[3 * links.Links.Length];
        misfit = new AngleMisfit(receiver.Terminal.Columns);
        disagreement = new Disagreement(region.Dimensions + (receiver.Terminal.Columns.Cells > 0 ? 2 : 0));
    }

    /// <summary>
    /// Moves a candidate to the nearest best fit, until a step is under <paramref name="settledQ8"/> standard deviations squared.
    /// Returns false if it stalls with a mass under <paramref name="hopeless"/>, or the work runs out.
    /// </summary>
    public bool Run(Candidate pose, int settledQ8, int hopeless)
    {
        for (int step = 1, before = LogMath.Never; !receiver.Work.IsExhausted; step++)
        {
            level = LevelOf(pose);
            int slack = pose.SlackQ24, support = WeighLinks(pose, null);

            // The first step's slack is only a guess, under which the region would outweigh links that are sharp.
            if (step > 1 || slack == Priors.SoundSlackQ24)
            {
                solver.DrawToMiddle();
            }

            long lengthQ8 = solver.Step(pose, false);
            pose.SlackQ24 = disagreement.SlackAfter(lengthQ8, slack);
            pose.Level = sureLinks == 0 ? pose.Level : gapSum / sureLinks;
            if (pose.SureAngles > MostSureAngles)
            {
                MostSureAngles = pose.SureAngles;
                SurestLevel = pose.Level;
            }

            bool settled = lengthQ8 < settledQ8 && FixedMath.Abs(pose.SlackQ24 - slack) <= slack / 4 && FixedMath.Abs(LevelOf(pose) - level) <= Priors.SightSpread / 2;
            if (settled || step == Effort.MostSteps)
            {
                // The likelihoods are those before the last step, which raised them by half its length squared.
                pose.SlackQ24 = slack;
                pose.Share = solver.Share() + Disagreement.Prior(slack) + LevelPrior() + (settled ? (int)(lengthQ8 * LogMath.Nat >> 9) : 0);
                pose.Mass = pose.Share + support;
                TakeSigmas(pose);
                return !receiver.Work.IsExhausted;
            }

            int mass = support + solver.Share();
            if (step > 1 && mass + (mass > before ? 4 * (mass - before) : 0) + (FixedMath.Limit(lengthQ8, 1 << 16) * LogMath.Nat >> 9) < hopeless)
            {
                return false;
            }

            before = mass;
        }

        return false;
    }

    /// <summary>Writes a fitted candidate's two neighbours, so far to either side along the line on which it is least certain.</summary>
    public void FindNeighbours(Candidate pose, int distanceQ16, Pose one, Pose other)
    {
        WeighLinks(pose, null);
        one.CopyFrom(pose);
        solver.Step(one, false);
        other.CopyFrom(one);
        solver.Slide(one, distanceQ16);
        solver.Slide(other, -distanceQ16);
    }

    /// <summary>Moves a fitted candidate by what a fit that knows the echoes says of its open links. Its likelihoods stay as they are.</summary>
    public void Refine(Candidate pose, LinkFitter echoes)
    {
        readings.Clear();
        for (int step = 0; step < Effort.MostSteps / 3; step++)
        {
            WeighLinks(pose, echoes);
            if (receiver.Work.IsExhausted)
            {
                return;
            }

            pose.SlackQ24 = disagreement.SlackAfter(solver.Step(pose, false), pose.SlackQ24);
            TakeSigmas(pose);
        }
    }

    /// <summary>Gives a sure candidate's blocked links a second look, where strong leakage may have hidden them from the quick fit.</summary>
    public void Recheck(Candidate pose)
    {
        level = LevelOf(pose);
        foreach (Link link in links.Links)
        {
            if (odds.Prior + pose.Likelihoods[link.Index] < odds.Without[link.Index] && odds.Gap(link) > level + Priors.EchoLevel && !receiver.Work.IsExhausted)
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

    /// <summary>The level that lines of sight are expected at. A budget holds unless the links are clearly stronger than it says.</summary>
    private int LevelOf(Candidate pose) => budgets.IsAbsolute && (pose.Level < 0 || (long)pose.Level * pose.Level * pose.SureAngles < 9L * Priors.SightSpread * Priors.SightSpread) ? 0 : pose.Level;

    /// <summary>A level that was fitted might have been any other within an unknown gain's spread.</summary>
    private int LevelPrior() => budgets.IsAbsolute && level == 0 ? 0
        : FixedMath.Log2(Priors.SightSpread) - FixedMath.Log2(Priors.EchoSpread) - (FixedMath.Log2(sureLinks) / 2) + LogMath.Bell(level < odds.Level ? level - odds.Level : 0, Priors.EchoSpread);

    private void TakeSigmas(Candidate pose)
    {
        // Slack is shared among all angles, but errors of survey fall mostly on the anchors', which fix the position.
        long wideningQ8 = disagreement.WideningQ8 * (pose.SlackQ24 > Priors.SoundSlackQ24 ? 3 : 2) / 2;
        pose.SigmaQ16 = FixedMath.SquareRoot(FixedMath.Limit(solver.VarianceQ32(), 1L << 44) * wideningQ8 >> 8) + 1;
        pose.AxisSigmaQ16 = FixedMath.SquareRoot(solver.AxisVarianceQ32() * wideningQ8 >> 8) + 1;
        receiver.Work.Spent += 2_600;
    }

    /// <summary>Hands every link to the solver, and returns the product of their 1 + odds.</summary>
    private int WeighLinks(Candidate pose, LinkFitter? echoes)
    {
        solver.Begin(pose, links.Links);
        disagreement.Clear();
        gapSum = sureLinks = pose.SureAngles = 0;
        receiver.Work.Spent += 5_200 + (70 * links.Links.Length);

        // Whatever the direct link has a peak for leaks into the others. If it was not recorded, its line of sight may leak all the same.
        Link direct = links.Direct;
        int support = Weigh(pose, direct, Fix.None, echoes);
        int leakAoaQ24 = receiver.Energies[direct.Index] == 0 || direct.AllAngles == direct.Angles ? sight.AoaQ24
            : support > Q.One16 / 4 ? readings.Last(direct)!.AoaQ24 : search.SureLeakAoaQ24;
        foreach (Link link in links.Links)
        {
            support += link == direct || receiver.Work.IsExhausted ? 0 : Weigh(pose, link, leakAoaQ24, echoes);
        }

        return support;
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
            receiver.Work.Spent += 1_150;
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
        if (odds.Gap(link) > level + (Priors.ClutterLevel / 2) || power > budgets.Predicted(link, sight) + odds.Offset(link, level) + Priors.ClutterLevel)
        {
            return false;
        }

        pose.Powers[link.Index] = power;
        receiver.Work.Spent += 450;
        return true;
    }

    /// <summary>Notes in the candidate how likely the measured peak is as its line of sight, and returns the link's odds.</summary>
    private int Judge(Candidate pose, Link link, LinkReading reading)
    {
        int ofAngles = odds.OfResidual(link, reading, misfit.Residual) - reading.Baseline - (link.AllAngles * misfit.Flattening);
        int index = link.Index, predicted = budgets.Predicted(link, sight), expected = predicted + odds.Offset(link, level);
        int likelihood = pose.Likelihoods[index] = ofAngles + odds.OfSight(link, reading, misfit.StrengthQ8, expected), linkOdds = odds.Prior + likelihood - odds.Without[index];
        Sights[3 * index] = (short)(sight.X >> 10);
        Sights[(3 * index) + 1] = (short)(sight.Y >> 10);
        Sights[(3 * index) + 2] = (short)(sight.Z >> 10);

        // The geometry knows an open link's power better than faint samples do.
        long squaredQ8 = (long)reading.StrengthQ8 * reading.StrengthQ8 >> 8;
        pose.Powers[index] = reading.Power - (linkOdds < 0 ? 0 : (int)(((long)(reading.Power - expected) << 8) / Likelihood.BlurQ8(squaredQ8, Priors.SightSpread)));

        // The level is found from the links whose angles alone are beyond doubt.
        if (odds.IsPredicted(link) && (likelihood - odds.Without[index] > Priors.Sure || (ofAngles > Priors.Sure && ofAngles + odds.OfSight(link, reading, misfit.StrengthQ8, reading.Power) - odds.Without[index] > Priors.Sure)))
        {
            gapSum += reading.Power - predicted;
            sureLinks++;
            pose.SureAngles += link.Angles;
        }

        return linkOdds;
    }
}
