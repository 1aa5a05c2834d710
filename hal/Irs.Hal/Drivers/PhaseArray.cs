using System;

namespace Irs.Hal;

/// <summary>
/// An array's phase shifters behind any driver: their states, the codewords prepared for training, and the enable line.
/// A call that returns false has met a bus failure and has changed nothing that is remembered here. Only set-up allocates.
/// </summary>
public sealed class PhaseArray
{
    private readonly PhaseDriver driver;
    private readonly int[] wordOfState;
    private readonly IOutputPin? enable;
    private readonly int[] words;
    private readonly byte[] frame;
    private readonly byte[] held;
    private byte[][] preparedFrames = new byte[0][];
    private byte[] preparedStates = new byte[0];
    private bool started;

    /// <summary>An uncalibrated array with no enable line, whose phase rises with its control word.</summary>
    public PhaseArray(PhaseDriver driver, int bits)
        : this(driver, PlainWords(driver, bits, false), null)
    {
    }

    /// <summary>An array that sends the given word for each of its 2, 4, 8 ... 256 states. The enable line is high for on, and starts low.</summary>
    public PhaseArray(PhaseDriver driver, int[] wordOfState, IOutputPin? enable)
    {
        int states = wordOfState.Length;
        Rules.Require(states is >= 2 and <= 1 << Rules.MaxStateBits && (states & (states - 1)) == 0, "an array has 2, 4, 8 ... 256 states");
        this.wordOfState = new int[states];
        for (int state = 0; state < states; state++)
        {
            if (wordOfState[state] >> driver.WordBits != 0)
            {
                throw new ArgumentException("the calibration's control word " + wordOfState[state].ToString() + " does not fit the chip's " + driver.WordBits.ToString() + " bits");
            }

            this.wordOfState[state] = wordOfState[state];
        }

        this.driver = driver;
        this.enable = enable;
        words = new int[driver.Elements];
        held = new byte[driver.Elements];
        frame = new byte[driver.FrameLength];
    }

    public int Elements => held.Length;

    /// <summary>Without one, a surface is parked on a pattern instead of switched off.</summary>
    public bool HasEnableLine => enable != null;

    /// <summary>Whether a pattern is set and has not been switched off since.</summary>
    public bool IsOn { get; private set; }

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
    public int State(int element) => held[element];

    /// <summary>Sets every element, from the start of <paramref name="states"/>, and switches the array on.</summary>
    public bool Set(byte[] states)
    {
        Encode(states, frame);
        return Send(frame, states, 0);
    }

    /// <summary>Makes room for codewords, each of which is then given to <see cref="Prepare"/>. Earlier ones are forgotten.</summary>
    public void Reserve(int codewords)
    {
        preparedStates = new byte[codewords * held.Length];
        preparedFrames = new byte[codewords][];
        for (int index = 0; index < codewords; index++)
        {
            preparedFrames[index] = new byte[frame.Length];
        }
    }

    /// <summary>Encodes a codeword now, so that <see cref="Play"/> only has to send it.</summary>
    public void Prepare(int index, byte[] states)
    {
        Encode(states, preparedFrames[index]);
        Array.Copy(states, 0, preparedStates, index * held.Length, held.Length);
    }

    /// <summary>Sets every element to a prepared codeword, and switches the array on.</summary>
    public bool Play(int index) => Send(preparedFrames[index], preparedStates, index * held.Length);

    /// <summary>Lowers the enable line, if there is one.</summary>
    public void SwitchOff()
    {
        enable?.Write(false);
        IsOn = false;
    }

    /// <summary>Whether the chips answer, where they can be read back, start afresh, and take the present states again.</summary>
    public bool SelfTest()
    {
        bool answered = driver.SelfTest();
        Encode(held, frame);
        return Start() && driver.Send(frame) && answered;
    }

    private bool Start() => started = driver.Start();

    private void Encode(byte[] states, byte[] target)
    {
        for (int element = 0; element < words.Length; element++)
        {
            // The interpreter allocates a string literal each time it meets one, so the message stays off the good path.
            if (states[element] >= wordOfState.Length)
            {
                throw new ArgumentException("a state does not fit the array's bits");
            }

            words[element] = wordOfState[states[element]];
        }

        Array.Clear(target, 0, target.Length);
        driver.Encode(words, target);
    }

    private bool Send(byte[] encoded, byte[] states, int offset)
    {
        if (!(started || Start()) || !driver.Send(encoded))
        {
            return false;
        }

        Array.Copy(states, offset, held, 0, held.Length);
        if (!IsOn)
        {
            enable?.Write(true);
            IsOn = true;
        }

        return true;
    }
}
