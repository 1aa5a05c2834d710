namespace Irs.Node;

/// <summary>Gathers bytes into lines, in one buffer that never grows. Empty lines are skipped.</summary>
internal sealed class LineReader
{
    private const int Backspace = 8;
    private const int Delete = 127;

    /// <summary>The line, without its ending.</summary>
    public byte[] Bytes { get; } = new byte[Wire.MaxLine - 1];

    public int Count { get; private set; }

    /// <summary>Whether the last call of <see cref="Take"/> ended a line.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Whether the line was too long, and has lost its end.</summary>
    public bool Overran { get; private set; }

    /// <summary>Takes bytes up to the end of a line, and returns the index of the first that it left.</summary>
    public int Take(byte[] chunk, int start, int end)
    {
        if (IsComplete)
        {
            Count = 0;
            IsComplete = Overran = false;
        }

        byte[] line = Bytes;
        int count = Count;
        while (start < end)
        {
            int next = chunk[start++];
            if (next is '\n' or '\r')
            {
                if (count > 0)
                {
                    IsComplete = true;
                    break;
                }
            }
            else if (next is Backspace or Delete)
            {
                // Terminal programs send each key as it is typed, corrections too.
                count -= count > 0 && !Overran ? 1 : 0;
            }
            else if (count == 1 && next is Wire.RequestMark or Wire.ReplyMark && line[0] is < (byte)' ' or > (byte)'~')
            {
                // An RS-485 line that turns around often puts a stray byte in front.
                line[0] = (byte)next;
            }
            else if (count < line.Length)
            {
                line[count++] = (byte)next;
            }
            else
            {
                Overran = true;
            }
        }

        Count = count;
        return start;
    }
}
