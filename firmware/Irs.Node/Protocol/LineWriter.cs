namespace Irs.Node;

/// <summary>Builds a line of printable ASCII in one buffer that never grows.</summary>
internal sealed class LineWriter
{
    private const int Capacity = 2 * Wire.MaxLine;

    // Text is cut short of this, so that the CRC and the ending always fit.
    private const int TextLimit = Capacity - 64;

    private int listStart;

    public byte[] Bytes { get; } = new byte[Capacity];

    public int Count { get; private set; }

    public void Clear() => Count = listStart = 0;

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
        if (Count < Capacity)
        {
            Bytes[Count++] = (byte)character;
        }
    }

    /// <summary>Appends text from anywhere: what could end a line or a quotation is replaced.</summary>
    public void Append(string text)
    {
        for (int index = 0; index < text.Length && Count < TextLimit; index++)
        {
            char character = text[index];
            Append(character == '"' ? '\'' : character is < ' ' or > '~' ? ' ' : character);
        }
    }

    /// <summary>Appends a name's long form, in capitals.</summary>
    public void AppendName(string name)
    {
        for (int index = 0; index < name.Length; index++)
        {
            Append((char)Ascii.Upper(name[index]));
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

    public override string ToString() => Ascii.Text(Bytes, 0, Count);
}
