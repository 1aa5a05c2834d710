namespace Irs.Hal;

/// <summary>Any SPI chip whose word the user describes. The words are shared out evenly among the selects, in order.</summary>
internal sealed class GenericDriver : PhaseDriver
{
    private readonly WordLayout layout;
    private readonly int wordsPerSelect;
    private readonly int wordsPerTransaction;
    private readonly int transactionLength;
    private readonly int firstAddress;
    private readonly byte[][] startFrames;
    private readonly byte[][] loadFrames;
    private readonly LoadLine load;
    private readonly SpiSelects selects;

    // Set where one write does it all, so that a training slot skips the loops.
    private readonly ISpiDevice? wholeChain;

    private GenericDriver(ChipSettings settings, IChipPorts ports, WordLayout layout, int wordsPerSelect, int wordsPerTransaction)
        : base(settings.DrivenChannels, layout.WordBits, Rules.Groups(settings.DrivenChannels, layout.Elements * wordsPerTransaction) * Rules.Groups(layout.Length * wordsPerTransaction, 8))
    {
        this.layout = layout;
        this.wordsPerSelect = wordsPerSelect;
        this.wordsPerTransaction = wordsPerTransaction;
        transactionLength = Rules.Groups(layout.Length * wordsPerTransaction, 8);
        firstAddress = settings.FirstAddress;
        startFrames = HexFrames.Parse(settings.StartFrames);
        loadFrames = HexFrames.Parse(settings.LoadFrames);
        load = new LoadLine(settings, ports);
        ISpiDevice[] devices = settings.OpenSpi(ports, Rules.Groups(Elements, layout.Elements * wordsPerSelect), settings.Mode, SpiSelects.MaxClockHz);
        selects = new SpiSelects(devices, transactionLength, wordsPerSelect / wordsPerTransaction);
        wholeChain = transactionLength == FrameLength && loadFrames.Length == 0 && !load.IsWired ? devices[0] : null;
    }

    public static GenericDriver Open(ChipSettings settings, IChipPorts ports)
    {
        Rules.Require(settings.Mode is >= 0 and <= 3, "the SPI mode is 0 to 3");
        Rules.Require(settings.SelectPins.Length > 0, "an SPI chip needs a select pin");
        var layout = new WordLayout(settings.Layout, settings.WordBits);
        int wordsPerSelect = Rules.Groups(Rules.Groups(settings.DrivenChannels, layout.Elements), settings.SelectPins.Length);
        int addresses = settings.Chained && layout.AddressBits == 0 ? 1 : wordsPerSelect;
        Rules.Require(
            settings.FirstAddress >= 0 && settings.FirstAddress <= (1 << layout.AddressBits) - addresses,
            "the layout has too few address bits for the words on a select: add address bits or selects, or chain the chips");
        return new GenericDriver(settings, ports, layout, wordsPerSelect, settings.Chained ? wordsPerSelect : 1);
    }

    public override void Encode(int[] words, byte[] frame)
    {
        // Counting back from a transaction's end puts the padding in front, and the nearest chip of a chain last.
        for (int word = 0; word * layout.Elements < Elements; word++)
        {
            int end = 8 * transactionLength * ((word / wordsPerTransaction) + 1);
            int position = end - (layout.Length * ((word % wordsPerTransaction) + 1));
            layout.Put(frame, position, firstAddress + (word % wordsPerSelect), words, word * layout.Elements);
        }
    }

    public override bool Send(byte[] frame)
    {
        if (wholeChain != null)
        {
            return wholeChain.Write(frame, 0, transactionLength);
        }

        if (!selects.Send(frame) || !SendToEach(loadFrames))
        {
            return false;
        }

        load.Pulse();
        return true;
    }

    public override bool Start() => SendToEach(startFrames);

    private bool SendToEach(byte[][] transactions)
    {
        foreach (byte[] transaction in transactions)
        {
            if (!selects.SendToEach(transaction))
            {
                return false;
            }
        }

        return true;
    }
}
