namespace Irs.Core;

/// <summary>The codewords of one array: a phase-shifter state for each slot and element.</summary>
public sealed class ArrayCodebook
{
    private readonly byte[] states;

    /// <summary>An explicit table, slot by slot: the state of an element in a slot is at <c>slot * elements + element</c>.</summary>
    public ArrayCodebook(int slots, int elements, int bits, byte[] states)
    {
        RequireSize(slots, elements, bits);
        Limits.Require(states.Length == slots * elements, "a codebook has one state for each slot and element");
        this.states = new byte[states.Length];
        for (int index = 0; index < states.Length; index++)
        {
            Limits.Require(states[index] >> bits == 0, "a state does not fit the codebook's bits");
            this.states[index] = states[index];
        }

        Slots = slots;
        Elements = elements;
        Bits = bits;
    }

    public int Slots { get; }

    public int Elements { get; }

    public int Bits { get; }

    /// <summary>
    /// The pseudo-random codebook that every board regenerates from a seed. Each state is a hash of seed, role,
    /// slot and element, so a shorter codebook is the start of a longer one. Stored settings rely on these bits.
    /// </summary>
    public static ArrayCodebook Random(int seed, Role role, int slots, int elements, int bits)
    {
        RequireSize(slots, elements, bits);
        var states = new byte[slots * elements];
        int stream = Mix(Mix(seed) + (int)role + 1);
        for (int index = 0; index < states.Length; index++)
        {
            int place = (index / elements * Limits.MaxElements) + (index % elements);
            states[index] = (byte)((Mix(stream ^ Mix(place + 1)) >> (32 - bits)) & ((1 << bits) - 1));
        }

        return new ArrayCodebook(slots, elements, bits, states);
    }

    public int State(int slot, int element) => states[(slot * Elements) + element];

    /// <summary>Copies one slot's states to the start of <paramref name="codeword"/>.</summary>
    public void CopyCodeword(int slot, byte[] codeword) => System.Array.Copy(states, slot * Elements, codeword, 0, Elements);

    /// <summary>Whether both play the same codewords.</summary>
    public bool SameAs(ArrayCodebook other)
    {
        bool same = Slots == other.Slots && Elements == other.Elements && Bits == other.Bits;
        for (int index = 0; same && states != other.states && index < states.Length; index++)
        {
            same = states[index] == other.states[index];
        }

        return same;
    }

    // MurmurHash3's finalising constants. The masks stand in for unsigned shifts, which the interpreter gets wrong.
    private static int Mix(int value)
    {
        value = (value ^ ((value >> 16) & 0xFFFF)) * -2048144789;
        value = (value ^ ((value >> 13) & 0x7FFFF)) * -1028477387;
        return value ^ ((value >> 16) & 0xFFFF);
    }

    private static void RequireSize(int slots, int elements, int bits)
    {
        Limits.Require(slots is >= Limits.MinSlots and <= Limits.MaxSlots, "a codebook has 4 to 256 slots");
        Limits.Require(elements is >= 1 and <= Limits.MaxElements, "an array has 1 to 64 elements");
        Limits.Require(bits is >= 1 and <= Limits.MaxBits, "a phase shifter has 1 to 8 bits");
    }
}
