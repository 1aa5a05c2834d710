using System.Text;
using Irs.Bench.Interpreter;
using Irs.Boards;
using Irs.Core;
using Irs.Host.Firmware;
using Irs.Lab.Cells;
using Irs.Sim;
using Irs.Testbed.Virtual;
using Microsoft.CodeAnalysis.CSharp;
using Xunit.Abstractions;

namespace Irs.Tests.Firmware.Lane;

/// <summary>The lane on nanoFramework's real interpreter. What it must print is what the host computes in the same test.</summary>
[Trait("Speed", "Slow")]
public sealed class InterpreterTests(ITestOutputHelper output) : IDisposable
{
    private readonly CancellationTokenSource hang = new(TimeSpan.FromMinutes(10));

    public void Dispose() => hang.Dispose();

    [InterpreterFact]
    public void The_maths_gives_the_hosts_bits() => AssertSame("maths vectors", MathsScript.Run(), "MathsScript.Run()", Script("MathsScript"));

    [InterpreterFact]
    public void Every_driver_sends_the_hosts_bytes()
    {
        string[] onHost = DriverScript.Run();

        // Only the last two lines are refusals.
        Assert.All(onHost[..^2], line => Assert.Matches("^(done|failed) ", line));
        AssertSame("drivers' signals", onHost, "DriverScript.Run()", Script("DriverScript"), Platform());
    }

    [InterpreterFact]
    public void A_conversation_gives_the_hosts_answers_and_signals()
    {
        byte[] requests = Requests.All();
        string[] onHost = ConversationScript.Run(requests);

        // Both would agree just as well on refusing everything.
        IEnumerable<(string Request, string Answer)> exchanges = Encoding.Latin1.GetString(requests).Split('\n').Zip(onHost);
        Assert.All(exchanges.Where(exchange => exchange.Request == Requests.Apply), exchange => Assert.Contains("No error", exchange.Answer, StringComparison.Ordinal));
        Assert.All([" OK,", " 1,0.5,-0.25,1.5 |", " 4,4;0,\"No error\" |", " 2500;10000000;1;20000 |"], answer => Assert.Contains(onHost, line => line.Contains(answer, StringComparison.Ordinal)));

        AssertSame("exchanges", onHost, $"ConversationScript.Run(new byte[] {{ {string.Join(',', requests)} }})", Script("ConversationScript"), Platform());
    }

    [InterpreterFact]
    public void A_cell_sends_the_hosts_messages_and_signals()
    {
        SitePlan site = SitePlan.Hall with { Anchors = [.. SitePlan.Hall.Anchors.Take(6)] };
        var deployment = new Deployment(site, site.RandomCodebook(Deployment.UsualSeed, Deployment.UsualSlots));
        var plan = new CellPlan(deployment, CellPlan.VirtualKey) { Wifi = "memory", Period = 100_000, Settle = 50_000 };
        var world = new World(site, new Scenario { People = 1 });
        var receiver = new CellReceiver(world);

        // The base station and one surface are on the bus, and the terminal has to fetch the site.
        string[] settings = [.. deployment.Boards().Select(link => string.Concat(
            VirtualWiring.Of(deployment, link).Concat(plan.SettingsOf(new CellBoard(link, 1, link < 2))).Concat(link is null ? receiver.Settings : [])
                .Where(line => link is not null || !line.StartsWith("CONF:SITE:ANCH", StringComparison.Ordinal)).Append("CONF:APPL").Select(line => line + "\n")))];
        int[] counts = [.. world.Channel(0).Train(deployment.Codebook).Links.SelectMany(link => link!).SelectMany(sample => new[] { receiver.Counts(sample, 34), receiver.Counts(sample, 35) })];
        string[] onHost = CellScript.Run(settings, counts, frames: 3);
        Assert.StartsWith("OK,", onHost[^1], StringComparison.Ordinal);
        Assert.Equal("ANNOUNCE,4,5,1,0", onHost[^2]);

        string call = $"CellScript.Run(new[] {{ {string.Join(',', settings.Select(text => SymbolDisplay.FormatLiteral(text, true)))} }}, new[] {{ {string.Join(',', counts)} }}, 3)";
        AssertSame("messages and signals", onHost, call, Script("CellScript"), Platform());
    }

