namespace Irs.Core;

/// <summary>The terminal's end of every link: its responses, and the present frame's samples. A link's own unit puts its peak at 18 bits.</summary>
internal sealed class Receiver
{
    public readonly Measurement Measurement;
    public readonly ResponseTable Terminal;
    public readonly Work Work = new();

    /// <summary>Room for the latest fit, which all share. It holds only until the next.</summary>
    public readonly LinkFit Fit = new();

    /// <summary>The slots of a full frame. A link's samples start at its index times this.</summary>
    public readonly int FullSlots;

    /// <summary>The frame's own arrays, so that a board holds its samples once. Without phase, the imaginary parts are zero.</summary>
    public int[] Reals, Imaginaries;

    /// <summary>The bits by which each link's samples are shifted left to reach its unit, from -13 to 18.</summary>
    public readonly int[] Shifts;

    /// <summary>Each link's energy in its own units; 0 when it was not heard.</summary>
    public readonly long[] Energies;

    /// <summary>The power of each link's unit, in octaves of milliwatts.</summary>
    public readonly int[] Units;

    /// <summary>The slots that this frame played.</summary>
    public int Slots;

    private const int PeakBits = 18;

    private readonly int[] zeros;

    public Receiver(Site site, Codebook codebook, Measurement measurement)
    {
        Measurement = measurement;
        Terminal = new ResponseTable(site.Terminal, codebook.Terminal);
        Slots = FullSlots = codebook.Slots;
        Reals = Imaginaries = zeros = new int[site.Links * Slots * (2 - measurement.Parts)];
        Shifts = new int[site.Links];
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

        int[] reals = Reals = frame.Reals, imaginaries = Imaginaries = zeros.Length == 0 ? frame.Imaginaries : zeros;

        long powers = 0, energy = 0;
        for (int at = first, end = first + Slots; at < end; at++)
        {
            long real = reals[at], imaginary = imaginaries[at], power = (real * real) + (imaginary * imaginary);
            powers |= power;
            energy += power;
        }

        int shift = Shifts[index] = PeakBits - ((FixedMath.BitLength(powers) + 1) >> 1);
        Energies[index] = shift >= 0 ? energy << (2 * shift) : EnergyOfLarge(link);
        Units[index] = (frame.Exponents[index] - shift) << 17;
        Work.Spent += 130 + (34 * Slots);
    }

    /// <summary>Lets go of the frame.</summary>
    public void Unload() => Reals = Imaginaries = zeros;

    /// <summary>A sample's real part, in its link's unit.</summary>
    public int Real(Link link, int slot) => (int)InUnits(link, Reals[(link.Index * FullSlots) + slot]);

    public int Imaginary(Link link, int slot) => (int)InUnits(link, Imaginaries[(link.Index * FullSlots) + slot]);

    /// <summary>Turns a sum over a link's samples into its unit.</summary>
    public long InUnits(Link link, long sum) => Shifts[link.Index] >= 0 ? sum << Shifts[link.Index] : sum >> -Shifts[link.Index];

    /// <summary>The squares of large samples would overflow, so they are scaled first.</summary>
    private long EnergyOfLarge(Link link)
    {
        long energy = 0;
        for (int slot = 0; slot < Slots; slot++)
        {
            long real = Real(link, slot), imaginary = Imaginary(link, slot);
            energy += (real * real) + (imaginary * imaginary);
        }

        Work.Spent += 110 * Slots;
        return energy;
    }
}
