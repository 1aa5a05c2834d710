using Irs.Core;
using MathNet.Numerics.LinearAlgebra;

namespace Irs.Tests.Core;

public class SymmetricSolverTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void Solutions_and_inverses_follow_double_precision_for_unknowns_of_very_different_sizes(int size)
    {
        var random = new Random(size);
        for (int trial = 0; trial < 200; trial++)
        {
            double[] scales = [.. Enumerable.Range(0, size).Select(_ => Math.Pow(2, random.Next(10, 28)))];
            var rows = Matrix<double>.Build.Dense(size + 3, size, (_, column) => (random.NextDouble() - 0.5) * scales[column]);
            Matrix<double> normal = rows.TransposeThisAndMultiply(rows).PointwiseRound();
            var wanted = Vector<double>.Build.Dense(size, index => (random.NextDouble() - 0.5) * (1 << 24) / scales[index]);
            long[] vector = [.. (normal * wanted).Select(value => (long)value)];
            SymmetricSolver solver = Factored(normal);

            solver.Solve(vector, 24);

            Matrix<double> inverse = normal.Inverse();
            for (int index = 0; index < size; index++)
            {
                Assert.Equal(wanted[index] * scales[index] / (1 << 24), vector[index] * scales[index] / (1L << 48), 2e-3);
                Assert.Equal(1, solver.InverseDiagonal(index, 70) / Math.ScaleB(inverse[index, index], 70), 2e-3);
            }
        }
    }

    [Fact]
    public void A_singular_matrix_has_a_huge_inverse_and_does_not_overflow()
    {
        SymmetricSolver solver = Factored(Matrix<double>.Build.Dense(2, 2, 1L << 40));

        Assert.InRange(solver.InverseDiagonal(0, 40), 1L << 26, 1L << 34);
    }

    private static SymmetricSolver Factored(Matrix<double> matrix)
    {
        var solver = new SymmetricSolver(matrix.RowCount);
        matrix.ToRowMajorArray().Select(value => (long)value).ToArray().CopyTo(solver.Matrix, 0);
        solver.Factor();
        return solver;
    }
}
