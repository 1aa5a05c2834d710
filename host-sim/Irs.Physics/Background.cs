using System.Numerics;
using Irs.Core;

namespace Irs.Sim;

/// <summary>
/// What a surface's link holds whatever the surface plays: the direct path, the walls, mirror reflections and the other surfaces.
/// It is the same in all the slots that share a codeword of the terminal, so it can be fitted where those repeat.
/// </summary>
public sealed class Background
{
    private readonly int[][] groups;

    /// <summary>Slots with the same number share a codeword. Unless there are two slots to a codeword or more, nothing is fitted.</summary>
    public Background(IReadOnlyList<int> codewordOfSlot)
    {
        int[][] alike = [.. Enumerable.Range(0, codewordOfSlot.Count).GroupBy(slot => codewordOfSlot[slot]).Select(group => group.ToArray())];
        groups = 2 * alike.Length <= codewordOfSlot.Count + 1 ? alike : [];
    }

    public bool IsFitted => groups.Length > 0;

    public static Background Of(ArrayCodebook terminal)
    {
        bool Same(int one, int other) => Enumerable.Range(0, terminal.Elements).All(element => terminal.State(one, element) == terminal.State(other, element));

        return new Background([.. Enumerable.Range(0, terminal.Slots).Select(slot => Enumerable.Range(0, slot + 1).First(earlier => Same(earlier, slot)))]);
    }

    /// <summary>What is left of samples, or of a model of them, once the background is taken out.</summary>
    public Complex[] Remove(Complex[] values)
    {
        Complex[] rest = IsFitted ? [.. values] : values;
        foreach (int[] group in groups)
        {
            Complex sum = 0;
            foreach (int slot in group)
            {
                sum += values[slot];
            }

            foreach (int slot in group)
            {
                rest[slot] -= sum / group.Length;
            }
        }

        return rest;
    }
}
