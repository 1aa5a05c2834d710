using Irs.Client;
using Irs.Core;
using Irs.Sim;
using Irs.Testbed.Trials;

namespace Irs.Bench;

/// <summary>Frames to estimate, with their site and codebook.</summary>
internal sealed record Workload(SitePlan Site, Codebook Codebook, SampleKind Kind, IReadOnlyList<SampleSet> Samples)
{
    private const int Seed = 1;

    /// <summary>The project's own frames, of 16 slots. Amplitudes tell half as much as I and Q, so they get 32.</summary>
    public static Workload Hall(int frames, bool walk = false, SampleKind kind = SampleKind.Coherent) =>
        Simulate(SitePlan.Hall, kind == SampleKind.Coherent ? 16 : 32, new Scenario { Walk = walk, Kind = kind }, frames);

    public static Workload Simulate(SitePlan site, int slots, Scenario scenario, int frames)
    {
        var world = new World(site, scenario with { Seed = Seed });
        Codebook codebook = site.RandomCodebook(Seed, slots);
        return new Workload(site, codebook, scenario.Kind, [.. Enumerable.Range(0, frames).Select(frame => world.Channel(frame).Train(codebook))]);
    }

    /// <summary>A walk through the hall, in which each frame plays only what the last fix asked for.</summary>
    public static Workload ShortFrames(int frames)
    {
        var world = new World(SitePlan.Hall, new Scenario { Walk = true, Seed = Seed });
        Codebook codebook = SitePlan.Hall.RandomCodebook(Seed, 16);
        var estimator = new Estimator(SitePlan.Hall.ToSite(), codebook, Method.Joint, SampleKind.Coherent) { Tracking = true };
        var frame = new Frame(SitePlan.Hall.Anchors.Count, codebook.Slots);
        FrameShape next = FrameShape.Full(frame.Links, frame.Slots);
        var samples = new List<SampleSet>();
        while (samples.Count < frames)
        {
            samples.Add(world.Channel(samples.Count).Train(codebook, next));
            samples[^1].CopyTo(frame);
            Fix fix = estimator.Estimate(frame);
            next = new FrameShape(fix.NextLinks, fix.NextSlots);
        }

        return new Workload(SitePlan.Hall, codebook, SampleKind.Coherent, samples);
    }

    /// <summary>A folder with site.json, codebook.json and capture.csv, as <c>irs simulate --out</c> writes it.</summary>
    public static Workload Read(string folder, int frames, Action<string> warn)
    {
        SitePlan site = SiteFile.Read(Path.Combine(folder, RunFiles.Site));
        Codebook codebook = CodebookFile.Read(Path.Combine(folder, RunFiles.Codebook), site);
        string path = Path.Combine(folder, RunFiles.Capture);
        using var capture = new CaptureReader(path, site, codebook.Slots, warn);
        SampleSet[] samples = [.. capture.Frames().Take(frames).Select(frame => frame.Samples)];
        return samples.Length > 0 ? new Workload(site, codebook, capture.Kind, samples) : throw new InputException(path, null, "there is no frame to measure");
    }

    /// <summary>The samples as a board holds them.</summary>
    public IEnumerable<Frame> Frames() => Samples.Select(samples =>
    {
        var frame = new Frame(Site.Anchors.Count, Codebook.Slots);
        samples.CopyTo(frame);
        return frame;
    });
}
