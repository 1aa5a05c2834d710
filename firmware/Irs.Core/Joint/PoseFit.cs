namespace Irs.Core;

/// <summary>
/// Fits a pose to the samples of all links. Each link keeps its own complex gain, and weighs in by the inverse of its own
/// residual and by how likely it is to be open. A link's samples are read again only once the pose has left its last fit.
/// </summary>
internal sealed class PoseFit
{
    /// <summary>The evidence at which a link is as likely open as blocked.</summary>
    public const int BreakEven = 3 * LinkFit.Nat;

    public readonly LinkFit[] Fits;

    /// <summary>Each link's evidence, and the energy that it explains, at the last step.</summary>
    public readonly int[] Evidences;
    public readonly long[] Explained;

    /// <summary>The evidence of all links beyond the break-even. It ranks poses.</summary>
    public int Score;

    private const int MostSteps = 16;
    private const int LeakEvidence = 2 * LinkFit.Nat;
    private const long FarQ16 = Q.One16 * 6 / 10;
    private const long MostWeightQ4 = 1 << 24;

    private readonly LinkSet links;
    private readonly LinkModel model;
    private readonly Nuisance background, leakage;
    private readonly PoseSolver solver;
    private readonly long[] leakSteps;
    private const long NoLeak = long.MaxValue, Unread = long.MinValue;

    /// <summary>The links' disagreement about the angles, as a chi-square with <see cref="spare"/> degrees of freedom.</summary>
    private long misfitQ8;
    private int spare;
    private long weightsQ4;

    /// <summary>The variance that errors of survey add to every angle, as a share of a link's energy.</summary>
    private long slackQ24;

    public PoseFit(LinkSet links, LinkModel model, Nuisance background, Nuisance leakage, Box region)
    {
        this.links = links;
        this.model = model;
        this.background = background;
        this.leakage = leakage;
        solver = new PoseSolver(region);
        int count = links.Links.Length;
        Fits = new LinkFit[count];
        Evidences = new int[count];
        Explained = new long[count];
        leakSteps = new long[count];
        for (int index = 0; index < count; index++)
        {
            Fits[index] = new LinkFit();
        }
    }

    /// <summary>Whether the last pose is one that only a wall holds in place.</summary>
    public bool IsStrained => solver.StrainQ8 > Tune.W * 256;

    /// <summary>Forgets the last frame's fits.</summary>
    public void Clear()
    {
        for (int index = 0; index < Fits.Length; index++)
        {
            leakSteps[index] = Unread;
            Evidences[index] = 0;
        }
    }

