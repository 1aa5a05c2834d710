using System;

namespace Irs.Hal;

/// <summary>
/// Frames that hold every element's word and nothing else, as a plain chain of shift registers takes them. They are made straight
/// from the states, which can be read back from them, so a codeword of a one-bit panel takes one bit an element.
/// </summary>
internal sealed class PackedFrames(ElementMap map, int[] wordOfState, int wordBits)
{
    /// <summary>A state can be read back only where no other has its word.</summary>
    public static bool CanHold(int[] wordOfState)
    {
        for (int state = 1; state < wordOfState.Length; state++)
        {
            if (StateOf(wordOfState, wordOfState[state]) != state)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Writes into a frame of zeros.</summary>
    public void Encode(byte[] states, byte[] frame)
    {
        for (int line = 0; line < map.Lines; line++)
        {
            PutLine(frame, line, states, map.LowestElement(line), map.Stride, 0);
        }
    }

    /// <summary>The same for a separable codeword. Most of its lines repeat an earlier one, and whole bytes are copied for next to nothing.</summary>
    public void Encode(byte[] columnStates, byte[] rowStates, byte[] frame)
    {
        byte[] along = map.ByColumns ? rowStates : columnStates;
        byte[] across = map.ByColumns ? columnStates : rowStates;
        int lineBytes = map.LineLength * wordBits % 8 == 0 ? map.LineLength * wordBits / 8 : 0;
        for (int line = 0; line < across.Length; line++)
        {
            int added = across[map.RowOrColumn(line)];

            // Lines two apart run the same way, even in a serpentine.
            int twin = lineBytes == 0 ? -1 : line - 2;
            while (twin >= 0 && across[map.RowOrColumn(twin)] != added)
            {
                twin -= 2;
            }

            if (twin < 0)
            {
                PutLine(frame, line, along, 0, 1, added);
            }
            else
            {
                Array.Copy(frame, frame.Length - ((twin + 1) * lineBytes), frame, frame.Length - ((line + 1) * lineBytes), lineBytes);
            }
        }
    }

    public int State(byte[] frame, int element)
    {
        int word = 0;
        int output = map.ChannelOf(element) * wordBits;
        for (int bit = 0; bit < wordBits; bit++, output++)
        {
            word |= ((frame[frame.Length - 1 - (output >> 3)] >> (output & 7)) & 1) << bit;
        }

        return StateOf(wordOfState, word);
    }

    private static int StateOf(int[] words, int word)
    {
        int state = 0;
        while (words[state] != word)
        {
            state++;
        }

        return state;
    }

    // The last bit sent stays at the first output, so the frame fills from its end.
    private void PutLine(byte[] frame, int line, byte[] states, int index, int stride, int added)
    {
        int[] words = wordOfState;
        int width = wordBits;
        int lastState = words.Length - 1;
        int left = map.LineLength;
        if (map.RunsBack(line))
        {
            index += (left - 1) * stride;
            stride = -stride;
        }

        int output = line * left * width;
        int at = frame.Length - 1 - (output >> 3);
        int filled = output & 7;
        int bits = frame[at];
        for (; left > 0; left--, index += stride)
        {
            bits |= words[(states[index] + added) & lastState] << filled;
            for (filled += width; filled >= 8; filled -= 8, bits >>= 8)
            {
                frame[at--] = (byte)bits;
            }
        }

        if (filled > 0)
        {
            frame[at] = (byte)bits;
        }
    }
}