    [InterpreterFact]
    public void Twenty_frames_give_the_hosts_cold_fixes() => AssertSameFixes(Method.Joint, new Scenario { Seed = 11 });

    [InterpreterFact]
    public void Twenty_frames_give_the_hosts_tracked_fixes() => AssertSameFixes(Method.Joint, new Scenario { Seed = 12, Walk = true });

    [InterpreterFact]
    public void Twenty_frames_give_the_hosts_fixes_from_power_alone() => AssertSameFixes(Method.Joint, new Scenario { Seed = 13, Kind = SampleKind.PowerOnly });

    [InterpreterFact]
    public void Twenty_frames_give_the_hosts_fixes_by_the_papers_method() => AssertSameFixes(Method.Paper, new Scenario { Seed = 14 });

    [InterpreterFact]
    public void A_panel_gives_the_hosts_fixes_with_and_without_phase()
    {
        Region box = SitePlan.Bench.TerminalRegion!;
        SitePlan floor = SitePlan.Bench with { TerminalRegion = new Region(box.Min with { Z = 0.3 }, box.Max with { Z = 0.3 }) };

        AssertSameFixes(Method.Joint, new Scenario { Seed = 15 }, floor, 32, 10);
        AssertSameFixes(Method.Joint, new Scenario { Seed = 16, Kind = SampleKind.PowerOnly }, floor, 64, 10);
    }

    [InterpreterFact]
    public void Calibrated_arrays_in_the_near_field_give_the_hosts_fixes()
    {
        var calibration = new Calibration([], [0, 1 << 30, int.MinValue + 99_999_999, -(1 << 30)], [0, -40_000, -90_000, 0], [], []);
        var panel = ArrayPlan.Planar(6, 5, 0.5, 0.5, 2) with { Calibration = calibration };
        SitePlan site = SitePlan.Hall with
        {
            Anchors = [SitePlan.Hall.Anchors[0], SitePlan.Hall.Anchors[2] with { Array = panel, Up = new Vec3(0, 0, 1) }, SitePlan.Hall.Anchors[7]],
            Terminal = new ArrayPlan(4),
            TxPowerDbm = 70,
        };

        AssertSameFixes(Method.Joint, new Scenario { Seed = 17, People = 0 }, site, 32, 4);
    }

    [InterpreterFact]
    public void Walls_and_a_work_limit_give_the_hosts_fixes() =>
        AssertSameFixes(Method.Joint, new Scenario { Seed = 18 }, SitePlan.Hall with { WallLossDb = 8 }, count: 10, workLimit: 8_000_000);

    [InterpreterFact(DeploymentImage.Project)]
    public void The_firmware_converts_to_an_image()
    {
        using var folder = new TempFolder();
        IEnumerable<string> names = DeploymentImage.Build(Repository.Source, folder["image.bin"], hang.Token).Select(part => part.Name);
        Assert.Equal(("mscorlib", "Irs.Firmware"), (names.First(), names.Last()));
        Assert.Superset(new HashSet<string> { "Irs.Core", "Irs.Estimator", "Irs.Hal", "Irs.Node", "Irs.Hal.Esp32", "System.Device.Spi", "System.IO.Streams" }, names.ToHashSet());
        DeploymentImage.RequireValid(folder["image.bin"]);
    }

