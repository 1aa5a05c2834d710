using Irs.Client;
using Irs.Sim;
using Irs.Tests.Cli;

namespace Irs.Tests.Trials;

[Trait("Speed", "Slow")]
public sealed class TrialOutcomeTests
{
    [Fact]
    public void Dropped_frames_count_against_the_headline()
    {
        using var lab = new Workbench();
        int queries = 0;

        // The second of four frames loses all of its five links, each at its first slot.
        string meter = lab.OnTcp(_ => ++queries is > 20 and <= 25 ? "9.91E37\n" : "-40\n");
        CliRun run = lab.Run($$""" "samples": { "source": "instrument", "tcp": "{{meter}}", "query": "READ?", "answer": "dbm", "timeoutMs": 60000 } """, frames: 4).Succeeded();

        Assert.Matches(@"Frames lost to faults\s+25%", run.Output);
        Assert.Contains("<b>25%</b>were dropped", File.ReadAllText(lab["report.html"]), StringComparison.Ordinal);
        Assert.Contains("3 frames from the instrument", File.ReadAllText(lab["report.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_dropped_frame_is_not_ok_and_is_infinitely_far_off()
    {
        var score = new Irs.Sim.Scoring.Score(SitePlan.Hall);

        score.AddDropped(hasTruth: true);

        Assert.Equal((1, 0, double.PositiveInfinity), (score.Frames, score.Count(Irs.Core.FixStatus.Ok), score.Errors.Median));
    }

    [Fact]
    public void A_trial_that_cannot_start_leaves_no_folder()
    {
        using var folder = new TempFolder();
        string bench = folder.Write("bench.json", """{ "samples": { "source": "program", "command": ["./radio"], "answer": "dbm" } }""");

        Assert.Equal(1, CliRun.Of("trial", bench, "--out", folder["monday/first"]).ExitCode);
        Assert.Equal([bench], Directory.GetFileSystemEntries(folder.Path));
    }

    [Theory]
    [InlineData(""" "source": "simulated" """, 16)]
    [InlineData(""" "source": "simulated", "powerOnly": true """, 32)]
    [InlineData(""" "source": "capture", "file": "run/capture.csv" """, 32)]
    [InlineData(""" "source": "capture", "file": "run/capture.csv" """, 16)]
    public void Without_a_codebook_power_alone_gets_the_slots_of_a_simulation_or_of_its_capture(string samples, int slots)
    {
        using var folder = new TempFolder();
        CliRun.Of("simulate", "--power-only", "--frames", "1", "--slots", $"{slots}", "--out", folder["run"]).Succeeded();

        CliRun.Of("trial", folder.Write("bench.json", $$"""{ "samples": { {{samples}} } }"""), "--frames", "1", "--out", folder["out"]).Succeeded();

        Assert.Equal(slots, CodebookFile.Read(folder["out/codebook.json"], SitePlan.Hall).Slots);
    }
}
