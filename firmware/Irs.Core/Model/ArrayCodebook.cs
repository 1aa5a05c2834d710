namespace Irs.Core;

/// <summary>The codewords of one array: a phase-shifter state for each slot and element.</summary>
public sealed class ArrayCodebook
{
    /// <summary>Slot by slot: each element's state, or in a separable codebook each column's and then each row's.</summary>
    internal readonly byte[] States;

    /// <summary>The columns of a separable codebook, in which a state is its column's plus its row's; otherwise 0.</summary>
    internal readonly int SeparableColumns;

    /// <summary>An explicit table, slot by slot: the state of an element in a slot is at <c>slot * elements + element</c>.</summary>
    public ArrayCodebook(int slots, int elements, int bits, byte[] states)
        : this(slots, elements, bits, 0)
    {
        Limits.Require(states.Length == slots * elements, "a codebook has one state for each slot and element");
        Take(states);
    }

    private ArrayCodebook(int slots, int elements, int bits, int separableColumns)
    {
        Limits.Require(slots is >= Limits.MinSlots and <= Limits.MaxSlots, "a codebook has 4 to 256 slots");
        Limits.Require(elements is >= 1 and <= Limits.MaxPlanarElements, "an array has 1 to 64 elements, and a panel up to 64 by 64");
        Limits.Require(bits is >= 1 and <= Limits.MaxBits, "a phase shifter has 1 to 8 bits");
        Slots = slots;
        Elements = elements;
        Bits = bits;
        SeparableColumns = separableColumns;
        States = new byte[slots * (separableColumns == 0 ? elements : separableColumns + (elements / separableColumns))];
    }

    public int Slots { get; }

    public int Elements { get; }

    public int Bits { get; }

    /// <summary>
    /// The pseudo-random codebook of a linear array, which every board regenerates from a seed. Each state is a hash of seed,
    /// role, slot and element, so a shorter codebook is the start of a longer one. Stored settings rely on these bits.
    /// </summary>
    public static ArrayCodebook Random(int seed, Role role, int slots, int elements, int bits) => RandomHeld(seed, role, slots, elements, bits, 1);

    /// <summary>The codewords of <see cref="Random"/>, each played for <paramref name="hold"/> slots on end.</summary>
    public static ArrayCodebook RandomHeld(int seed, Role role, int slots, int elements, int bits, int hold)
    {
        Limits.Require(elements is >= 1 and <= Limits.MaxElements, "an array has 1 to 64 elements");
        Limits.Require(hold >= 1, "a codeword is held for at least one slot");
        var codebook = new ArrayCodebook(slots, elements, bits, 0);
        codebook.Draw(Stream(seed, role), 0, elements, hold);
        return codebook;
    }

    /// <summary>
    /// The pseudo-random codebook of a panel. An element's state is its column's plus its row's, so the panel answers
    /// as the product of two linear arrays, which takes far less time and memory. Stored settings rely on these bits.
    /// </summary>
    public static ArrayCodebook Separable(int seed, Role role, int slots, int columns, int rows, int bits)
    {
        ArrayCodebook codebook = OfPanel(slots, columns, rows, bits);
        codebook.Draw(Stream(seed, role), 0, columns, 1);
        codebook.Draw(Mix(Stream(seed, role)), columns, rows, 1);
        return codebook;
    }

    /// <summary>A panel's separable table, slot by slot: each column's state, and then each row's.</summary>
    public static ArrayCodebook Separable(int slots, int columns, int rows, int bits, byte[] states)
    {
        ArrayCodebook codebook = OfPanel(slots, columns, rows, bits);
        Limits.Require(states.Length == codebook.States.Length, "a separable codebook has one state for each slot, and each column and row");
        codebook.Take(states);
        return codebook;
    }

    /// <summary><see cref="Separable(int, Role, int, int, int, int)"/> for a panel, and <see cref="Random"/> for a linear array.</summary>
    public static ArrayCodebook Seeded(int seed, Role role, int slots, AntennaArray array, int bits) =>
        array.IsPlanar ? Separable(seed, role, slots, array.Columns, array.Rows, bits) : Random(seed, role, slots, array.Elements, bits);

    public int State(int slot, int element)
    {
        int columns = SeparableColumns, first = slot * (States.Length / Slots);
        return columns == 0
            ? States[first + element]
            : (States[first + (element % columns)] + States[first + columns + (element / columns)]) & ((1 << Bits) - 1);
    }

    /// <summary>Copies one slot's states to the start of <paramref name="codeword"/>.</summary>
    public void CopyCodeword(int slot, byte[] codeword)
    {
        if (SeparableColumns == 0)
        {
            System.Array.Copy(States, slot * Elements, codeword, 0, Elements);
            return;
        }

        for (int element = 0; element < Elements; element++)
        {
            codeword[element] = (byte)State(slot, element);
        }
    }

    /// <summary>Whether both play the same codewords.</summary>
    public bool SameAs(ArrayCodebook other)
    {
        bool same = Slots == other.Slots && Elements == other.Elements && Bits == other.Bits;
        for (int index = 0; same && States != other.States && index < Slots * Elements; index++)
        {
            same = State(index / Elements, index % Elements) == other.State(index / Elements, index % Elements);
        }

        return same;
    }

    /// <summary>The same codewords in separable form, with the first row's state at zero however they were given; or null if they have no such form.</summary>
    internal ArrayCodebook? Separated(int columns)
    {
        var separated = new ArrayCodebook(Slots, Elements, Bits, columns);
        for (int slot = 0, at = 0; slot < Slots; slot++)
        {
            for (int column = 0; column < columns; column++)
            {
                separated.States[at++] = (byte)State(slot, column);
            }

            for (int first = 0; first < Elements; first += columns)
            {
                separated.States[at++] = (byte)((State(slot, first) - State(slot, 0)) & ((1 << Bits) - 1));
            }
        }

        return SameAs(separated) ? separated : null;
    }

    private static ArrayCodebook OfPanel(int slots, int columns, int rows, int bits)
    {
        Limits.Require(columns is >= 1 and <= Limits.MaxElements && rows is >= 1 and <= Limits.MaxElements, "a panel has 1 to 64 columns and rows");
        return new ArrayCodebook(slots, columns * rows, bits, columns);
    }

    private static int Stream(int seed, Role role) => Mix(Mix(seed) + (int)role + 1);

    // MurmurHash3's finalising constants. The masks stand in for unsigned shifts, which the interpreter gets wrong.
    private static int Mix(int value)
    {
        value = (value ^ ((value >> 16) & 0xFFFF)) * -2048144789;
        value = (value ^ ((value >> 13) & 0x7FFFF)) * -1028477387;
        return value ^ ((value >> 16) & 0xFFFF);
    }

    private void Take(byte[] states)
    {
        int used = 0;
        for (int index = 0; index < states.Length; index++)
        {
            used |= States[index] = states[index];
        }

        Limits.Require(used >> Bits == 0, "a state does not fit the codebook's bits");
    }

    private void Draw(int stream, int first, int count, int hold)
    {
        int stride = States.Length / Slots;
        for (int index = 0; index < Slots * count; index++)
        {
            int slot = index / count, element = index % count, place = (slot / hold * Limits.MaxElements) + element;
            States[(slot * stride) + first + element] = (byte)((Mix(stream ^ Mix(place + 1)) >> (32 - Bits)) & ((1 << Bits) - 1));
        }
    }
}
