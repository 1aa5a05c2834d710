namespace Irs.Node;

/// <summary>Text as bytes, since the core library has no encodings and each string allocates.</summary>
internal static class AsciiText
{
    public static readonly byte[] HexDigits = { 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 65, 66, 67, 68, 69, 70 };

    public static int Upper(int character) => character is >= 'a' and <= 'z' ? character - 32 : character;

    /// <summary>The value of a hex digit, or -1.</summary>
    public static int HexDigit(int character) =>
        character <= '9' ? (character >= '0' ? character - '0' : -1) : (character | 32) is >= 'a' and <= 'f' ? (character & 7) + 9 : -1;

    /// <summary>Whether the eight bytes at <paramref name="start"/> are this number in hex.</summary>
    public static bool IsHexOf(int number, byte[] bytes, int start)
    {
        byte[] digits = HexDigits;
        for (int at = start + 7; at > start; at -= 2, number >>= 8)
        {
            // Capitals are the usual case, and cost no call.
            if ((bytes[at] != digits[number & 15] || bytes[at - 1] != digits[(number >> 4) & 15])
                && ((HexDigit(bytes[at - 1]) << 4) | HexDigit(bytes[at])) != (number & 255))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Reads <paramref name="count"/> pairs of hex digits, and returns false at one that is not.</summary>
    public static bool TryReadHex(byte[] bytes, int start, byte[] target, int count)
    {
        for (int index = 0; index < count; index++)
        {
            int value = (HexDigit(bytes[start++]) << 4) | HexDigit(bytes[start++]);
            if (value < 0)
            {
                return false;
            }

            target[index] = (byte)value;
        }

        return true;
    }

    /// <summary>Where a stretch ends without its last spaces.</summary>
    public static int TrimEnd(byte[] bytes, int start, int end)
    {
        while (end > start && bytes[end - 1] <= ' ')
        {
            end--;
        }

        return end;
    }

    /// <summary>Where the name at <paramref name="from"/> ends, among names that have a | between them.</summary>
    public static int EndOfName(string names, int from) => names.IndexOf('|', from) is >= 0 and int bar ? bar : names.Length;

    /// <summary>The place of the name that the bytes spell, among names that have a | between them; -1 if it is none.</summary>
    public static int PlaceAmong(string names, byte[] bytes, int start, int end)
    {
        for (int place = 0, from = 0; from < names.Length; place++, from = EndOfName(names, from) + 1)
        {
            if (Spells(names, from, EndOfName(names, from), bytes, start, end))
            {
                return place;
            }
        }

        return -1;
    }

    /// <summary>A name without its small letters.</summary>
    public static string ShortForm(string name)
    {
        char[] characters = name.ToCharArray();
        int length = 0;
        foreach (char character in characters)
        {
            if (character < 'a')
            {
                characters[length++] = character;
            }
        }

        return new string(characters, 0, length);
    }

    /// <summary>
    /// Whether the bytes spell a name such as <c>SYSTem:ERRor</c>, each part in its short or its long form, in any case.
    /// The name is a stretch of a longer text, since a literal stays in flash while a piece cut from it takes heap.
    /// </summary>
    public static bool Spells(string text, int from, int to, byte[] bytes, int start, int end)
    {
        while (from < to)
        {
            int wanted = text[from];
            int given = start < end ? Upper(bytes[start]) : -1;
            if (given == Upper(wanted))
            {
                from++;
                start++;
            }
            else if (wanted >= 'a' && text[from - 1] < 'a' && given is -1 or ':')
            {
                while (from < to && text[from] >= 'a')
                {
                    from++;
                }
            }
            else
            {
                return false;
            }
        }

        return start == end;
    }

    public static string Text(byte[] bytes, int start, int end)
    {
        var characters = new char[end - start];
        for (int index = start; index < end; index++)
        {
            characters[index - start] = (char)bytes[index];
        }

        return new string(characters);
    }
}
