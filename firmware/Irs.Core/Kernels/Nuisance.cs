namespace Irs.Core;

/// <summary>
/// What a link's samples hold besides the link, up to an unknown factor, and is projected out of samples and model alike.
/// On a surface's link that is the direct path's leakage: the terminal's responses at the direct <c>aoa</c>.
/// With phase it is one complex vector, of length 2^<see cref="Vectors.UnitBits"/>.
/// </summary>
internal class Nuisance
{
    public readonly int[] Reals, Imaginaries;

    /// <summary>The real degrees of freedom that the projection takes from the samples.</summary>
    public int Dimensions;

    /// <summary>The cosine that the leakage arrives at, or <see cref="Fix.None"/> if nothing leaks.</summary>
    public int AoaQ24 = Fix.None;

    protected readonly Receiver Receiver;

    public Nuisance(Receiver receiver)
    {
        Receiver = receiver;
        Reals = new int[receiver.FullSlots];
        Imaginaries = new int[receiver.FullSlots];
    }

    /// <summary>Makes this the nuisance of the present frame's slots, with leakage from a cosine or from <see cref="Fix.None"/>.</summary>
    public void LeakFrom(int aoaQ24)
    {
        AoaQ24 = aoaQ24;
        Dimensions = 0;
        if (aoaQ24 != Fix.None)
        {
            Receiver.Terminal.Sample(aoaQ24, Receiver.Slots, Reals, Imaginaries);
            Receiver.Work.Spent += 300 + (135 * Receiver.Slots);
        }

        Shape();
    }

    /// <summary>Makes this the nuisance under which a site's only link, into which nothing leaks, is best refined.</summary>
    public virtual void StandAlone() => LeakFrom(Fix.None);

    /// <summary>The energy that a link has left without the nuisance.</summary>
    public long EnergyLeft(Link link)
    {
        long along = Overlap(link), real = (int)along, imaginary = (along - real) >> 32;
        return Receiver.Energies[link.Index] - (real * real) - (imaginary * imaginary);
    }

    /// <summary>Copies a link's samples without the nuisance, scaled to a length of 2^<paramref name="lengthBits"/> (at most 20).</summary>
    public void Project(Link link, int lengthBits, int[] reals, int[] imaginaries)
    {
        long along = Overlap(link), alongRe = (int)along, alongIm = (along - alongRe) >> 32, energy = 0;
        for (int slot = 0; slot < reals.Length; slot++)
        {
            long vRe = Reals[slot], vIm = Imaginaries[slot];
            long real = reals[slot] = Receiver.Real(link, slot) - (int)(((vRe * alongRe) - (vIm * alongIm)) >> Vectors.UnitBits);
            long imaginary = imaginaries[slot] = (Receiver.Imaginary(link, slot) - (int)(((vRe * alongIm) + (vIm * alongRe)) >> Vectors.UnitBits)) * (Receiver.Measurement.Parts - 1);
            energy += (real * real) + (imaginary * imaginary);
        }

        long length = FixedMath.SquareRoot(energy) + 1;
        for (int slot = 0; slot < reals.Length; slot++)
        {
            reals[slot] = (int)(((long)reals[slot] << lengthBits) / length);
            imaginaries[slot] = (int)(((long)imaginaries[slot] << lengthBits) / length);
        }

        Receiver.Work.Spent += 170 + (180 * reals.Length);
    }

    /// <summary>Turns the terminal's responses, if there is leakage, into the vector to project out.</summary>
    protected virtual void Shape()
    {
        if (AoaQ24 == Fix.None)
        {
            return;
        }

        int[] reals = Reals, imaginaries = Imaginaries;
        int slots = Receiver.Slots;
        long energy = Vectors.Dot(reals, reals, 0, slots) + Vectors.Dot(imaginaries, imaginaries, 0, slots);
        long factor = energy < 1 << 16 ? 0 : (1L << (Vectors.UnitBits + 32)) / FixedMath.SquareRoot(energy << 16);
        for (int slot = 0; slot < slots; slot++)
        {
            reals[slot] = (int)(reals[slot] * factor >> 24);
            imaginaries[slot] = (int)(imaginaries[slot] * factor >> 24);
        }

        Dimensions = factor == 0 ? 0 : Receiver.Measurement.Parts;
    }

    /// <summary>The nuisance's coefficient in a link, with the imaginary half in the upper 32 bits.</summary>
    private long Overlap(Link link)
    {
        int[] reals = Reals, imaginaries = Imaginaries, yReals = Receiver.Reals, yImaginaries = Receiver.Imaginaries;
        long sumRe = 0, sumIm = 0;
        int end = Dimensions == 0 ? 0 : Receiver.Slots, shift = Vectors.UnitBits - Receiver.Shifts[link.Index];
        for (int slot = 0, at = link.Index * reals.Length; slot < end; slot++, at++)
        {
            long vRe = reals[slot], vIm = imaginaries[slot], yRe = yReals[at], yIm = yImaginaries[at];
            sumRe += (vRe * yRe) + (vIm * yIm);
            sumIm += (vRe * yIm) - (vIm * yRe);
        }

        Receiver.Work.Spent += 90 + (51 * end);
        return (sumRe >> shift) + (sumIm >> shift << 32);
    }
}
