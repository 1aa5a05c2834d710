namespace Irs.Core;

/// <summary>
/// How much each link counts in the pose's fit: the inverse of its own residual, less where it may be blocked.
/// It also measures how far the links disagree, which is the only sign of an anchor that is not where the site says.
/// </summary>
internal sealed class LinkWeights
{
    /// <summary>Weights fade in from this evidence to the break-even.</summary>
    public const int LeastEvidence = PoseFit.BreakEven / 4;

    private const long MostWeightQ4 = 1 << 24;
    private const long Reciprocal = 1L << 58;

    private readonly ResponseTable terminal;
    private readonly LinkReadings readings;
    private readonly PoseSolver solver;

    /// <summary>The links' disagreement about the angles, as a chi-square with <see cref="spare"/> degrees of freedom.</summary>
    private long misfitQ8;
    private int spare;

    private long weightsQ4, inverseResiduals;
    private int weighed;

    /// <summary>The harmonic mean of the last step's residuals, in the loudest link's units. A smaller one is luck.</summary>
    private long typicalResidual;

    /// <summary>The variance that errors of survey add to every angle, as a share of a link's energy.</summary>
    private long slackQ24;

    public LinkWeights(ResponseTable terminal, LinkReadings readings, PoseSolver solver)
    {
        this.terminal = terminal;
        this.readings = readings;
        this.solver = solver;
    }

    /// <summary>By how much the position's variance must grow to match the disagreement: Q8, from 1 to 256.</summary>
    public long WideningQ8
    {
        get
        {
            // Errors of survey fall mostly on the aod, which fix the position, while the slack is shared with the aoa.
            long ratioQ8 = (misfitQ8 + (2 << 8)) * (slackQ24 > 0 ? 3 : 2) / 2 / ((spare > 0 ? spare : 0) + 2);
            return ratioQ8 < 1 << 8 ? 1 << 8 : FixedMath.Limit(ratioQ8, 1 << 16);
        }
    }

    public void BeginFit() => slackQ24 = weighed = 0;

    public void BeginStep()
    {
        typicalResidual = weighed == 0 ? 0 : Reciprocal / ((inverseResiduals / weighed) + 1);
        misfitQ8 = weightsQ4 = inverseResiduals = weighed = 0;
        spare = terminal.Elements > 1 ? -5 : -3;
    }

    /// <summary>Hands the link that was read last to the solver.</summary>
    public void Add(Link link, int evidence)
    {
        LinkFit fit = readings.Fits[link.Index];
        long residual = fit.Energy - readings.Explained[link.Index], typical = typicalResidual << link.Quietness;
        inverseResiduals += Reciprocal / ((residual >> link.Quietness) + 64);
        weighed++;

        // The inverse variance for a unit of curvature.
        long weightQ4 = (fit.Explained * fit.Freedom << 4) / (residual < typical ? typical : residual);
        weightQ4 = weightQ4 < MostWeightQ4 ? weightQ4 : MostWeightQ4;
        weightQ4 = (weightQ4 << 28) / ((1 << 28) + (weightQ4 * slackQ24));
        weightQ4 = evidence < PoseFit.BreakEven ? weightQ4 * (evidence - LeastEvidence) / (PoseFit.BreakEven - LeastEvidence) : weightQ4;

        long aa = fit.CurvatureAoa, ad = fit.CurvatureCross, dd = fit.CurvatureAod, byAoa = readings.ByAoa, byAod = readings.ByAod;
        long slopeAoa = fit.SlopeAoa - (((aa * byAoa) + (ad * byAod)) >> 16), slopeAod = fit.SlopeAod - (((ad * byAoa) + (dd * byAod)) >> 16);
        long aoaCellsQ4 = terminal.CellsPerCosineQ4, aodCellsQ4 = link.Table.CellsPerCosineQ4;
        long aoaUnitQ8 = aa * aoaCellsQ4 * aoaCellsQ4 >> 16, aodUnitQ8 = dd * aodCellsQ4 * aodCellsQ4 >> 16;
        long safeQ4 = (PoseSolver.MostInformation << 12) / (aoaUnitQ8 + aodUnitQ8 + 1024);
        weightQ4 = weightQ4 < safeQ4 ? weightQ4 : safeQ4;
        solver.Add(
            link,
            weightQ4 * aoaUnitQ8 >> 12,
            weightQ4 * (ad * aoaCellsQ4 * aodCellsQ4 >> 16) >> 12,
            weightQ4 * aodUnitQ8 >> 12,
            weightQ4 * slopeAoa * aoaCellsQ4 >> 16,
            weightQ4 * slopeAod * aodCellsQ4 >> 16);

        // What the link would gain by taking its own best angles: a chi-square with one degree for each.
        aa += LinkFit.Damping;
        dd += LinkFit.Damping;
        long gainQ16 = ((dd * slopeAoa * slopeAoa) - (2 * ad * slopeAoa * slopeAod) + (aa * slopeAod * slopeAod)) / (((aa * dd) - (ad * ad)) | 1);
        misfitQ8 += FixedMath.Limit(gainQ16, Q.One16) * weightQ4 >> 12;
        weightsQ4 += weightQ4;
        spare += (terminal.Elements > 1 ? 1 : 0) + (link.Table.Elements > 1 ? 1 : 0);
    }

    /// <summary>
    /// Called once the pose has settled, with the part of the disagreement that its last step removed.
    /// Returns true if noise cannot explain the rest; the slack has then grown, and the fit must go on.
    /// </summary>
    public bool WidenSlack(long removedQ8)
    {
        misfitQ8 -= removedQ8;
        long expectedQ8 = (spare > 1 ? spare : 1) << 8;
        if (misfitQ8 < (3 * expectedQ8 / 2) + (slackQ24 == 0 ? 8 << 8 : 0))
        {
            return false;
        }

        slackQ24 = FixedMath.Limit(slackQ24 + (((misfitQ8 - expectedQ8) << 21) / (weightsQ4 + 1)), Q.One24);
        return true;
    }
}
