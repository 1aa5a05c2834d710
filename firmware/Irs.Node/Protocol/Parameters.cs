namespace Irs.Node;

/// <summary>Reads one command in place: its header, then its parameters in turn. It allocates only to refuse.</summary>
internal sealed class Parameters(byte[] line)
{
    private int at;
    private int end;
    private int wordStart;
    private int wordEnd;
    private int taken;

    /// <summary>The number of parameters not yet read.</summary>
    public int Left { get; private set; }

    /// <summary>Whether the header ends in a question mark.</summary>
    public bool IsQuery { get; private set; }

    /// <summary>Whether the command is nothing but spaces.</summary>
    public bool IsBlank => wordStart == wordEnd && !IsQuery && Left == 0;

    /// <summary>The header, or the parameter last read.</summary>
    public string Word => AsciiText.Text(line, wordStart, wordEnd);

    /// <summary>Turns to the command at <paramref name="start"/>, and returns where it ends: at a semicolon, or the end of the line.</summary>
    public int Open(int start, int lineEnd)
    {
        int commas = 0;
        bool quoted = false;
        for (end = start; end < lineEnd && (line[end] != ';' || quoted); end++)
        {
            int character = line[end];
            if (character is (< ' ' and not '\t') or > '~')
            {
                throw new CommandException(ErrorCode.Syntax, "byte " + (end + 1).ToString() + " is not text");
            }

            quoted ^= character == '"';
            commas += character == ',' && !quoted ? 1 : 0;
        }

        at = SkipSpaces(start);
        wordStart = at < end && line[at] == ':' ? at + 1 : at;
        while (at < end && line[at] > ' ')
        {
            at++;
        }

        IsQuery = at > wordStart && line[at - 1] == '?';
        wordEnd = IsQuery ? at - 1 : at;
        Left = SkipSpaces(at) == end ? 0 : commas + 1;
        taken = 0;
        return end;
    }

    /// <summary>Whether the header, without its question mark, or the parameter last read is this name.</summary>
    public bool Spells(string name) => Spells(name, 0, name.Length);

    public bool Spells(string text, int from, int to) => AsciiText.Spells(text, from, to, line, wordStart, wordEnd);

    /// <summary>Refuses the command unless this many parameters are left.</summary>
    public void Expect(int count)
    {
        if (Left != count)
        {
            throw new CommandException(
                Left < count ? ErrorCode.MissingParameter : ErrorCode.ParameterNotAllowed,
                "expected " + (taken + count).ToString() + " and got " + (taken + Left).ToString());
        }
    }

    /// <summary>Refuses the command unless what is left is 1 to <paramref name="most"/> groups of parameters.</summary>
    public int ExpectGroups(int size, int most)
    {
        int groups = (Left + size - 1) / size;
        Expect(size * (groups < 1 ? 1 : groups > most ? most : groups));
        return groups;
    }

    /// <summary>Turns to the next parameter.</summary>
    public void Next()
    {
        if (Left == 0)
        {
            Expect(1);
        }

        wordStart = at = SkipSpaces(at);
        for (bool quoted = false; at < end && (line[at] != ',' || quoted); at++)
        {
            quoted ^= line[at] == '"';
        }

        wordEnd = at++;
        while (wordEnd > wordStart && line[wordEnd - 1] <= ' ')
        {
            wordEnd--;
        }

        taken++;
        Left--;
    }

    /// <summary>Reads the next parameter if it is this name, and otherwise leaves it.</summary>
    public bool Take(string name)
    {
        if (Left == 0)
        {
            return false;
        }

        int before = at;
        Next();
        if (Spells(name))
        {
            return true;
        }

        at = before;
        taken--;
        Left++;
        return false;
    }

    /// <summary>The next number, as a count of 10^-<paramref name="places"/>.</summary>
    public long NextDecimal(int places)
    {
        Next();
        long number = Decimals.Parse(line, wordStart, wordEnd, places);
        return number != Decimals.Invalid ? number : throw Refusal(ErrorCode.DataType, "a number");
    }

    /// <summary>The next number, rounded to a whole one, as SCPI has it.</summary>
    public long NextLong(long min, long max)
    {
        long number = NextDecimal(0);
        return number >= min && number <= max ? number : throw RangeRefusal(min, max);
    }

    public int NextInt(int min, int max) => (int)NextLong(min, max);

    /// <summary>Reads pairs of hex digits into the start of <paramref name="bytes"/>, and returns their number.</summary>
    public int NextHex(byte[] bytes)
    {
        Next();
        int count = (wordEnd - wordStart) / 2;
        bool valid = count > 0 && count <= bytes.Length && wordStart + (2 * count) == wordEnd;
        for (int index = 0; valid && index < count; index++)
        {
            int value = (AsciiText.HexDigit(line[wordStart + (2 * index)]) << 4) | AsciiText.HexDigit(line[wordStart + (2 * index) + 1]);
            bytes[index] = (byte)(value & 0xFF);
            valid = value >= 0;
        }

        return valid ? count : throw Refusal(ErrorCode.DataType, "1 to " + bytes.Length.ToString() + " pairs of hex digits");
    }

    public string NextQuoted(int longest)
    {
        Next();
        bool valid = wordEnd - wordStart > 2 && wordEnd - wordStart <= longest + 2;
        for (int index = wordStart; valid && index < wordEnd; index++)
        {
            valid = line[index] != '\t' && line[index] == '"' == (index == wordStart || index == wordEnd - 1);
        }

        return valid
            ? AsciiText.Text(line, wordStart + 1, wordEnd - 1)
            : throw Refusal(ErrorCode.DataType, "1 to " + longest.ToString() + " characters in double quotes");
    }

    /// <summary>A refusal of the parameter last read, which says what it must be.</summary>
    public CommandException Refusal(ErrorCode code, string wanted) => new(code, "parameter " + taken.ToString() + " must be " + wanted);

    public CommandException RangeRefusal(long min, long max) => Refusal(ErrorCode.OutOfRange, min.ToString() + " to " + max.ToString());

    private int SkipSpaces(int index)
    {
        while (index < end && line[index] <= ' ')
        {
            index++;
        }

        return index;
    }
}
