namespace Irs.Core;

/// <summary>The terminal's axis in closed form: two <c>aoa</c> leave two axes, mirror images in the plane of the two lines of sight.</summary>
internal static class AxisFromArrivals
{
    /// <summary>The squared sine (Q24) of the angle between two links' lines of sight. The larger, the better they fix an axis.</summary>
    public static long Spread(Link first, Link second)
    {
        long cosine = Cosine(first, second);
        return Q.One24 - (cosine * cosine >> 24);
    }

    /// <summary>
    /// Turns the pose to the axis on one <paramref name="side"/> (1 or -1) of that plane. Both links are aimed at the pose.
    /// Cosines that no axis can have give the nearest one in the plane, and false if that is far from them.
    /// </summary>
    public static bool Turn(Pose pose, Link first, int firstAoaQ24, Link second, int secondAoaQ24, int side)
    {
        const long largest = 16L * Q.One24;
        long cosine = Cosine(first, second);
        long spread = Spread(first, second) + 16;
        long alongFirst = FixedMath.Limit(((cosine * secondAoaQ24) - ((long)firstAoaQ24 << 24)) / spread, largest);
        long alongSecond = FixedMath.Limit(((cosine * firstAoaQ24) - ((long)secondAoaQ24 << 24)) / spread, largest);
        long outOfPlane = (1L << 48) + (alongFirst * firstAoaQ24) + (alongSecond * secondAoaQ24);
        long across = side * FixedMath.Limit(((long)FixedMath.SquareRoot(outOfPlane) << 24) / FixedMath.SquareRoot(spread << 24), largest);
        long ax = first.SightX, ay = first.SightY, az = first.SightZ, bx = second.SightX, by = second.SightY, bz = second.SightZ;
        pose.PointAlong(
            ((alongFirst * ax) + (alongSecond * bx) + (across * (((ay * bz) - (az * by)) >> 24))) >> 24,
            ((alongFirst * ay) + (alongSecond * by) + (across * (((az * bx) - (ax * bz)) >> 24))) >> 24,
            ((alongFirst * az) + (alongSecond * bz) + (across * (((ax * by) - (ay * bx)) >> 24))) >> 24);
        return outOfPlane > -(1L << 47);
    }

    private static long Cosine(Link first, Link second) =>
        (((long)first.SightX * second.SightX) + ((long)first.SightY * second.SightY) + ((long)first.SightZ * second.SightZ)) >> 24;
}
