using System.Text.Json.Nodes;
using Irs.Boards;
using Irs.Client;
using Irs.Core;
using Irs.Sim;
using Irs.Tests.Boards;
using Irs.Tests.Cli;

namespace Irs.Tests.Trials;

/// <summary>A folder with a site, a codebook and a bench file, and the fake devices that the bench file names.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly Stack<IDisposable> devices = [];

    public Workbench(Deployment? deployment = null)
    {
        Deployment = deployment ?? Desk.Deployment;
        SiteFile.Write(Folder["site.json"], Deployment.Site);
        CodebookFile.Write(Folder["codebook.json"], Deployment.Site, Deployment.Codebook);
    }

    public TempFolder Folder { get; } = new();

    public Deployment Deployment { get; }

    /// <summary>A file of the recording.</summary>
    public string this[string name] => Path.Combine(Folder["out"], name);

    public T Keep<T>(T device)
        where T : IDisposable
    {
        devices.Push(device);
        return device;
    }

    /// <summary>Puts a fake device on a TCP port, and returns its address.</summary>
    public string OnTcp(Func<string, string> answer)
    {
        LoopbackEnd end = Keep(new LoopbackEnd());
        Keep(Pump.Device(end, answer));
        return end.Name;
    }

    /// <summary>Puts a fake device on a pseudo-terminal, and returns its name.</summary>
    public string OnSerial(Func<string, string> answer)
    {
        PseudoTerminal end = Keep(new PseudoTerminal());
        Keep(Pump.Device(end, answer));
        return end.Name;
    }

    /// <summary>The command line for a bench with these members. It gives up so late that a busy machine is never taken for a fault.</summary>
    public string[] Command(string members, int frames)
    {
        string timeouts = members.Contains("timeouts", StringComparison.Ordinal) ? "" : """ "timeouts": { "resendMs": 60000, "giveUpMs": 60000 }, """;
        string bench = Folder.Write("bench.json", $$"""{ "site": "site.json", "codebook": "codebook.json", {{timeouts}} {{members}} }""");
        return ["trial", bench, "--frames", $"{frames}", "--out", Folder["out"]];
    }

    public CliRun Run(string members, int frames = 3) => CliRun.Of(Command(members, frames));

    public CapturedFrame[] Captured()
    {
        using var reader = new CaptureReader(this["capture.csv"], Deployment.Site, Deployment.Codebook.Slots, _ => { });
        return [.. reader.Frames()];
    }

    /// <summary>Each row of faults.csv as "device fault".</summary>
    public string[] Faults() => [.. File.ReadLines(this["faults.csv"]).Skip(1).Select(row => string.Join(' ', row.Split(',')[1..3]))];

    public JsonNode[] Fixes() => [.. File.ReadLines(this["fixes.jsonl"]).Select(line => JsonNode.Parse(line)!)];

    public string[] Replayed(params string[] options) =>
        CliRun.Of(["estimate", this["capture.csv"], "--site", this["site.json"], "--codebook", this["codebook.json"], "--json", .. options]).Succeeded().Lines;

    public void AssertReplays(params string[] options) => Assert.Equal(File.ReadAllLines(this["fixes.jsonl"]), Replayed(options));

    /// <summary>Asserts that each link that was recorded is what the default simulated air gives faultless boards.</summary>
    public void AssertNoDamage(SampleKind kind = SampleKind.Coherent)
    {
        var world = new World(Deployment.Site, new Scenario { Kind = kind });
        CapturedFrame[] frames = Captured();
        Assert.Contains(frames, frame => frame.Samples.Links.Any(link => link is not null));
        Assert.All(frames, frame => Assert.All(
            frame.Samples.Links.Zip(CaptureWriter.AsStored(world.Channel(frame.Number).Train(Deployment.Codebook)).Links),
            link => Assert.Equal(link.Second, link.First ?? link.Second)));
    }

    public void Dispose()
    {
        while (devices.TryPop(out IDisposable? device))
        {
            device.Dispose();
        }

        Folder.Dispose();
    }
}
