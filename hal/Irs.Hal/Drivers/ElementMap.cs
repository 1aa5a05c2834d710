namespace Irs.Hal;

/// <summary>
/// Which of the chips' channels drives each element: by the list in <see cref="ChipSettings.Channels"/>, or else in the order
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

    public ElementMap(ChipSettings settings)
    {
        Rules.Require(settings.Columns >= 0 && (settings.Columns == 0 || settings.Elements % settings.Columns == 0), "a panel's elements are a whole number of rows");
        Elements = settings.Elements;
        columns = settings.Columns == 0 ? Elements : settings.Columns;
        rows = Elements / columns;
        ByColumns = settings.ByColumns;
        serpentine = settings.Serpentine;
        linesFall = ByColumns ? settings.FromLastColumn : settings.FromLastRow;
        firstLineRunsBack = ByColumns ? settings.FromLastRow : settings.FromLastColumn;
        listed = new int[settings.Channels.Length];
        System.Array.Copy(settings.Channels, listed, listed.Length);

        bool ordered = ByColumns || serpentine || linesFall || firstLineRunsBack;
        bool wired = settings.Wiring.Length > 0 && settings.Kind is ChipKind.Hc595 or ChipKind.Gpio;
        Rules.Require((ordered ? 1 : 0) + (wired ? 1 : 0) + (IsListed ? 1 : 0) <= 1, "give only one of the wiring, the channels, and an order with its corner");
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
