namespace Irs.Core;

/// <summary>
/// Fits amplitudes to |b·v + g·m|, where a path m beats with a carrier v that does not pass through the anchor's codeword.
/// Each group of slots has its own complex b, and all share the real gain g. Both m and each group's v are unit <see cref="Vectors"/>.
/// </summary>
internal sealed class BeatFit
{
    private const int UnitBits = Vectors.UnitBits;

    /// <summary>Added to a squared length (Q40), because b's phase has no effect while g is zero.</summary>
    private const long Damping = 1 << 26;

    private const long Largest = 1 << 25;

    private readonly Work work;

    /// <summary>For each group: the parts of b, and those of the best start so far.</summary>
    private readonly long[] backgrounds, kept;

    /// <summary>For each group: the seven numbers of its triangular equations.</summary>
    private readonly long[] triangles;
    private long gain;

    public BeatFit(Work work, int groups)
    {
        this.work = work;
        backgrounds = new long[2 * groups];
        kept = new long[2 * groups];
        triangles = new long[7 * groups];
    }

    /// <summary>Writes the fitted sum's unit phasor in each slot. The model is complex, and the others are real; amplitudes are under 2^18.</summary>
    public void Fit(int[] amplitudes, int[] carrier, int[] model, int[] ends, int[] phasors)
    {
        // Mean and variance of the power give the path's share if it is the weaker. It may be the stronger, so that is tried too.
        long total = Vectors.Dot(amplitudes, amplitudes, 0, ends[ends.Length - 1]), weak = WeakEnergy(amplitudes, ends), least = long.MaxValue, keptGain = 0;
        for (int start = 0; start < (weak > total / 16 ? 2 : 1); start++)
        {
            Start(amplitudes, carrier, model, ends, start == 0 ? FixedMath.Limit(weak, total / 3) : total / 8 * 7);
            Step(amplitudes, carrier, model, ends, phasors);
            long residual = Step(amplitudes, carrier, model, ends, phasors);
            if (residual < least)
            {
                least = residual;
                keptGain = gain;
                System.Array.Copy(backgrounds, kept, kept.Length);
            }
        }

        gain = keptGain;
        System.Array.Copy(kept, backgrounds, kept.Length);
        Step(amplitudes, carrier, model, ends, phasors);
        Step(amplitudes, carrier, model, ends, phasors);
    }

    /// <summary>A weak path moves the amplitudes by its part in phase with the background, which is half of its energy.</summary>
    private static long WeakEnergy(int[] amplitudes, int[] ends)
    {
        long energy = 0;
        for (int group = 0, at = 0; group < ends.Length; group++)
        {
            long sum = 0, count = ends[group] - at;
            for (; at < ends[group]; at++)
            {
                sum += amplitudes[at];
                energy += (long)amplitudes[at] * amplitudes[at];
            }

            energy -= sum * sum / count;
        }

        return 2 * energy;
    }

    /// <summary>Gives the path so much energy and each background the rest, at the phase that the powers' correlation with the model suggests.</summary>
    private void Start(int[] amplitudes, int[] carrier, int[] model, int[] ends, long pathEnergy)
    {
        gain = FixedMath.SquareRoot(pathEnergy) + 1;
        for (int group = 0, at = 0; group < ends.Length; group++)
        {
            long rest = 0, all = 0, sumRe = 0, sumIm = 0;
            for (; at < ends[group]; at++)
            {
                long real = gain * model[2 * at] >> UnitBits, imaginary = gain * model[(2 * at) + 1] >> UnitBits, power = (long)amplitudes[at] * amplitudes[at];
                long beat = power - (real * real) - (imaginary * imaginary);
                rest += beat;
                all += power;
                beat = (beat >> 16) * carrier[at] >> 16;
                sumRe += beat * model[2 * at];
                sumIm += beat * model[(2 * at) + 1];
            }

            int shift = FixedMath.BitLength((sumRe < 0 ? -sumRe : sumRe) | (sumIm < 0 ? -sumIm : sumIm)) - 24;
            sumRe = FixedMath.Scale(sumRe, -shift) | 1;
            sumIm = FixedMath.Scale(sumIm, -shift);
            long size = FixedMath.SquareRoot(rest > all / 16 ? rest : all / 16), length = FixedMath.Magnitude(sumRe, sumIm) + 1;
            backgrounds[2 * group] = size * sumRe / length;
            backgrounds[(2 * group) + 1] = size * sumIm / length;
        }

        work.Spent += (480 * ends.Length) + (135 * ends[ends.Length - 1]);
    }

