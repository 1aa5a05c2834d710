namespace Irs.Core;

/// <summary>
/// One Gauss-Newton step of the pose, from what each link says about its two cosines. The five unknowns are
/// the position, in units of about the nearest anchor's distance, and two turns of the axis.
/// </summary>
internal sealed class PoseSolver
{
    /// <summary>The most information (1 / cosine²) that a link may bring without overflow.</summary>
    public const long MostInformation = 1 << 29;

    /// <summary>How much further the last step would have gone without the region's walls, in standard deviations squared (Q8).</summary>
    public long StrainQ8;

    private const int Unknowns = 5;
    private const int NormalBits = 22;
    private const long Immovable = 1L << 60;
    private const long LongestStepQ24 = Q.One24 / 3;

    private readonly Box region;
    private readonly int[] low, high, position = new int[3], axis = new int[3];
    private readonly long[] normal = new long[Unknowns * Unknowns];
    private readonly long[] gradient = new long[Unknowns];
    private readonly long[] step = new long[Unknowns];
    private readonly SymmetricSolver solver = new(Unknowns);
    private int unitBits;

    // The axis turns by changing its two smaller parts; the largest follows, by these ratios (Q24).
    private int largest;
    private long firstRatio, secondRatio;

    public PoseSolver(Box region)
    {
        this.region = region;
        low = new[] { region.MinQ16.X, region.MinQ16.Y, region.MinQ16.Z };
        high = new[] { region.MaxQ16.X, region.MaxQ16.Y, region.MaxQ16.Z };
    }

    /// <summary>Starts a step from a pose. No link that is added may be nearer than <paramref name="nearestQ16"/>.</summary>
    public void Begin(Pose pose, int nearestQ16)
    {
        System.Array.Clear(normal, 0, normal.Length);
        System.Array.Clear(gradient, 0, Unknowns);
        unitBits = FixedMath.BitLength(nearestQ16);
        position[0] = pose.X;
        position[1] = pose.Y;
        position[2] = pose.Z;
        axis[0] = pose.AxisX;
        axis[1] = pose.AxisY;
        axis[2] = pose.AxisZ;
        largest = FixedMath.Abs(axis[1]) > FixedMath.Abs(axis[0]) ? 1 : 0;
        largest = FixedMath.Abs(axis[2]) > FixedMath.Abs(axis[largest]) ? 2 : largest;
        firstRatio = ((long)axis[(largest + 1) % 3] << 24) / axis[largest];
        secondRatio = ((long)axis[(largest + 2) % 3] << 24) / axis[largest];
    }

