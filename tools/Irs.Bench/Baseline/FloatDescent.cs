namespace Irs.Bench.Baseline;

/// <summary>One Gauss-Newton step in three unknowns, built up an equation at a time.</summary>
internal sealed class FloatDescent
{
    private float xx, xy, xz, yy, yz, zz, xr, yr, zr;

    /// <summary>Adds the equation: the part of <paramref name="vector"/> across the unit <paramref name="along"/>, scaled, dotted with the step, equals the miss.</summary>
    public void Add(float[] vector, float[] along, float scale, float miss)
    {
        float shared = Dot(vector, along);
        float x = (vector[0] - (shared * along[0])) * scale, y = (vector[1] - (shared * along[1])) * scale, z = (vector[2] - (shared * along[2])) * scale;
        xx += x * x;
        xy += x * y;
        xz += x * z;
        yy += y * y;
        yz += y * z;
        zz += z * z;
        xr += x * miss;
        yr += y * miss;
        zr += z * miss;
    }

    /// <summary>Moves a point by the step, cut to a length, and starts afresh. Returns the length that it moved.</summary>
    public float Move(float[] point, float longest)
    {
        float ridge = 1e-5f * (xx + yy + zz);
        xx += ridge;
        yy += ridge;
        zz += ridge;
        float a = (yy * zz) - (yz * yz), b = (xz * yz) - (xy * zz), c = (xy * yz) - (xz * yy);
        float d = (xx * zz) - (xz * xz), e = (xy * xz) - (xx * yz), f = (xx * yy) - (xy * xy);
        float determinant = (xx * a) + (xy * b) + (xz * c);
        float inverse = determinant > 0 ? 1 / determinant : 0;
        float x = ((a * xr) + (b * yr) + (c * zr)) * inverse, y = ((b * xr) + (d * yr) + (e * zr)) * inverse, z = ((c * xr) + (e * yr) + (f * zr)) * inverse;
        float length = FloatMath.SquareRoot(FloatMath.Clamp((x * x) + (y * y) + (z * z), 0, 1e6f));
        float scale = length > longest ? longest / length : 1;
        point[0] += x * scale;
        point[1] += y * scale;
        point[2] += z * scale;
        xx = xy = xz = yy = yz = zz = xr = yr = zr = 0;
        return length * scale;
    }

    public static float Dot(float[] left, float[] right) => (left[0] * right[0]) + (left[1] * right[1]) + (left[2] * right[2]);

    /// <summary>Brings a vector to unit length, and returns the length that it had.</summary>
    public static float Normalise(float[] vector)
    {
        float length = FloatMath.SquareRoot(Dot(vector, vector)) + 1e-9f;
        vector[0] /= length;
        vector[1] /= length;
        vector[2] /= length;
        return length;
    }
}
