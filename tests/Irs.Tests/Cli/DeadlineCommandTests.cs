using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Irs.Boards;
using Irs.Client;
using Irs.Sim;
using Irs.Tests.Boards;
using Irs.Tests.Trials;

namespace Irs.Tests.Cli;

/// <summary>Work limits, short frames and the advice on a refused run, from the command line.</summary>
[Trait("Speed", "Slow")]
public sealed class DeadlineCommandTests : IDisposable
{
    private const string TooLittle = "60000";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_replay_follows_the_work_limit_of_its_capture_unless_it_is_given_another()
    {
        string[] limited = Simulate("--frames", "4", "--work-limit", TooLittle, "--json").Lines;

        CliRun replay = Estimate(), unlimited = Estimate("--work-limit", "0");

        Assert.All(limited, line => Assert.Equal("work-limit", (string?)JsonNode.Parse(line)!["reason"]));
        Assert.Equal(limited, replay.Lines);
        Assert.Contains("4 of 4 frames gave no position, most often for the reason 'work-limit'", replay.Error, StringComparison.Ordinal);
        Assert.All(unlimited.Lines, line => Assert.InRange((double)JsonNode.Parse(line)!["chance"]!, 0.99, 1));
        Assert.Empty(unlimited.Error);
    }

    [Theory]
    [InlineData(TooLittle, "0", "work-limit")]
    [InlineData("0", TooLittle, null)]
    public void A_trial_gives_board_and_host_its_own_limit_whatever_the_board_had(string trials, string boards, string? reason)
    {
        using var lab = new Workbench(new Deployment(SitePlan.Hall, SitePlan.Hall.RandomCodebook(1, 16)));
        var terminal = new VirtualBoard();
        terminal.Answer($"CONF:WORK {boards};APPL");

        CliRun run = lab.Run($$""" "workLimit": {{trials}}, "terminal": { "tcp": "{{lab.OnTcp(terminal.Answer)}}" } """).Succeeded();

        Assert.All(lab.Fixes(), fix => Assert.Equal(reason, (string?)fix["reason"]));
        Assert.Equal(reason is not null, run.Error.Contains("most often for the reason 'work-limit'", StringComparison.Ordinal));
        lab.AssertReplays();
    }

    [Theory]
    [InlineData]
    [InlineData("--power-only", "--terminals", "2")]
    public void Short_frames_save_the_air_time_that_is_shown_and_replay_to_the_same_fixes(params string[] options)
    {
        const int frames = 20;
        CliRun run = Simulate(["--frames", $"{frames}", "--walk", "--track", "--short-frames", .. options]);
        string first = options.Length == 0 ? "" : "terminal-1/";

        CliRun replay = EstimateIn(first, "--track");

        Assert.Equal(File.ReadAllLines(folder[first + "fixes.jsonl"]), replay.Lines);
        Assert.Empty(replay.Error);
        Assert.InRange(replay.Lines.Count(line => (string?)JsonNode.Parse(line)!["status"] == "ok"), frames - 2, frames);
        double saved = 1 - ((File.ReadLines(folder[first + "capture.csv"]).Count() - 1) / (frames * 13.0 * (options.Length == 0 ? 16 : 32)));
        Assert.InRange(saved, 0.4, 0.9);
        Assert.Equal(100 * saved, double.Parse(Regex.Match(run.Output, @"Air time saved +([\d.]+)%").Groups[1].Value, CultureInfo.InvariantCulture), 0.01);
    }

    [Fact]
    public void Short_frames_need_a_track_and_a_speed_needs_time()
    {
        CliRun.Of("simulate", "--short-frames", "--json").Refused("--short-frames needs --track");
        CliRun.Of("simulate", "--speed", "2", "--json").Refused("--speed needs --slot-time");
    }

    [Fact]
    public void A_budget_that_is_10_dB_too_hopeful_is_called_so()
    {
        Simulate("--frames", "12", "--json");
        SiteFile.Write(folder["site.json"], SitePlan.Hall with { TxPowerDbm = 25 });

        Assert.Matches("the link budget is too hopeful: the links are (9|10|11) dB weaker", Estimate().Error);
    }

    [Fact]
    public void A_simulation_that_is_mostly_refused_says_what_to_try() =>
        Assert.Contains("Raise the work limit", Simulate("--frames", "4", "--work-limit", TooLittle).Error, StringComparison.Ordinal);

    private CliRun Simulate(params string[] options) => CliRun.Of(["simulate", "--out", folder.Path, .. options]).Succeeded();

    private CliRun Estimate(params string[] options) => EstimateIn("", options);

    private CliRun EstimateIn(string part, params string[] options) =>
        CliRun.Of(["estimate", folder[part + "capture.csv"], "--site", folder[part + "site.json"], "--codebook", folder[part + "codebook.json"], "--json", .. options]).Succeeded();
}
