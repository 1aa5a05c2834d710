namespace Irs.Core;

/// <summary>The paper's Stage II: each link's angles and gain by maximum likelihood, from a fine grid and its five best peaks.</summary>
internal sealed class LinkTrainer
{
    public readonly LinkSet Links;
    public readonly LinkBudgets Budgets;
    public readonly TrainedLinks Trained;

    private const int FitsPerPeak = 9;
    private const int ToleranceQ16 = Q.One16 / 256;

    private readonly Nuisance nuisance;
    private readonly PeakClimber climber;
    private readonly Peak peak = new();
    private readonly Direction start = new();
    private readonly LinkFit probe = new();

    public LinkTrainer(Site site, Codebook codebook, SampleKind kind)
    {
        Links = new LinkSet(new LinkPlan(site, codebook, kind, true));
        Budgets = new LinkBudgets(site, Links);
        Trained = new TrainedLinks(Links, Budgets);
        nuisance = Links.Receiver.Measurement.NewNuisance(Links.Receiver);
        climber = new PeakClimber(Links.Receiver);
    }

    /// <summary>Trains a link of a full frame, or as much of it as the work limit allows.</summary>
    public void Train(Frame frame, int index)
    {
        Link link = Load(frame, index);
        Work work = Links.Receiver.Work;
        Trained.IsTrained[index] = false;
        if (Links.Receiver.Energies[index] == 0 || frame.PlayedSlots < frame.Slots || work.IsExhausted)
        {
            return;
        }

        GridSearch search = Links.SearchOf(link);
        for (int turn = 0, rows = search.Begin(link, nuisance); turn < rows && !work.IsExhausted; turn++)
        {
            search.ScoreRow(link, turn);
        }

        for (int found = 0; found < search.Peaks.Count && !work.IsExhausted; found++)
        {
            search.Locate(link, found, start);
            climber.Climb(Links.FitterOf(link), link, start, nuisance, FitsPerPeak, ToleranceQ16, 0, peak);
            Trained.Offer(link, peak);
        }
    }

    /// <summary>The paper's objective g, as the share (Q24) of a link's energy that two cosines explain.</summary>
    public long Objective(Frame frame, int index, int aoaQ24, int aodQ24)
    {
        start.AoaQ24 = aoaQ24;
        start.AodQ24 = aodQ24;
        PowerAlong(Load(frame, index), start);
        return (probe.Explained << 16) / ((probe.Energy >> 8) + 1);
    }

    /// <summary>What a link delivers along a direction, in octaves (Q16) of milliwatts.</summary>
    public int PowerAlong(Link link, Direction direction)
    {
        Links.FitterOf(link).Fit(link, direction, nuisance, false, probe);
        return Budgets.Measured(link, probe.Explained, probe.ModelEnergy);
    }

    private Link Load(Frame frame, int index)
    {
        Links.Receiver.Load(frame, Links.Links[index]);
        nuisance.LeakFrom(Fix.None);
        return Links.Links[index];
    }
}
