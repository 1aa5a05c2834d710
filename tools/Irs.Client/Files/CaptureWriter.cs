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
    private readonly string[] ids;
    private readonly StringBuilder rows = new();

    public CaptureWriter(string path, SitePlan site, SampleKind kind)
    {
        this.kind = kind;
        ids = [.. site.Anchors.Select(anchor => CsvText.Cell(anchor.Id))];
        file = new GrowingFile(path);
        file.Append(kind == SampleKind.Coherent ? "frame,anchor,slot,i,q\n" : "frame,anchor,slot,power_dbm\n");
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

        rows.Clear();
        for (int link = 0; link < ids.Length; link++)
        {
            foreach ((int slot, Complex sample) in (samples.Links[link] ?? []).Index())
            {
                rows.Append(CultureInfo.InvariantCulture, $"{frame},{ids[link]},{slot},");
                _ = kind == SampleKind.Coherent
                    ? rows.Append(CultureInfo.InvariantCulture, $"{sample.Real},{sample.Imaginary}\n")
                    : rows.Append(CultureInfo.InvariantCulture, $"{StoredPower.ToDbm(sample.Real)}\n");
            }
        }

        // A frame in which nothing was heard keeps its place with a row that holds only its number.
        file.Append(rows.Length > 0 ? rows.ToString() : $"{frame}{(kind == SampleKind.Coherent ? ",,,," : ",,,")}\n");
    }

    public void Dispose() => file.Dispose();
}
