namespace Irs.Node;

/// <summary>Text as bytes, since the core library has no encodings and each string allocates.</summary>
internal static class AsciiText
{
    public static int Upper(int character) => character is >= 'a' and <= 'z' ? character - 32 : character;

    /// <summary>The value of a hex digit, or -1.</summary>
    public static int HexDigit(int character)
    {
        int upper = Upper(character);
        return upper is >= '0' and <= '9' ? upper - '0' : upper is >= 'A' and <= 'F' ? upper - 'A' + 10 : -1;
    }

    /// <summary>Whether the eight bytes at <paramref name="start"/> are this number in hex.</summary>
    public static bool IsHexOf(int number, byte[] bytes, int start)
    {
        for (int shift = 28; shift >= 0; shift -= 4)
        {
            if (HexDigit(bytes[start++]) != ((number >> shift) & 15))
            {
                return false;
            }
        }

        return true;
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
