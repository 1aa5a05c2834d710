using System;

namespace Irs.Hal;

/// <summary>
/// An array's phase shifters behind any driver: their states, the codewords prepared for training, and the enable line.
/// A call that returns false has met a bus failure and has changed nothing that is remembered here. Only set-up allocates.
/// </summary>
public sealed class PhaseArray
{
    // An array's header, its padding and the reference to it, under nanoFramework.
    private const int ArrayOverhead = 48;

    private readonly PhaseDriver driver;
    private readonly FrameEncoder encoder;
    private readonly bool packed;
    private readonly IOutputPin? enable;
    private readonly byte[] frame;

    // What was last sent: the frame itself where frames are packed, and otherwise the states.
    private readonly byte[] held;
    private byte[][] preparedFrames = new byte[0][];
    private byte[] preparedStates = new byte[0];

    // This many of the first prepared codewords are in the chips' own memory.
    private int stored;
    private bool started;
    private bool on;

    /// <summary>An uncalibrated array with no enable line, whose phase rises with its control word.</summary>
    public PhaseArray(PhaseDriver driver, int bits)
        : this(driver, PlainWords(driver, bits, false), null)
    {
    }

    /// <summary>An array that sends the given word for each of its 2, 4, 8 ... 256 states. The enable line is high for on, and starts low.</summary>
    public PhaseArray(PhaseDriver driver, int[] wordOfState, IOutputPin? enable)
        : this(driver, new FrameEncoder(driver, wordOfState, null), enable)
    {
    }

    internal PhaseArray(PhaseDriver driver, FrameEncoder encoder, IOutputPin? enable)
    {
        this.driver = driver;
        this.encoder = encoder;
        this.enable = enable;
        packed = encoder.Packed != null;
        frame = new byte[driver.FrameLength];
        held = new byte[packed ? frame.Length : Elements];
        if (packed)
        {
            encoder.EncodeZeros(held);
        }
    }

    public int Elements => encoder.Elements;

    /// <summary>Without one, a surface is parked on a pattern instead of switched off.</summary>
    public bool HasEnableLine => enable != null;

    /// <summary>Whether a pattern is set and has not been switched off since.</summary>
    public bool IsOn => on;

    internal int FrameLength => frame.Length;

    /// <summary>The words of an uncalibrated chip; <paramref name="falling"/> says that its phase falls as its word rises.</summary>
    public static int[] PlainWords(PhaseDriver driver, int bits, bool falling)
    {
        Rules.Require(bits is >= 1 and <= Rules.MaxStateBits, "a phase shifter has 1 to 8 bits");
        Rules.Require(bits <= driver.WordBits, "the chip has fewer bits than the array's states");
        var plain = new int[1 << bits];
        for (int state = 0; state < plain.Length; state++)
        {
            plain[state] = driver.Word((falling ? -state : state) & (plain.Length - 1), bits);
        }

        return plain;
    }

    /// <summary>The state that was last sent to an element; 0 before the first.</summary>
    public int State(int element) => packed ? encoder.Packed!.State(held, element) : held[element];

    /// <summary>Sets every element, from the start of <paramref name="states"/>, and switches the array on.</summary>
    public bool Set(byte[] states)
    {
        encoder.Encode(states, 0, frame);
        if (!(started || Start()) || !driver.Send(frame))
        {
            return false;
        }

        Array.Copy(packed ? frame : states, held, held.Length);
        return on || SwitchOn();
    }

    /// <summary>Makes room for codewords, each of which is then given to <c>Prepare</c>. Earlier ones are forgotten.</summary>
    public void Reserve(int codewords)
    {
        stored = 0;
        preparedStates = new byte[packed ? 0 : codewords * held.Length];
        preparedFrames = new byte[codewords][];
        for (int index = 0; index < codewords; index++)
        {
            preparedFrames[index] = new byte[frame.Length];
            if (packed)
            {
                Array.Copy(held, preparedFrames[index], held.Length);
            }
        }
    }

    /// <summary>Encodes a codeword now, so that <see cref="Play"/> only has to send it, or to name it where the chips have a beam memory.</summary>
    public void Prepare(int index, byte[] states)
    {
        encoder.Encode(states, 0, preparedFrames[index]);
        if (!packed)
        {
            Array.Copy(states, 0, preparedStates, index * held.Length, held.Length);
        }

        Store(index);
    }

    /// <summary>The same, and far quicker, for a panel's codeword in which an element's state is the sum of its column's and its row's.</summary>
    public void Prepare(int index, byte[] columnStates, byte[] rowStates)
    {
        encoder.Encode(columnStates, rowStates, preparedStates, index * held.Length, preparedFrames[index]);
        Store(index);
    }

    /// <summary>Sets every element to a prepared codeword, and switches the array on.</summary>
    public bool Play(int index)
    {
        if (!(index < stored ? driver.Recall(index) : (started || Start()) && driver.Send(preparedFrames[index])))
        {
            return false;
        }

        if (packed)
        {
            Array.Copy(preparedFrames[index], held, held.Length);
        }
        else
        {
            Array.Copy(preparedStates, index * held.Length, held, 0, held.Length);
        }

        return on || SwitchOn();
    }

    /// <summary>Lowers the enable line, if there is one.</summary>
    public void SwitchOff()
    {
        enable?.Write(false);
        on = false;
    }

    /// <summary>Whether the chips answer, where they can be read back, start afresh, and take the present states again.</summary>
    public bool SelfTest()
    {
        bool answered = driver.SelfTest();
        if (!packed)
        {
            encoder.Encode(held, 0, frame);
        }

        return Start() && driver.Send(packed ? held : frame) && answered;
    }

    /// <summary>The heap that its buffers take, with this many codewords prepared.</summary>
    internal int Bytes(int codewords) => encoder.Bytes + frame.Length + held.Length + (codewords * (ArrayOverhead + frame.Length + (packed ? 0 : held.Length)));

    /// <summary>A start that fails here is tried again, and reported, with the first pattern.</summary>
    internal void StartIfUrgent()
    {
        if (driver.StartsAtOnce)
        {
            Start();
        }
    }

    private bool Start()
    {
        stored = 0;
        started = driver.Start();
        if (preparedFrames.Length > 0)
        {
            Store(preparedFrames.Length - 1);
        }

        return started;
    }

    // Codewords that the chips did not take are sent whole instead.
    private void Store(int index)
    {
        if (index < stored)
        {
            stored = driver.Store(index, preparedFrames[index]) ? stored : index;
            return;
        }

        while (started && stored <= index && stored < driver.Positions && driver.Store(stored, preparedFrames[stored]))
        {
            stored++;
        }
    }

    private bool SwitchOn()
    {
        enable?.Write(true);
        return on = true;
    }
}