    /// <summary>Moves the pose to the nearest best fit. Returns false if it did not settle, or stalled far under the score to beat.</summary>
    public bool Run(Pose pose, int toBeat)
    {
        Link direct = links.Direct;
        slackQ24 = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            int nearest = int.MaxValue;
            foreach (Link link in links.Links)
            {
                link.AimAt(pose);
                nearest = link.DistanceQ16 < nearest ? link.DistanceQ16 : nearest;
            }

            solver.Begin(pose, nearest);
            int before = Score;
            misfitQ8 = weightsQ4 = Score = 0;
            spare = links.Terminal.Elements > 1 ? -5 : -3;
            Weigh(direct, NoLeak);
            long leakStep = Evidences[direct.Index] >= LeakEvidence ? links.AoaStep(direct) : NoLeak;
            foreach (Link link in links.Links)
            {
                if (link != direct)
                {
                    Weigh(link, leakStep);
                }
            }

            if (step > 0 && Score + (Tune.R * (Score - before)) < toBeat - (8 * LinkFit.Nat) && Score + (8 * LinkFit.Nat) < toBeat)
            {
                return false;
            }

            long lengthQ8 = solver.Step(pose, false);
            if (lengthQ8 < Tune.S * 16)
            {
                misfitQ8 -= lengthQ8;
                if (!WidenSlack())
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The expected RMS error of the position (Q16 metres), widened where the links disagree more than their noise allows.</summary>
    public int SigmaQ16()
    {
        long wideningQ8 = (misfitQ8 + (2 << 8)) * (slackQ24 > 0 ? Tune.Wd : 4) / 4 / ((spare > 0 ? spare : 0) + 2);
        long variance = FixedMath.Limit(solver.VarianceQ32(), 1L << 44);
        return FixedMath.SquareRoot(variance * FixedMath.Clamp((int)FixedMath.Limit(wideningQ8, 1 << 16), 1 << 8, 1 << 16) >> 8) + 1;
    }

    /// <summary>Links that disagree by more than their noise are not where the site says, and the fit goes on with that allowed for.</summary>
    private bool WidenSlack()
    {
        long expectedQ8 = (spare > 1 ? spare : 1) << 8;
        if (misfitQ8 < (slackQ24 == 0 ? (Tune.Ex * expectedQ8 / 4) + (Tune.Ey << 8) : 3 * expectedQ8 / 2))
        {
            return false;
        }

        slackQ24 += ((misfitQ8 - expectedQ8) << 21) / (weightsQ4 + 1);
        return true;
    }

    private void Weigh(Link link, long leakStep)
    {
        if (link.Energy == 0)
        {
            return;
        }

        int index = link.Index;
        LinkFit fit = Fits[index];
        ResponseTable terminal = links.Terminal;
        int aoaStep = links.AoaStep(link), aodStep = link.AodStep;
        long byAoa = (long)(aoaStep - fit.AoaStep) * terminal.Cells >> 16, byAod = (long)(aodStep - fit.AodStep) * link.Table.Cells >> 16;
        long explained;
        if (IsFresh(link, fit, byAoa, byAod, leakStep))
        {
            explained = fit.ExplainedAt(byAoa, byAod, link.Energy);
        }
        else
        {
            if (leakStep != NoLeak)
            {
                leakage.LeakFrom((int)leakStep);
            }

            model.Fit(link, aoaStep, aodStep, leakStep == NoLeak ? background : leakage, true, fit);
            leakSteps[index] = leakStep;
            explained = fit.Explained;
            byAoa = byAod = 0;
        }

        Explained[index] = explained;
        int evidence = Evidences[index] = fit.Evidence(explained);
        if (evidence <= BreakEven / 2)
        {
            return;
        }

        Score += evidence > BreakEven ? evidence - BreakEven : 0;

        // The inverse variance for a unit of curvature, faded in about the break-even.
        long weightQ4 = FixedMath.Limit((fit.Explained * fit.Freedom << 4) / (fit.Energy - explained), MostWeightQ4);
        weightQ4 = (weightQ4 << 28) / ((1 << 28) + (weightQ4 * slackQ24));
        weightQ4 = evidence < 3 * BreakEven / 2 ? weightQ4 * (evidence - (BreakEven / 2)) / BreakEven : weightQ4;
        long aa = fit.CurvatureAoa, ad = fit.CurvatureCross, dd = fit.CurvatureAod;
        long slopeAoa = fit.SlopeAoa - (((aa * byAoa) + (ad * byAod)) >> 16), slopeAod = fit.SlopeAod - (((ad * byAoa) + (dd * byAod)) >> 16);

        // From cells to cosines.
        long aoaCellsQ4 = (long)terminal.Cells * terminal.SpacingQ16 >> 12, aodCellsQ4 = (long)link.Table.Cells * link.Table.SpacingQ16 >> 12;
        long aoaUnitQ8 = aa * aoaCellsQ4 * aoaCellsQ4 >> 16, aodUnitQ8 = dd * aodCellsQ4 * aodCellsQ4 >> 16;
        weightQ4 = FixedMath.Limit(weightQ4, (PoseSolver.MostInformation << 12) / (aoaUnitQ8 + aodUnitQ8 + 1024));
        solver.Add(
            link,
            weightQ4 * aoaUnitQ8 >> 12,
            weightQ4 * (ad * aoaCellsQ4 * aodCellsQ4 >> 16) >> 12,
            weightQ4 * aodUnitQ8 >> 12,
            weightQ4 * slopeAoa * aoaCellsQ4 >> 16,
            weightQ4 * slopeAod * aodCellsQ4 >> 16);

        // What the link would gain by taking its own best angles: a chi-square with one degree for each.
        aa += 64;
        dd += 64;
        long gainQ16 = ((dd * slopeAoa * slopeAoa) - (2 * ad * slopeAoa * slopeAod) + (aa * slopeAod * slopeAod)) / (((aa * dd) - (ad * ad)) | 1);
        misfitQ8 += FixedMath.Limit(gainQ16, Q.One16) * weightQ4 >> 12;
        weightsQ4 += weightQ4;
        spare += (terminal.Elements > 1 ? 1 : 0) + (link.Table.Elements > 1 ? 1 : 0);
    }

    /// <summary>Whether a link's last fit still describes it to well within its noise.</summary>
    private bool IsFresh(Link link, LinkFit fit, long byAoa, long byAod, long leakStep)
    {
        long fitted = leakSteps[link.Index];
        long distanceQ16 = ((byAoa * byAoa) + (byAod * byAod)) >> 16;
        if (fitted == Unread || distanceQ16 > FarQ16 * FarQ16 >> 16 || (fitted == NoLeak) != (leakStep == NoLeak))
        {
            return false;
        }

        // What a parabola misses grows as the fourth power of the distance, and what the projection misses as the square.
        long residual = fit.Energy - fit.ExplainedAt(byAoa, byAod, link.Energy);
        long missed = (fit.Explained >> 16) * (distanceQ16 * distanceQ16 >> 16) * fit.Freedom / Tune.A;
        if (leakStep != NoLeak)
        {
            long byLeak = FixedMath.Limit((long)(int)(leakStep - fitted) * links.Terminal.Cells >> 16, 4 * Q.One16);
            missed += ((link.Energy - fit.Energy) >> 16) * (byLeak * byLeak >> 16) / Tune.B;
        }

        return missed < residual;
    }
}
