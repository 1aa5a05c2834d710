namespace Irs.Node;

/// <summary>A site that is arriving in pieces of <see cref="SiteText"/>.</summary>
internal sealed class SiteFetch(Configuration configuration)
{
    // Asking how much heap is free collects the garbage, which is slow. So many lines fit in what a board keeps in reserve.
    private const int LinesUnchecked = 16;

    private readonly LineReader line = new();
    private int lines;

    /// <summary>Where the next piece must start.</summary>
    public int Cursor { get; private set; }

    public Settings Site { get; private set; } = new();

    /// <summary>Takes a piece if it is the next. It throws for a line that is no setting, or that the heap cannot hold.</summary>
    public void Take(Message piece)
    {
        if (piece.Int(At.Cursor) != Cursor)
        {
            return;
        }

        for (int at = At.Text; at < piece.End;)
        {
            at = line.Take(piece.Bytes, at, piece.End);
            if (line.IsComplete)
            {
                var given = new Parameters(line.Bytes);
                given.Open(0, line.Count);
                Site = Site.After(given);
                if (++lines % LinesUnchecked == 0)
                {
                    configuration.RequireMemory("the cell's site", 0);
                }
            }
        }

        Cursor = piece.Int(At.NextCursor);
    }
}
