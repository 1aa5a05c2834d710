using System.Numerics;
using Irs.Boards;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>One row of a capture. A row that holds only its frame's number has no link; a sample without a value is NaN.</summary>
internal readonly record struct CaptureRow(long Frame, int? Link, int Slot, Complex Sample);

/// <summary>Reads a capture's rows, and learns from them whether its slots count from 0 or from 1.</summary>
internal sealed class CaptureRows
{
    private const int RowsThatShowAHabit = 8;
    private const double Outlier = 100;

    private readonly CsvTable table;
    private readonly AnchorIds ids;
    private readonly int slots;
    private readonly int frameColumn;
    private readonly int anchorColumn;
    private readonly int slotColumn;
    private readonly SampleColumns samples;
    private readonly Func<FrameMarks> marks;
    private readonly bool conjugate;
    private long rows;
    private double largest;
    private int? decimalsHabit;

    public CaptureRows(CsvTable table, SitePlan site, int slots, CaptureOptions options, Action<string> warn)
    {
        (this.table, this.slots, ids) = (table, slots, new AnchorIds(site));
        (frameColumn, anchorColumn, slotColumn) = (table.Require("frame"), table.Require("anchor"), table.Require("slot"));
        samples = new SampleColumnFinder(table, [frameColumn, anchorColumn, slotColumn], slots, options, warn).Find();
        marks = FrameMarks.ReaderOf(table, slots);
        conjugate = options.Conjugate && Kind == SampleKind.Coherent;
    }

    public SampleKind Kind => samples.Kind;

    /// <summary>Those of the row that was read last.</summary>
    public FrameMarks Marks => marks();

    public int LowestSlot { get; private set; } = int.MaxValue;

    public int HighestSlot { get; private set; } = -1;

    public int FirstSlot => HighestSlot == slots ? 1 : 0;

    /// <summary>Whether the file ended in the middle of a row, which was left out.</summary>
    public bool EndedInMidRow { get; private set; }

    public CaptureRow? Next()
    {
        if (!table.Read() || (EndedInMidRow = table.IsUnfinished && IsCutShort()))
        {
            return null;
        }

        long frame = table.Whole(frameColumn);
        if (table.Cell(anchorColumn).IsEmpty && table.Cell(slotColumn).IsEmpty && table.Cell(samples.Columns[0]).IsEmpty)
        {
            return new CaptureRow(frame, null, 0, default);
        }

        int link = ids.FindInCell(table.Cell(anchorColumn))
            ?? throw (table.Cell(anchorColumn).IsEmpty ? table.Expected(anchorColumn, "an anchor's id") : table.Error(anchorColumn, ids.Unknown(table.Text(anchorColumn))));
        var row = new CaptureRow(frame, link, ReadSlot(), ReadSample());
        int decimals = Decimals(table.Cell(table.Cells - 1));
        decimalsHabit = rows++ == 0 || decimals == decimalsHabit ? decimals : null;
        return row;
    }

    private static int Decimals(ReadOnlySpan<char> number) => number.IndexOfAny('.', ',') is >= 0 and int mark ? number.Length - mark : 0;

    private int ReadSlot()
    {
        long slot = table.Whole(slotColumn);
        if (slot < 0 || slot > slots)
        {
            throw table.Error(slotColumn, $"there is no slot {slot}; the codebook has {slots} slots");
        }

        (LowestSlot, HighestSlot) = (Math.Min(LowestSlot, (int)slot), Math.Max(HighestSlot, (int)slot));
        return HighestSlot - LowestSlot < slots
            ? (int)slot
            : throw table.Error(slotColumn, $"the capture has both slot 0 and slot {slots}, but the codebook has {slots} slots: 0 to {slots - 1}, or 1 to {slots}");
    }

    private Complex ReadSample()
    {
        Complex sample = samples.Read(table);
        largest = double.MaxNumber(largest, sample.Magnitude);
        return conjugate ? Complex.Conjugate(sample) : sample;
    }

    // Many whole files end without a line break. But 1.25e-05 cut to 1.25 is a number too, so the last one must look like the others.
    private bool IsCutShort()
    {
        int last = table.Cells - 1;
        if (last < Math.Max(Math.Max(frameColumn, anchorColumn), Math.Max(slotColumn, samples.Columns.Max())))
        {
            return true;
        }

        if (!samples.Columns.Contains(last))
        {
            return last == anchorColumn ? ids.FindInCell(table.Cell(last)) is null : (last == frameColumn || last == slotColumn) && table.Cell(last).IsEmpty;
        }

        return samples.Size(table, last) is not { } size
            || (samples is not ComplexColumn && rows >= RowsThatShowAHabit && (Decimals(table.Cell(last)) < decimalsHabit || size > Outlier * largest));
    }
}
