namespace Irs.Core;

/// <summary>The slots, grouped by the codeword that the terminal plays in them. Within a group a link's background is constant.</summary>
internal sealed class SlotGroups
{
    /// <summary>The slots, group after group.</summary>
    public readonly int[] Order;

    /// <summary>Where each group ends in <see cref="Order"/>.</summary>
    public readonly int[] Ends;

    public SlotGroups(ArrayCodebook terminal)
    {
        Order = new int[terminal.Slots];
        Ends = new int[Count(terminal)];
        for (int first = 0, group = 0, at = 0; first < Order.Length; first++)
        {
            if (FirstAlike(terminal, first) != first)
            {
                continue;
            }

            for (int slot = first; slot < Order.Length; slot++)
            {
                if (AreAlike(terminal, first, slot))
                {
                    Order[at++] = slot;
                }
            }

            Ends[group++] = at;
        }
    }

    public static int Count(ArrayCodebook terminal)
    {
        int count = 0;
        for (int slot = 0; slot < terminal.Slots; slot++)
        {
            count += FirstAlike(terminal, slot) == slot ? 1 : 0;
        }

        return count;
    }

    /// <summary>The energy that a link has left without each group's mean.</summary>
    public long EnergyLeft(Receiver receiver, Link link)
    {
        long energy = receiver.Energies[link.Index];
        for (int group = 0, place = 0; group < Ends.Length; group++)
        {
            long real = 0, imaginary = 0, count = Ends[group] - place;
            for (; place < Ends[group]; place++)
            {
                real += receiver.Real(link, Order[place]);
                imaginary += receiver.Imaginary(link, Order[place]);
            }

            energy -= ((real * real) + (imaginary * imaginary)) / count;
        }

        receiver.Work.Spent += (45 * Ends.Length) + (100 * Order.Length);
        return energy;
    }

    private static int FirstAlike(ArrayCodebook terminal, int slot)
    {
        int first = 0;
        while (!AreAlike(terminal, first, slot))
        {
            first++;
        }

        return first;
    }

    private static bool AreAlike(ArrayCodebook terminal, int slot, int other)
    {
        int element = 0;
        while (element < terminal.Elements && terminal.State(slot, element) == terminal.State(other, element))
        {
            element++;
        }

        return element == terminal.Elements;
    }
}
