using System.Text;

namespace Irs.IO;

/// <summary>
/// A text file as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252.
/// It streams, and never waits for more than a pipe has ready.
/// </summary>
public sealed class TextInput : IDisposable
{
    private const int BlockBytes = 16 * 1024;
    private const int SniffBytes = 4;
    private const char EndOfFileMark = '\u001A';

    private static readonly (byte[] Start, string Name)[] OtherFormats =
    [
        ([0x50, 0x4B, 3, 4], "a workbook or a zip archive; save it as CSV"),
        ([0xD0, 0xCF, 0x11, 0xE0], "a workbook; save it as CSV"),
        ([0x1F, 0x8B], "compressed; unpack it first"),
        ("MATLAB 5.0 MAT"u8.ToArray(), "a MAT-file; export it with writetable or jsonencode"),
        ("MATLAB 7.3 MAT"u8.ToArray(), "a MAT-file; export it with writetable or jsonencode"),
    ];

    private readonly Stream stream;
    private readonly byte[] bytes = new byte[BlockBytes];
    private readonly char[] letters = new char[BlockBytes + SniffBytes];
    private Decoder? decoder;
    private int next;
    private int filled;
    private bool ended;
    private bool afterReturn;

    /// <summary>The name is what messages call the input.</summary>
    public TextInput(Stream stream, string name)
    {
        this.stream = stream;
        Name = name;
    }

    public string Name { get; }

    /// <summary>Whether the last line has been read, and had no line break.</summary>
    public bool EndedInMidLine { get; private set; }

    public static TextInput Open(string path)
    {
        try
        {
            // A recording that is still growing, or a file that is open in a spreadsheet, can be read.
            return new TextInput(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0), path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path.Length == 0 ? "''" : path, null, Directory.Exists(path) ? "is a folder, not a file" : SafeFile.Cause(error));
        }
    }

    /// <summary>The whole of a file, which is refused as soon as it proves longer than the limit.</summary>
    public static string ReadAll(string path, int maxMegabytes)
    {
        using TextInput input = Open(path);
        var text = new StringBuilder();
        while (input.Fill())
        {
            text.Append(input.letters, 0, input.filled);
            input.next = input.filled;
            if (text.Length > maxMegabytes << 20)
            {
                throw new InputException(path, null, $"is larger than the limit of {maxMegabytes} MB");
            }
        }

        return text.ToString();
    }

    /// <summary>Copies the next line, without its LF, CR LF or CR, or as much as fits. Returns its length; null at the end.</summary>
    public int? ReadLine(Span<char> line)
    {
        if (afterReturn && Fill() && letters[next] == '\n')
        {
            next++;
        }

        int length = 0;
        afterReturn = false;
        while (length < line.Length && Fill())
        {
            ReadOnlySpan<char> ready = letters.AsSpan(next, Math.Min(filled - next, line.Length - length));
            int end = ready.IndexOfAny('\r', '\n');
            ready = end < 0 ? ready : ready[..end];
            ready.CopyTo(line[length..]);
            (length, next) = (length + ready.Length, next + ready.Length);
            if (end >= 0)
            {
                afterReturn = letters[next++] == '\r';
                return length;
            }
        }

        EndedInMidLine |= length > 0 && ended;
        return length > 0 ? length : null;
    }

    public void Dispose() => stream.Dispose();

    private bool Fill()
    {
        while (next == filled && !ended)
        {
            bool first = decoder is null;
            int count = ReadBlock(first ? SniffBytes : 1);
            decoder ??= Sniff(bytes.AsSpan(0, count)).GetDecoder();
            ended = count == 0;
            Span<char> block = letters.AsSpan(0, decoder.GetChars(bytes.AsSpan(0, count), letters, flush: ended));
            if (first && block.TrimEnd('\0') is var start && (start.Contains('\0') || (start.IsEmpty && count > SniffBytes)))
            {
                throw new InputException(Name, null, "is not a text file");
            }

            // Joined files carry byte-order marks in the middle, and DOS tools end a file with Ctrl-Z.
            (next, filled) = (0, 0);
            foreach (char letter in block)
            {
                if (letter is not ('\uFEFF' or EndOfFileMark))
                {
                    letters[filled++] = letter;
                }
            }
        }

        return next < filled;
    }

    private int ReadBlock(int atLeast)
    {
        try
        {
            return stream.ReadAtLeast(bytes, atLeast, throwOnEndOfStream: false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(Name, null, $"cannot be read: {SafeFile.Cause(error)}");
        }
    }

    private Encoding Sniff(ReadOnlySpan<byte> start)
    {
        foreach ((byte[] mark, string name) in OtherFormats)
        {
            if (start.StartsWith(mark))
            {
                throw new InputException(Name, null, $"is {name}");
            }
        }

        return start switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => LegacyText.Utf8OrWestern,
        };
    }
}
