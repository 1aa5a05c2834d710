using System.Numerics;
using Irs.Client;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Tests.Client;

public sealed class RecordingTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(SampleKind.Coherent)]
    [InlineData(SampleKind.PowerOnly)]
    public void Samples_of_any_size_replay_exactly(SampleKind kind)
    {
        var random = new Random(1);
        double Value() => random.NextDouble() * Math.Pow(10, random.Next(-12, 6));
        Complex[] Link() => [.. Enumerable.Range(0, Sample.Slots).Select(_ => new Complex(Value(), kind == SampleKind.Coherent ? -Value() : 0))];
        CapturedFrame[] frames = [.. Enumerable.Range(0, 500).Select(frame => new CapturedFrame(frame, CaptureWriter.AsStored(new SampleSet(kind, [Link(), Link()]))))];

        using (var writer = new CaptureWriter(folder["capture.csv"], Sample.Site, kind))
        {
            Array.ForEach(frames, frame => writer.Write(frame.Number, frame.Samples));
        }

        Sample.AssertSame(frames, Sample.ReadCapture(File.OpenRead(folder["capture.csv"])).Frames);
    }

    [Fact]
    public void A_boards_amplitudes_survive_the_trip_through_dbm_unchanged()
    {
        var random = new Random(1);
        Complex[] amplitudes = [0, 1, .. Enumerable.Range(0, 5000).Select(_ => Math.ScaleB(random.Next(Frame.MaxMantissa), random.Next(-70, 0)))];

        Assert.Equal(amplitudes, CaptureWriter.AsStored(new SampleSet(SampleKind.PowerOnly, [amplitudes])).Links[0]);
    }

    [Fact]
    public void A_finished_frame_can_be_read_while_the_recording_is_open()
    {
        using var writer = new CaptureWriter(folder["capture.csv"], Sample.Site, SampleKind.Coherent);
        writer.Write(5, new SampleSet(SampleKind.Coherent, [null, [1, 2, 3, 4]]));

        using var reader = new CaptureReader(folder["capture.csv"], Sample.Site, Sample.Slots, Assert.Fail);
        Assert.Equal([1, 2, 3, 4], Assert.Single(reader.Frames()).Samples.Links[1]!);
    }

    [Fact]
    public void A_full_disk_leaves_only_whole_records()
    {
        var disk = new SmallDisk(10);
        using var file = new GrowingFile(disk, "capture.csv");
        file.Append("first\n");

        Assert.Equal("capture.csv: could not be written: No space left on device", Assert.Throws<IOException>(() => file.Append("second\n")).Message);
        Assert.Equal("first\n"u8.ToArray(), disk.ToArray());
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_no_draft()
    {
        string path = folder.Write("site.json", "old");

        Assert.Throws<IOException>(() => SafeFile.Write(path, writer =>
        {
            writer.Write(new string('x', 100_000));
            throw new IOException("No space left on device");
        }));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Theory]
    [InlineData("taken/site.json", "'taken' is a file, not a folder")]
    [InlineData("", "is a folder")]
    public void A_path_that_cannot_be_written_is_refused_beforehand(string name, string message)
    {
        folder.Write("taken", "");

        Assert.Contains(message, Assert.Throws<InputException>(() => SafeFile.RequireWritable(folder[name])).Message);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2", "'-2")]
    [InlineData("'=1", "''=1")]
    [InlineData("a;=1,\"b\"", "\"a;=1,\"\"b\"\"\"")]
    [InlineData("<b>x", "<b>x")]
    [InlineData("#1", "#1")]
    [InlineData("NaN", "NaN")]
    public void An_id_is_text_in_a_spreadsheet_and_still_reads_back(string id, string cell)
    {
        SitePlan site = Sample.Site with { Anchors = [Sample.Site.Anchors[0] with { Id = id }, Sample.Site.Anchors[1]] };
        using (var capture = new CaptureWriter(folder["capture.csv"], site, SampleKind.Coherent))
        using (var truth = new TruthWriter(folder["truth.csv"], site))
        {
            capture.Write(0, new SampleSet(SampleKind.Coherent, [[1, 2, 3, 4], null]));
            truth.Write(0, new Truth(default, null, [true, false]));
        }

        Assert.Equal($"0,{cell},0,1,0", File.ReadAllLines(folder["capture.csv"])[1]);
        Assert.Equal($"0,0,0,0,,,,{cell}", File.ReadAllLines(folder["truth.csv"])[1]);
        Assert.NotNull(Sample.ReadCapture(File.OpenRead(folder["capture.csv"]), site).Frames[0].Samples.Links[0]);
        Assert.Equal([true, false], TruthFile.Read(folder["truth.csv"], site).Poses[0].Blocked);
    }

    private sealed class SmallDisk(int size) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            int room = (int)(size - Length);
            base.Write(buffer[..Math.Min(room, buffer.Length)]);
            if (buffer.Length > room)
            {
                throw new IOException("No space left on device : '/full/capture.csv'");
            }
        }
    }
}
