namespace Irs.Core;

/// <summary>The terminal's end of every link: its responses, and the present frame's samples, scaled so that each link peaks at 18 bits.</summary>
internal sealed class Receiver
{
    public readonly Measurement Measurement;
    public readonly ResponseTable Terminal;
    public readonly Work Work = new();

    /// <summary>The slots of a full frame. A link's samples start at its index times this.</summary>
    public readonly int FullSlots;

    /// <summary>Without phase, the imaginary parts stay zero.</summary>
    public readonly int[] Reals, Imaginaries;

    /// <summary>Each link's energy in its own units; 0 when it was not heard.</summary>
    public readonly long[] Energies;

    /// <summary>The power of each link's unit, in octaves of milliwatts.</summary>
    public readonly int[] Units;

    /// <summary>The slots that this frame played.</summary>
    public int Slots;

    private const int PeakBits = 18;

    public Receiver(Site site, Codebook codebook, Measurement measurement)
    {
        Measurement = measurement;
        Terminal = new ResponseTable(site.Terminal, codebook.Terminal);
        Slots = FullSlots = codebook.Slots;
        Reals = new int[site.Links * Slots];
        Imaginaries = new int[site.Links * Slots];
        Energies = new long[site.Links];
        Units = new int[site.Links];
    }

    /// <summary>Takes a link's samples. A background is fitted over whole frames only, so a short one leaves such a link unheard.</summary>
    public void Load(Frame frame, Link link)
    {
        int index = link.Index, first = index * FullSlots;
        Slots = frame.PlayedSlots;
        if (!frame.Heard[index] || ((frame.PlayedLinks >> index) & 1) == 0 || (link.Grid == null && Slots < FullSlots))
        {
            Energies[index] = 0;
            return;
        }

        int[] reals = Reals, imaginaries = Imaginaries, rawReals = frame.Reals, rawImaginaries = Measurement.Parts == 2 ? frame.Imaginaries : imaginaries;

        // A value and its double differ in the value's top bit, whatever its sign.
        int sizes = 0, end = first + Slots;
        for (int at = first; at < end; at++)
        {
            int real = rawReals[at], imaginary = rawImaginaries[at];
            sizes |= (real ^ (real << 1)) | (imaginary ^ (imaginary << 1));
        }

        int bits = FixedMath.BitLength(sizes >> 1);
        long factor = 1L << (PeakBits + 30 - bits), energy = 0;
        for (int at = first; at < end; at++)
        {
            long real = reals[at] = (int)(rawReals[at] * factor >> 30), imaginary = imaginaries[at] = (int)(rawImaginaries[at] * factor >> 30);
            energy += (real * real) + (imaginary * imaginary);
        }

        Energies[index] = energy;
        Units[index] = (frame.Exponents[index] + bits - PeakBits) << 17;
        Work.Spent += 170 + (80 * Slots);
    }
}
