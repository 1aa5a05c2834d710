using Irs.Hal;

namespace Irs.Sim.Chips;

/// <summary>Follows a board's tracks from the chips' channels to the elements.</summary>
internal static class Soldering
{
    public const int NoElement = -1;

    /// <summary>The element that each channel drives, or <see cref="NoElement"/>.</summary>
    public static int[] ElementOfEachChannel(ChipSettings wired)
    {
        if (wired.Channels.Length > 0)
        {
            return [.. Enumerable.Range(1, wired.Channels.Max()).Select(channel => Array.IndexOf(wired.Channels, channel))];
        }

        int width = wired.Columns == 0 ? wired.Elements : wired.Columns;
        int[] columns = Count(width, wired.FromLastColumn), rows = Count(wired.Elements / width, wired.FromLastRow);
        IEnumerable<IEnumerable<int>> lines = wired.ByColumns
            ? columns.Select(column => rows.Select(row => (row * width) + column))
            : rows.Select(row => columns.Select(column => (row * width) + column));
        return [.. lines.SelectMany((line, index) => wired.Serpentine && int.IsOddInteger(index) ? line.Reverse() : line)];
    }

    private static int[] Count(int length, bool down) => [.. Enumerable.Range(0, length).Select(index => down ? length - 1 - index : index)];
}
