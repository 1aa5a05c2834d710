namespace Irs.Core;

/// <summary>
/// What a link's samples hold besides the link, up to an unknown factor, and is projected out of samples and model alike.
/// On a surface's link that is the direct path's leakage: the terminal's responses at the direct <c>aoa</c>.
/// </summary>
/// <remarks>
/// With phase it is one complex vector. Amplitudes need two real ones: a constant, kept in <see cref="Reals"/>, and the
/// leakage's amplitudes about their mean, in <see cref="Imaginaries"/>. Each has length 2^<see cref="LengthBits"/>.
/// </remarks>
internal sealed class Nuisance
{
    public const int LengthBits = 20;

    public readonly int[] Reals;
    public readonly int[] Imaginaries;

    /// <summary>The real degrees of freedom that the projection takes from the samples.</summary>
    public int Dimensions;

    private readonly LinkSet links;
    private bool leaks;
    private int leakStep;
    private long alongReal, alongImaginary;

    public Nuisance(LinkSet links)
    {
        this.links = links;
        Reals = new int[links.Slots];
        Imaginaries = new int[links.Slots];
        AddConstant();
    }

    /// <summary>For <see cref="LinkModel"/> alone: a constant of length √¾, which takes out half of the amplitudes' mean.</summary>
    public static Nuisance HalfOfMean(LinkSet links)
    {
        var half = new Nuisance(links);
        for (int slot = 0; slot < half.Reals.Length; slot++)
        {
            half.Reals[slot] = half.Reals[slot] * 887 >> 10;
        }

        return half;
    }

    public void LeakFrom(int aoaStep)
    {
        if (leaks && leakStep == aoaStep)
        {
            return;
        }

        int[] reals = Reals, imaginaries = Imaginaries;
        links.Terminal.Sample(aoaStep, reals, imaginaries);
        if (links.PowerOnly)
        {
            KeepCentredAmplitudes();
        }

        long energy = 0;
        for (int slot = 0; slot < reals.Length; slot++)
        {
            long real = reals[slot], imaginary = imaginaries[slot];
            energy += (real * real) + (imaginary * imaginary);
        }

        long factor = energy < 1 << 16 ? 0 : (1L << (LengthBits + 32)) / FixedMath.SquareRoot(energy << 16);
        for (int slot = 0; slot < reals.Length; slot++)
        {
            reals[slot] = (int)(reals[slot] * factor >> 24);
            imaginaries[slot] = (int)(imaginaries[slot] * factor >> 24);
        }

        leaks = true;
        leakStep = aoaStep;
        Dimensions = factor == 0 ? 0 : links.PowerOnly ? 1 : 2;
        AddConstant();
    }

    /// <summary>How much of a link's energy the nuisance explains.</summary>
    public long EnergyIn(Link link)
    {
        int[] reals = Reals, imaginaries = Imaginaries, yReals = links.Reals, yImaginaries = links.Imaginaries;
        long sumRe = 0, sumIm = 0;
        for (int slot = 0, at = link.Index * reals.Length, end = Dimensions == 0 ? 0 : reals.Length; slot < end; slot++, at++)
        {
            long vRe = reals[slot], vIm = imaginaries[slot], yRe = yReals[at], yIm = yImaginaries[at];
            sumRe += (vRe * yRe) + (vIm * yIm);
            sumIm += (vRe * yIm) - (vIm * yRe);
        }

        alongReal = sumRe >> LengthBits;
        alongImaginary = sumIm >> LengthBits;
        return (alongReal * alongReal) + (alongImaginary * alongImaginary);
    }

    /// <summary>Copies a link's samples without the nuisance, and returns the energy that is left.</summary>
    public long Project(Link link, int[] reals, int[] imaginaries)
    {
        EnergyIn(link);
        long energy = 0;
        for (int slot = 0, at = link.Index * reals.Length; slot < reals.Length; slot++, at++)
        {
            long real = links.Reals[at] - (((Reals[slot] * alongReal) - (Imaginaries[slot] * alongImaginary)) >> LengthBits);
            long imaginary = links.PowerOnly ? 0 : links.Imaginaries[at] - (((Reals[slot] * alongImaginary) + (Imaginaries[slot] * alongReal)) >> LengthBits);
            reals[slot] = (int)real;
            imaginaries[slot] = (int)imaginary;
            energy += (real * real) + (imaginary * imaginary);
        }

        return energy;
    }

    private void KeepCentredAmplitudes()
    {
        int slots = Reals.Length;
        int sum = 0;
        for (int slot = 0; slot < slots; slot++)
        {
            sum += Imaginaries[slot] = (int)FixedMath.Magnitude(Reals[slot], Imaginaries[slot]);
        }

        for (int slot = 0; slot < slots; slot++)
        {
            Reals[slot] = 0;
            Imaginaries[slot] = (int)((((long)Imaginaries[slot] * slots) - sum) * 4 / slots);
        }
    }

    private void AddConstant()
    {
        if (links.PowerOnly)
        {
            int level = FixedMath.SquareRoot((1L << (2 * LengthBits)) / Reals.Length);
            for (int slot = 0; slot < Reals.Length; slot++)
            {
                Reals[slot] = level;
            }

            Dimensions++;
        }
    }
}
