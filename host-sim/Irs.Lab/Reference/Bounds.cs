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
    public static AngleMatrix CramerRao(SitePlan site, ReferenceLink model, int link, Vec3 position, Vec3 axis)
    {
        double scale = Scale(site, link, position);
        AngleMatrix normal = model.Linearise(Angles.Of(site.Anchors[link], position, axis)).Normal;
        return new AngleMatrix(scale * normal.Aoa, scale * normal.Cross, scale * normal.Aod).Inverse();
    }

    /// <summary>
    /// The bound on the covariance of the position's unknown coordinates, in m², from the open links and with the axis unknown;
    /// null where they do not determine it. The root of its trace is the position error bound.
    /// </summary>
    public static Matrix<double>? Position(SitePlan site, IEnumerable<(int Link, ReferenceLink Model)> open, Vec3 position, Vec3 axis) =>
        Position(site, open.Select(link => new LinkSight(site, link.Link, link.Model, position)), axis);

    /// <summary>The same from sights of one spot, which many axes may share.</summary>
    public static Matrix<double>? Position(SitePlan site, IEnumerable<LinkSight> open, Vec3 axis)
    {
        Vec3 tilt = axis.Cross(Math.Abs(axis.Z) < 0.5 ? new Vec3(0, 0, 1) : new Vec3(1, 0, 0)).Unit();
        Vec3 turn = axis.Cross(tilt).Unit();
        var fisher = new double[5, 5];
        LinkSight[] sights = [.. open];
        Array.ForEach(sights, sight => sight.AddTo(fisher, axis, tilt, turn));

        // One link's aoa leaves the axis free on a cone, which does the position no harm: one turn stands for both.
        int[] coordinates = Positioning.Unknowns(site) is { Length: > 0 } free ? free : [0, 1, 2];
        int[] turns = site.Terminal.Elements == 1 ? [] : sights.Length > 1 ? [3, 4] : [fisher[3, 3] > fisher[4, 4] ? 3 : 4];
        return Covariance(fisher, [.. coordinates, .. turns])?.SubMatrix(0, coordinates.Length, 0, coordinates.Length);
    }

    /// <summary>The inverse of the information on some of the unknowns; null where it leaves one of them open.</summary>
    public static Matrix<double>? Covariance(double[,] information, int[] unknowns)
    {
        var fisher = Matrix<double>.Build.Dense(unknowns.Length, unknowns.Length, (row, column) =>
            (information[unknowns[row], unknowns[column]] + information[unknowns[column], unknowns[row]]) / 2);
        if (!double.IsFinite(fisher.Trace()))
        {
            return null;
        }

        Vector<double> eigenvalues = fisher.Evd(Symmetricity.Symmetric).D.Diagonal();
        return eigenvalues.Minimum() > Singular * eigenvalues.Maximum() ? fisher.Inverse() : null;
    }

    /// <summary>What turns the energy of a link's tangent into Fisher information.</summary>
    public static double Scale(SitePlan site, int link, Vec3 position)
    {
        double snrDb = site.TxPowerDbm - site.NoiseDbm ?? throw new ArgumentException("a bound needs the site's link budget", nameof(site));
        return 2 * Math.Pow(LinkGain.InTraining(site, link, position) * Decibels.ToAmplitude(snrDb), 2);
    }
}