    [InterpreterFact(NanoInterpreter.DeviceTests)]
    public void The_device_tests_pass()
    {
        using var build = new NanoBuild(hang.Token);
        string project = Repository.Source[NanoInterpreter.DeviceTests];
        List<string> lines = NanoInterpreter.Run(build.Make(project, "nanoFramework.UnitTestLauncher.exe", "NFUnitTest.dll"), hang.Token);

        // A test that crashes the interpreter reports nothing, so the passes are counted.
        int written = Directory.GetFiles(Path.GetDirectoryName(project)!, "*.cs").SelectMany(File.ReadLines).Count(line => line.Trim() == "[TestMethod]");
        int passed = lines.Count(line => line.StartsWith("Test passed,", StringComparison.Ordinal));
        Assert.True(passed > 0 && passed == written, $"{passed} of {written} passed:\n{string.Join('\n', lines.Where(line => line.StartsWith("Test ", StringComparison.Ordinal)))}");
        output.WriteLine($"On the interpreter: {passed} device tests passed");
    }

    [InterpreterFact]
    public void A_program_that_stops_early_is_a_failure()
    {
        const string Throws = """static class NanoProgram { public static void Run() => throw new System.ArgumentException("the cause"); }""";
        var error = Assert.Throws<InvalidOperationException>(() => NanoInterpreter.RunProgram([Throws], hang.Token));
        Assert.Contains("System.ArgumentException: the cause", error.Message, StringComparison.Ordinal);
    }

    private static string Platform() => File.ReadAllText(Repository.Source["tests/Irs.DeviceTests/MemoryPlatform.cs"]);

    private static string Script(string name) => File.ReadAllText(Repository.Source[$"tests/Irs.Tests/Firmware/Lane/{name}.cs"]);

    private void AssertSameFixes(Method method, Scenario scenario, SitePlan? other = null, int slots = 16, int count = 20, int workLimit = 0)
    {
        SitePlan site = other ?? SitePlan.Hall;
        Codebook codebook = site.RandomCodebook(scenario.Seed, slots);
        var world = new World(site, scenario);
        Frame[] frames = [.. Enumerable.Range(0, count).Select(_ => new Frame(codebook.Links, codebook.Slots))];
        foreach ((int index, Frame frame) in frames.Index())
        {
            // The leap makes a tracker fall back on its cold search.
            world.Channel(index < 15 ? index : index + 100).Train(codebook).CopyTo(frame);
        }

        string[] onHost = FramesScript.Run(site.ToSite(), codebook, frames, method, scenario.Kind, scenario.Walk, workLimit);
        Assert.InRange(onHost.Count(line => line.StartsWith($"status {(int)FixStatus.Ok}", StringComparison.Ordinal)), count / 2, count);

        string call = $"FramesScript.Run(Hall.Site(), Hall.Codebook(), Hall.Frames(), Method.{method}, SampleKind.{scenario.Kind}, {(scenario.Walk ? "true" : "false")}, {workLimit})";
        AssertSame("fixes", onHost, call, Script("FramesScript"), RecordingSource.Of("Hall", site.ToSite(), codebook, frames));
    }

    private void AssertSame(string what, string[] onHost, string call, params string[] sources)
    {
        string program = $$"""
            using System;
            using Irs.Core;
            using Irs.Tests.Firmware.Lane;

            static class NanoProgram
            {
                public static void Run()
                {
                    foreach (string line in {{call}})
                    {
                        Console.WriteLine(line);
                    }
                }
            }
            """;
        IReadOnlyList<string> onInterpreter = NanoInterpreter.RunProgram([program, .. sources], hang.Token);
        string[] differences = [.. onHost.Zip(onInterpreter).Where(pair => pair.First != pair.Second).Select(pair => $"host:        {pair.First}\ninterpreter: {pair.Second}")];
        Assert.True(differences.Length == 0, $"{differences.Length} of {onHost.Length} {what} differ:\n{string.Join('\n', differences.Take(5))}");
        Assert.Equal(onHost.Length, onInterpreter.Count);
        output.WriteLine($"On the interpreter: {onHost.Length} {what} equal the host's");
    }
}
