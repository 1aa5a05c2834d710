using Irs.Hal;

namespace Irs.Sim.Chips;

/// <summary>Phase shifters or switches with one control line a bit, all low being the reference, wired to numbered outputs.</summary>
internal sealed class ParallelShifters
{
    private readonly Shifters shifters;
    private readonly int wordBits;
    private readonly (int Output, int Mask, bool Inverted)[][] wiresOfElement;

    public ParallelShifters(Shifters shifters, ChipSettings wired)
    {
        this.shifters = shifters;
        wordBits = wired.ChosenWordBits;
        int[] lines = wired.Wiring.Length > 0 ? wired.Wiring : [.. Enumerable.Range(1, shifters.Channels * wordBits)];
        var wires = lines.Index().Where(wire => wire.Item != 0).ToLookup(
            wire => (Math.Abs(wire.Item) - 1) / wordBits,
            wire => (wire.Index, 1 << ((Math.Abs(wire.Item) - 1) % wordBits), wire.Item < 0));
        wiresOfElement = [.. Enumerable.Range(0, shifters.Channels).Select(element => wires[element].ToArray())];
        Levels = new bool[lines.Length];
    }

    /// <summary>The outputs, which take effect on <see cref="Apply"/>.</summary>
    public bool[] Levels { get; }

    /// <summary>An element whose cells disagree reflects nothing coherent, and falls silent.</summary>
    public void Apply()
    {
        for (int element = 0; element < wiresOfElement.Length; element++)
        {
            int ones = 0, zeros = 0;
            foreach ((int output, int mask, bool inverted) in wiresOfElement[element])
            {
                ref int votes = ref Levels[output] != inverted ? ref ones : ref zeros;
                votes |= mask;
            }

            if ((ones & zeros) == 0)
            {
                shifters.Hold(element, ones, wordBits);
            }
            else
            {
                shifters.Silence(element);
            }
        }
    }
}
