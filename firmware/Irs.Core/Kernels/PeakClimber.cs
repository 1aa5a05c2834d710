namespace Irs.Core;

/// <summary>Refines a link's angles by Gauss-Newton steps.</summary>
internal sealed class PeakClimber
{
    /// <summary>A parabola follows a beam about this far, in Q16 cells.</summary>
    public const int ReachQ16 = Q.One16 * 6 / 10;

    private const long LongestStepQ16 = 3 * Q.One16 / 2;

    /// <summary>Added to a curvature (Q24) before dividing by it, since an angle has no effect at a one-element array.</summary>
    private const int Damping = 1 << 14;

    private readonly Receiver receiver;
    private readonly LinkFit fit;
    private readonly Direction trial = new();

    public PeakClimber(Receiver receiver)
    {
        this.receiver = receiver;
        fit = receiver.Fit;
    }

    /// <summary>
    /// Climbs from a direction, with at most so many <paramref name="fits"/>, until what a parabola misses is lost in the residual and
    /// a step is under <paramref name="toleranceQ16"/> cells. A slope with less than <paramref name="leastEvidence"/> is not followed.
    /// Returns whether one fit was enough, so that the peak lies within <see cref="ReachQ16"/> of the start.
    /// </summary>
    public bool Climb(LinkFitter fitter, Link link, Direction from, Nuisance nuisance, int fits, int toleranceQ16, int leastEvidence, Peak peak)
    {
        long byAoa = 0, byAod = 0, byAod2 = 0, riseQ16;
        trial.PointLike(from);
        for (int made = 1; ; made++)
        {
            fitter.Fit(link, trial, nuisance, true, fit);
            receiver.Work.Spent += 650;
            if (made > 1 && fit.Explained < peak.Explained)
            {
                byAoa >>= 1;
                byAod >>= 1;
                byAod2 >>= 1;
                riseQ16 = 0;
            }
            else
            {
                Keep(peak);

                // Forward and back through the triangle.
                long first = ((long)fit.SlopeAoa << 12) / peak.Root11, second = FixedMath.Limit((((long)fit.SlopeAod << 12) - (peak.Root12 * first)) / peak.Root22, 1 << 22);
                long third = fit.CurvatureAod2 == 0 ? 0 : FixedMath.Limit((((long)fit.SlopeAod2 << 12) - (peak.Root13 * first) - (peak.Root23 * second)) / peak.Root33, 1 << 22);
                byAod2 = (third << 12) / peak.Root33;
                byAod = FixedMath.Limit(((second << 12) - (peak.Root23 * byAod2)) / peak.Root22, 1 << 28);
                byAoa = FixedMath.Limit(((first << 12) - (peak.Root12 * byAod) - (peak.Root13 * byAod2)) / peak.Root11, 1 << 28);
                long lengthQ16 = FixedMath.Magnitude(byAod2 == 0 ? byAod : FixedMath.Magnitude(byAod, byAod2), byAoa);
                riseQ16 = (byAoa * fit.SlopeAoa) + (byAod * fit.SlopeAod) + (byAod2 * fit.SlopeAod2) >> 16;

                // What a parabola misses grows as the fourth power of the distance.
                long squaredQ16 = lengthQ16 > ReachQ16 ? Q.One16 : lengthQ16 * lengthQ16 >> 16;
                long missed = (fit.Explained >> 16) * (squaredQ16 * squaredQ16 >> 16) * fit.Freedom >> 6;
                bool arrived = lengthQ16 <= toleranceQ16 && missed < fit.Energy - fit.Explained - ((fit.Explained >> 16) * riseQ16);
                fits = arrived || (made < fits && leastEvidence > 0 && peak.Evidence < leastEvidence) ? made : fits;
                long most = made == fits ? ReachQ16 : LongestStepQ16;
                if (lengthQ16 > most)
                {
                    long shareQ16 = (most << 16) / lengthQ16;
                    byAoa = byAoa * most / lengthQ16;
                    byAod = byAod * most / lengthQ16;
                    byAod2 = byAod2 * most / lengthQ16;
                    riseQ16 = riseQ16 * most / lengthQ16 * ((2 * Q.One16) - shareQ16) >> 16;
                }
            }

            AngleScale? rows = link.Response.Rows;
            trial.AoaQ24 = peak.AoaQ24 + receiver.Terminal.Columns.ToCosine(byAoa);
            trial.AodQ24 = peak.AodQ24 + link.Response.Columns.ToCosine(byAod);
            trial.Aod2Q24 = rows == null ? 0 : peak.Aod2Q24 + rows.ToCosine(byAod2);
            if (made >= fits || receiver.Work.IsExhausted)
            {
                Arrive(link, riseQ16, peak);
                return made == 1;
            }
        }
    }

    /// <summary>Takes the last step on the parabola alone, unless a longer one has just failed.</summary>
    private void Arrive(Link link, long riseQ16, Peak peak)
    {
        if (riseQ16 > 0)
        {
            // A parabola that claims the whole residual has overshot.
            long most = peak.Energy - (receiver.Energies[link.Index] >> LinkFit.ResidualFloorBits) - 1;
            long explained = peak.Explained + (peak.Explained * (riseQ16 < Q.One16 ? riseQ16 : Q.One16) >> 16);
            peak.Explained = explained < most ? explained : (most + peak.Explained) / 2;
            peak.PointLike(trial);
        }
    }

    /// <summary>Takes over the fit, with its curvature split by Cholesky's method.</summary>
    private void Keep(Peak peak)
    {
        peak.Take(trial, fit);
        long root11 = peak.Root11 = Root((long)fit.CurvatureAoa << 8);
        long root12 = peak.Root12 = (int)FixedMath.Limit(((long)fit.CrossAoaAod << 8) / root11, 1 << 15);
        long root22 = peak.Root22 = Root(((long)fit.CurvatureAod << 8) - (root12 * root12));
        if (fit.CurvatureAod2 == 0)
        {
            peak.Root13 = peak.Root23 = 0;
            peak.Root33 = 1 << 7;
            return;
        }

        long root13 = peak.Root13 = (int)FixedMath.Limit(((long)fit.CrossAoaAod2 << 8) / root11, 1 << 15);
        long root23 = peak.Root23 = (int)FixedMath.Limit((((long)fit.CrossAodAod2 << 8) - (root12 * root13)) / root22, 1 << 15);
        peak.Root33 = Root(((long)fit.CurvatureAod2 << 8) - (root13 * root13) - (root23 * root23));
    }

    private static int Root(long curvatureQ24) => FixedMath.RoughRoot((curvatureQ24 > 0 ? curvatureQ24 : 0) + Damping);
}
