namespace Irs.Node;

/// <summary>Reads a command's parameters in turn. Plain numbers and hex digits are read without allocating.</summary>
internal sealed class Parameters(byte[] bytes) : HeaderReader(bytes)
{
    public const string Least = "MINimum";
    public const string Most = "MAXimum";

    /// <summary>Any run of this many digits fits an int.</summary>
    public const int SafeDigits = 9;

    /// <summary>The number of parameters not yet read.</summary>
    public int Left => left;

    /// <summary>Refuses the command unless this many parameters are left.</summary>
    public void Expect(int count)
    {
        if (left != count)
        {
            throw new CommandException(
                left < count ? ErrorCode.MissingParameter : ErrorCode.ParameterNotAllowed,
                "expected " + (taken + count).ToString() + " and got " + (taken + left).ToString());
        }
    }

    /// <summary>Refuses the command unless what is left is 1 to <paramref name="most"/> groups of parameters.</summary>
    public int ExpectGroups(int size, int most)
    {
        int groups = (left + size - 1) / size;
        Expect(size * (groups < 1 ? 1 : groups > most ? most : groups));
        return groups;
    }

    /// <summary>Turns to the next parameter.</summary>
    public void Next()
    {
        if (left == 0)
        {
            Expect(1);
        }

        byte[] text = line;
        int stop = end;
        int index = at;
        while (index < stop && text[index] <= ' ')
        {
            index++;
        }

        wordStart = index;
        for (bool quoted = false; index < stop && (text[index] != ',' || quoted); index++)
        {
            quoted ^= text[index] == '"';
        }

        at = index + 1;
        wordEnd = AsciiText.TrimEnd(text, wordStart, index);
        taken++;
        left--;
    }

    /// <summary>Whether the next parameter is this name. It is left to be read.</summary>
    public bool NextIs(string name)
    {
        if (left == 0)
        {
            return false;
        }

        int before = at;
        Next();
        at = before;
        taken--;
        left++;
        return Spells(name);
    }

    /// <summary>Reads the next parameter if it is this name, and otherwise leaves it.</summary>
    public bool Take(string name)
    {
        bool found = NextIs(name);
        if (found)
        {
            Next();
        }

        return found;
    }

    /// <summary>Reads the next parameter if it is NONE. A number is told by its first character, since a literal allocates.</summary>
    public bool TakeNone() => left > 0 && at < end && (line[at] <= ' ' || line[at] > '9') && Take(Wire.None);

    /// <summary>The place of the next parameter among names that have a | between them.</summary>
    public int NextChoice(string names)
    {
        Next();
        int choice = AsciiText.PlaceAmong(names, line, wordStart, wordEnd);
        return choice >= 0 ? choice : throw Refusal(ErrorCode.IllegalValue, names);
    }

    /// <summary>The next whole number. A fraction is refused.</summary>
    public int NextInt(int min, int max)
    {
        // What programs send, bare digits in range, takes one pass. All else is read again by the general rule.
        byte[] text = line;
        int stop = end;
        int index = at;
        bool negative = index < stop && text[index] == '-';
        int first = negative ? ++index : index;
        int number = 0;
        for (int digit; index < stop && (digit = text[index] - '0') >= 0 && digit <= 9; index++)
        {
            number = (number * 10) + digit;
        }

        number = negative ? -number : number;
        if (index == first || index - first > SafeDigits || (index < stop && text[index] != ',') || number < min || number > max)
        {
            return (int)NextNumber(min, max, 0, Unit.Count);
        }

        at = index + 1;
        taken++;
        left--;
        return number;
    }

    /// <summary>The next number, between whole limits, as a count of 10^-<paramref name="places"/> of its unit.</summary>
    public long NextNumber(long min, long max, int places, Unit unit)
    {
        Next();
        long one = Decimals.PowerOfTen(places);
        int suffix = wordEnd;
        while (suffix > wordStart && AsciiText.Upper(line[suffix - 1]) is >= 'A' and <= 'Z')
        {
            suffix--;
        }

        if (suffix == wordStart)
        {
            return Spells(Least) ? min * one : Spells(Most) ? max * one : throw Refusal(ErrorCode.DataType, "a number");
        }

        long number = line[wordStart] == '#' ? Decimals.ParseInBase(line, wordStart + 1, wordEnd, places) : ReadWithUnit(suffix, places, unit);
        return number == Decimals.Invalid ? throw Refusal(ErrorCode.DataType, "a number")
            : number == Decimals.Fraction ? throw Refusal(ErrorCode.DataType, "a whole number")
            : number < min * one || number > max * one ? throw Refusal(ErrorCode.OutOfRange, min.ToString() + " to " + max.ToString())
            : number;
    }

    /// <summary>Reads pairs of hex digits into the start of <paramref name="target"/>, and returns their number.</summary>
    public int NextHex(byte[] target)
    {
        Next();
        int count = (wordEnd - wordStart) / 2;
        return count > 0 && count <= target.Length && wordStart + (2 * count) == wordEnd && AsciiText.TryReadHex(line, wordStart, target, count)
            ? count
            : throw Refusal(ErrorCode.DataType, "1 to " + target.Length.ToString() + " pairs of hex digits");
    }

    public string NextQuoted(int shortest, int longest)
    {
        Next();
        bool valid = wordEnd - wordStart >= shortest + 2 && wordEnd - wordStart <= longest + 2;
        for (int index = wordStart; valid && index < wordEnd; index++)
        {
            valid = line[index] != '\t' && line[index] == '"' == (index == wordStart || index == wordEnd - 1);
        }

        return valid
            ? AsciiText.Text(line, wordStart + 1, wordEnd - 1)
            : throw Refusal(ErrorCode.DataType, shortest.ToString() + " to " + longest.ToString() + " characters in double quotes");
    }

    /// <summary>A refusal of the parameter last read, which says what it must be.</summary>
    public CommandException Refusal(ErrorCode code, string wanted) => new(code, "parameter " + taken.ToString() + " must be " + wanted);

    private long ReadWithUnit(int suffix, int places, Unit unit)
    {
        // A lone E is an exponent that lacks its digits.
        if (suffix == wordEnd || (suffix == wordEnd - 1 && AsciiText.Upper(line[suffix]) == 'E'))
        {
            return Decimals.Parse(line, wordStart, wordEnd, places, unit == Unit.Count);
        }

        string suffixes = Units.Suffixes(unit);
        int place = AsciiText.PlaceAmong(suffixes, line, suffix, wordEnd);
        long number = Decimals.Parse(line, wordStart, AsciiText.TrimEnd(line, wordStart, suffix), places + Units.Exponent(unit, place));
        return place >= 0 || number == Decimals.Invalid ? number
            : throw (suffixes.Length == 0 ? Refusal(ErrorCode.SuffixNotAllowed, "a number without a unit") : Refusal(ErrorCode.InvalidSuffix, "in " + suffixes));
    }
}
