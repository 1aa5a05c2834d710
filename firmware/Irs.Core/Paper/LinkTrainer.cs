namespace Irs.Core;

/// <summary>The paper's Stage II: each link's angles and gain by maximum likelihood, from a fine grid and its five best peaks.</summary>
internal sealed class LinkTrainer
{
    public const int PointsPerBeam = 4;

    public readonly LinkSet Links;
    public readonly LinkBudgets Budgets;
    public readonly TrainedLinks Trained;

    private const int Peaks = 5;
    private const int FitsPerPeak = 9;
    private const int ToleranceQ16 = Q.One16 / 256;

    private readonly LinkModel model;
    private readonly Nuisance nuisance;
    private readonly GridSearch search;
    private readonly PeakClimber climber;
    private readonly LinkFit probe = new();
    private Link last;

    public LinkTrainer(Site site, Codebook codebook, SampleKind kind)
    {
        Links = new LinkSet(site, codebook, kind, PointsPerBeam);
        Budgets = new LinkBudgets(site, Links);
        Trained = new TrainedLinks(Links, Budgets);
        model = new LinkModel(Links);
        nuisance = new Nuisance(Links);
        search = new GridSearch(Links, Peaks);
        climber = new PeakClimber(Links, model);
        last = Links.Direct;
    }

    /// <summary>The result for the link that was trained last.</summary>
    public int AoaQ24 => Trained.AoaQ24(last);

    public int AodQ24 => Trained.AodQ24(last);

    public int GainDbQ16 => Budgets.ToGainDb(Trained.Powers[last.Index]);

    public int ResidualRatioQ24 => Trained.IsTrained[last.Index] ? Q.One24 - Trained.SharesQ24[last.Index] : Q.One24;

    public void Train(Frame frame, int link)
    {
        last = Links.Links[link];
        Links.Load(frame, last);
        Trained.IsTrained[link] = false;
        if (last.Energy == 0)
        {
            return;
        }

        search.Begin(last, nuisance);
        while (search.NextRow())
        {
        }

        for (int peak = 0; peak < search.Peaks.Count; peak++)
        {
            climber.Climb(last, search.AoaStep(peak), search.AodStep(peak), nuisance, FitsPerPeak, ToleranceQ16);
            Trained.Offer(last, climber);
        }
    }

    /// <summary>The paper's objective g, as the share (Q24) of a link's energy that two cosines explain.</summary>
    public long Objective(Frame frame, int link, int aoaQ24, int aodQ24)
    {
        Link probed = Links.Links[link];
        Links.Load(frame, probed);
        probed.AoaQ24 = aoaQ24;
        probed.AodQ24 = aodQ24;
        PowerAlongSight(probed);
        return probe.ShareQ24(probe.Explained);
    }

    /// <summary>What a link delivers along its present line of sight, in octaves (Q16) of milliwatts.</summary>
    public int PowerAlongSight(Link link)
    {
        model.Fit(link, Links.AoaStep(link), link.AodStep, nuisance, false, probe);
        return Budgets.Measured(link, probe, probe.Explained);
    }
}
