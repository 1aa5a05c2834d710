using Irs.Hal;

namespace Irs.Sim.Chips;

/// <summary>
/// The chips on one select, as their layout describes them. They ignore a word whose fixed bits are wrong or that
/// comes before their start frames, and hold what they took until their load frames or load line, if they have any.
/// </summary>
internal sealed class GenericModel : ChipModel
{
    private readonly ChipSettings wired;
    private readonly string layout;
    private readonly int[] dataAges;
    private readonly int[] addressAges;
    private readonly int wordBits;
    private readonly int wordsHere;
    private readonly int firstElement;
    private readonly int[] inputs;
    private readonly ShiftRegister register;
    private readonly Sequence start;
    private readonly Sequence load;
    private readonly VirtualPin? loadLine;
    private bool started;

    public GenericModel(Shifters shifters, ChipSettings wired, int select, VirtualPin? loadLine)
        : base(shifters)
    {
        this.wired = wired;
        this.loadLine = loadLine;
        layout = wired.Layout.Replace(" ", "").Replace("_", "");
        dataAges = AgesOf('D');
        addressAges = AgesOf('A');
        wordBits = wired.WordBits > 0 ? wired.WordBits : dataAges.Length;
        wordsHere = (int)Math.Ceiling(Math.Ceiling((double)shifters.Channels / ElementsPerWord) / wired.SelectPins.Length);
        inputs = new int[wordsHere * ElementsPerWord];
        firstElement = select * inputs.Length;
        register = new ShiftRegister(wordsHere * layout.Length);
        start = new Sequence(wired.StartFrames);
        load = new Sequence(wired.LoadFrames);
        started = start.IsEmpty;
        loadLine?.Changed += ApplyIfLoadLineIsLow;
    }

    private int ElementsPerWord => dataAges.Length / wordBits;

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        if (!started)
        {
            started = start.EndsWith(bytes);
            return;
        }

        register.Clock(bytes);
        int words = wired.Chained ? wordsHere : 1;
        if (bytes.Length == ((words * layout.Length) + 7) / 8 && !load.Expects(bytes))
        {
            for (int chip = 0; chip < words; chip++)
            {
                Take(chip);
            }
        }

        if (load.IsEmpty || load.EndsWith(bytes))
        {
            ApplyIfLoadLineIsLow();
        }
    }

    private void Take(int chip)
    {
        int age = chip * layout.Length;
        for (int index = 0; index < layout.Length; index++)
        {
            if (layout[^(index + 1)] is '0' or '1' && register[age + index] != layout[^(index + 1)] - '0')
            {
                return;
            }
        }

        int word = addressAges.Length == 0 ? chip : Number(age, addressAges, layout.Contains('a')) - wired.FirstAddress;
        if (word < 0 || word >= wordsHere || (wired.Chained && word != chip))
        {
            return;
        }

        for (int part = 0; part < ElementsPerWord; part++)
        {
            inputs[(word * ElementsPerWord) + part] = Number(age, dataAges.AsSpan(part * wordBits, wordBits), layout.Contains('d'));
        }
    }

    private void ApplyIfLoadLineIsLow()
    {
        for (int index = 0; loadLine is not { IsHigh: true } && index < inputs.Length; index++)
        {
            Shifters.Hold(firstElement + index, inputs[index], wordBits);
        }
    }

    private int Number(int wordAge, ReadOnlySpan<int> ages, bool lsbFirst)
    {
        int number = 0;
        for (int index = 0; index < ages.Length; index++)
        {
            number = (number * 2) + register[wordAge + ages[lsbFirst ? ^(index + 1) : index]];
        }

        return number;
    }

    private int[] AgesOf(char letter) =>
        [.. layout.Index().Where(symbol => char.ToUpperInvariant(symbol.Item) == letter).Select(symbol => layout.Length - 1 - symbol.Index)];

    /// <summary>Watches for a run of transactions.</summary>
    private sealed class Sequence(string text)
    {
        private readonly byte[][] frames = [.. text.Replace(" ", "").Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Convert.FromHexString)];
        private int seen;

        public bool IsEmpty => frames.Length == 0;

        public bool Expects(ReadOnlySpan<byte> bytes) => !IsEmpty && bytes.SequenceEqual(frames[seen]);

        /// <summary>Takes a transaction, and says whether it was the last of the run.</summary>
        public bool EndsWith(ReadOnlySpan<byte> bytes)
        {
            seen = Expects(bytes) ? seen + 1 : bytes.SequenceEqual(frames[0]) ? 1 : 0;
            bool ended = seen == frames.Length;
            seen %= frames.Length;
            return ended;
        }
    }
}
