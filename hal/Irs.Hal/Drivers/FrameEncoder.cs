using System;

namespace Irs.Hal;

/// <summary>Turns the elements' states into a driver's frame: each state into its word, and each word to its element's channel.</summary>
internal sealed class FrameEncoder
{
    private readonly PhaseDriver driver;
    private readonly ElementMap? map;
    private readonly int[] wordOfState;
    private readonly int[] words;

    /// <summary>Without a map, the elements are the driver's channels in order.</summary>
    public FrameEncoder(PhaseDriver driver, int[] wordOfState, ElementMap? map)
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
        this.map = map;
        Elements = map == null ? driver.Elements : map.Elements;
        if (map != null && !map.IsListed && driver.IsPlainChain && PackedFrames.CanHold(wordOfState))
        {
            Packed = new PackedFrames(map, this.wordOfState, driver.WordBits);
        }

        words = new int[Packed == null ? driver.Elements : 0];
    }

    public int Elements { get; }

    /// <summary>Null unless the states can be read back from a frame.</summary>
    public PackedFrames? Packed { get; }

    /// <summary>The size of its tables.</summary>
    public int Bytes => sizeof(int) * (wordOfState.Length + words.Length + (map != null && map.IsListed ? Elements : 0));

    /// <summary>Encodes the states that start at an offset, which is 0 for packed frames.</summary>
    public void Encode(byte[] states, int offset, byte[] frame)
    {
        RequireStates(states, offset, Elements);
        Array.Clear(frame, 0, frame.Length);
        if (Packed != null)
        {
            Packed.Encode(states, frame);
            return;
        }

        for (int element = 0; element < Elements; element++)
        {
            words[map == null ? element : map.ChannelOf(element)] = wordOfState[states[offset + element]];
        }

        driver.Encode(words, frame);
    }

    /// <summary>Encodes a separable codeword. Unless frames are packed, it also leaves every element's state in <paramref name="states"/>.</summary>
    public void Encode(byte[] columnStates, byte[] rowStates, byte[] states, int offset, byte[] frame)
    {
        if (columnStates.Length * rowStates.Length != Elements || (map != null && (map.ByColumns ? columnStates : rowStates).Length != map.Lines))
        {
            throw new ArgumentException("the codeword is for a panel of another shape");
        }

        RequireStates(columnStates, 0, columnStates.Length);
        RequireStates(rowStates, 0, rowStates.Length);
        if (Packed != null)
        {
            Array.Clear(frame, 0, frame.Length);
            Packed.Encode(columnStates, rowStates, frame);
            return;
        }

        int index = offset;
        foreach (byte row in rowStates)
        {
            foreach (byte column in columnStates)
            {
                states[index++] = (byte)((row + column) & (wordOfState.Length - 1));
            }
        }

        Encode(states, offset, frame);
    }

    /// <summary>Writes the packed frame in which every state is 0.</summary>
    public void EncodeZeros(byte[] frame) => Packed!.Encode(
        new byte[map!.ByColumns ? map.Lines : map.LineLength], new byte[map.ByColumns ? map.LineLength : map.Lines], frame);

    private void RequireStates(byte[] states, int offset, int count)
    {
        int all = 0;
        for (int index = offset + count - 1; index >= offset; index--)
        {
            all |= states[index];
        }

        // The interpreter allocates a string literal each time it meets one, so the message stays off the good path.
        if (all >= wordOfState.Length)
        {
            throw new ArgumentException("a state does not fit the array's bits");
        }
    }
}
