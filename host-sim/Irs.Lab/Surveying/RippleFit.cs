using System.Numerics;
using MathNet.Numerics;

namespace Irs.Lab.Surveying;

/// <summary>
/// Finds an anchor's own cosines without phase, where the background is far stronger than the path and comes from many directions.
/// While the terminal holds a codeword, the background is steady and the path only ripples its amplitude: |b + c·A| ≈ |b| + Re(c′·A).
/// Each such group of slots has its own b and c′, so the cosine at the terminal stays unknown.
/// </summary>
internal sealed class RippleFit(LinkModel model)
{
    // A group spends three of its slots on b and c′.
    private const int Spent = 3;
    private const int Steps = 6;

    // A direction between the grid's points fits poorly there, so more are climbed than are wanted.
    private const int Starts = 10;

    public bool Applies => !model.IsCoherent && model.HasBackground && model.Periods.Arrival != 0 && model.Periods.Known > 1 && Freedom > Spent;

    /// <summary>The slots that are left to tell a direction by.</summary>
    private int Freedom => Groups.Sum(group => group.Length - Spent) - (model.Periods with { Arrival = 0 }).Known;

    private IEnumerable<int[]> Groups => model.Held.Where(group => group.Length > Spent);

    /// <summary>A search of every direction on the anchor's grid, for any frame's samples.</summary>
    public Func<Complex[], IEnumerable<Angles>> Search(Complex[]? curvature)
    {
        Complex[][] bySlot = [.. Enumerable.Range(0, model.Slots).Select(slot => model.Anchor.OnGrid(slot, curvature))];
        int[][] groups = [.. Groups];
        double[][][][] bases = [.. Enumerable.Range(0, bySlot[0].Length).Select(cell => groups.Select(group => Basis([.. group.Select(slot => bySlot[slot][cell])])).ToArray())];
        (double[] along, double[] above) = (model.Anchor.AlongGrid, model.Anchor.AboveGrid);
        return samples =>
        {
            double[][] amplitudes = [.. groups.Select(group => Amplitudes(samples, group))];
            double Explained(double[][][] cell)
            {
                double sum = 0;
                for (int group = 0; group < cell.Length; group++)
                {
                    (double first, double second) = (Rows.Dot(cell[group][0], amplitudes[group]), Rows.Dot(cell[group][1], amplitudes[group]));
                    sum += (first * first) + (second * second);
                }

                return sum;
            }

            return bases.Index().OrderByDescending(cell => Explained(cell.Item)).Take(Starts).Select(cell => new Angles(along[cell.Index % along.Length], above[cell.Index / along.Length], 0));
        };
    }

    /// <summary>The peak that Gauss-Newton steps reach from a direction; null where the amplitudes do not ripple.</summary>
    public Peak? From(Complex[] samples, Complex[]? curvature, Angles start)
    {
        double ripple = Groups.Select(group => Amplitudes(samples, group)).Sum(amplitudes => Rows.Dot(amplitudes, amplitudes));
        (Angles angles, double residual, LeastSquares? equations) = (start, double.PositiveInfinity, null);
        for (int step = 0; step < Steps && ripple > 0; step++)
        {
            Angles next = equations?.Solve() is [var along, var above] ? angles with { Along = angles.Along + along, Above = angles.Above + above } : start;
            (double left, LeastSquares there) = Linearise(samples, model.Anchor.Toward(next.Along, next.Above, curvature), 1 / Math.Sqrt(ripple));
            if (!(left < residual))
            {
                break;
            }

            (angles, residual, equations) = (next, Math.Max(left, PeakFit.LeastResidual), there);
        }

        if (equations?.Covariance() is not { } covariance)
        {
            return null;
        }

        // The chance that noise leaves so little in a given direction follows a beta distribution.
        double chance = SpecialFunctions.BetaRegularized(Freedom / 2.0, Groups.Count(), Math.Min(1, residual));
        double Sigma(int index) => Math.Sqrt(covariance[index, index] * residual / Freedom);

        return new Peak(angles, new Angles(Sigma(0), Sigma(1), double.PositiveInfinity), -Math.Log(Math.Max(chance, double.Epsilon)));
    }

    private static double[][] Basis(Complex[] responses) => Rows.Orthonormal(Array.ConvertAll(responses, value => value.Real), Array.ConvertAll(responses, value => value.Imaginary));

    private static double[] Amplitudes(Complex[] samples, int[] group) => Rows.Centred(Array.ConvertAll(group, slot => samples[slot].Real));

    private (double Residual, LeastSquares Equations) Linearise(Complex[] samples, Response response, double scale)
    {
        (double residual, var equations) = (0.0, new LeastSquares(2));
        foreach (int[] group in Groups)
        {
            Complex[] own = Array.ConvertAll(group, slot => response.Value[slot]);
            double[] amplitudes = Array.ConvertAll(Amplitudes(samples, group), amplitude => amplitude * scale);
            double[] real = Rows.Centred(Array.ConvertAll(own, value => value.Real)), imaginary = Rows.Centred(Array.ConvertAll(own, value => value.Imaginary));
            (double first, double second, double both) = (Rows.Dot(real, real), Rows.Dot(imaginary, imaginary), Rows.Dot(real, imaginary));
            (double onReal, double onImaginary, double determinant) = (Rows.Dot(real, amplitudes), Rows.Dot(imaginary, amplitudes), (first * second) - (both * both));
            Complex gain = determinant > 1e-9 * first * second ? new Complex((second * onReal) - (both * onImaginary), (both * onReal) - (first * onImaginary)) / determinant : 0;
            double[][] basis = Basis(own);
            double[] Slope(Complex[] slopes) => Rows.Without(Rows.Centred(Array.ConvertAll(group, slot => (gain * slopes[slot]).Real)), basis);

            (double[] misses, double[] along, double[] above) = (Rows.Without(amplitudes, basis), Slope(response.AlongSlope), Slope(response.AboveSlope));
            residual += Rows.Dot(misses, misses);
            for (int index = 0; index < group.Length; index++)
            {
                equations.Add([along[index], above[index]], misses[index], 1);
            }
        }

        // A line has no second cosine.
        equations.Hold(0, 0, 1e-6);
        equations.Hold(1, 0, 1e-6);
        return (residual, equations);
    }
}
