namespace Irs.Core;

/// <summary>The terminal's axis in closed form: two <c>aoa</c> leave two axes, mirror images in the plane of the two lines of sight.</summary>
internal static class AxisFromArrivals
{
    /// <summary>The squared sine (Q24) of the angle between two lines of sight. The larger, the better they fix an axis.</summary>
    public static long Spread(Sight first, Sight second)
    {
        long cosine = Cosine(first, second);
        return Q.One24 - (cosine * cosine >> 24);
    }

    /// <summary>
    /// Turns the pose to the axis on one <paramref name="side"/> (1 or -1) of that plane.
    /// Cosines that no axis can have give the nearest one in the plane, and false if that is far from them.
    /// </summary>
    public static bool Turn(Pose pose, Sight first, int firstAoaQ24, Sight second, int secondAoaQ24, int side)
    {
        const long largest = 16L * Q.One24;
        long cosine = Cosine(first, second);
        long spread = Spread(first, second) + 16;
        long alongFirst = FixedMath.Limit(((cosine * secondAoaQ24) - ((long)firstAoaQ24 << 24)) / spread, largest);
        long alongSecond = FixedMath.Limit(((cosine * firstAoaQ24) - ((long)secondAoaQ24 << 24)) / spread, largest);
        long outOfPlane = (1L << 48) + (alongFirst * firstAoaQ24) + (alongSecond * secondAoaQ24);
        long across = side * FixedMath.Limit(((long)FixedMath.SquareRoot(outOfPlane) << 24) / FixedMath.SquareRoot(spread << 24), largest);
        long ax = first.X, ay = first.Y, az = first.Z, bx = second.X, by = second.Y, bz = second.Z;
        pose.PointAlong(
            ((alongFirst * ax) + (alongSecond * bx) + (across * (((ay * bz) - (az * by)) >> 24))) >> 24,
            ((alongFirst * ay) + (alongSecond * by) + (across * (((az * bx) - (ax * bz)) >> 24))) >> 24,
            ((alongFirst * az) + (alongSecond * bz) + (across * (((ax * by) - (ay * bx)) >> 24))) >> 24);
        return outOfPlane > -(1L << 47);
    }

    /// <summary>Turns the pose to one of the circle of axes that a single <c>aoa</c> allows.</summary>
    public static void Lean(Pose pose, Sight sight, int aoaQ24)
    {
        bool isSteep = FixedMath.Abs(sight.Z) > Q.One24 / 2;
        pose.PointAlong(isSteep ? 0 : sight.Y, isSteep ? sight.Z : -sight.X, isSteep ? -sight.Y : 0);
        long sine = FixedMath.SquareRoot((1L << 48) - ((long)aoaQ24 * aoaQ24));
        pose.PointAlong(((sine * pose.AxisX) - ((long)aoaQ24 * sight.X)) >> 24, ((sine * pose.AxisY) - ((long)aoaQ24 * sight.Y)) >> 24, ((sine * pose.AxisZ) - ((long)aoaQ24 * sight.Z)) >> 24);
    }

    /// <summary>
    /// Writes the pose with its axis reflected in the plane that some lines of sight lie nearest to.
    /// Those are the <paramref name="chosen"/> ones (a bit each) among up to 32 unit vectors (Q14).
    /// </summary>
    public static void Reflect(Pose pose, short[] sights, int chosen, Pose image)
    {
        long xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0;
        for (int at = 0; at < sights.Length; at += 3, chosen >>= 1)
        {
            if ((chosen & 1) != 0)
            {
                long x = sights[at], y = sights[at + 1], z = sights[at + 2];
                xx += x * x >> 14;
                xy += x * y >> 14;
                xz += x * z >> 14;
                yy += y * y >> 14;
                yz += y * z >> 14;
                zz += z * z >> 14;
            }
        }

        // The normal is the direction in which they scatter least, and the adjugate's largest column points nearly that way.
        long alongX = (yy * zz) - (yz * yz), alongY = (xx * zz) - (xz * xz), alongZ = (xx * yy) - (xy * xy);
        long xAndY = (xz * yz) - (xy * zz), xAndZ = (xy * yz) - (xz * yy), yAndZ = (xy * xz) - (xx * yz);
        int column = alongX > alongY && alongX > alongZ ? 0 : alongY > alongZ ? 1 : 2, shift = 28 - FixedMath.BitLength((alongX + alongY + alongZ) & long.MaxValue);
        image.CopyFrom(pose);
        image.PointAlong(
            FixedMath.Scale(column == 0 ? alongX : column == 1 ? xAndY : xAndZ, shift),
            FixedMath.Scale(column == 0 ? xAndY : column == 1 ? alongY : yAndZ, shift),
            FixedMath.Scale(column == 0 ? xAndZ : column == 1 ? yAndZ : alongZ, shift));
        long tilt = pose.AxisCosine(image);
        image.PointAlong(pose.AxisX - (tilt * image.AxisX >> 23), pose.AxisY - (tilt * image.AxisY >> 23), pose.AxisZ - (tilt * image.AxisZ >> 23));
    }

    private static long Cosine(Sight first, Sight second) =>
        (((long)first.X * second.X) + ((long)first.Y * second.Y) + ((long)first.Z * second.Z)) >> 24;
}
