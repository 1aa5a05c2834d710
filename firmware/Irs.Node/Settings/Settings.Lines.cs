using System;

namespace Irs.Node;

// Settings from commands, and as commands.
internal sealed partial class Settings
{
    private const string Default = "DEFault";

    /// <summary>These settings after the command that <paramref name="given"/> has just opened, which must set a key.</summary>
    public Settings After(Parameters given) => Keys.Find(given) is >= 0 and int key && !given.IsQuery ? After((Key)key, given) : throw given.Undefined();

    /// <summary>These settings after a command that sets <paramref name="key"/>.</summary>
    public Settings After(Key key, Parameters given)
    {
        KeyForm form = Keys.Form(key);
        int subject = ReadSubject(form, given);
        return With(key, subject, given.Left == 1 && (given.Take(Wire.None) || given.Take(Default)) ? null : form.Read(given, Given(key, subject)));
    }

    /// <summary>Answers a query for <paramref name="key"/>.</summary>
    public void Answer(Key key, Parameters given, LineWriter answer)
    {
        KeyForm form = Keys.Form(key);
        if (given.Left == 1 && form.Only is { } field && (given.NextIs(Parameters.Least) || given.NextIs(Parameters.Most)))
        {
            field.Write(answer, field.Read(given));
            return;
        }

        bool ofDefault = given.Left == 1 && form.Only != null && given.Take(Default);
        given.Expect((form.Subject == null ? 0 : 1) + (form.Piece == 0 ? 0 : 1));
        object? value = ofDefault ? form.Default : Value(key, ReadSubject(form, given));
        int first = form.Piece == 0 ? 0 : given.NextInt(0, int.MaxValue);
        if (value == null || first >= Length(form, value))
        {
            answer.Append(Wire.None);
        }
        else if (key >= Key.CellKey)
        {
            answer.Append("SET");
        }
        else
        {
            form.Write(answer, value, first);
        }
    }

    /// <summary>Writes one of the commands that together set all of this, and returns false if there are not that many.</summary>
    public bool WriteLine(int line, LineWriter writer)
    {
        KeyForm? form = null;
        for (int index = 0; index < places.Length; index++)
        {
            form = index > 0 && KeyAt(index) == KeyAt(index - 1) ? form! : Keys.Form(KeyAt(index));
            int lines = form.Piece == 0 ? 1 : (Length(form, values[index]) + form.Piece - 1) / form.Piece;
            if (line < lines)
            {
                WriteCommand(writer, form, places[index] & SubjectMask, values[index], line * form.Piece);
                return true;
            }

            line -= lines;
        }

        return false;
    }

    private static void WriteCommand(LineWriter writer, KeyForm form, int subject, object value, int first)
    {
        writer.Append(AsciiText.ShortForm(form.Name));
        writer.Separate(' ');
        form.Subject?.Write(writer, subject);
        if (form.Piece > 0)
        {
            writer.Item().AppendNumber(first);
        }

        form.Write(writer, value, first);
    }

    private static int Length(KeyForm form, object value) => form.Piece == 0 ? 1 : ((Array)value).Length;

    private static int ReadSubject(KeyForm form, Parameters given) => form.Subject == null ? 0 : (int)form.Subject.Read(given);
}
