using MathNet.Numerics.LinearAlgebra;

namespace Irs.Lab.Surveying;

/// <summary>The normal equations of a weighted linear fit, gathered a row at a time.</summary>
internal sealed class LeastSquares(int unknowns)
{
    public double[,] Information { get; } = new double[unknowns, unknowns];

    public double[] Pull { get; } = new double[unknowns];

    /// <summary>Adds a measurement that misses the model by <paramref name="miss"/>, and has these slopes in the unknowns.</summary>
    public void Add(ReadOnlySpan<double> slopes, double miss, double weight)
    {
        for (int row = 0; row < slopes.Length; row++)
        {
            double weighted = weight * slopes[row];
            Pull[row] += weighted * miss;
            for (int column = 0; weighted != 0 && column < slopes.Length; column++)
            {
                Information[row, column] += weighted * slopes[column];
            }
        }
    }

    /// <summary>Adds a belief that one unknown is off by <paramref name="miss"/>.</summary>
    public void Hold(int unknown, double miss, double weight)
    {
        Information[unknown, unknown] += weight;
        Pull[unknown] += weight * miss;
    }

    public double[] Solve() => Matrix<double>.Build.DenseOfArray(Information).Cholesky().Solve(Vector<double>.Build.DenseOfArray(Pull)).ToArray();

    /// <summary>The log of how closely the unknowns are held: half that of the information's determinant.</summary>
    public double LogSharpness() => Matrix<double>.Build.DenseOfArray(Information).Cholesky().DeterminantLn / 2;

    /// <summary>The equations of some unknowns, with all others taken as known.</summary>
    public LeastSquares Part(int first, int count)
    {
        var part = new LeastSquares(count);
        for (int index = 0; index < count * count; index++)
        {
            part.Information[index / count, index % count] = Information[first + (index / count), first + (index % count)];
        }

        return part;
    }

    public double[,] Covariance() => Matrix<double>.Build.DenseOfArray(Information).Cholesky().Solve(Matrix<double>.Build.DenseIdentity(unknowns)).ToArray();
}
