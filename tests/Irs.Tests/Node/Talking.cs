using System.Globalization;
using System.Text;
using Irs.Sim;

namespace Irs.Tests.Node;

/// <summary>A user at a board's serial port.</summary>
internal static class Talking
{
    public const string NoError = "0,\"No error\"";

    /// <summary>Sends commands that must be accepted.</summary>
    public static VirtualBoard Do(this VirtualBoard board, params IEnumerable<string> commands)
    {
        foreach (string command in commands)
        {
            Assert.Equal((command, "", NoError), (command, board.Ask(command), board.Ask("SYST:ERR?")));
        }

        return board;
    }

    /// <summary>Sends a command that must be refused, once, with this code and these words.</summary>
    public static void Refuses(this VirtualBoard board, string command, int code, string words = "")
    {
        Assert.Equal("", board.Ask(command));
        board.HasError(code, words);
    }

    public static void HasError(this VirtualBoard board, int code, string words = "")
    {
        string error = board.Ask("SYST:ERR?");
        Assert.StartsWith($"{code},\"", error, StringComparison.Ordinal);
        Assert.Contains(words, error, StringComparison.Ordinal);
        Assert.Equal(NoError, board.Ask("SYST:ERR?"));
    }

    public static string[] Listing(this VirtualBoard board) =>
        [.. Enumerable.Range(0, 10_000).Select(line => board.Ask($"CONF:LIST? {line}")).TakeWhile(line => line != "NONE")];

    public static double[] Numbers(this string answer, int skip = 0) =>
        [.. answer.Split(',').Skip(skip).Select(field => field == "NONE" ? double.NaN : double.Parse(field, CultureInfo.InvariantCulture))];

    public static string Wrapped(int address, int sequence, string command) => Sealed($"@{address},{sequence} {command}");

    public static string Sealed(string text) => $"{text}*{Crc(text):X8}";

    /// <summary>CRC-32 bit by bit, from its definition.</summary>
    public static uint Crc(string text) => ~Encoding.Latin1.GetBytes(text).Aggregate(uint.MaxValue, (crc, next) =>
        Enumerable.Range(0, 8).Aggregate(crc ^ next, (rest, _) => (rest >> 1) ^ ((rest & 1) * 0xEDB88320)));
}
