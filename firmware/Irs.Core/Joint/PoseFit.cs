namespace Irs.Core;

/// <summary>Fits a pose to the samples of all links by reweighted Gauss-Newton steps. Each link keeps its own complex gain.</summary>
internal sealed class PoseFit
{
    /// <summary>The evidence at which a link is as likely open as blocked.</summary>
    public const int BreakEven = 3 * LinkFit.Nat;

    public readonly LinkReadings Readings;

    /// <summary>The evidence of all links beyond the break-even. It ranks poses.</summary>
    public int Score;

    private const int MostSteps = 24;
    private const int LeakEvidence = 2 * LinkFit.Nat;

    // A step shorter than these, in standard deviations squared, ends the fit. Weak links converge slowly, so they get
    // the finest. From a predicted pose one step lands, if the misfit was too small a part of the residuals to skew the weights.
    private const int WeakSettledQ8 = 48, SettledQ8 = 384, PredictedSettledPerSlotQ8 = 4 * 256;
    private const int WeakScore = 150 * LinkFit.Nat;

    private const int StrainedQ8 = 4 * 256;
    private const int HopelessGap = 8 * LinkFit.Nat;

    private readonly LinkSet links;
    private readonly PoseSolver solver;
    private readonly LinkWeights weights;

    public PoseFit(LinkSet links, LinkReadings readings, Box region)
    {
        this.links = links;
        Readings = readings;
        solver = new PoseSolver(region);
        weights = new LinkWeights(links.Terminal, readings, solver);
    }

    /// <summary>Whether the last pose is one that only a wall holds in place.</summary>
    public bool IsStrained => solver.StrainQ8 > StrainedQ8;

    /// <summary>The expected RMS error of the last position, in Q16 metres.</summary>
    public int SigmaQ16 => FixedMath.SquareRoot(FixedMath.Limit(solver.VarianceQ32(), 1L << 44) * weights.WideningQ8 >> 8) + 1;

    /// <summary>Moves the pose to the nearest best fit. Returns false if it did not settle, or stalled far under the score to beat.</summary>
    public bool Run(Pose pose, int toBeat, bool isPredicted)
    {
        weights.BeginFit();
        for (int step = 0; step < MostSteps; step++)
        {
            int before = Score;
            WeighLinks(pose);
            if (step > 0 && Score + (Score > before ? 4 * (Score - before) : 0) < toBeat - HopelessGap)
            {
                return false;
            }

            long lengthQ8 = solver.Step(pose, false);
            if (lengthQ8 < (isPredicted ? PredictedSettledPerSlotQ8 * links.Slots : Score < WeakScore ? WeakSettledQ8 : SettledQ8) && !weights.WidenSlack(lengthQ8))
            {
                return true;
            }
        }

        return false;
    }

    private void WeighLinks(Pose pose)
    {
        solver.Begin(pose, Link.AimAll(links.Links, links.Links.Length, pose));
        weights.BeginStep();
        Score = 0;
        Link direct = links.Direct;

        // A direct link that was not recorded may leak all the same.
        long leakStep = Weigh(direct, LinkReadings.NoLeak) >= LeakEvidence || direct.Energy == 0 ? links.AoaStep(direct) : LinkReadings.NoLeak;
        foreach (Link link in links.Links)
        {
            if (link != direct)
            {
                Weigh(link, leakStep);
            }
        }
    }

    private int Weigh(Link link, long leakStep)
    {
        int evidence = link.Energy == 0 ? 0 : Readings.Read(link, leakStep);
        if (evidence > LinkWeights.LeastEvidence)
        {
            Score += evidence > BreakEven ? evidence - BreakEven : 0;
            weights.Add(link, evidence);
        }

        return evidence;
    }
}
