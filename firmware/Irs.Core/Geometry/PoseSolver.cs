namespace Irs.Core;

/// <summary>Takes one Gauss-Newton step of the pose inside the terminal's box, and says how uncertain the pose then is.</summary>
internal sealed class PoseSolver : PoseEquations
{
    private const int NormalBits = 22;
    private const long Immovable = 1L << 60;
    private const long LongestStepQ24 = Q.One24 / 3;

    /// <summary>A bell curve with this information (Q22) on each turn covers the sphere's 4π.</summary>
    private const long AnyAxis = 1 << (NormalBits - 1);

    private readonly Box region;
    private readonly bool isUniform;
    private readonly int[] low, high;
    private readonly long[] step = new long[Unknowns];

    /// <summary>The information (Q22) that the region gives on each coordinate: 12 over its extent squared, as a uniform one has.</summary>
    private readonly long[] priors = new long[3];
    private readonly SymmetricSolver solver = new(Unknowns);

    /// <summary>How much further the last step would have gone without the region's walls, in standard deviations squared (Q8).</summary>
    private long strainQ8;

    /// <summary>With <paramref name="isUniform"/> the terminal is as likely anywhere in the region; otherwise the region only damps the steps.</summary>
    public PoseSolver(Box region, bool isUniform)
    {
        this.isUniform = isUniform;
        this.region = region;
        low = new[] { region.MinQ16.X, region.MinQ16.Y, region.MinQ16.Z };
        high = new[] { region.MaxQ16.X, region.MaxQ16.Y, region.MaxQ16.Z };
    }

    public override void Begin(Pose pose, Link[] links)
    {
        base.Begin(pose, links);
        for (int index = 0; index < 3; index++)
        {
            long root = FixedMath.Limit(((isUniform ? 7L : 2L) << (UnitBits + (NormalBits / 2) - 1)) / (high[index] - low[index] + 1), 1 << 29);
            priors[index] = (root * root) + 1;
        }
    }

    /// <summary>Adds the region's own pull toward its middle, which tells where the links say little.</summary>
    public void DrawToMiddle()
    {
        for (int index = 0; index < 3; index++)
        {
            long offsetQ24 = ((long)low[index] + high[index] - (2L * Position[index])) << 23 >> UnitBits;
            Gradient[index] += FixedMath.Limit(priors[index] >> 12, 1L << 36) * FixedMath.Limit(offsetQ24, 1L << 26) >> 12;
        }
    }

    /// <summary>
    /// Moves the pose, within the region. Returns the step's length squared, in standard deviations (Q8).
    /// With <paramref name="turnOnly"/> the position stays.
    /// </summary>
    public long Step(Pose pose, bool turnOnly)
    {
        int held = turnOnly ? 7 : 0;
        Solve(held);

        // A coordinate that presses on a wall is held there, so that the others can still settle.
        int pressing = held;
        for (int index = 0; index < 3; index++)
        {
            bool presses = step[index] < 0 ? Position[index] <= low[index] : step[index] > 0 && Position[index] >= high[index];
            pressing |= presses && low[index] < high[index] ? 1 << index : 0;
        }

        strainQ8 = pressing == held ? 0 : LengthSquaredQ8();
        if (pressing != held)
        {
            Solve(pressing);
            strainQ8 -= LengthSquaredQ8();
            Factor(held);
        }

        long longest = LongestStepQ24;
        foreach (long part in step)
        {
            longest = part > longest ? part : -part > longest ? -part : longest;
        }

        for (int index = 0; longest > LongestStepQ24 && index < Unknowns; index++)
        {
            step[index] = step[index] * LongestStepQ24 / longest;
        }

        Move(pose);
        return LengthSquaredQ8();
    }

