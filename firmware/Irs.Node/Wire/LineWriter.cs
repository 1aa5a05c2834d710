using Irs.Hal;

namespace Irs.Node;

/// <summary>Builds a line of printable ASCII in one buffer that never grows.</summary>
internal sealed class LineWriter
{
    // What goes past this is cut off.
    private const int TextLimit = (2 * Wire.MaxLine) - 1;

    private readonly byte[] bytes = new byte[TextLimit + 1];
    private int count;
    private int listStart;

    public byte[] Bytes => bytes;

    public int Count => count;

    /// <summary>Whether the line may have been cut off, or has no room for its CRC.</summary>
    public bool IsFull => count > TextLimit - Wire.CrcLength;

    public void Clear() => count = listStart = 0;

    /// <summary>Starts the reply to a wrapped request, whose first <paramref name="length"/> bytes are its mark, address and sequence number.</summary>
    public void StartReply(byte[] request, int length, ErrorCode code)
    {
        byte[] text = bytes;
        System.Array.Copy(request, text, length);
        text[0] = (byte)Wire.ReplyMark;
        text[length++] = (byte)',';
        if (code == ErrorCode.None)
        {
            text[length++] = (byte)'0';
        }
        else
        {
            count = length;
            AppendNumber((int)code);
            length = count;
        }

        text[length++] = (byte)' ';
        count = listStart = length;
    }

    /// <summary>Takes back all but the first bytes.</summary>
    public void Shorten(int length) => count = listStart = length;

    /// <summary>Ends a header or an answer: the next <see cref="Item"/> is the first of its list.</summary>
    public void Separate(char separator)
    {
        Append(separator);
        listStart = count;
    }

    /// <summary>Starts an item of a list, with a comma unless it is the first.</summary>
    public LineWriter Item()
    {
        if (count > listStart)
        {
            Append(',');
        }

        return this;
    }

    public void Append(char character)
    {
        if (count < TextLimit)
        {
            bytes[count++] = (byte)character;
        }
    }

    /// <summary>Ends a line. Whatever was cut short, there is room for this.</summary>
    public void EndLine() => bytes[count++] = (byte)'\n';

    /// <summary>Ends a wrapped line with its CRC.</summary>
    public void Seal(ICrcUnit? unit = null)
    {
        count = IsFull ? TextLimit - Wire.CrcLength : count;
        int crc = Crc32.Of(unit, bytes, count);
        bytes[count++] = (byte)Wire.CrcMark;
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

    public void AppendNone() => Append(Wire.None);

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

        int at = count;
        for (long rest = number; rest > 9; rest /= 10)
        {
            at++;
        }

        count = at < TextLimit ? at + 1 : TextLimit;
        if (at < TextLimit)
        {
            byte[] text = bytes;
            do
            {
                text[at--] = (byte)('0' + (int)(number % 10));
            }
            while ((number /= 10) > 0);
        }
    }

    /// <summary>Appends an even number of hex digits.</summary>
    public void AppendHex(int value, int digits)
    {
        byte[] text = bytes;
        byte[] alphabet = AsciiText.HexDigits;
        int first = count;
        count += first + digits <= TextLimit ? digits : 0;
        for (int at = count; at > first; value >>= 8)
        {
            text[--at] = alphabet[value & 15];
            text[--at] = alphabet[(value >> 4) & 15];
        }
    }
}
