namespace Irs.Core;

/// <summary>
/// Gathers what each link says about its cosines into the normal equations of a pose. The five unknowns are
/// the position, in units of about the nearest anchor's distance, and two turns of the axis.
/// </summary>
internal abstract class PoseEquations
{
    protected const int Unknowns = 5;

    /// <summary>The lower triangle, row by row in a square array, and the right-hand side. Q22.</summary>
    protected readonly long[] Normal = new long[Unknowns * Unknowns], Gradient = new long[Unknowns];
    protected readonly int[] Position = new int[3];

    /// <summary>The unit of the position, as a power of two of Q16 metres.</summary>
    protected int UnitBits;

    /// <summary>The axis turns by changing its two smaller parts, and this one follows.</summary>
    protected int Largest;

    /// <summary>By how much it follows each of them, Q24.</summary>
    protected long FirstRatio, SecondRatio;

    private readonly int[] axis = new int[3];

    /// <summary>Starts a step from a pose, to which only the given links will be added.</summary>
    public virtual void Begin(Pose pose, Link[] links)
    {
        System.Array.Clear(Normal, 0, Normal.Length);
        System.Array.Clear(Gradient, 0, Unknowns);
        int x = Position[0] = pose.X, y = Position[1] = pose.Y, z = Position[2] = pose.Z;
        long nearest = long.MaxValue;
        foreach (Link link in links)
        {
            long dx = x - link.X, dy = y - link.Y, dz = z - link.Z, squared = (dx * dx) + (dy * dy) + (dz * dz);
            nearest = squared < nearest ? squared : nearest;
        }

        UnitBits = (FixedMath.BitLength(nearest) + 1) >> 1;
        axis[0] = pose.AxisX;
        axis[1] = pose.AxisY;
        axis[2] = pose.AxisZ;
        Largest = FixedMath.Abs(axis[1]) > FixedMath.Abs(axis[0]) ? 1 : 0;
        Largest = FixedMath.Abs(axis[2]) > FixedMath.Abs(axis[Largest]) ? 2 : Largest;
        FirstRatio = ((long)axis[(Largest + 1) % 3] << 24) / axis[Largest];
        SecondRatio = ((long)axis[(Largest + 2) % 3] << 24) / axis[Largest];
    }

    /// <summary>Adds a link, along its line of sight to the pose.</summary>
    public void Add(Link link, Sight sight, Pull pull)
    {
        // A cosine's slope by the position is its unit vector's part across the line of sight, over the distance.
        long x = sight.X, y = sight.Y, z = sight.Z, reach = (1L << (UnitBits + 14)) / sight.DistanceQ16;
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
        long along = Largest == 0 ? x : Largest == 1 ? y : z;
        long first = aoa * ((along * FirstRatio >> 24) - (Largest == 0 ? y : Largest == 1 ? z : x)) >> 17;
        long second = aoa * ((along * SecondRatio >> 24) - (Largest == 0 ? z : Largest == 1 ? x : y)) >> 17;
        long[] n = Normal;
        n[15] += first * hx;
        n[16] += first * hy;
        n[17] += first * hz;
        n[18] += first * first;
        n[20] += second * hx;
        n[21] += second * hy;
        n[22] += second * hz;
        n[23] += second * first;
        n[24] += second * second;
        Gradient[3] += first * pull.Wanted1;
        Gradient[4] += second * pull.Wanted1;
    }

    /// <summary>Adds two rows' slopes by the position, each with the change that it asks for.</summary>
    private void AddPlacing(long x, long y, long z, long wanted, long otherX, long otherY, long otherZ, long otherWanted)
    {
        long[] n = Normal, g = Gradient;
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
}
