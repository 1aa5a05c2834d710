using Irs.Hal;

namespace Irs.Node;

/// <summary>
/// The site and the codebook as the base station hands them out: the commands that set them, a line each.
/// A cursor is a line's number times 256, plus a place in that line.
/// </summary>
internal sealed class SiteText(Settings settings)
{
    /// <summary>The cursor after the last piece.</summary>
    public const int Finished = -1;

    private const int PlaceBits = 8;

    private readonly Settings site = new Settings().WithSiteOf(settings);
    private readonly LineWriter line = new();

    /// <summary>Two boards with one checksum have one site.</summary>
    public int Checksum(ICrcUnit? unit)
    {
        int crc = 0;
        for (int number = 0; Render(number); number++)
        {
            crc = Crc32.Of(unit, line.Bytes, line.Count, crc);
        }

        return crc;
    }

    /// <summary>Fills a message with the text from a cursor on, and returns where its fields end.</summary>
    public int WritePiece(Message piece, int cursor)
    {
        int end = At.Text;
        int next = cursor;
        while (next >= 0 && end < Message.MaxLength - Message.TagLength)
        {
            int place = next & ((1 << PlaceBits) - 1);
            if (!Render(next >> PlaceBits) || place >= line.Count)
            {
                next = Finished;
                break;
            }

            int room = Message.MaxLength - Message.TagLength - end;
            int count = line.Count - place < room ? line.Count - place : room;
            System.Array.Copy(line.Bytes, place, piece.Bytes, end, count);
            end += count;
            next += place + count < line.Count ? count : (1 << PlaceBits) - place;
        }

        piece.Put(At.Cursor, cursor);
        piece.Put(At.NextCursor, next);
        return end;
    }

    private bool Render(int number)
    {
        line.Clear();
        bool exists = site.WriteLine(number, line);
        line.EndLine();
        return exists;
    }
}
