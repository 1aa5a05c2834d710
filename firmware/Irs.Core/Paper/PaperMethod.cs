namespace Irs.Core;

/// <summary>Wang and Zhang's estimator: Stage II on every link, then Stage III's position, refined angles and blockage.</summary>
internal sealed class PaperMethod : IFixMethod
{
    private readonly LinkTrainer trainer;
    private readonly ReliableSet? reliableSet;
    private readonly int[] powers;
    private readonly int[] excesses;

    public PaperMethod(Site site, Codebook codebook, SampleKind kind)
    {
        trainer = new LinkTrainer(site, codebook, kind);
        reliableSet = site.Region == null ? null : new ReliableSet(trainer.Links, trainer.Trained, site.Region);
        powers = new int[site.Links];
        excesses = new int[site.Links];
    }

    public void Estimate(Frame frame, bool tracking, Fix fix)
    {
        for (int link = 0; link < powers.Length; link++)
        {
            trainer.Train(frame, link);
        }

        trainer.Trained.Report(fix);
        if (fix.Status != FixStatus.NoSignal && reliableSet != null && reliableSet.Locate())
        {
            fix.Clear();
            reliableSet.Pose.Report(trainer.Links, fix);
            JudgeBlockage(reliableSet.Contains, fix);
        }
    }

    public void Reset()
    {
        // Every frame stands alone.
    }

    /// <summary>A link is blocked when its gain at the refined angles is 6 dB from what the position predicts, either way.</summary>
    private void JudgeBlockage(bool[] reliable, Fix fix)
    {
        LinkBudgets budgets = trainer.Budgets;
        Link[] links = trainer.Links.Links;
        foreach (Link link in links)
        {
            powers[link.Index] = link.Energy == 0 ? 0 : trainer.PowerAlongSight(link);
            excesses[link.Index] = powers[link.Index] - budgets.Predicted(link, link.DistanceQ16);
        }

        int scale = budgets.IsAbsolute ? 0 : GainScale.Of(excesses, reliable, false);
        foreach (Link link in links)
        {
            int index = link.Index, gap = excesses[index] - scale;
            if (link.Energy == 0)
            {
                continue;
            }

            fix.Gains[index] = budgets.ToGainDb(powers[index]);
            fix.Open[index] = gap >= -GainScale.BlockageGap && (gap <= GainScale.BlockageGap || (link == trainer.Links.Direct && !budgets.KnowsLoss));
            fix.Best = fix.Open[index] && (fix.Best == Fix.None || powers[index] > powers[fix.Best]) ? index : fix.Best;
        }
    }
}
