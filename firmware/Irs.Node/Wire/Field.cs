namespace Irs.Node;

/// <summary>A kind of parameter: how it is read from a command, and written so that it reads back to the same value.</summary>
internal abstract class Field
{
    public abstract long Read(Parameters given);

    /// <summary>Writes the value as the next item of a list.</summary>
    public abstract void Write(LineWriter writer, long value);
}

/// <summary>A whole number within a range. A count must be given whole, and a quantity with a unit is rounded.</summary>
internal sealed class WholeField(long min, long max, Unit unit = Unit.Count) : Field
{
    public override long Read(Parameters given) => unit == Unit.Count ? given.NextInt((int)min, (int)max) : given.NextNumber(min, max, 0, unit);

    public override void Write(LineWriter writer, long value) => writer.Item().AppendNumber(value);
}

/// <summary>One of several names, as its index. The names have a | between them.</summary>
internal sealed class ChoiceField(string names) : Field
{
    public override long Read(Parameters given) => given.NextChoice(names);

    public override void Write(LineWriter writer, long value)
    {
        int from = 0;
        for (int index = 0; index < value; index++)
        {
            from = AsciiText.EndOfName(names, from) + 1;
        }

        writer.Item().AppendLongName(names, from, AsciiText.EndOfName(names, from));
    }
}

/// <summary>SCPI's boolean: ON or 1, OFF or 0.</summary>
internal sealed class SwitchField : Field
{
    private readonly ChoiceField spellings = new("OFF|ON|0|1");

    public override long Read(Parameters given) => spellings.Read(given) & 1;

    public override void Write(LineWriter writer, long value) => spellings.Write(writer, value);
}
