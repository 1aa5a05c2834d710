using Irs.Sim;
using MathNet.Numerics.LinearAlgebra;

namespace Irs.Lab.Reference;

/// <summary>
/// What no unbiased estimator can beat, given the receiver's noise and an unknown complex gain on each link.
/// Scattered paths and leakage are left out, so real errors level off at high power where these keep falling.
/// </summary>
internal static class Bounds
{
    // Eigenvalues this far under the largest are rounding errors: the samples do not fix that direction.
    private const double Singular = 1e-12;

    /// <summary>The Cramér-Rao bound on the covariance of one link's cosines.</summary>
    public static AngleMatrix CramerRao(SitePlan site, ReferenceLink model, int link, Vec3 position, Vec3 axis) =>
        Information(site, model, link, position, axis).Inverse();

    /// <summary>
    /// The bound on the covariance of the position, in m², from the open links and with the axis unknown;
    /// null where they do not determine it. The root of its trace is the position error bound.
    /// </summary>
    public static Matrix<double>? Position(SitePlan site, IEnumerable<(int Link, ReferenceLink Model)> open, Vec3 position, Vec3 axis)
    {
        Vec3 tilt = axis.Cross(Math.Abs(axis.Z) < 0.5 ? new Vec3(0, 0, 1) : new Vec3(1, 0, 0)).Unit();
        Vec3 turn = axis.Cross(tilt).Unit();
        int unknowns = site.Terminal.Elements > 1 ? 5 : 3;
        var fisher = Matrix<double>.Build.Dense(unknowns, unknowns);
        foreach ((int link, ReferenceLink model) in open)
        {
            AnchorPlan anchor = site.Anchors[link];
            Vec3 offset = position - anchor.Position;
            Vec3 aoaByPosition = ReferencePositioner.CosineGradient(axis, offset) * -1;
            Vec3 aodByPosition = ReferencePositioner.CosineGradient(anchor.Axis, offset);
            double[] aoa = [aoaByPosition.X, aoaByPosition.Y, aoaByPosition.Z, -tilt.Dot(offset.Unit()), -turn.Dot(offset.Unit())];
            double[] aod = [aodByPosition.X, aodByPosition.Y, aodByPosition.Z, 0, 0];
            AngleMatrix known = Information(site, model, link, position, axis);
            fisher.MapIndexedInplace(
                (row, column, sum) => sum + (known.Aoa * aoa[row] * aoa[column]) + (known.Aod * aod[row] * aod[column])
                    + (known.Cross * ((aoa[row] * aod[column]) + (aod[row] * aoa[column]))),
                Zeros.Include);
        }

        if (!double.IsFinite(fisher.Trace()))
        {
            return null;
        }

        Vector<double> eigenvalues = fisher.Evd(Symmetricity.Symmetric).D.Diagonal();
        return eigenvalues.Minimum() > Singular * eigenvalues.Maximum() ? fisher.Inverse().SubMatrix(0, 3, 0, 3) : null;
    }

    private static AngleMatrix Information(SitePlan site, ReferenceLink model, int link, Vec3 position, Vec3 axis)
    {
        double snrDb = site.TxPowerDbm - site.NoiseDbm ?? throw new ArgumentException("a bound needs the site's link budget", nameof(site));
        double scale = 2 * Math.Pow(LinkGain.InTraining(site, link, position) * Decibels.ToAmplitude(snrDb), 2);
        AngleMatrix normal = model.Linearise(Angles.Of(site.Anchors[link], position, axis)).Normal;
        return new AngleMatrix(scale * normal.Aoa, scale * normal.Cross, scale * normal.Aod);
    }
}
