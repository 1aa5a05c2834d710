namespace Irs.Core;

/// <summary>
/// One Gauss-Newton step of the pose, from what each link says about its cosines. The five unknowns are
/// the position, in units of about the nearest anchor's distance, and two turns of the axis.
/// </summary>
internal sealed class PoseSolver
{
    private const int Unknowns = 5;
    private const int NormalBits = 22;
    private const long Immovable = 1L << 60;
    private const long LongestStepQ24 = Q.One24 / 3;

    /// <summary>A bell curve with this information (Q22) on each turn covers the sphere's 4π.</summary>
    private const long AnyAxis = 1 << (NormalBits - 1);

    private readonly Box region;
    private readonly bool isUniform;
    private readonly int[] low, high, position = new int[3], axis = new int[3];
    private readonly long[] normal = new long[Unknowns * Unknowns], gradient = new long[Unknowns], step = new long[Unknowns];

    /// <summary>The information (Q22) that the region gives on each coordinate: 12 over its extent squared, as a uniform one has.</summary>
    private readonly long[] priors = new long[3];
    private readonly SymmetricSolver solver = new(Unknowns);
    private int unitBits;

    // The axis turns by changing its two smaller parts; the largest follows, by these ratios (Q24).
    private int largest;
    private long firstRatio, secondRatio;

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

    /// <summary>Starts a step from a pose, to which only the given links will be added.</summary>
    public void Begin(Pose pose, Link[] links)
    {
        System.Array.Clear(normal, 0, normal.Length);
        System.Array.Clear(gradient, 0, Unknowns);
        int x = position[0] = pose.X, y = position[1] = pose.Y, z = position[2] = pose.Z;
        long nearest = long.MaxValue;
        foreach (Link link in links)
        {
            long dx = x - link.X, dy = y - link.Y, dz = z - link.Z, squared = (dx * dx) + (dy * dy) + (dz * dz);
            nearest = squared < nearest ? squared : nearest;
        }

        unitBits = (FixedMath.BitLength(nearest) + 1) >> 1;
        for (int index = 0; index < 3; index++)
        {
            long root = FixedMath.Limit(((isUniform ? 7L : 2L) << (unitBits + (NormalBits / 2) - 1)) / (high[index] - low[index] + 1), 1 << 29);
            priors[index] = (root * root) + 1;
        }

        axis[0] = pose.AxisX;
        axis[1] = pose.AxisY;
        axis[2] = pose.AxisZ;
        largest = FixedMath.Abs(axis[1]) > FixedMath.Abs(axis[0]) ? 1 : 0;
        largest = FixedMath.Abs(axis[2]) > FixedMath.Abs(axis[largest]) ? 2 : largest;
        firstRatio = ((long)axis[(largest + 1) % 3] << 24) / axis[largest];
        secondRatio = ((long)axis[(largest + 2) % 3] << 24) / axis[largest];
    }

    /// <summary>Adds a link, along its line of sight to the pose.</summary>
    public void Add(Link link, Sight sight, Pull pull)
    {
        // A cosine's slope by the position is its unit vector's part across the line of sight, over the distance.
        long x = sight.X, y = sight.Y, z = sight.Z, reach = (1L << (unitBits + 14)) / sight.DistanceQ16;
        long dx = link.AxisX - (sight.AodQ24 * x >> 24), dy = link.AxisY - (sight.AodQ24 * y >> 24), dz = link.AxisZ - (sight.AodQ24 * z >> 24);
        long aoa = pull.Row11, aod = pull.Row12;
        long hx = (aod * dx) - (aoa * (axis[0] + (sight.AoaQ24 * x >> 24))), hy = (aod * dy) - (aoa * (axis[1] + (sight.AoaQ24 * y >> 24)));
        long hz = (aod * dz) - (aoa * (axis[2] + (sight.AoaQ24 * z >> 24)));
        dx *= pull.Row22;
        dy *= pull.Row22;
        dz *= pull.Row22;
        if (pull.Row33 != 0)
        {
            Vector up = link.Up!;
            long ex = up.X - (sight.Aod2Q24 * x >> 24), ey = up.Y - (sight.Aod2Q24 * y >> 24), ez = up.Z - (sight.Aod2Q24 * z >> 24);
            hx += pull.Row13 * ex;
            hy += pull.Row13 * ey;
            hz += pull.Row13 * ez;
            dx += pull.Row23 * ex;
            dy += pull.Row23 * ey;
            dz += pull.Row23 * ez;
            AddPlacing(pull.Row33 * ex * reach >> 31, pull.Row33 * ey * reach >> 31, pull.Row33 * ez * reach >> 31, pull.Wanted3, 0, 0, 0, 0);
        }

        AddPlacing(hx = hx * reach >> 31, hy = hy * reach >> 31, hz = hz * reach >> 31, pull.Wanted1, dx * reach >> 31, dy * reach >> 31, dz * reach >> 31, pull.Wanted2);

        // Only the first row turns the axis. This is written out, because loops would triple the cost on the interpreter.
        long along = largest == 0 ? x : largest == 1 ? y : z;
        long first = aoa * ((along * firstRatio >> 24) - (largest == 0 ? y : largest == 1 ? z : x)) >> 17;
        long second = aoa * ((along * secondRatio >> 24) - (largest == 0 ? z : largest == 1 ? x : y)) >> 17;
        long[] n = normal;
        n[15] += first * hx;
        n[16] += first * hy;
        n[17] += first * hz;
        n[18] += first * first;
        n[20] += second * hx;
        n[21] += second * hy;
        n[22] += second * hz;
        n[23] += second * first;
        n[24] += second * second;
        gradient[3] += first * pull.Wanted1;
        gradient[4] += second * pull.Wanted1;
    }

