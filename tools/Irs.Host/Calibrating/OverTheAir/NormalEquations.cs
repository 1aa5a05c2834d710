using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>
/// Linearised least squares for one array's offsets. Each sighting also has two gains of its own, which are
/// eliminated as soon as its rows are in, so the size does not grow with the capture.
/// </summary>
internal sealed class NormalEquations(int elements)
{
    /// <summary>A row starts with the derivatives by the two gains; those by each element's offset follow.</summary>
    public const int Gains = 2;

    private const int First = 2 * Gains;

    // The upper triangle over real and imaginary parts, with the residual as a last column.
    private readonly double[][] sums = [.. Enumerable.Range(0, 2 * (Gains + elements)).Select(_ => new double[(2 * (Gains + elements)) + 1])];
    private readonly double[] row = new double[(2 * (Gains + elements)) + 1];

    /// <summary>Adds the equation: the part of Σ derivative·change that lies along a unit <paramref name="direction"/> equals the residual's.</summary>
    public void Add(ReadOnlySpan<Complex> derivatives, Complex residual, Complex direction, double weight)
    {
        Span<Complex> pairs = MemoryMarshal.Cast<double, Complex>(row.AsSpan());
        for (int index = 0; index < derivatives.Length; index++)
        {
            pairs[index] = Complex.Conjugate(derivatives[index]) * direction;
        }

        row[^1] = (Complex.Conjugate(residual) * direction).Real;
        for (int index = 0; index < sums.Length; index++)
        {
            AddScaled(sums[index], row, weight * row[index], index);
        }
    }

    /// <summary>Ends a sighting. A gain that its samples cannot tell, such as a phase from amplitudes, is passed over.</summary>
    public void EliminateGains()
    {
        Span<double> diagonal = [sums[0][0], sums[1][1], sums[2][2], sums[3][3]];
        for (int pivot = 0; pivot < First; pivot++)
        {
            double[] source = sums[pivot];
            bool known = source[pivot] > 1e-9 * (diagonal[pivot] + diagonal[pivot ^ 1]);
            for (int index = pivot + 1; known && index < sums.Length; index++)
            {
                AddScaled(sums[index], source, -source[index] / source[pivot], index);
            }

            Array.Clear(source);
        }
    }

    /// <summary>The Levenberg-Marquardt step of each offset.</summary>
    public Complex[] Solve(double damping)
    {
        var gradient = CreateVector.Dense(2 * elements, index => sums[First + index][^1]);
        return MemoryMarshal.Cast<double, Complex>(Damped(damping).Solve(gradient).ToArray().AsSpan()).ToArray();
    }

    /// <summary>The RMS error that noise leaves in offsets of unit size. The two directions of their common factor do not count.</summary>
    public double StandardError() =>
        Math.Sqrt(Damped(1e-12).Evd(Symmetricity.Symmetric).EigenValues.Select(value => Math.Abs(value.Real)).Order().Skip(2).Sum(value => 1 / value) / elements);

    private Matrix<double> Damped(double damping)
    {
        var matrix = CreateMatrix.Dense(2 * elements, 2 * elements, (across, down) => sums[First + Math.Min(across, down)][First + Math.Max(across, down)]);
        return matrix + CreateMatrix.DenseDiagonal(2 * elements, damping * (1 + (matrix.Trace() / matrix.RowCount)));
    }

    private static void AddScaled(double[] sum, double[] values, double factor, int from)
    {
        int lanes = System.Numerics.Vector<double>.Count;
        for (; from + lanes <= sum.Length; from += lanes)
        {
            (new System.Numerics.Vector<double>(sum, from) + (new System.Numerics.Vector<double>(values, from) * factor)).CopyTo(sum, from);
        }

        for (; from < sum.Length; from++)
        {
            sum[from] += values[from] * factor;
        }
    }
}
