using System.Text.Json;
using Irs.Client;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class SimulateCommandTests : IDisposable
{
    private static readonly string[] Names = ["capture.csv", "codebook.json", "fixes.jsonl", "report.html", "site.json", "truth.csv"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", "")]
    [InlineData("--method paper --tx-power 5", "--method paper")]
    [InlineData("--walk --track --frames 70 --slots 8", "--track")]
    [InlineData("--power-only --adc-bits 8 --frames 2", "")]
    public void The_files_of_a_run_replay_to_the_same_fixes(string simulate, string estimate)
    {
        string printed = Simulate("run", $"--json {simulate}").Succeeded().Output;

        Assert.Equal(printed, File.ReadAllText(folder["run/fixes.jsonl"]));
        Assert.Equal(printed, Replay("run", estimate));
        Assert.Contains("\"status\":\"ok\"", printed);
    }

    [Fact]
    public void A_seed_gives_the_same_files_on_every_run()
    {
        string[] Files(string name, int seed)
        {
            Simulate(name, $"--seed {seed}").Succeeded();
            Assert.Equal(Names, Directory.GetFileSystemEntries(folder[name]).Select(Path.GetFileName).Order());
            return [.. Names.Select(file => File.ReadAllText(folder[$"{name}/{file}"]))];
        }

        string[] first = Files("a", 7);

        Assert.Equal(first, Files("b", 7));
        Assert.Equal([first[4]], first.Intersect(Files("a", 8)));
    }

    [Fact]
    public void The_table_sets_the_papers_method_beside_the_default_and_says_where_the_report_is()
    {
        string printed = Simulate("run", "--phase-error 5").Succeeded().Output;

        Assert.Contains("100 people, 16 slots a link, 15 dBm at 28 GHz, 5° phase errors", printed);
        Assert.Matches("Joint method +Paper's method", printed);
        Assert.Matches(@"Position error, median +\d\.\d\d cm +[\d.]+ cm", printed);
        Assert.Contains(Path.GetFullPath(folder["run/report.html"]), printed);
    }

    [Fact]
    public void Each_terminal_gets_a_folder_and_the_first_is_printed()
    {
        string printed = Simulate("run", "--terminals 2 --json").Succeeded().Output;

        Assert.Equal(printed, Replay("run/terminal-1", ""));
        Assert.Equal(File.ReadAllText(folder["run/terminal-2/fixes.jsonl"]), Replay("run/terminal-2", ""));
        Assert.NotEqual(printed, File.ReadAllText(folder["run/terminal-2/fixes.jsonl"]));
    }

    [Fact]
    public void The_terminals_table_fits_a_narrow_screen()
    {
        CliRun run = Simulate("run", "--terminals 2").Succeeded();
        string[] table = [.. run.Lines.SkipWhile(line => !line.Contains("Terminal ", StringComparison.Ordinal)).Take(4)];

        Assert.Matches(@"^ +2 +100% .* cm .* cm .* dB$", table[3]);
        Assert.All(table, line => Assert.InRange(line.Length, 1, 80));
        Assert.DoesNotContain("warning", run.Error);
    }

    [Fact]
    public void A_site_of_one_link_and_no_room_is_trained_but_not_located()
    {
        SiteFile.Write(folder["link.json"], SitePlan.Hall with { Anchors = [SitePlan.Hall.Anchors[0]], Room = null, ReflectionLossDb = null });

        CliRun run = Simulate("run", "--json --frames 1 --users 0", "--site", folder["link.json"]).Succeeded();

        Assert.Equal("beams-only", JsonDocument.Parse(run.Output).RootElement.GetProperty("status").GetString());
        Assert.Contains("this site can train beams only", run.Error);
    }

    [Fact]
    public void A_calibration_is_the_true_weights_whether_or_not_the_boards_are_told_of_it()
    {
        var cables = new Calibration([], [], [], [.. Enumerable.Range(0, 16).Select(element => element * element * 987_654_321)], new int[16]);
        SitePlan real = SitePlan.Hall with { Terminal = new ArrayPlan(16, Calibration: cables) };
        SiteFile.Write(folder["told.json"], real);
        SiteFile.Write(folder["built.json"], real with { NoiseDbm = null });
        SiteFile.Write(folder["coarse.json"], real with { Terminal = new ArrayPlan(16, Bits: 1, Calibration: new Calibration([], [0, 1 << 30], [0, 0], [], [])) });

        string told = Simulate("a", "--json", "--site", folder["told.json"]).Succeeded().Output;

        Assert.Equal(told, Replay("a", ""));
        Assert.Equal(5, told.Split("\"ok\"").Length - 1);
        Assert.NotEqual(told, Simulate("b", "--json", "--as-built", folder["built.json"]).Succeeded().Output);
        Assert.Equal(File.ReadAllText(folder["a/capture.csv"]), File.ReadAllText(folder["b/capture.csv"]));
        Simulate("c", "", "--as-built", folder["coarse.json"]).Refused("coarse.json", "number of bits");
    }

    [Fact]
    public void A_recording_is_replaced_only_when_asked_and_an_input_never()
    {
        SiteFile.Write(folder["run/site.json"], SitePlan.Hall);
        File.AppendAllText(folder["run/site.json"], "// mine");
        File.WriteAllText(folder["run/capture.csv"], "measured");
        string[] ownSite = ["--site", folder["run/site.json"]];

        Simulate("run", "", ownSite).Refused("--force");
        Assert.Equal(2, Directory.GetFileSystemEntries(folder["run"]).Length);
        Assert.Equal("measured", File.ReadAllText(folder["run/capture.csv"]));

        Simulate("run", "--force --tx-power 0", ownSite).Refused("would be overwritten");
        Simulate("run", "--force", ownSite).Succeeded();
        Assert.EndsWith("// mine", File.ReadAllText(folder["run/site.json"]));
    }

    [Fact]
    public void What_cannot_be_simulated_is_refused_before_anything_is_written()
    {
        SiteFile.Write(folder["quiet.json"], SitePlan.Hall with { NoiseDbm = null });
        CodebookFile.Write(folder["eight.json"], SitePlan.Hall, SitePlan.Hall.RandomCodebook(1, 8));

        Simulate("run", "", "--site", folder["quiet.json"]).Refused("noiseDbm is missing");
        Simulate("run", "--slots 16", "--codebook", folder["eight.json"]).Refused("has 8 slots");
        Simulate("run", "--users 5000").Refused("not 5000");
        Simulate("run", "--frames 0").Refused("--frames");
        Simulate("run", "--dead-elements 10").Refused("from 0 to 1");
        CliRun.Of("simulate", "--out", "").Refused("empty");
        Assert.False(Directory.Exists(folder["run"]));
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private CliRun Simulate(string name, string flags, params string[] more) =>
        CliRun.Of(["simulate", "--out", folder[name], .. Words(flags.Contains("--frames") ? flags : $"{flags} --frames 5"), .. more]);

    private string Replay(string name, string flags) => CliRun.Of(
        ["estimate", folder[$"{name}/capture.csv"], "--site", folder[$"{name}/site.json"], "--codebook", folder[$"{name}/codebook.json"], "--json", .. Words(flags)]).Succeeded().Output;
}