    /// <summary>
    /// Adds a link that is aimed at the pose: its information matrix for (aoa, aod), in 1 / cosine², and that matrix
    /// times the change of the cosines that it asks for, Q8.
    /// </summary>
    public void Add(Link link, long aoaInformation, long crossInformation, long aodInformation, long aoaPullQ8, long aodPullQ8)
    {
        // The derivatives of aoa (a0 to a4) and aod (d0 to d2) by the unknowns, Q14.
        long x = link.SightX, y = link.SightY, z = link.SightZ, aoa = link.AoaQ24, aod = link.AodQ24;
        long reach = (1L << (unitBits + 14)) / link.DistanceQ16;
        long a0 = -(axis[0] + (aoa * x >> 24)) * reach >> 24, a1 = -(axis[1] + (aoa * y >> 24)) * reach >> 24, a2 = -(axis[2] + (aoa * z >> 24)) * reach >> 24;
        long d0 = (link.AxisX - (aod * x >> 24)) * reach >> 24, d1 = (link.AxisY - (aod * y >> 24)) * reach >> 24, d2 = (link.AxisZ - (aod * z >> 24)) * reach >> 24;
        long along = largest == 0 ? x : largest == 1 ? y : z;
        long a3 = ((along * firstRatio >> 24) - (largest == 0 ? y : largest == 1 ? z : x)) >> 10;
        long a4 = ((along * secondRatio >> 24) - (largest == 0 ? z : largest == 1 ? x : y)) >> 10;

        // Written out, because loops would triple the cost on the interpreter.
        long[] n = normal;
        long u = ((aoaInformation * a0) + (crossInformation * d0)) >> 6, v = ((crossInformation * a0) + (aodInformation * d0)) >> 6;
        n[0] += (a0 * u) + (d0 * v);
        n[5] += (a1 * u) + (d1 * v);
        n[10] += (a2 * u) + (d2 * v);
        n[15] += a3 * u;
        n[20] += a4 * u;
        u = ((aoaInformation * a1) + (crossInformation * d1)) >> 6;
        v = ((crossInformation * a1) + (aodInformation * d1)) >> 6;
        n[6] += (a1 * u) + (d1 * v);
        n[11] += (a2 * u) + (d2 * v);
        n[16] += a3 * u;
        n[21] += a4 * u;
        u = ((aoaInformation * a2) + (crossInformation * d2)) >> 6;
        v = ((crossInformation * a2) + (aodInformation * d2)) >> 6;
        n[12] += (a2 * u) + (d2 * v);
        n[17] += a3 * u;
        n[22] += a4 * u;
        u = aoaInformation * a3 >> 6;
        n[18] += a3 * u;
        n[23] += a4 * u;
        n[24] += a4 * (aoaInformation * a4 >> 6);

        long[] g = gradient;
        g[0] += (a0 * aoaPullQ8) + (d0 * aodPullQ8);
        g[1] += (a1 * aoaPullQ8) + (d1 * aodPullQ8);
        g[2] += (a2 * aoaPullQ8) + (d2 * aodPullQ8);
        g[3] += a3 * aoaPullQ8;
        g[4] += a4 * aoaPullQ8;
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
            pressing |= (position[index] <= low[index] && step[index] < 0) || (position[index] >= high[index] && step[index] > 0) ? 1 << index : 0;
        }

        StrainQ8 = pressing == held ? 0 : LengthSquaredQ8();
        if (pressing != held)
        {
            Solve(pressing);
            StrainQ8 -= LengthSquaredQ8();
        }

        long longest = LongestStepQ24;
        for (int index = 0; index < Unknowns; index++)
        {
            longest = step[index] > longest ? step[index] : -step[index] > longest ? -step[index] : longest;
        }

        for (int index = 0; index < Unknowns; index++)
        {
            step[index] = step[index] * LongestStepQ24 / longest;
        }

        long lengthSquared = LengthSquaredQ8();
        pose.X += (int)(step[0] << unitBits >> 24);
        pose.Y += (int)(step[1] << unitBits >> 24);
        pose.Z += (int)(step[2] << unitBits >> 24);
        pose.KeepInside(region);
        axis[(largest + 1) % 3] += (int)step[3];
        axis[(largest + 2) % 3] += (int)step[4];
        axis[largest] -= (int)(((step[3] * firstRatio) + (step[4] * secondRatio)) >> 24);
        pose.PointAlong(axis[0], axis[1], axis[2]);
        if (pressing != held)
        {
            Factor(held);
        }

        return lengthSquared;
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
            sum += (step[index] >> 4) * (gradient[index] >> 20) >> 14;
        }

        return sum;
    }

    /// <summary>The region's size and one radian act as weak priors, which damp whatever the links leave open.</summary>
    private void Factor(int held)
    {
        long[] matrix = solver.Matrix;
        System.Array.Copy(normal, matrix, normal.Length);
        for (int index = 0; index < 3; index++)
        {
            long root = FixedMath.Limit((1L << (unitBits + (NormalBits / 2))) / (high[index] - low[index] + 1), 1 << 30);
            matrix[index * (Unknowns + 1)] += ((held >> index) & 1) != 0 ? Immovable : (root * root) + 1;
        }

        matrix[18] += 1 << NormalBits;
        matrix[24] += 1 << NormalBits;
        solver.Factor();
    }
}