    /// <summary>One Gauss-Newton step, with each group's two unknowns eliminated by themselves. Returns the residual that it expects.</summary>
    private long Step(int[] amplitudes, int[] carrier, int[] model, int[] ends, int[] phasors)
    {
        long g = gain, gg = Damping, gr = 0, rr = 0;
        for (int group = 0, at = 0; group < ends.Length; group++)
        {
            // The amplitude's slopes by b's two parts and by g are x, y and m; r is the residual.
            long bRe = backgrounds[2 * group], bIm = backgrounds[(2 * group) + 1], xx = Damping, xy = 0, yy = Damping, xg = 0, yg = 0, xr = 0, yr = 0;
            for (int end = ends[group]; at < end; at++)
            {
                long v = carrier[at], mRe = model[2 * at], mIm = model[(2 * at) + 1];
                long real = ((bRe * v) + (g * mRe)) >> UnitBits, imaginary = ((bIm * v) + (g * mIm)) >> UnitBits, size = FixedMath.Magnitude(real, imaginary) + 1;
                real = phasors[2 * at] = (int)((real << UnitBits) / size);
                imaginary = phasors[(2 * at) + 1] = (int)((imaginary << UnitBits) / size);
                long x = real * v >> UnitBits, y = imaginary * v >> UnitBits, m = ((real * mRe) + (imaginary * mIm)) >> UnitBits, r = amplitudes[at] - size;
                xx += x * x;
                xy += x * y;
                yy += y * y;
                xg += x * m;
                yg += y * m;
                xr += x * r;
                yr += y * r;
                gg += m * m;
                gr += m * r;
                rr += r * r;
            }

            int first = 7 * group;
            xx = triangles[first] = FixedMath.SquareRoot(xx);
            xy = triangles[first + 1] = xy / xx;
            yy = triangles[first + 2] = FixedMath.SquareRoot(yy - (xy * xy)) + 1;
            xg = triangles[first + 3] = xg / xx;
            yg = triangles[first + 4] = FixedMath.Limit((yg - (xy * xg)) / yy, 1 << UnitBits);
            xr = triangles[first + 5] = xr / xx;
            yr = triangles[first + 6] = FixedMath.Limit((yr - (xy * xr)) / yy, 1 << 28);
            gg -= (xg * xg) + (yg * yg);
            gr -= (xg * xr) + (yg * yr);
            rr -= (xr * xr) + (yr * yr);
        }

        long change = FixedMath.Limit((gr << 8) / (((gg > Damping ? gg : Damping) >> 12) + 1), Largest);
        long sign = g + change < 0 ? -1 : 1;
        gain = FixedMath.Limit(sign * (g + change), Largest);
        for (int group = 0; group < ends.Length; group++)
        {
            Move(group, change, sign);
        }

        work.Spent += (720 * ends.Length) + (235 * ends[ends.Length - 1]);
        return rr - ((gr >> UnitBits) * change);
    }

    /// <summary>Moves a group's b. The part of the step that is across b turns it and leaves its size alone, since a strong b hides any change of that.</summary>
    private void Move(int group, long gainChange, long sign)
    {
        int first = 7 * group;
        long byIm = FixedMath.Limit(((triangles[first + 6] << UnitBits) - (triangles[first + 4] * gainChange)) / triangles[first + 2], Largest);
        long byRe = FixedMath.Limit(((triangles[first + 5] << UnitBits) - (triangles[first + 3] * gainChange) - (triangles[first + 1] * byIm)) / triangles[first], Largest);
        long real = backgrounds[2 * group], imaginary = backgrounds[(2 * group) + 1], size = FixedMath.SquareRoot((real * real) + (imaginary * imaginary)) + 1;
        size += ((byRe * real) + (byIm * imaginary)) / size;
        real += byRe;
        imaginary += byIm;
        long moved = FixedMath.SquareRoot((real * real) + (imaginary * imaginary)) + 1;
        size = sign * FixedMath.Limit(size > 0 ? size : moved, Largest);
        backgrounds[2 * group] = real * size / moved;
        backgrounds[(2 * group) + 1] = imaginary * size / moved;
    }
}
