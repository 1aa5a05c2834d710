namespace Irs.Node;

/// <summary>A kind of parameter: how it is read from a command, and written so that it reads back to the same value.</summary>
internal abstract class Field
{
    public abstract long Read(Parameters given);

    /// <summary>Writes the value as the next item of a list.</summary>
    public abstract void Write(LineWriter writer, long value);
}

/// <summary>A whole number within a range.</summary>
internal sealed class WholeField(long min, long max) : Field
{
    public override long Read(Parameters given) => given.NextLong(min, max);

    public override void Write(LineWriter writer, long value) => writer.Item().AppendNumber(value);
}

/// <summary>One of several names, as its index.</summary>
internal sealed class ChoiceField(string choices) : Field
{
    private readonly string[] names = choices.Split('|');

    public override long Read(Parameters given)
    {
        given.Next();
        for (int index = 0; index < names.Length; index++)
        {
            if (given.Spells(names[index]))
            {
                return index;
            }
        }

        throw given.Refusal(ErrorCode.IllegalValue, choices);
    }

    public override void Write(LineWriter writer, long value) => writer.Item().AppendName(names[(int)value]);
}

/// <summary>SCPI's boolean: ON or 1, OFF or 0.</summary>
internal sealed class SwitchField : Field
{
    private readonly ChoiceField spellings = new("OFF|ON|0|1");

    public override long Read(Parameters given) => spellings.Read(given) & 1;

    public override void Write(LineWriter writer, long value) => spellings.Write(writer, value);
}
