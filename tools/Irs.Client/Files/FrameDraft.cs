using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Client;

/// <summary>The rows of one frame, as they arrive in any order.</summary>
internal sealed class FrameDraft(long number, long line, int links, int slots, FrameMarks marks)
{
    // One place more than there are slots, since they may count from 0 or from 1.
    private readonly Complex?[]?[] samples = new Complex?[links][];
    private readonly (int Slot, string Fault)?[] faults = new (int, string)?[links];

    public long Number => number;

    public long Line => line;

    public FrameMarks Marks => marks;

    public int Rows { get; private set; }

    public void Add(int link, int slot, Complex sample)
    {
        Complex?[] row = samples[link] ??= new Complex?[slots + 1];
        if (row[slot] is not null || !Complex.IsFinite(sample))
        {
            faults[link] ??= (slot, row[slot] is null ? "has no finite value" : "is given twice");
        }

        row[slot] = sample;
        Rows++;
    }

    /// <summary>The frame without its damaged links, each of which is reported with what is wrong.</summary>
    public SampleSet Finish(SampleKind kind, int firstSlot, Action<int, string> reportLoss)
    {
        var whole = new Complex[]?[links];
        int played = marks.ShortSlots ?? slots, withRows = 0;
        for (int link = 0; link < links; link++)
        {
            if (samples[link] is not { } row)
            {
                continue;
            }

            withRows |= 1 << link;
            int gap = Array.IndexOf(row, null, firstSlot, played), extra = Array.FindIndex(row, firstSlot + played, sample => sample is not null);
            if ((faults[link] ?? (gap >= 0 ? (gap, "is missing") : extra >= 0 ? (extra, "lies past the end of a short frame") : null)) is var (slot, fault))
            {
                reportLoss(link, $"slot {slot} {fault}");
            }
            else
            {
                whole[link] = Array.ConvertAll(row[firstSlot..(firstSlot + played)], sample => sample.GetValueOrDefault());
            }
        }

        return new SampleSet(kind, whole) { Shortened = marks.ShortSlots is null || withRows == 0 ? null : new FrameShape(withRows, played) };
    }
}
