using System;

namespace Irs.Node;

/// <summary>A value for any of the <see cref="Keys"/>. It never changes: a change makes a new one that shares the rest, so none is ever half made.</summary>
internal sealed class Settings
{
    // For each key, null or an object[] with a value for each subject.
    private readonly object?[] rows = new object?[Keys.Count];

    /// <summary>The value that was set, or else the default, or else null.</summary>
    public object? Value(Key key, int subject = 0) => Given(key, subject) ?? key.Default;

    public bool Has(Key key, int subject = 0) => Given(key, subject) != null;

    public long[] Row(Key key, int subject = 0) => (long[])Value(key, subject)!;

    public int Number(Key key, int otherwise = 0) => Value(key) == null ? otherwise : (int)Row(key)[0];

    public bool IsOn(Key key) => Number(key) != 0;

    public int[] List(Key key, int subject = 0) => Has(key, subject) ? (int[])Value(key, subject)! : new int[0];

    public string Text(Key key) => Value(key) as string ?? "";

    /// <summary>The number of values in all of a key's tables.</summary>
    public int Size(Key key)
    {
        int size = 0;
        for (int subject = 0; key.Piece > 0 && subject < key.Subjects; subject++)
        {
            size += Has(key, subject) ? Length(key, Given(key, subject)!) : 0;
        }

        return size;
    }

    /// <summary>These settings after a command that sets <paramref name="key"/>.</summary>
    public Settings After(Key key, Parameters given)
    {
        int subject = ReadSubject(key, given);
        return With(key, subject, given.Left == 1 && given.Take(Wire.None) ? null : key.Read(given, Given(key, subject)));
    }

    /// <summary>Answers a query for <paramref name="key"/>.</summary>
    public void Answer(Key key, Parameters given, LineWriter answer)
    {
        given.Expect((key.Subject == null ? 0 : 1) + (key.Piece == 0 ? 0 : 1));
        object? value = Value(key, ReadSubject(key, given));
        int first = key.Piece == 0 ? 0 : given.NextInt(0, int.MaxValue);
        if (value == null || first >= Length(key, value))
        {
            answer.Append(Wire.None);
        }
        else
        {
            key.Write(answer, value, first);
        }
    }

    /// <summary>Only what the host needs to go on reaching the board.</summary>
    public Settings OfTheLine()
    {
        var kept = new Settings();
        foreach (Key key in new[] { Keys.Address, Keys.Shared, Keys.Baud, Keys.DirectionPin })
        {
            kept.rows[key.Number] = rows[key.Number];
        }

        return kept;
    }

    /// <summary>Writes one of the commands that together set all of this, and returns false if there are not that many.</summary>
    public bool WriteLine(int line, LineWriter writer)
    {
        for (int number = 0; number < rows.Length; number++)
        {
            var row = (object?[]?)rows[number];
            for (int subject = 0; row != null && subject < row.Length; subject++)
            {
                if (row[subject] is not { } value)
                {
                    continue;
                }

                Key key = Keys.At(number);
                int lines = key.Piece == 0 ? 1 : (Length(key, value) + key.Piece - 1) / key.Piece;
                if (line < lines)
                {
                    WriteCommand(writer, key, subject, value, line * key.Piece);
                    return true;
                }

                line -= lines;
            }
        }

        return false;
    }

    private static void WriteCommand(LineWriter writer, Key key, int subject, object value, int first)
    {
        writer.AppendShortName(key.Name);
        writer.Separate(' ');
        key.Subject?.Write(writer, subject);
        if (key.Piece > 0)
        {
            writer.Item().AppendNumber(first);
        }

        key.Write(writer, value, first);
    }

    private static int Length(Key key, object value) => key.Piece == 0 ? 1 : ((Array)value).Length;

    private static int ReadSubject(Key key, Parameters given) => key.Subject == null ? 0 : (int)key.Subject.Read(given);

    private object? Given(Key key, int subject) => rows[key.Number] == null ? null : ((object?[])rows[key.Number]!)[subject];

    private Settings With(Key key, int subject, object? value)
    {
        var row = new object?[key.Subjects];
        for (int index = 0; index < row.Length; index++)
        {
            row[index] = index == subject ? value : Given(key, index);
        }

        var changed = new Settings();
        for (int number = 0; number < rows.Length; number++)
        {
            changed.rows[number] = number == key.Number ? row : rows[number];
        }

        return changed;
    }
}
