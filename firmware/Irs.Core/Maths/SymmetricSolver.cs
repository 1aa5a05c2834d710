namespace Irs.Core;

/// <summary>
/// Solves small positive-definite systems by Cholesky's method. Each unknown is rescaled by a power of two, so
/// entries may have any size up to 2^62. Results carry about 14 bits, for condition numbers up to 2^30.
/// </summary>
internal sealed class SymmetricSolver
{
    /// <summary>The lower triangle, row by row in a square array. <see cref="Factor"/> overwrites it.</summary>
    public readonly long[] Matrix;

    private const int RootBits = 28;
    private const int ResultBits = 16;
    private const long LeastPivot = 1L << 26;
    private const long Largest = int.MaxValue;

    private readonly int size;
    private readonly int[] shifts;
    private readonly long[] work;

    public SymmetricSolver(int size)
    {
        this.size = size;
        Matrix = new long[size * size];
        shifts = new int[size];
        work = new long[size];
    }

    public void Factor()
    {
        long[] matrix = Matrix;
        for (int row = 0, start = 0; row < size; row++, start += size)
        {
            int shift = shifts[row] = RootBits - ((FixedMath.BitLength(matrix[start + row]) + 1) >> 1);
            for (int column = 0, other = 0; column <= row; column++, other += size)
            {
                long sum = FixedMath.Scale(matrix[start + column], shift + shifts[column]);
                for (int inner = 0; inner < column; inner++)
                {
                    sum -= matrix[start + inner] * matrix[other + inner];
                }

                matrix[start + column] = column < row
                    ? FixedMath.Limit(sum / matrix[other + column], 1 << RootBits)
                    : FixedMath.SquareRoot(sum > LeastPivot ? sum : LeastPivot);
            }
        }
    }

    /// <summary>Replaces a right-hand side with the solution times 2^<paramref name="fractionBits"/>, saturated at ±2^61.</summary>
    public void Solve(long[] vector, int fractionBits)
    {
        int top = int.MinValue;
        for (int row = 0; row < size; row++)
        {
            int bits = FixedMath.BitLength(vector[row] < 0 ? -vector[row] : vector[row]) + shifts[row];
            top = vector[row] != 0 && bits > top ? bits : top;
        }

        if (top == int.MinValue)
        {
            return;
        }

        int lift = RootBits + ResultBits - top;
        for (int row = 0; row < size; row++)
        {
            work[row] = FixedMath.Scale(vector[row], shifts[row] + lift);
        }

        int relift = RootBits + ResultBits - FixedMath.BitLength(SubstituteForward());
        for (int row = size - 1; row >= 0; row--)
        {
            long sum = work[row] << relift;
            for (int below = row + 1; below < size; below++)
            {
                sum -= Matrix[(below * size) + row] * work[below];
            }

            work[row] = FixedMath.Limit(sum / Matrix[(row * size) + row], Largest);
            vector[row] = FixedMath.Scale(work[row], fractionBits + shifts[row] - lift - relift);
        }
    }

    /// <summary>A diagonal entry of the inverse, times 2^<paramref name="fractionBits"/>, saturated at 2^61.</summary>
    public long InverseDiagonal(int index, int fractionBits)
    {
        // It is the squared length of one column of the triangle's inverse, which is zero above the diagonal.
        long[] matrix = Matrix, column = work;
        long sum = 0, rest = 1L << (RootBits + 12);
        for (int row = index, start = index * size; row < size; row++, start += size, rest = 0)
        {
            for (int above = index; above < row; above++)
            {
                rest -= matrix[start + above] * column[above];
            }

            rest = column[row] = FixedMath.Limit(rest / matrix[start + row], Largest);
            sum += rest * rest >> 3;
        }

        return FixedMath.Scale(sum, fractionBits + 3 + (2 * (shifts[index] - RootBits - 12)));
    }

    /// <summary>The logarithm (octaves) of the determinant.</summary>
    public int LogDeterminant()
    {
        int sum = 0;
        for (int row = 0; row < size; row++)
        {
            sum += FixedMath.Log2(Matrix[row * (size + 1)]) - (shifts[row] << 16);
        }

        return 2 * sum;
    }

    /// <summary>Returns the results' sizes, or-ed together.</summary>
    private long SubstituteForward()
    {
        long sizes = 0;
        for (int row = 0, start = 0; row < size; row++, start += size)
        {
            long sum = work[row];
            for (int column = 0; column < row; column++)
            {
                sum -= Matrix[start + column] * work[column];
            }

            sum = work[row] = FixedMath.Limit(sum / Matrix[start + row], Largest);
            sizes |= sum < 0 ? -sum : sum;
        }

        return sizes;
    }
}
