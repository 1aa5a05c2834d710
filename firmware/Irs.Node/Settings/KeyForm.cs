using System;

namespace Irs.Node;

/// <summary>
/// A setting's name, and how its value is read from a command and written as one. A value never changes once read.
/// <see cref="Keys"/> makes a form when one is needed, and nothing keeps it.
/// </summary>
internal abstract class KeyForm(string name, Field? subject)
{
    public string Name { get; } = name;

    /// <summary>The first parameter of a setting that each array or link has for itself.</summary>
    public Field? Subject { get; } = subject;

    public object? Default { get; protected set; }

    /// <summary>The field of a setting that is one value, which a query may ask for its limits.</summary>
    public virtual Field? Only => null;

    /// <summary>How many values go on a line, for a table that is sent in pieces; otherwise 0.</summary>
    public virtual int Piece => 0;

    /// <summary>Reads all the parameters that are left. A table's piece adds to the old value.</summary>
    public abstract object Read(Parameters given, object? old);

    /// <summary>Writes the value, or the piece of a table that starts at <paramref name="first"/>.</summary>
    public abstract void Write(LineWriter writer, object value, int first);

    /// <summary>Reads where a piece starts: at 0, or at the end of the table so far.</summary>
    protected static int ReadFirst(Parameters given, object? old)
    {
        int length = old == null ? 0 : ((Array)old).Length;
        int first = given.NextInt(0, int.MaxValue);
        return first == 0 || first == length
            ? first
            : throw given.Refusal(ErrorCode.OutOfRange, "0 to start the table, or " + length.ToString() + " to go on");
    }
}

/// <summary>A fixed row of numbers, held as an <c>int[]</c>.</summary>
internal sealed class RowForm(string name, Field? subject, params Field[] fields) : KeyForm(name, subject)
{
    public override Field? Only => fields.Length == 1 && Subject == null ? fields[0] : null;

    public RowForm Or(params int[] defaults)
    {
        Default = defaults;
        return this;
    }

    public override object Read(Parameters given, object? old)
    {
        given.Expect(fields.Length);
        var row = new int[fields.Length];
        for (int index = 0; index < row.Length; index++)
        {
            row[index] = (int)fields[index].Read(given);
        }

        return row;
    }

    public override void Write(LineWriter writer, object value, int first)
    {
        for (int index = 0; index < fields.Length; index++)
        {
            fields[index].Write(writer, ((int[])value)[index]);
        }
    }
}

/// <summary>One number that an int cannot hold, held as a <c>long[]</c>.</summary>
internal sealed class LongForm(string name, Field kind) : KeyForm(name, null)
{
    public override Field? Only => kind;

    public override object Read(Parameters given, object? old)
    {
        given.Expect(1);
        return new[] { kind.Read(given) };
    }

    public override void Write(LineWriter writer, object value, int first) => kind.Write(writer, ((long[])value)[0]);
}

/// <summary>Up to <paramref name="longest"/> numbers of one kind, held as an <c>int[]</c>. With a piece of 0, they come in one line.</summary>
internal sealed class ListForm(string name, Field? subject, Field field, int longest, int piece) : KeyForm(name, subject)
{
    public override int Piece => piece;

    public override object Read(Parameters given, object? old)
    {
        int first = piece == 0 ? 0 : ReadFirst(given, old);
        given.ExpectGroups(1, longest - first);
        var list = new int[first + given.Left];
        if (first > 0)
        {
            Array.Copy((int[])old!, list, first);
        }

        for (int index = first; index < list.Length; index++)
        {
            list[index] = (int)field.Read(given);
        }

        return list;
    }

    public override void Write(LineWriter writer, object value, int first)
    {
        var list = (int[])value;
        for (int index = first; index < list.Length && (piece == 0 || index < first + piece); index++)
        {
            field.Write(writer, list[index]);
        }
    }
}

/// <summary>A table of up to <paramref name="longest"/> bytes in hex digits, held as a <c>byte[]</c>.</summary>
internal sealed class HexForm(string name, Field subject, int longest) : KeyForm(name, subject)
{
    public override int Piece => 96;

    public override object Read(Parameters given, object? old)
    {
        given.Expect(2);
        int first = ReadFirst(given, old);
        var piece = new byte[Wire.MaxLine / 2];
        int count = given.NextHex(piece);
        if (first + count > longest)
        {
            throw new CommandException(ErrorCode.OutOfRange, "the table holds at most " + longest.ToString() + " states");
        }

        var table = new byte[first + count];
        if (first > 0)
        {
            Array.Copy((byte[])old!, table, first);
        }

        Array.Copy(piece, 0, table, first, count);
        return table;
    }

    public override void Write(LineWriter writer, object value, int first)
    {
        var table = (byte[])value;
        writer.Item();
        for (int index = first; index < table.Length && index < first + Piece; index++)
        {
            writer.AppendHex(table[index], 2);
        }
    }
}

/// <summary>Text in double quotes, held as a string.</summary>
internal sealed class TextForm(string name, int shortest = 1, int longest = 200) : KeyForm(name, null)
{
    public override object Read(Parameters given, object? old)
    {
        given.Expect(1);
        return given.NextQuoted(shortest, longest);
    }

    public override void Write(LineWriter writer, object value, int first)
    {
        writer.Item().Append('"');
        writer.Append((string)value);
        writer.Append('"');
    }
}
