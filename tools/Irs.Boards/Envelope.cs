using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Irs.IO;
using Irs.Node;

namespace Irs.Boards;

/// <summary>A reply that has passed its CRC. The text is the answer, or what the error was.</summary>
internal readonly record struct Reply(int Address, int Sequence, ErrorCode Code, string Text);

/// <summary>The host's half of the wrapped protocol: it wraps requests and unwraps replies.</summary>
public sealed partial class Envelope
{
    private readonly LineWriter request = new(), reply = new();

    /// <summary>Why a command cannot be sent as one line, or null if it can.</summary>
    public static string? Objection(string command) =>
        command.Length > Wire.MaxCommand ? $"a command has at most {Wire.MaxCommand} characters, and this one has {command.Length}"
        : command.AsSpan().ContainsAnyExceptInRange(' ', '~') ? "a command is one line of plain ASCII text"
        : null;

    /// <summary>The line to send, valid until the next call.</summary>
    /// <summary>Whether a command may set a cell's key or its network's password.</summary>
    public static bool HoldsSecret(string command) => Secret().IsMatch(command);

    /// <summary>A command as a message may show it, which is without a secret.</summary>
    public static string Quote(string command) => UserText.Quote(Secret().Replace(command, "$1 ..."));

    public ReadOnlySpan<byte> Wrap(int address, int sequence, string command)
    {
        if (Objection(command) is { } objection)
        {
            throw new ArgumentException(objection);
        }

        return Sealed(request, Encoding.ASCII.GetBytes(FormattableString.Invariant($"{Wire.RequestMark}{address},{sequence} {command}")));
    }

    /// <summary>Null for a line that is damaged, or not a reply.</summary>
    internal Reply? Unwrap(ReadOnlySpan<byte> line)
    {
        // An RS-485 line that turns around often puts a stray byte in front.
        line = line[Math.Max(0, line.IndexOf((byte)Wire.ReplyMark))..];
        int length = line.Length - Wire.CrcLength;
        if (length < 1 || line[0] != Wire.ReplyMark || !Ascii.EqualsIgnoreCase(line[length..], Sealed(reply, line[..length])[^(Wire.CrcLength + 1)..^1]))
        {
            return null;
        }

        ReadOnlySpan<byte> rest = line[1..length];
        return TakeNumber(ref rest, ',') is { } address && TakeNumber(ref rest, ',') is { } sequence && TakeNumber(ref rest, ' ') is { } code
            ? new Reply(address, sequence, (ErrorCode)code, Encoding.Latin1.GetString(rest))
            : null;
    }

    // The firmware's own writer ends the line.
    private static ReadOnlySpan<byte> Sealed(LineWriter writer, ReadOnlySpan<byte> text)
    {
        writer.Clear();
        foreach (byte letter in text)
        {
            writer.Append((char)letter);
        }

        writer.Seal();
        return writer.Bytes.AsSpan(0, writer.Count);
    }

    private static int? TakeNumber(ref ReadOnlySpan<byte> text, char ending)
    {
        int end = text.IndexOf((byte)ending);
        ReadOnlySpan<byte> digits = end < 0 ? text : text[..end];
        text = end < 0 ? [] : text[(end + 1)..];
        return int.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number) ? number : null;
    }

    [GeneratedRegex(@"\b(KEY|PASS|PASSWORD)(?=[\s""=]).*", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Secret();
}
