using Irs.Sim;
using Irs.Testbed.Virtual;
using Irs.Tests.Boards;
using Irs.Tests.Cli;

namespace Irs.Tests.Trials;

[Trait("Speed", "Slow")]
public sealed class RecordingTests
{
    [Fact]
    public void An_earlier_recording_is_replaced_only_when_asked_and_only_by_a_trial_that_starts()
    {
        using var lab = new Workbench();
        lab.Run($$""" "terminal": { "tcp": "{{lab.OnTcp(new VirtualBoard().Answer)}}" } """).Succeeded();
        string first = File.ReadAllText(lab["capture.csv"]);

        lab.Run("", frames: 1).Refused("capture.csv", "--force");
        Assert.Equal(1, CliRun.Of([.. lab.Command(""" "terminal": { "serial": "no-such-port" } """, 1), "--force"]).ExitCode);
        CliRun.Of([.. lab.Command(""" "samples": { "source": "capture", "file": "out/../out/capture.csv" } """, 1), "--force"]).Refused("the trial reads this file");
        Assert.Equal(first, File.ReadAllText(lab["capture.csv"]));

        CliRun.Of([.. lab.Command("", 1), "--force"]).Succeeded();
        Assert.Single(lab.Captured());
        Assert.False(File.Exists(lab["terminal.csv"]));
    }

    [Fact]
    public void Ctrl_C_in_mid_frame_keeps_the_finished_frames_writes_the_report_and_switches_off()
    {
        using var lab = new Workbench();
        using var interrupt = new CancellationTokenSource();
        VirtualBoard surface = BoardServer.Prepared(Desk.Deployment, 1);
        int frames = 0;
        string Interrupted(string line)
        {
            if (line.Contains("TRA:STEP 5*", StringComparison.Ordinal) && ++frames == 3)
            {
                interrupt.Cancel();
            }

            return surface.Answer(line);
        }

        CliRun run = CliRun.Of(lab.Command($$""" "anchors": { "irs1": { "tcp": "{{lab.OnTcp(Interrupted)}}" } } """, 100), Stream.Null, interrupt.Token);

        Assert.Equal(130, run.ExitCode);
        Assert.Equal(2, lab.Captured().Length);
        Assert.Contains("interrupted", File.ReadAllText(lab["report.html"]), StringComparison.Ordinal);
        Assert.Null(surface.Weights);
        lab.AssertReplays();
    }

    [PosixFact]
    public void A_kill_leaves_every_finished_frame_readable()
    {
        using var lab = new Workbench();
        using var trial = new IrsProcess(lab.Command("", int.MaxValue));
        trial.Await(() => File.Exists(lab["fixes.jsonl"]) && new FileInfo(lab["fixes.jsonl"]).Length > 20_000);

        trial.Signal("KILL");

        string[] finished = File.ReadAllText(lab["fixes.jsonl"]).Split('\n')[..^1];
        Assert.Equal(finished, lab.Replayed().Take(finished.Length));
        lab.AssertNoDamage();
    }

    [PosixFact]
    public void A_full_disk_ends_the_trial_with_whole_frames_and_the_surfaces_off()
    {
        using var lab = new Workbench();
        VirtualBoard surface = BoardServer.Prepared(Desk.Deployment, 1);

        (int exitCode, string error) = IrsProcess.WithSmallFiles(lab.Command($$""" "anchors": { "irs1": { "tcp": "{{lab.OnTcp(surface.Answer)}}" } } """, 1000));

        Assert.Equal(1, exitCode);
        Assert.Contains("capture.csv: could not be written", error, StringComparison.Ordinal);
        Assert.InRange(lab.Captured().Length, 10, 999);
        Assert.Null(surface.Weights);
        lab.AssertReplays();
    }

    [Fact]
    public void Hostile_ids_stay_text()
    {
        string[] ids = ["bs", "<b>x", "=1+1", "a,\"b\";*RST", "é"];
        SitePlan site = Desk.Site with { Anchors = [.. Desk.Site.Anchors.Select((anchor, link) => anchor with { Id = ids[link] })] };
        using var lab = new Workbench(Desk.Deployment with { Site = site });
        string Doubling(VirtualBoard board, string line) => board.Answer(line) is var reply && line.Contains("TRA:END", StringComparison.Ordinal) ? reply + reply : reply;
        VirtualBoard bold = new(), sum = new();

        CliRun run = lab.Run($$"""
            "anchors": { "<B>x": { "tcp": "{{lab.OnTcp(line => Doubling(bold, line))}}" }, "=1+1": { "tcp": "{{lab.OnTcp(line => Doubling(sum, line))}}" } }
            """).Succeeded();

        Assert.Contains("<b>x", run.Output, StringComparison.Ordinal);
        Assert.Contains("'=1+1 stray", lab.Faults());
        Assert.DoesNotContain("<b>x", File.ReadAllText(lab["report.html"]), StringComparison.Ordinal);
        lab.AssertReplays();
    }
}
