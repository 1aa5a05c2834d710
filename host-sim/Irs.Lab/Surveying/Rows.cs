namespace Irs.Lab.Surveying;

/// <summary>Arithmetic on short rows of real numbers.</summary>
internal static class Rows
{
    public static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    /// <summary>A row less its mean.</summary>
    public static double[] Centred(double[] row)
    {
        double mean = row.Average();
        return Array.ConvertAll(row, value => value - mean);
    }

    /// <summary>A row less its parts along rows that are square to each other and of unit length.</summary>
    public static double[] Without(double[] row, IEnumerable<double[]> basis)
    {
        double[] rest = [.. row];
        foreach (double[] unit in basis)
        {
            double share = Dot(rest, unit);
            for (int index = 0; index < rest.Length; index++)
            {
                rest[index] -= share * unit[index];
            }
        }

        return rest;
    }

    /// <summary>The given rows made square to each other and to a constant, and of unit length. One that adds nothing becomes zero.</summary>
    public static double[][] Orthonormal(params double[][] rows)
    {
        List<double[]> basis = [];
        foreach (double[] row in rows)
        {
            double[] rest = Without(Centred(row), basis);
            double length = Math.Sqrt(Dot(rest, rest));
            basis.Add(Array.ConvertAll(rest, value => length > 1e-9 ? value / length : 0));
        }

        return [.. basis];
    }
}
