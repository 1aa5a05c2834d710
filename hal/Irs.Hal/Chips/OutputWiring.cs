namespace Irs.Hal;

/// <summary>Which bit of which element each parallel output carries; see <see cref="ChipSettings.Wiring"/>.</summary>
internal sealed class OutputWiring
{
    private const int MaxOutputs = 4096;

    private readonly int[] lines;
    private readonly int wordBits;

    public OutputWiring(ChipSettings settings)
    {
        wordBits = settings.ChosenWordBits;
        Outputs = CountOutputs(settings);
        lines = new int[settings.Wiring.Length];
        if (lines.Length == 0)
        {
            return;
        }

        int lastLine = settings.DrivenChannels * wordBits;
        var wired = new bool[settings.DrivenChannels];
        for (int output = 0; output < lines.Length; output++)
        {
            int line = lines[output] = settings.Wiring[output];
            if (line < -lastLine || line > lastLine)
            {
                throw new System.ArgumentException("the wiring names line " + line.ToString() + ", but the array has " + lastLine.ToString());
            }

            if (line != 0)
            {
                wired[Index(line) / wordBits] = true;
            }
        }

        for (int element = 0; element < wired.Length; element++)
        {
            if (!wired[element])
            {
                throw new System.ArgumentException("the wiring gives element " + element.ToString() + " no output");
            }
        }
    }

    public int Outputs { get; }

    /// <summary>Whether the outputs carry the words in order.</summary>
    public bool IsPlain => lines.Length == 0;

    public static int CountOutputs(ChipSettings settings)
    {
        Rules.Require(settings.Wiring.Length <= MaxOutputs, "the wiring has at most 4096 outputs");
        return settings.Wiring.Length == 0 ? settings.DrivenChannels * settings.ChosenWordBits : settings.Wiring.Length;
    }

    /// <summary>1 where the output is high, otherwise 0.</summary>
    public int Level(int output, int[] words)
    {
        int line = IsPlain ? output + 1 : lines[output];
        if (line == 0)
        {
            return 0;
        }

        int index = Index(line);
        return ((words[index / wordBits] >> (index % wordBits)) & 1) ^ (line < 0 ? 1 : 0);
    }

    private static int Index(int line) => (line < 0 ? -line : line) - 1;
}
