using System;
using Irs.Core;

namespace Irs.Node;

/// <summary>One of a site's arrays: a link's number, or the terminal's, which comes after them all.</summary>
internal sealed class ArrayField : Field
{
    public const int Terminal = Limits.MaxAnchors;
    public const int Count = Terminal + 1;

    private const string TerminalName = "TERMinal";

    /// <summary>The array in words, for a message.</summary>
    public static string Describe(int array) => array == Terminal ? "the terminal" : "link " + array.ToString();

    public static ArgumentException Misfit(int array, string cause) => new(Describe(array) + ": " + cause);

    public override long Read(Parameters given) => given.Take(TerminalName) ? Terminal : given.NextInt(0, Terminal - 1);

    public override void Write(LineWriter writer, long value)
    {
        if (value == Terminal)
        {
            writer.Item().AppendLongName(TerminalName, 0, TerminalName.Length);
        }
        else
        {
            writer.Item().AppendNumber(value);
        }
    }
}
