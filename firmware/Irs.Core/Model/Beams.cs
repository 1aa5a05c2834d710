namespace Irs.Core;

/// <summary>Directional codewords, quantised to the states that an array really has.</summary>
public static class Beams
{
    private const int CommonPhases = 8;
    private const int FineBits = 4;
    private const int RegionSteps = 4;
    private const int ParkingChoices = 32;

    /// <summary>
    /// Fills <paramref name="states"/> with a beam toward a cosine (Q24, within ±2). It allocates nothing.
    /// A surface reflects best toward <c>aod</c> when the cosine is <c>aod + feed</c>.
    /// </summary>
    public static void Steer(LinearArray array, int bits, int cosineQ24, byte[] states) => Form(array, bits, array.PhaseStep(cosineQ24), 0, null, states);

    /// <summary>The same for a panel and a plane wave, with a second cosine along its rows. <see cref="Aim"/> adds the feed and the near field.</summary>
    public static void Steer(PlanarArray array, int bits, int cosineQ24, int upCosineQ24, byte[] states) =>
        Form(array, bits, array.PhaseStep(cosineQ24), array.RowPhaseStep(upCosineQ24), null, states);

    /// <summary>Undoes each element's lead (Q32 turn): its entry in <paramref name="leads"/>, or else a step for each column and row.</summary>
    internal static void Form(AntennaArray array, int bits, int step, int rowStep, int[]? leads, byte[] states)
    {
        array.RequireBits(bits);
        int bestCommon = 0;

        // A phase common to all elements is free, and decides how much coarse or incomplete shifters lose.
        if (bits < FineBits || HasMeasuredStates(array))
        {
            int stride = (1 << 29) >> (HasMeasuredStates(array) ? 0 : bits);
            long bestPower = -1;
            for (int choice = 0; choice < CommonPhases; choice++)
            {
                Quantise(array, bits, step, rowStep, leads, choice * stride, states);
                long power = Power(array, bits, step, rowStep, leads, states);
                if (power > bestPower)
                {
                    bestPower = power;
                    bestCommon = choice * stride;
                }
            }
        }

        Quantise(array, bits, step, rowStep, leads, bestCommon, states);
    }

    /// <summary>
    /// The cosine (Q24) to <c>Steer</c> to when a surface has no enable line. Its reflection then goes
    /// as far as it can from every direction that the terminal can be in, or along its axis if that is unknown.
    /// </summary>
    public static int ParkingCosine(Site site, int link)
    {
        Anchor anchor = site.Anchor(link);
        int feed = site.Feed(link);
        if (site.Region == null)
        {
            return feed + Q.One24;
        }

        int[] seen = PhaseStepsInto(site.Region, anchor, feed);
        int best = 0;
        int bestClearance = -1;
        for (int choice = 0; choice < ParkingChoices; choice++)
        {
            int cosine = (choice * (4 * Q.One24 / ParkingChoices)) - (2 * Q.One24);
            int step = anchor.Antenna.PhaseStep(cosine);
            int clearance = int.MaxValue;
            foreach (int other in seen)
            {
                int gap = FixedMath.Abs((step - other) >> 1);
                clearance = gap < clearance ? gap : clearance;
            }

            if (clearance > bestClearance)
            {
                bestClearance = clearance;
                best = cosine;
            }
        }

        return best;
    }

    private static int[] PhaseStepsInto(Box region, Anchor anchor, int feed)
    {
        const int side = RegionSteps + 1;
        Vector low = region.MinQ16;
        Vector size = region.MaxQ16.Minus(low);
        var steps = new int[side * side * side];
        for (int index = 0; index < steps.Length; index++)
        {
            var point = new Vector(
                low.X + (size.X / RegionSteps * (index % side)),
                low.Y + (size.Y / RegionSteps * (index / side % side)),
                low.Z + (size.Z / RegionSteps * (index / side / side)));
            steps[index] = anchor.Antenna.PhaseStep(anchor.CosineToward(point) + feed);
        }

        return steps;
    }

    private static bool HasMeasuredStates(AntennaArray array) => array.Calibration != null && array.Calibration.States > 0;

    private static int Lead(int columns, int element, int step, int rowStep, int[]? leads) =>
        leads == null ? (element % columns * step) + (element / columns * rowStep) : leads[element];

    private static void Quantise(AntennaArray array, int bits, int step, int rowStep, int[]? leads, int common, byte[] states)
    {
        bool measured = HasMeasuredStates(array);
        for (int element = 0; element < array.Elements; element++)
        {
            int wanted = common - Lead(array.Columns, element, step, rowStep, leads);
            states[element] = (byte)(measured
                ? NearestState(array, bits, element, wanted)
                : ((wanted - array.Phase(element, 0, bits) + (1 << (31 - bits))) >> (32 - bits)) & ((1 << bits) - 1));
        }
    }

    private static int NearestState(AntennaArray array, int bits, int element, int wanted)
    {
        int nearest = 0;
        int least = int.MaxValue;
        for (int state = 0; state < 1 << bits; state++)
        {
            int gap = FixedMath.Abs((array.Phase(element, state, bits) - wanted) >> 1);
            if (gap < least)
            {
                least = gap;
                nearest = state;
            }
        }

        return nearest;
    }

    private static long Power(AntennaArray array, int bits, int step, int rowStep, int[]? leads, byte[] states)
    {
        long real = 0;
        long imaginary = 0;
        int sizeBits = array.Elements > Limits.MaxElements ? 14 : 20;
        for (int element = 0; element < array.Elements; element++)
        {
            int phase = array.Phase(element, states[element], bits) + Lead(array.Columns, element, step, rowStep, leads);

            // Only a state's own gain changes with the choice, and one over 20 dB counts as 20.
            int gainDb = HasMeasuredStates(array) ? FixedMath.Clamp(array.Calibration!.StateGainDb(states[element]), int.MinValue, 20 << 16) : 0;
            long size = gainDb == 0 ? 1 << sizeBits : FixedMath.Exp2((sizeBits << 16) + (FixedMath.ToOctaves(gainDb) / 2));
            real += size * FixedMath.Cosine(phase) >> 30;
            imaginary += size * FixedMath.Sine(phase) >> 30;
        }

        return (real * real) + (imaginary * imaginary);
    }
}
