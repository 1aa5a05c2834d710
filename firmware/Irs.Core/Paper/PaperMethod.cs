namespace Irs.Core;

/// <summary>Wang and Zhang's estimator: Stage II on every link, then Stage III's position, refined angles and blockage.</summary>
internal sealed class PaperMethod : IFixMethod
{
    private readonly LinkTrainer trainer;
    private readonly ReliableSet? reliableSet;
    private readonly Sight sight = new();
    private readonly int[] powers;
    private readonly int[] excesses;

    public PaperMethod(Site site, Codebook codebook, SampleKind kind)
    {
        trainer = new LinkTrainer(site, codebook, kind);
        reliableSet = site.Region == null ? null : new ReliableSet(trainer.Links, trainer.Trained, site.Region);
        powers = new int[site.Links];
        excesses = new int[site.Links];
    }

    public void Estimate(Frame frame, bool tracking, int workLimit, Fix fix)
    {
        Estimate(frame, workLimit, fix);
        trainer.Links.Receiver.Unload();
    }

    public void Reset()
    {
        // Every frame stands alone.
    }

    private void Estimate(Frame frame, int workLimit, Fix fix)
    {
        Work work = trainer.Links.Receiver.Work;
        work.Spent = 0;
        work.Limit = workLimit;
        for (int link = 0; link < powers.Length; link++)
        {
            trainer.Train(frame, link);
        }

        trainer.Trained.Report(fix);
        if (fix.Status != FixStatus.NoSignal && reliableSet != null && reliableSet.Locate())
        {
            fix.Clear();
            fix.Reason = FixReason.None;
            reliableSet.Pose.Report(fix, trainer.Links.Receiver.Terminal.Columns.Cells > 0);
            JudgeBlockage(reliableSet, fix);
            return;
        }

        fix.Reason = work.IsExhausted ? FixReason.WorkLimit : fix.Status == FixStatus.NoSignal ? FixReason.NoSignal : FixReason.TooFewLinks;
    }

    /// <summary>A link is blocked when its gain at the refined angles is 6 dB from what the position predicts, either way.</summary>
    private void JudgeBlockage(ReliableSet reliable, Fix fix)
    {
        LinkBudgets budgets = trainer.Budgets;
        Link[] links = trainer.Links.Links;
        long[] energies = trainer.Links.Receiver.Energies;
        foreach (Link link in links)
        {
            sight.Aim(link, reliable.Pose);
            trainer.Links.Report(link, sight, fix);
            powers[link.Index] = energies[link.Index] == 0 ? 0 : trainer.PowerAlong(link, sight);
            excesses[link.Index] = powers[link.Index] - budgets.Predicted(link, sight);
        }

        int scale = budgets.IsAbsolute ? 0 : GainScale.Of(excesses, reliable.Contains);
        foreach (Link link in links)
        {
            int index = link.Index, gap = excesses[index] - scale;
            if (energies[index] == 0)
            {
                continue;
            }

            fix.Gains[index] = budgets.ToGainDb(powers[index]);
            if (gap >= -GainScale.BlockageGap && (gap <= GainScale.BlockageGap || (link == trainer.Links.Direct && !budgets.KnowsLoss)))
            {
                fix.OpenLink(index);
            }
        }
    }
}
