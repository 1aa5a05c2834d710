namespace Irs.Hal;

/// <summary>
/// The driver of an array's phase shifters: it turns one control word an element into a frame of bytes, and sends it.
/// The two are apart so that training sends frames that were encoded beforehand. <see cref="PhaseArray"/> adds the rest.
/// </summary>
public abstract class PhaseDriver
{
    /// <summary>A driver for 1 to 4,096 elements whose control words have 1 to 16 bits.</summary>
    protected PhaseDriver(int elements, int wordBits, int frameLength)
    {
        Rules.Require(elements is >= 1 and <= Rules.MaxElements, "an array has 1 to 4096 elements");
        Rules.Require(wordBits is >= 1 and <= Rules.MaxWordBits, "a control word has 1 to 16 bits");
        Elements = elements;
        WordBits = wordBits;
        FrameLength = frameLength;
    }

    public int Elements { get; }

    public int WordBits { get; }

    /// <summary>The number of bytes that set every element.</summary>
    public int FrameLength { get; }

    /// <summary>Whether a frame is the words and nothing else, with bit 0 of the first word last on the wire.</summary>
    internal virtual bool IsPlainChain => false;

    /// <summary>Whether the chips are started as soon as they are opened, and not only before the first frame.</summary>
    internal virtual bool StartsAtOnce => false;

    /// <summary>How many frames the chips can store.</summary>
    internal virtual int Positions => 0;

    /// <summary>The word for a phase of <c>state / 2^bits</c> turns on an uncalibrated chip. <paramref name="bits"/> is at most <see cref="WordBits"/>.</summary>
    public virtual int Word(int state, int bits) => state << (WordBits - bits);

    /// <summary>Writes the frame for one word an element into a buffer of zeros.</summary>
    public abstract void Encode(int[] words, byte[] frame);

    /// <summary>Sends a frame and makes it take effect. Returns false when the bus fails.</summary>
    public abstract bool Send(byte[] frame);

    /// <summary>Brings the chips up, before the first frame. Returns false when the bus fails.</summary>
    public virtual bool Start() => true;

    /// <summary>Checks chips that can be read back; <see cref="Start"/> always follows. Returns false when one is at fault.</summary>
    public virtual bool SelfTest() => true;

    /// <summary>Stores a frame in chips that have been started. Returns false when the bus fails.</summary>
    internal virtual bool Store(int position, byte[] frame) => false;

    /// <summary>Makes a stored frame take effect. Returns false when the bus fails.</summary>
    internal virtual bool Recall(int position) => false;
}
