namespace Irs.Node;

/// <summary>Builds a line of printable ASCII in one buffer that never grows.</summary>
internal sealed class LineWriter
{
    // What goes past this is cut off.
    private const int TextLimit = (2 * Wire.MaxLine) - 1;

    private int listStart;

    public byte[] Bytes { get; } = new byte[TextLimit + 1];

    public int Count { get; private set; }

    /// <summary>Whether the line may have been cut off, or has no room for its CRC.</summary>
    public bool IsFull => Count > TextLimit - Wire.CrcLength;

    public void Clear() => Count = listStart = 0;

    /// <summary>Takes back all but the first bytes.</summary>
    public void Shorten(int length) => Count = listStart = length;

    /// <summary>Ends a header or an answer: the next <see cref="Item"/> is the first of its list.</summary>
    public void Separate(char separator)
    {
        Append(separator);
        listStart = Count;
    }

    /// <summary>Starts an item of a list, with a comma unless it is the first.</summary>
    public LineWriter Item()
    {
        if (Count > listStart)
        {
            Append(',');
        }

        return this;
    }

    public void Append(char character)
    {
        if (Count < TextLimit)
        {
            Bytes[Count++] = (byte)character;
        }
    }

    /// <summary>Ends a line. Whatever was cut short, there is room for this.</summary>
    public void EndLine() => Bytes[Count++] = (byte)'\n';

    /// <summary>Ends a wrapped line with its CRC.</summary>
    public void Seal()
    {
        Count = IsFull ? TextLimit - Wire.CrcLength : Count;
        int crc = Crc32.Of(Bytes, Count);
        Append(Wire.CrcMark);
        AppendHex(crc, Wire.CrcLength - 1);
        EndLine();
    }

    /// <summary>Appends text from anywhere: what could end a line or a quotation is replaced.</summary>
    public void Append(string text)
    {
        for (int index = 0; index < text.Length; index++)
        {
            char character = text[index];
            Append(character == '"' ? '\'' : character is < ' ' or > '~' ? ' ' : character);
        }
    }

    /// <summary>Appends a name's long form, in capitals.</summary>
    public void AppendLongName(string text, int from, int to)
    {
        for (int index = from; index < to; index++)
        {
            Append((char)AsciiText.Upper(text[index]));
        }
    }

    public void AppendNumber(long number)
    {
        if (number < 0)
        {
            Append('-');
            number = -number;
        }

        if (number > 9)
        {
            AppendNumber(number / 10);
        }

        Append((char)('0' + (int)(number % 10)));
    }

    public void AppendHex(int value, int digits)
    {
        for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4)
        {
            int digit = (value >> shift) & 15;
            Append((char)(digit < 10 ? '0' + digit : 'A' - 10 + digit));
        }
    }
}
