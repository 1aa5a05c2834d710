using Irs.Client;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Client;

/// <summary>The columns with which a capture marks short frames and a work limit.</summary>
public sealed class MarkedCaptureTests : IDisposable
{
    private const int Slots = 8;

    private static readonly SitePlan Hall = SitePlan.Hall;
    private static readonly FrameShape Short = new(0b1001_0010, 4);

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(SampleKind.Coherent)]
    [InlineData(SampleKind.PowerOnly)]
    public void Short_and_whole_frames_are_read_back_as_they_were_played(SampleKind kind)
    {
        SampleSet[] played = Write(kind, Short, FrameShape.Full(13, Slots), Short with { Slots = Slots }, Short);

        CapturedFrame[] read = Read(File.ReadAllText(folder["capture.csv"]));

        Assert.Empty(warnings);
        Assert.Equal([Short, null, Short with { Slots = Slots }, Short], read.Select(frame => frame.Samples.Shortened));
        Assert.Equal(played.SelectMany(samples => CaptureWriter.AsStored(samples).Links), read.SelectMany(frame => frame.Samples.Links));
        Assert.All(read, frame => Assert.Equal(700_000, frame.WorkLimit));
    }

    [Theory]
    [InlineData("0,irs4,2,", "0,irs4,5,", "slot 2 is missing")]
    [InlineData("0,irs4,2,", "0,irs4,5,4,700000,1,1\n0,irs4,2,", "slot 5 lies past the end of a short frame")]
    public void A_damaged_link_of_a_short_frame_counts_as_played_but_not_heard(string from, string to, string warning)
    {
        Write(SampleKind.Coherent, Short, Short);

        SampleSet read = Read(File.ReadAllText(folder["capture.csv"]).Replace(from, to, StringComparison.Ordinal))[0].Samples;

        Assert.Equal((Short, null), (read.Shortened, read.Links[4]));
        Assert.Contains(warning, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0,irs4,2,4,", "0,irs4,2,5,", "line 8: short_slots and work_limit must be the same in all the rows of a frame")]
    [InlineData(",4,700000,", ",9,700000,", "a whole number from 4 to 8")]
    [InlineData(",700000,", ",-1,", "a whole number from 0 to")]
    public void Marks_that_cannot_be_right_are_refused(string from, string to, string message)
    {
        Write(SampleKind.Coherent, Short);

        Sample.AssertRefused(message, () => Read(File.ReadAllText(folder["capture.csv"]).Replace(from, to, StringComparison.Ordinal)));
    }

    private SampleSet[] Write(SampleKind kind, params FrameShape[] shapes)
    {
        var world = new World(Hall, new Scenario { Kind = kind });
        SampleSet[] frames = [.. shapes.Select((shape, frame) => world.Channel(frame).Train(Hall.RandomCodebook(1, Slots), shape))];
        using var writer = new CaptureWriter(folder["capture.csv"], Hall, kind, shortFrames: true, workLimit: 700_000);
        foreach ((int frame, SampleSet samples) in frames.Index())
        {
            writer.Write(frame, samples);
        }

        return frames;
    }

    private CapturedFrame[] Read(string text)
    {
        using var reader = new CaptureReader(folder.Write("typed.csv", text), Hall, Slots, warnings.Add);
        return [.. reader.Frames()];
    }
}
