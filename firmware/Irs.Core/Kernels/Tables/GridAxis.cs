namespace Irs.Core;

/// <summary>The evenly spaced phase steps that a search tries for one array. They are knots of its table, which serve as rough responses.</summary>
internal sealed class GridAxis
{
    public readonly ResponseTable Table;
    public readonly int Points;
    public readonly int KnotsPerPoint;

    public GridAxis(ResponseTable table, int pointsPerBeam)
    {
        Table = table;
        Points = PointsFor(table.Columns.Elements, pointsPerBeam);
        KnotsPerPoint = table.Cells / Points;
    }

    public static int PointsFor(int elements, int pointsPerBeam) => elements == 1 ? 1 : elements * pointsPerBeam;

    public int StepAt(int point) => Table.StepAt((2 * point * KnotsPerPoint) - 1);

    /// <summary>Whether any direction has about this point's phase step. Under half-wave spacing, some have none.</summary>
    public bool IsVisible(int point, int feedStep) =>
        Points == 1 || FixedMath.Abs((StepAt(point) - feedStep) >> 16) <= Table.Columns.SpacingQ16 + (Q.One16 / Points);

    /// <summary>Every slot's rough response at a point, with an RMS of 2^12. Returns their energy.</summary>
    public long Sample(int point, int[] reals, int[] imaginaries)
    {
        int[] knots = Table.Knots;
        long energy = 0;
        for (int slot = 0, at = point * KnotsPerPoint, stride = Table.Stride; slot < reals.Length; slot++, at += stride)
        {
            int knot = knots[at];
            long real = ((short)knot - ResponseTable.Bias) << 2, imaginary = ((knot >> 16) - ResponseTable.Bias) << 2;
            reals[slot] = (int)real;
            imaginaries[slot] = (int)imaginary;
            energy += (real * real) + (imaginary * imaginary);
        }

        return energy;
    }
}
