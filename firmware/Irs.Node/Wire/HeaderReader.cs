using System;

namespace Irs.Node;

/// <summary>Reads a line in place, one command after another, as far as each one's header. It allocates only to refuse.</summary>
internal abstract class HeaderReader(byte[] bytes)
{
    // This many characters of 7 bits fit a long.
    private const int PackedLength = 9;

    // The interpreter spends five instructions on a property, and two on a field.
    protected readonly byte[] line = bytes;
    protected int at;
    protected int end;
    protected int wordStart;
    protected int wordEnd;
    protected int taken;
    protected int left;

    private int lineEnd;
    private int ownStart;
    private bool fromRoot;
    private int pathStart;
    private int pathLength;

    /// <summary>Whether the header ends in a question mark.</summary>
    public bool IsQuery { get; private set; }

    /// <summary>A short header as it was typed, whole, in one number; 0 for a longer one.</summary>
    public long Packed { get; private set; }

    /// <summary>Whether the command is nothing but spaces.</summary>
    public bool IsBlank => wordStart == wordEnd && !IsQuery && left == 0;

    /// <summary>The header, or the parameter last read.</summary>
    public string Word => AsciiText.Text(line, wordStart, wordEnd);

    /// <summary>Turns to the first command between two places of the line, and refuses the whole line if any of it is not text.</summary>
    public void Open(int start, int stop)
    {
        lineEnd = stop;
        pathLength = 0;
        Scan(start);
        if (end < stop)
        {
            while (end < stop)
            {
                Scan(end + 1);
            }

            Scan(start);
        }
    }

    /// <summary>Turns to the command after the next semicolon, if there is one.</summary>
    public bool NextCommand()
    {
        if (end == lineEnd)
        {
            return false;
        }

        Scan(end + 1);
        return true;
    }

    /// <summary>Puts the path that the last header left in front of this one, and returns false where SCPI puts none.</summary>
    public bool TakePath()
    {
        if (pathLength == 0 || fromRoot || line[ownStart] == '*')
        {
            return false;
        }

        // The path lies further back in the line, among bytes that have been read, so there is room for it.
        wordStart = ownStart - pathLength;
        Array.Copy(line, pathStart, line, wordStart, pathLength);
        pathStart = wordStart;
        return true;
    }

    public void DropPath() => wordStart = ownStart;

    /// <summary>Leaves this header's path to the next command. A common command leaves the path as it was.</summary>
    public void LeavePath()
    {
        if (end < lineEnd && line[wordStart] != '*')
        {
            pathStart = wordStart;
            pathLength = wordEnd - wordStart;
            while (pathLength > 0 && line[pathStart + pathLength - 1] != ':')
            {
                pathLength--;
            }
        }
    }

    /// <summary>The header's hash, for a <see cref="NameIndex"/>.</summary>
    public int Hash()
    {
        int state = 0;
        for (int index = wordStart; index < wordEnd; index++)
        {
            state = NameIndex.Mix(state, line[index]);
        }

        return state;
    }

    /// <summary>Whether the header, without its question mark, or the parameter last read is this name.</summary>
    public bool Spells(string name) => Spells(name, 0, name.Length);

    public bool Spells(string text, int from, int to) => AsciiText.Spells(text, from, to, line, wordStart, wordEnd);

    /// <summary>Names the header without any quoted text that is stuck to its end: that may be a secret whose space was left out.</summary>
    public CommandException Undefined()
    {
        int stop = wordStart;
        while (stop < wordEnd && (line[stop] != '"' || line[wordStart] == '"'))
        {
            stop++;
        }

        string header = AsciiText.Text(line, wordStart, stop);
        return new(ErrorCode.UndefinedHeader, IsQuery ? header + "?" : header);
    }

    // Each comparison is written out, since a pattern compiles to half as many instructions again.
    private void Scan(int index)
    {
        byte[] text = line;
        int stop = lineEnd;
        while (index < stop && (text[index] == ' ' || text[index] == '\t'))
        {
            index++;
        }

        fromRoot = index < stop && text[index] == ':';
        int start = fromRoot ? ++index : index;
        long packed = 0;
        for (int character; index < stop && (character = text[index]) <= '~' && (character > ';' || (character > ' ' && character != ';')); index++)
        {
            packed = (packed << 7) + character;
        }

        Packed = index - start <= PackedLength ? packed : 0;
        bool isQuery = IsQuery = (packed & 127) == '?';
        wordStart = ownStart = start;
        wordEnd = isQuery ? index - 1 : index;
        while (index < stop && (text[index] == ' ' || text[index] == '\t'))
        {
            index++;
        }

        at = index;
        taken = 0;
        ScanParameters(index, stop);
    }

    private void ScanParameters(int index, int stop)
    {
        byte[] text = line;
        int count = 1;
        for (bool quoted = false; index < stop; index++)
        {
            int character = text[index];
            if (character > ',' && character < ';')
            {
                continue;
            }

            if (character is (< ' ' and not '\t') or > '~')
            {
                throw new CommandException(ErrorCode.Syntax, "byte " + (index + 1).ToString() + " is not text");
            }

            quoted ^= character == '"';
            if (!quoted && character == ';')
            {
                break;
            }

            count += !quoted && character == ',' ? 1 : 0;
        }

        end = index;
        left = index == at ? 0 : count;
    }
}