    /// <summary>Moves a copy of the pose that was stepped last by a distance (Q16 metres), the way that the links resist least.</summary>
    public void Slide(Pose pose, int distanceQ16)
    {
        // The inverse's column for the least certain coordinate points nearly that way, and turns the axis along.
        int loosest = 0;
        for (int index = 1; index < 3; index++)
        {
            loosest = solver.InverseDiagonal(index, 60) > solver.InverseDiagonal(loosest, 60) ? index : loosest;
        }

        System.Array.Clear(step, 0, Unknowns);
        step[loosest] = 1;
        solver.Solve(step, 24 + 60 - FixedMath.BitLength(solver.InverseDiagonal(loosest, 60)));
        long length = FixedMath.Magnitude(FixedMath.Magnitude(step[0], step[1]), step[2]) + 1, wantedQ24 = FixedMath.Limit((long)distanceQ16 << 24 >> UnitBits, 1 << 28);
        for (int index = 0; index < Unknowns; index++)
        {
            step[index] = FixedMath.Limit(FixedMath.Limit(step[index], 1L << 32) * wantedQ24 / length, index < 3 ? 1 << 28 : LongestStepQ24);
        }

        Move(pose);
    }

    /// <summary>The sum of the position's three variances at the last step, in Q32 square metres, saturated near 2^60.</summary>
    public long VarianceQ32()
    {
        long sum = 0;
        for (int index = 0; index < 3; index++)
        {
            sum += FixedMath.Limit(solver.InverseDiagonal(index, NormalBits + (2 * UnitBits)), 1L << 58);
        }

        return sum;
    }

    /// <summary>The same for the axis, in Q32 square radians. The largest part's own share is taken at its mean.</summary>
    public long AxisVarianceQ32() =>
        ((solver.InverseDiagonal(3, NormalBits + 32) * (Q.One16 + (FirstRatio * FirstRatio >> 32))) >> 16)
        + ((solver.InverseDiagonal(4, NormalBits + 32) * (Q.One16 + (SecondRatio * SecondRatio >> 32))) >> 16);

    /// <summary>The share (octaves) of all poses in the region that lie within the last step's uncertainty. A pose that presses on a wall has only a tail of that.</summary>
    public int Share()
    {
        int before = FixedMath.Log2(priors[0]) + FixedMath.Log2(priors[1]) + FixedMath.Log2(priors[2]) + (2 * (NormalBits - 1) << 16);
        int tail = strainQ8 > 0 ? FixedMath.Log2((4 << 8) + (6 * strainQ8)) - (8 << 16) : 0;
        return (before - solver.LogDeterminant() - tail) / 2;
    }

    private void Move(Pose pose)
    {
        pose.X += (int)(step[0] << UnitBits >> 24);
        pose.Y += (int)(step[1] << UnitBits >> 24);
        pose.Z += (int)(step[2] << UnitBits >> 24);
        pose.KeepInside(region);
        long first = step[3], second = step[4], third = -((first * FirstRatio) + (second * SecondRatio)) >> 24;
        pose.PointAlong(
            pose.AxisX + (Largest == 0 ? third : Largest == 1 ? second : first),
            pose.AxisY + (Largest == 0 ? first : Largest == 1 ? third : second),
            pose.AxisZ + (Largest == 0 ? second : Largest == 1 ? first : third));
    }

    private void Solve(int held)
    {
        Factor(held);
        System.Array.Copy(Gradient, step, Unknowns);
        solver.Solve(step, 24);
        for (int index = 0; index < Unknowns; index++)
        {
            step[index] = FixedMath.Limit(step[index], 1L << 30);
        }
    }

    private long LengthSquaredQ8()
    {
        long sum = 0;
        for (int index = 0; index < Unknowns; index++)
        {
            sum += (step[index] >> 4) * (Gradient[index] >> 16) >> 18;
        }

        return sum > 0 ? sum : 0;
    }

    /// <summary>The priors damp whatever the links leave open.</summary>
    private void Factor(int held)
    {
        long[] matrix = solver.Matrix;
        System.Array.Copy(Normal, matrix, Normal.Length);
        for (int index = 0; index < 3; index++)
        {
            matrix[index * (Unknowns + 1)] += ((held >> index) & 1) != 0 ? Immovable : priors[index];
        }

        matrix[18] += AnyAxis;
        matrix[24] += AnyAxis;
        solver.Factor();
    }
}
