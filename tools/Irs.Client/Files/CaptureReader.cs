using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>A frame of a capture, under the number that the capture gives it.</summary>
public sealed record CapturedFrame(long Number, SampleSet Samples)
{
    /// <summary>The work limit that its fix had when it was recorded, where the capture says.</summary>
    public int? WorkLimit { get; init; }
}

/// <summary>Streams the frames of capture.csv in constant memory. A damaged sample costs its link in that frame, with a warning.</summary>
public sealed class CaptureReader : IDisposable
{
    internal const int MaxWarnings = 20;

    private const int FramesThatShowTheSize = 10;
    private const int RememberedFrames = 1024;

    private readonly CsvTable table;
    private readonly CaptureRows rows;
    private readonly SitePlan site;
    private readonly int slots;
    private readonly Action<string> warn;
    private readonly HashSet<long> seen = [];
    private readonly Queue<long> recent = [];
    private long lostLinks;
    private FrameDraft? last;
    private int? fewestRowsBeforeLast;
    private bool hasShortFrames;

    /// <summary>Opens a capture of <paramref name="slots"/> slots a link, and reads its header. <paramref name="warn"/> hears of what is left out.</summary>
    public CaptureReader(string path, SitePlan site, int slots, Action<string> warn)
        : this(path, site, slots, warn, null)
    {
    }

    /// <summary>The same, with what the file does not say of its own columns.</summary>
    public CaptureReader(string path, SitePlan site, int slots, Action<string> warn, CaptureOptions? options)
        : this(TextInput.Open(path), site, slots, warn, options)
    {
    }

    /// <summary>The same for a stream, which messages call <paramref name="name"/>. The reader takes charge of it.</summary>
    public CaptureReader(Stream stream, string name, SitePlan site, int slots, Action<string> warn, CaptureOptions? options = null)
        : this(new TextInput(stream, name), site, slots, warn, options)
    {
    }

    internal CaptureReader(TextInput input, SitePlan site, int slots, Action<string> warn, CaptureOptions? options = null)
    {
        (this.site, this.slots, this.warn) = (site, slots, warn);
        table = new CsvTable(input, Lacking, $"the columns frame, anchor and slot, and {SampleColumnFinder.Expected}");
        try
        {
            rows = new CaptureRows(table, site, slots, options ?? new CaptureOptions(), warn);
        }
        catch (InputException)
        {
            table.Dispose();
            throw;
        }
    }

    public SampleKind Kind => rows.Kind;

    /// <summary>Whether it has the column that marks short frames.</summary>
    public bool MayHaveShortFrames => table.Find(FrameMarks.ShortSlotsColumn) is not null;

    private bool ShowsTooFewSlots => rows.HighestSlot >= 0 && rows.HighestSlot - rows.LowestSlot + 1 < slots && !hasShortFrames;

    /// <summary>The frames, each as soon as a row of the next one, or the end of the file, shows that it is whole. Enumerate it once.</summary>
    public IEnumerable<CapturedFrame> Frames()
    {
        // The first frames wait until the slots are known to fit: the wrong codebook is an error, not a run of lost links.
        var waiting = new Queue<FrameDraft>();
        foreach (FrameDraft draft in Drafts())
        {
            waiting.Enqueue(draft);
            if (ShowsTooFewSlots && waiting.Count == FramesThatShowTheSize)
            {
                break;
            }

            while (!ShowsTooFewSlots && waiting.TryDequeue(out FrameDraft? ready))
            {
                yield return new CapturedFrame(ready.Number, ready.Finish(Kind, rows.FirstSlot, (link, fault) => ReportLoss(ready, link, fault))) { WorkLimit = ready.Marks.WorkLimit };
            }
        }

        if (waiting.Count > 0)
        {
            throw new InputException(table.Name, null, $"has only slots {rows.LowestSlot} to {rows.HighestSlot} of a frame, but the codebook has {slots} slots");
        }

        ReportEnd(last ?? throw new InputException(table.Name, null, "has a header, but no samples"));
    }

    public void Dispose() => table.Dispose();

    private static string[]? Lacking(IReadOnlyList<string> names) => names.Count > 3 && CsvHeader.Lacking(names, ["frame,anchor,slot"]) is [] ? []
        : CsvHeader.Lacking(names, ["frame,anchor,slot,i,q", "frame,anchor,slot,power_dbm"]);

    private IEnumerable<FrameDraft> Drafts()
    {
        while (rows.Next() is { } row)
        {
            if (row.Frame != last?.Number)
            {
                Remember(row.Frame);
                if (last is not null)
                {
                    fewestRowsBeforeLast = last.Marks.ShortSlots is null ? Math.Min(fewestRowsBeforeLast ?? int.MaxValue, last.Rows) : fewestRowsBeforeLast;
                    yield return last;
                }

                last = new FrameDraft(row.Frame, table.Line, site.Anchors.Count, slots, rows.Marks);
                hasShortFrames |= last.Marks.ShortSlots is not null;
            }
            else if (rows.Marks != last.Marks)
            {
                throw table.Error($"{FrameMarks.ShortSlotsColumn} and {FrameMarks.WorkLimitColumn} must be the same in all the rows of a frame");
            }

            if (row.Link is { } link)
            {
                last.Add(link, row.Slot, row.Sample);
            }
        }

        if (last is not null)
        {
            yield return last;
        }
    }

    // The first frame and the latest ones are enough to catch a capture that is sorted by another column, or two that were joined.
    private void Remember(long frame)
    {
        if (!seen.Add(frame))
        {
            throw table.Error($"frame {frame} comes again after frame {last?.Number}; a frame's rows must stand together, so sort the capture by frame");
        }

        if (last is not null)
        {
            recent.Enqueue(frame);
        }

        if (recent.Count > RememberedFrames)
        {
            seen.Remove(recent.Dequeue());
        }
    }

    private void ReportLoss(FrameDraft frame, int link, string fault)
    {
        if (++lostLinks <= MaxWarnings)
        {
            warn($"{table.Name}, frame {frame.Number} (from line {frame.Line}), anchor {UserText.Quote(site.Anchors[link].Id)}: {fault}; the link is left out of this frame");
        }
    }

    private void ReportEnd(FrameDraft frame)
    {
        if (lostLinks > MaxWarnings)
        {
            warn($"{table.Name}: {lostLinks:N0} links were left out in all; the first {MaxWarnings} are listed");
        }

        if (rows.EndedInMidRow)
        {
            warn($"{table.Name}, line {table.Line}: the last frame was cut off in the middle of this row, which is left out");
        }
        else if (frame.Marks.ShortSlots is { } played ? frame.Rows % played != 0
            : frame.Rows < fewestRowsBeforeLast || (frame.Rows % slots != 0 && frame.Rows < site.Anchors.Count * slots))
        {
            warn($"{table.Name}: the last frame, {frame.Number}, may have been cut off: it has only {UserText.Count(frame.Rows, "row")}");
        }
    }
}
