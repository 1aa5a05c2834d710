namespace Irs.Core;

/// <summary>The best few cells of a grid that wraps both ways, best first, with no two side by side.</summary>
internal sealed class PeakList
{
    public readonly int[] Rows;
    public readonly int[] Columns;
    public readonly int[] Scores;

    /// <summary>Whatever else a search must remember of each cell.</summary>
    public readonly int[] Tags;

    public int Count;

    /// <summary>The score that a cell must beat to get in.</summary>
    public int Floor;

    private int rowCount, columnCount, reach;

    public PeakList(int capacity)
    {
        Rows = new int[capacity];
        Columns = new int[capacity];
        Scores = new int[capacity];
        Tags = new int[capacity];
    }

    /// <summary>Starts a grid in which cells up to <paramref name="peakReach"/> apart belong to one peak.</summary>
    public void Clear(int rows, int columns, int peakReach, int floor)
    {
        rowCount = rows;
        columnCount = columns;
        reach = peakReach;
        Count = 0;
        Floor = floor;
    }

    public void Offer(int row, int column, int score, int tag)
    {
        // The list is in order, so a better neighbour is met before any worse one has been dropped.
        int kept = 0;
        for (int index = 0; index < Count; index++)
        {
            bool neighbour = (Rows[index] - row + rowCount + reach) % rowCount <= 2 * reach
                && (Columns[index] - column + columnCount + reach) % columnCount <= 2 * reach;
            if (!neighbour)
            {
                Move(index, kept++);
            }
            else if (Scores[index] >= score)
            {
                return;
            }
        }

        int place = kept < Scores.Length ? kept : kept - 1;
        Count = place + 1;
        for (; place > 0 && Scores[place - 1] < score; place--)
        {
            Move(place - 1, place);
        }

        Rows[place] = row;
        Columns[place] = column;
        Scores[place] = score;
        Tags[place] = tag;
        Floor = Count == Scores.Length ? Scores[Count - 1] : Floor;
    }

    private void Move(int from, int to)
    {
        if (from != to)
        {
            Rows[to] = Rows[from];
            Columns[to] = Columns[from];
            Scores[to] = Scores[from];
            Tags[to] = Tags[from];
        }
    }
}
