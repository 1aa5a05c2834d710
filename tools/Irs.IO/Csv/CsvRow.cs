using CsvHelper;

namespace Irs.IO;

/// <summary>
/// The current row of a table, and its cells. Lines are read here and only quoted ones go to CsvHelper, whose own
/// reader holds back the last 64 bytes of a live stream and cannot tell whether a row had its line break.
/// </summary>
public sealed class CsvRow(TextInput input)
{
    public const int MaxLength = 64 * 1024;

    private readonly char[] text = new char[MaxLength + 1];
    private readonly List<ReadOnlyMemory<char>> cells = [];
    private int length;
    private long linesRead;

    /// <summary>The line on which the row starts.</summary>
    public long Line { get; private set; }

    public ReadOnlySpan<char> Text => text.AsSpan(0, length);

    public int Count => cells.Count;

    /// <summary>A cell without the spaces around it. A short row has empty cells.</summary>
    public ReadOnlySpan<char> this[int column] => column < cells.Count ? cells[column].Span.Trim() : [];

    public string[] ToArray() => [.. cells.Select(cell => cell.Trim().ToString())];

    public bool ReadLine()
    {
        (length, Line) = (0, linesRead + 1);
        return AppendLine();
    }

    /// <summary>Splits the line alone, as a title row with a stray quote needs. Returns whether all its quotes are closed.</summary>
    public bool SplitLine(char separator)
    {
        cells.Clear();
        bool closed = true;
        if (Text.Contains('"'))
        {
            using var reader = CsvReader.FromText(Text.ToString(), new CsvReaderOptions
            {
                Separator = separator,
                HasHeader = false,
                TrimWhitespace = separator != ' ',
                BufferSize = 256,
                OnMalformedRecord = record => closed &= record.Reason != CsvMalformedReason.UnterminatedQuote,
            });
            reader.Read();
            for (int field = 0; field < reader.FieldCount; field++)
            {
                cells.Add(reader.GetString(field).AsMemory());
            }
        }
        else
        {
            foreach (Range cell in Text.Split(separator))
            {
                cells.Add(text.AsMemory(cell));
            }
        }

        if (separator == ' ')
        {
            cells.RemoveAll(cell => cell.IsEmpty);
        }

        return closed;
    }

    /// <summary>Splits the row, reading on while a quoted cell holds line breaks.</summary>
    public void Split(char separator)
    {
        while (!SplitLine(separator))
        {
            int start;
            do
            {
                text[length++] = '\n';
                start = length;
                if (!AppendLine())
                {
                    // In a last line without its break, an open quote only shows that the line was cut.
                    if (linesRead == Line && input.EndedInMidLine)
                    {
                        return;
                    }

                    throw Error("a quote is opened here and never closed");
                }
            }
            while (!Text[start..].Contains('"'));
        }
    }

    public InputException Error(string cause) => new(input.Name, $"line {Line}", cause);

    private bool AppendLine()
    {
        int? count = input.ReadLine(text.AsSpan(length));
        length += count ?? 0;
        linesRead += count is null ? 0 : 1;
        return length <= MaxLength
            ? count is not null
            : throw Error($"is longer than the limit of {MaxLength / 1024} KB a row{(Text.Contains('"') ? ", or a quote is not closed" : "")}");
    }
}
