namespace Irs.Hal;

/// <summary>
/// Which of the chips' channels drives each element: by a list that counts them from 1, or else in the order
/// in which the wiring runs over a panel, one line (a row or a column) after another. Here channels count from 0.
/// </summary>
internal sealed class ElementMap
{
    private readonly int[] listed;
    private readonly int columns;
    private readonly int rows;
    private readonly bool serpentine;
    private readonly bool linesFall;
    private readonly bool firstLineRunsBack;

    public ElementMap(int columns, int rows, bool byColumns, bool serpentine, bool fromLastColumn, bool fromLastRow, int[] channels)
    {
        this.columns = columns;
        this.rows = rows;
        this.serpentine = serpentine;
        Elements = columns * rows;
        ByColumns = byColumns;
        linesFall = byColumns ? fromLastColumn : fromLastRow;
        firstLineRunsBack = byColumns ? fromLastRow : fromLastColumn;
        listed = new int[channels.Length];
        System.Array.Copy(channels, listed, listed.Length);
        if (IsListed)
        {
            RequireOneChannelEach();
        }
    }

    public int Elements { get; }

    public bool IsListed => listed.Length > 0;

    public bool ByColumns { get; }

    public int Lines => ByColumns ? columns : rows;

    public int LineLength => ByColumns ? rows : columns;

    /// <summary>How far apart the elements of a line are.</summary>
    public int Stride => ByColumns ? columns : 1;

    /// <summary>The row or column that is a line of the wiring; and also the line that is a row or column.</summary>
    public int RowOrColumn(int line) => linesFall ? Lines - 1 - line : line;

    /// <summary>The line's element that has the lowest number.</summary>
    public int LowestElement(int line) => RowOrColumn(line) * (ByColumns ? 1 : columns);

    /// <summary>Whether the wiring takes a line's elements in falling order.</summary>
    public bool RunsBack(int line) => firstLineRunsBack != (serpentine && (line & 1) == 1);

    public int ChannelOf(int element)
    {
        if (IsListed)
        {
            return listed[element] - 1;
        }

        int line = RowOrColumn(ByColumns ? element % columns : element / columns);
        int place = ByColumns ? element / columns : element % columns;
        return (line * LineLength) + (RunsBack(line) ? LineLength - 1 - place : place);
    }

    private void RequireOneChannelEach()
    {
        Rules.Require(listed.Length == Elements, "the channels are for " + listed.Length.ToString() + " elements, but the array has " + Elements.ToString());
        var taken = new bool[Rules.MaxChannels + 1];
        foreach (int channel in listed)
        {
            Rules.Require(channel is >= 1 and <= Rules.MaxChannels, "channels count from 1 to 256");
            if (taken[channel])
            {
                throw new System.ArgumentException("channel " + channel.ToString() + " is given to two elements");
            }

            taken[channel] = true;
        }
    }
}