    /// <summary>Adds the region's own pull toward its middle, which tells where the links say little.</summary>
    public void DrawToMiddle()
    {
        for (int index = 0; index < 3; index++)
        {
            long offsetQ24 = ((long)low[index] + high[index] - (2L * position[index])) << 23 >> unitBits;
            gradient[index] += FixedMath.Limit(priors[index] >> 12, 1L << 36) * FixedMath.Limit(offsetQ24, 1L << 26) >> 12;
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
            bool presses = step[index] < 0 ? position[index] <= low[index] : step[index] > 0 && position[index] >= high[index];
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
        long length = FixedMath.Magnitude(FixedMath.Magnitude(step[0], step[1]), step[2]) + 1, wantedQ24 = FixedMath.Limit((long)distanceQ16 << 24 >> unitBits, 1 << 28);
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
            sum += FixedMath.Limit(solver.InverseDiagonal(index, NormalBits + (2 * unitBits)), 1L << 58);
        }

        return sum;
    }

    /// <summary>The same for the axis, in Q32 square radians. The largest part's own share is taken at its mean.</summary>
    public long AxisVarianceQ32() =>
        ((solver.InverseDiagonal(3, NormalBits + 32) * (Q.One16 + (firstRatio * firstRatio >> 32))) >> 16)
        + ((solver.InverseDiagonal(4, NormalBits + 32) * (Q.One16 + (secondRatio * secondRatio >> 32))) >> 16);

    /// <summary>The share (octaves) of all poses in the region that lie within the last step's uncertainty. A pose that presses on a wall has only a tail of that.</summary>
    public int Share()
    {
        int before = FixedMath.Log2(priors[0]) + FixedMath.Log2(priors[1]) + FixedMath.Log2(priors[2]) + (2 * (NormalBits - 1) << 16);
        int tail = strainQ8 > 0 ? FixedMath.Log2((4 << 8) + (6 * strainQ8)) - (8 << 16) : 0;
        return (before - solver.LogDeterminant() - tail) / 2;
    }

    private void Move(Pose pose)
    {
        pose.X += (int)(step[0] << unitBits >> 24);
        pose.Y += (int)(step[1] << unitBits >> 24);
        pose.Z += (int)(step[2] << unitBits >> 24);
        pose.KeepInside(region);
        long first = step[3], second = step[4], third = -((first * firstRatio) + (second * secondRatio)) >> 24;
        pose.PointAlong(
            pose.AxisX + (largest == 0 ? third : largest == 1 ? second : first),
            pose.AxisY + (largest == 0 ? first : largest == 1 ? third : second),
            pose.AxisZ + (largest == 0 ? second : largest == 1 ? first : third));
    }

    /// <summary>Adds two rows' slopes by the position, each with the change that it asks for.</summary>
    private void AddPlacing(long x, long y, long z, long wanted, long otherX, long otherY, long otherZ, long otherWanted)
    {
        long[] n = normal, g = gradient;
        n[0] += (x * x) + (otherX * otherX);
        n[5] += (y * x) + (otherY * otherX);
        n[6] += (y * y) + (otherY * otherY);
        n[10] += (z * x) + (otherZ * otherX);
        n[11] += (z * y) + (otherZ * otherY);
        n[12] += (z * z) + (otherZ * otherZ);
        g[0] += (x * wanted) + (otherX * otherWanted);
        g[1] += (y * wanted) + (otherY * otherWanted);
        g[2] += (z * wanted) + (otherZ * otherWanted);
    }

    private void Solve(int held)
    {
        Factor(held);
        System.Array.Copy(gradient, step, Unknowns);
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
            sum += (step[index] >> 4) * (gradient[index] >> 16) >> 18;
        }

        return sum > 0 ? sum : 0;
    }

    /// <summary>The priors damp whatever the links leave open.</summary>
    private void Factor(int held)
    {
        long[] matrix = solver.Matrix;
        System.Array.Copy(normal, matrix, normal.Length);
        for (int index = 0; index < 3; index++)
        {
            matrix[index * (Unknowns + 1)] += ((held >> index) & 1) != 0 ? Immovable : priors[index];
        }

        matrix[18] += AnyAxis;
        matrix[24] += AnyAxis;
        solver.Factor();
    }
}
