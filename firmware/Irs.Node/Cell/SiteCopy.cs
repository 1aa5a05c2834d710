namespace Irs.Node;

/// <summary>A member's site, which it replaces with the base station's as that arrives in pieces of <see cref="SiteText"/>. It stores nothing.</summary>
internal sealed class SiteCopy
{
    // Asking how much heap is free collects the garbage, which is slow. So many lines fit in what a board keeps in reserve.
    private const int LinesUnchecked = 16;

    private readonly Configuration configuration;

    // Both are null unless a site is arriving.
    private LineReader? line;
    private Settings? arrived;
    private int lines;

    public SiteCopy(Configuration configuration)
    {
        this.configuration = configuration;
        Own = Wanted = new SiteText(configuration.Active).Checksum(configuration.CrcUnit);
    }

    /// <summary>The checksum of the site in force.</summary>
    public int Own { get; private set; }

    public int Wanted { get; private set; }

    /// <summary>Where the next piece must start.</summary>
    public int Cursor { get; private set; }

    /// <summary>Starts anew, and returns whether there is anything to fetch.</summary>
    public bool Want(int checksum)
    {
        Wanted = checksum;
        Cursor = 0;
        line = checksum == Own ? null : new LineReader();
        arrived = checksum == Own ? null : new Settings();
        return line != null;
    }

    /// <summary>Takes a piece if it is the next, and returns whether the new site is now in force. It throws for a site that the board cannot take.</summary>
    public bool Take(Message piece)
    {
        if (piece.Int(At.Cursor) != Cursor)
        {
            return false;
        }

        // Whatever is thrown, nothing of the site stays on the heap.
        LineReader reader = line!;
        Settings site = arrived!;
        line = null;
        arrived = null;
        for (int at = At.Text; at < piece.End;)
        {
            at = reader.Take(piece.Bytes, at, piece.End);
            site = reader.IsComplete ? After(site, reader) : site;
        }

        Cursor = piece.Int(At.NextCursor);
        if (Cursor != SiteText.Finished)
        {
            line = reader;
            arrived = site;
            return false;
        }

        // Only the site's keys are taken, so the base station cannot change a pin.
        Settings settings = configuration.Active.WithSiteOf(site);
        bool isUnedited = configuration.Draft == configuration.Active;
        configuration.Apply(settings);
        configuration.Draft = isUnedited ? settings : configuration.Draft;
        Own = Wanted;
        return true;
    }

    private Settings After(Settings site, LineReader reader)
    {
        if (++lines % LinesUnchecked == 0)
        {
            configuration.RequireMemory("the cell's site", 0);
        }

        var given = new Parameters(reader.Bytes);
        given.Open(0, reader.Count);
        return site.After(given);
    }
}
