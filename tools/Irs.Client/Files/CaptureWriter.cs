using System.Globalization;
using System.Numerics;
using System.Text;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Writes capture.csv a frame at a time.</summary>
public sealed class CaptureWriter : IDisposable
{
    private readonly GrowingFile file;
    private readonly SampleKind kind;
    private readonly bool shortFrames;
    private readonly string limitCell;
    private readonly string[] ids;
    private readonly StringBuilder rows = new();

    /// <summary>A capture that may hold short frames, or whose fixes had a work limit, gets a column that says so, and a replay follows it.</summary>
    public CaptureWriter(string path, SitePlan site, SampleKind kind, bool shortFrames = false, int workLimit = 0)
    {
        (this.kind, this.shortFrames) = (kind, shortFrames);
        limitCell = workLimit == 0 ? "" : FormattableString.Invariant($"{workLimit},");
        ids = [.. site.Anchors.Select(anchor => CsvText.Cell(anchor.Id))];
        file = new GrowingFile(path);
        string marks = (shortFrames ? FrameMarks.ShortSlotsColumn + "," : "") + (workLimit == 0 ? "" : FrameMarks.WorkLimitColumn + ",");
        file.Append($"frame,anchor,slot,{marks}{(kind == SampleKind.Coherent ? "i,q" : "power_dbm")}\n");
    }

    /// <summary>The samples exactly as a capture gives them back: I and Q unchanged, and amplitudes to 13 digits.</summary>
    public static SampleSet AsStored(SampleSet samples) => samples.Kind == SampleKind.Coherent ? samples : samples with
    {
        Links = [.. samples.Links.Select(link => link?.Select(sample => new Complex(StoredPower.ToAmplitude(StoredPower.ToDbm(sample.Real)), 0)).ToArray())],
    };

    public void Write(long frame, SampleSet samples)
    {
        if (samples.Kind != kind || samples.Links.Count != ids.Length)
        {
            throw new ArgumentException($"this capture takes {kind} samples of {ids.Length} links, not {samples.Kind} ones of {samples.Links.Count}");
        }

        string marks = shortFrames ? FormattableString.Invariant($"{samples.Shortened?.Slots},{limitCell}")
            : samples.Shortened is null ? limitCell
            : throw new ArgumentException("this capture was not opened for short frames", nameof(samples));
        rows.Clear();
        for (int link = 0; link < ids.Length; link++)
        {
            foreach ((int slot, Complex sample) in (samples.Links[link] ?? []).Index())
            {
                rows.Append(CultureInfo.InvariantCulture, $"{frame},{ids[link]},{slot},{marks}");
                _ = kind == SampleKind.Coherent
                    ? rows.Append(CultureInfo.InvariantCulture, $"{sample.Real},{sample.Imaginary}\n")
                    : rows.Append(CultureInfo.InvariantCulture, $"{StoredPower.ToDbm(sample.Real)}\n");
            }
        }

        // A frame in which nothing was heard keeps its place with a row that holds only its number.
        file.Append(rows.Length > 0 ? rows.ToString() : $"{frame},,,{marks}{(kind == SampleKind.Coherent ? "," : "")}\n");
    }

    public void Dispose() => file.Dispose();
}
