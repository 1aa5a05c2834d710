using System.Globalization;
using System.Text;
using Irs.Boards.Transports;

namespace Irs.Testbed.Trials.Sources;

/// <summary>One line from a meter. The bytes of a binary block are kept apart, and a # stands for them in the text.</summary>
internal sealed record Answer(string Text, byte[]? Block = null);

/// <summary>Splits what a meter sends into answers. An IEEE 488.2 block, such as #18 and eight bytes, may hold any byte, a line ending too.</summary>
internal sealed class MeterLine(Port port)
{
    private const int MostBytes = 64 * 1024;

    private readonly List<byte> pending = [];

    /// <summary>The next answer; null once the wait since the last request is over.</summary>
    public Answer? Read(TimeSpan wait, CancellationToken cancellation)
    {
        Answer? answer;
        while ((answer = Take()) is null && port.Read(wait, cancellation) is { IsEmpty: false } bytes)
        {
            pending.AddRange(bytes);
        }

        return answer;
    }

    /// <summary>The answers that have come unasked.</summary>
    public IEnumerable<Answer> Waiting()
    {
        pending.AddRange(port.ReadReady());
        while (Take() is { } answer)
        {
            yield return answer;
        }
    }

    public void Clear() => pending.Clear();

    private static string Text(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes).Replace("\uFEFF", "", StringComparison.Ordinal);

    // A block opens a line or follows a semicolon or a header: #, how many digits the length has, and the length.
    private static (int Mark, int Start, int Length)? FindBlock(ReadOnlySpan<byte> line)
    {
        int mark = line.IndexOf((byte)'#');
        if (mark < 0 || line[mark..] is not [_, >= (byte)'1' and <= (byte)'9' and var digits, .. var rest] || line[..mark].ContainsAnyInRange((byte)'a', (byte)'z'))
        {
            return null;
        }

        int count = digits - '0';
        return rest.Length >= count && int.TryParse(rest[..count], NumberStyles.None, CultureInfo.InvariantCulture, out int length) ? (mark, mark + 2 + count, length) : null;
    }

    private Answer? Take()
    {
        int blank = pending.FindIndex(letter => letter is not ((byte)'\r' or (byte)'\n' or (byte)' ' or 0));
        pending.RemoveRange(0, blank < 0 ? pending.Count : blank);
        ReadOnlySpan<byte> bytes = pending.ToArray();
        int end = bytes.IndexOfAny((byte)'\n', (byte)'\r');
        Answer? answer = end < 0 ? null : new Answer(Text(bytes[..end]));
        if (FindBlock(end < 0 ? bytes : bytes[..end]) is var (mark, start, length) && length <= MostBytes)
        {
            // Some instruments count the line ending into the block, and some send none.
            int after = start + length;
            int rest = after > bytes.Length ? -1 : bytes[after..] is [(byte)';', ..] ? bytes[after..].IndexOfAny((byte)'\n', (byte)'\r') : 0;
            end = after + rest;
            answer = rest < 0 ? null : new Answer($"{Text(bytes[..mark])}#{Text(bytes[after..end])}", bytes[start..after].ToArray());
        }

        if (answer is null && bytes.Length > 2 * MostBytes)
        {
            (answer, end) = (new Answer(Text(bytes)), bytes.Length);
        }

        pending.RemoveRange(0, answer is null ? 0 : end);
        return answer;
    }
}
