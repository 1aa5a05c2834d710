namespace Irs.Core;

/// <summary>
/// Fits a pose to the peaks of all links by reweighted Gauss-Newton steps. A link counts by how sharp its peak is, and by the chance
/// that the peak is its line of sight to this pose. The site's slack and the links' common level are fitted along with it.
/// </summary>
internal sealed class PoseFit
{
    /// <summary>The most angles that were sure of any pose, whatever their gains, since this was last zeroed; and those links' level.</summary>
    public int MostSureAngles, SurestLevel;

    public readonly LinkWeigher Weigher;

    private readonly Work work;
    private readonly LinkBudgets budgets;
    private readonly LinkOdds odds;
    private readonly LinkReadings readings;
    private readonly PoseSolver solver;
    private readonly Disagreement disagreement;

    public PoseFit(LinkSet links, LinkBudgets budgets, LinkOdds odds, LinkReadings readings, LinkSearch search, Box region)
    {
        this.budgets = budgets;
        this.odds = odds;
        this.readings = readings;
        work = links.Receiver.Work;
        solver = new PoseSolver(region, true);
        disagreement = new Disagreement(region.Dimensions + (links.Receiver.Terminal.Columns.Cells > 0 ? 2 : 0));
        Weigher = new LinkWeigher(links, budgets, odds, readings, search, solver, disagreement);
    }

    /// <summary>
    /// Moves a candidate to the nearest best fit, until a step is under <paramref name="settledQ8"/> standard deviations squared.
    /// Returns false if it stalls with a mass under <paramref name="hopeless"/>, or the work runs out.
    /// </summary>
    public bool Run(Candidate pose, int settledQ8, int hopeless)
    {
        for (int step = 1, before = LogMath.Never; !work.IsExhausted; step++)
        {
            int level = Weigher.Level = LevelOf(pose), slack = pose.SlackQ24, support = Weigher.WeighAll(pose, null);

            // The first step's slack is only a guess, under which the region would outweigh links that are sharp.
            if (step > 1 || slack == Priors.SoundSlackQ24)
            {
                solver.DrawToMiddle();
            }

            long lengthQ8 = solver.Step(pose, false);
            pose.SlackQ24 = disagreement.SlackAfter(lengthQ8, slack);
            pose.Level = Weigher.SureLinks == 0 ? pose.Level : Weigher.GapSum / Weigher.SureLinks;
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
                pose.Share = solver.Share() + Disagreement.Prior(slack) + LevelPrior(level) + (settled ? (int)(lengthQ8 * LogMath.Nat >> 9) : 0);
                pose.Mass = pose.Share + support;
                TakeSigmas(pose);
                return !work.IsExhausted;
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
        Weigher.WeighAll(pose, null);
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
            Weigher.WeighAll(pose, echoes);
            if (work.IsExhausted)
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
        Weigher.Level = LevelOf(pose);
        Weigher.Recheck(pose);
    }

    /// <summary>The level that lines of sight are expected at: the budget's, unless the links bear out another by more than its prior costs.</summary>
    private int LevelOf(Candidate pose) =>
        budgets.IsAbsolute && (long)LogMath.Bell(pose.Level, Priors.SightSpread) * pose.SureAngles > (pose.Level < 0 ? -Priors.HopefulBudget : -Priors.Risk) ? 0 : pose.Level;

    /// <summary>A level that was fitted might have been any other within an unknown gain's spread.</summary>
    private int LevelPrior(int level) => budgets.IsAbsolute && level <= 0 ? (level == 0 ? 0 : -Priors.HopefulBudget)
        : FixedMath.Log2(Priors.SightSpread) - FixedMath.Log2(Priors.EchoSpread) - (FixedMath.Log2(Weigher.SureLinks) / 2) + LogMath.Bell(level < odds.Level ? level - odds.Level : 0, Priors.EchoSpread);

    private void TakeSigmas(Candidate pose)
    {
        // Slack is shared among all angles, but errors of survey fall mostly on the anchors', which fix the position.
        long wideningQ8 = disagreement.WideningQ8 * (pose.SlackQ24 > Priors.SoundSlackQ24 ? 3 : 2) / 2;
        pose.SigmaQ16 = FixedMath.RoughRoot(FixedMath.Limit(solver.VarianceQ32(), 1L << 44) * wideningQ8 >> 8) + 1;
        pose.AxisSigmaQ16 = FixedMath.RoughRoot(solver.AxisVarianceQ32() * wideningQ8 >> 8) + 1;
        work.Spent += 1_900;
    }
}
