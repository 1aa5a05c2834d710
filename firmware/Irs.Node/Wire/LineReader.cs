using System;

namespace Irs.Node;

/// <summary>Gathers bytes into lines, in one buffer that never grows. Empty lines are skipped.</summary>
internal sealed class LineReader
{
    // Boxed once, for Array.IndexOf: the runtime searches in native code, where a loop takes 30 instructions a byte.
    private static readonly object LineFeed = (byte)'\n';
    private static readonly object Return = (byte)'\r';
    private static readonly object Backspace = (byte)8;
    private static readonly object Delete = (byte)127;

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

        while (start < end)
        {
            int stop = Before(Delete, chunk, start, Before(Backspace, chunk, start, Before(Return, chunk, start, Before(LineFeed, chunk, start, end))));
            Add(chunk, start, stop - start);
            if (stop == end)
            {
                break;
            }

            start = stop + 1;
            if (chunk[stop] != '\n' && chunk[stop] != '\r')
            {
                // Terminal programs send each key as it is typed, corrections too.
                Count -= Count > 0 && !Overran ? 1 : 0;
            }
            else if (Count > 0)
            {
                Complete();
                return start;
            }
        }

        return end;
    }

    private static int Before(object mark, byte[] chunk, int start, int end) => start < end && (start = Array.IndexOf(chunk, mark, start, end - start)) >= 0 ? start : end;

    private void Add(byte[] chunk, int start, int length)
    {
        int count = Count;
        if (length > Wire.MaxLine - 1 - count)
        {
            length = Wire.MaxLine - 1 - count;
            Overran = true;
        }

        if (length > 0)
        {
            Array.Copy(chunk, start, Bytes, count, length);
            Count = count + length;
        }
    }

    private void Complete()
    {
        // An RS-485 line that turns around often puts a stray byte in front.
        byte[] line = Bytes;
        if ((line[0] < ' ' || line[0] > '~') && Count > 1 && line[1] is (byte)Wire.RequestMark or (byte)Wire.ReplyMark)
        {
            Array.Copy(line, 1, line, 0, --Count);
        }

        IsComplete = true;
    }
}
