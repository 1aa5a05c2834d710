using System.Text.Json.Nodes;
using Irs.Client;
using Irs.Sim;
using Irs.Testbed.Virtual;
using Irs.Tests.Boards;

namespace Irs.Tests.Cli;

public sealed class CellCommandTests : IDisposable
{
    private const string Password = " open; sesame #1";

    private readonly TempFolder folder = new();
    private readonly VirtualBoard[] boards = [new(), new(), new()];
    private readonly BoardServer[] servers;

    public CellCommandTests()
    {
        servers = [.. boards.Select(board => new BoardServer(board, 0))];
        SiteFile.Write(folder["site.json"], Desk.Site);
        folder.Write("wifi.txt", Password + "\r\n");
        folder.Write("terminal.txt", "CONF:REC ADC,IQ\nCONF:REC:IQ 34,35,2048,2048,-90\n");
    }

    public void Dispose()
    {
        Array.ForEach(servers, server => server.Dispose());
        folder.Dispose();
    }

    [Fact]
    public void Each_terminal_gets_a_fix_and_a_truth_for_every_frame_and_a_capture_that_replays()
    {
        CliRun run = CliRun.Of("cell", "--frames", "5", "--terminals", "2", "--loss", "0.1", "--jitter", "5", "--users", "10", "--seed", "4", "--out", folder["out"]).Succeeded();

        Assert.Matches(@"Samples in a wrong slot +0 of [1-9]", run.Output);
        foreach (string terminal in (string[])["out/terminal-1", "out/terminal-2"])
        {
            JsonNode[] fixes = [.. File.ReadLines(folder[$"{terminal}/fixes.jsonl"]).Select(line => JsonNode.Parse(line)!)];
            double[] trueXs = [.. File.ReadLines(folder[$"{terminal}/truth.csv"]).Skip(1).Select(row => double.Parse(row.Split(',')[1], provider: null))];
            Assert.Equal([0, 1, 2, 3, 4], fixes.Select(fix => (int)fix["frame"]!));
            Assert.All(fixes.Zip(trueXs), frame => Assert.Equal(frame.Second, (double)frame.First["position"]![0]!, tolerance: 0.1));
            Assert.Equal(
                File.ReadLines(folder[$"{terminal}/fixes.jsonl"]),
                CliRun.Of("estimate", folder[$"{terminal}/capture.csv"], "--site", folder[$"{terminal}/site.json"], "--codebook", folder[$"{terminal}/codebook.json"], "--track", "--json").Succeeded().Lines);
        }
    }

    [Fact]
    public void Terminals_stand_still_within_a_frame_unless_they_are_given_a_speed()
    {
        static double Sigma(params string[] options) => (double?)JsonNode.Parse(CliRun.Of(["cell", "--frames", "1", "--json", .. options]).Succeeded().Lines.Single())!["sigma"] ?? 1;

        Assert.InRange(Sigma(), 0, 0.05);
        Assert.InRange(Sigma("--speed", "1"), 0.05, 1);
    }

    [Fact]
    public void Slots_too_short_for_the_jitter_get_advice() =>
        Assert.Contains("try --period", CliRun.Of("cell", "--frames", "3", "--jitter", "200").Succeeded().Error, StringComparison.Ordinal);

    [Fact]
    public void A_cell_that_cannot_gather_ends_with_the_cause()
    {
        CliRun run = CliRun.Of("cell", "--site", folder["site.json"], "--loss", "1", "--out", folder["out"]);

        Assert.Equal((1, false), (run.ExitCode, File.Exists(folder["out/fixes.jsonl"])));
        Assert.Contains("no terminal could join", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--terminals 17", "at most 16")]
    [InlineData("--loss 10", "--loss")]
    [InlineData("--trigger", "--wired")]
    [InlineData("--period 5 --settle 5", "--settle")]
    public void Options_that_make_no_cell_are_refused(string options, string cause) => CliRun.Of(["cell", .. options.Split(' ')]).Refused(cause);

    [Fact]
    public void One_command_makes_bare_boards_a_cell_and_shows_no_secret()
    {
        CliRun run = Configure("--wiring", $"terminal-2={folder["terminal.txt"]}", "--period", "40").Succeeded();
        string key = File.ReadAllText(folder["cell.key"]).Trim();
        string[] settings = [.. servers.Select(server => CliRun.Of("board", "settings", "--tcp", server.Endpoint.Name).Succeeded().Output)];
        Array.ForEach(servers, server => server.Dispose());
        Array.ForEach(boards, board => board.Restart());

        Assert.Matches("^[0-9a-f]{64}$", key);
        Assert.All([run.Output, run.Error, .. settings], text => Assert.DoesNotMatch($"{key[..8]}|sesame", text));
        Assert.Equal(["BS;1;40000", "IRS;1;20000", "TERMINAL;2;20000"], boards.Select(board => board.Ask("SYST:ROLE?;:CONF:CELL:TERM?;:CONF:PER?")));
        Assert.Equal(["COLLECT", "JOINING", "JOINING"], boards.Select(board => board.Ask("SYST:CELL?").Split(',')[0]));
        Assert.All(boards, board => Assert.Equal((key, Password), (board.Firmware.Configuration.Active.Text(Irs.Node.Key.CellKey), board.Firmware.Configuration.Active.Text(Irs.Node.Key.WifiPassword))));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(folder["cell.key"]) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Fact]
    public void A_key_that_exists_is_used_and_a_bad_one_is_refused_unseen()
    {
        folder.Write("cell.key", "too short\n");
        CliRun refused = Configure();
        refused.Refused("cell.key", "32 to 64");
        Assert.DoesNotContain("too short", refused.Error, StringComparison.Ordinal);

        folder.Write("cell.key", $"\uFEFF{new string('k', 40)} \r\n\r\n");
        Configure("--wiring", $"terminal-2={folder["terminal.txt"]}").Succeeded();
        Assert.Equal(new string('k', 40), boards[1].Firmware.Configuration.Active.Text(Irs.Node.Key.CellKey));
    }

    [Theory]
    [InlineData("--board", "irs1=COM9", "given twice")]
    [InlineData("--board", "irs9=COM9", "no board 'irs9'")]
    [InlineData("--board", "COM9", "bs=COM5")]
    [InlineData("--board", "irs2=COM9@0", "1 to 247")]
    [InlineData("--wiring", "irs2=wiring.txt", "not among the boards")]
    public void A_wrong_list_of_boards_changes_nothing(string option, string value, string cause)
    {
        Configure(option, value).Refused(cause);
        Assert.False(File.Exists(folder["cell.key"]));
    }

    [Fact]
    public void A_terminal_without_a_receiver_is_refused_by_name() => Configure().Refused("terminal-2", "its own ADC");

    [Fact]
    public void A_refused_secret_is_not_repeated()
    {
        CliRun sent = CliRun.Of("board", "send", "conf:cell:pass \"sesame\"", "--tcp", servers[0].Endpoint.Name);
        CliRun filed = CliRun.Of("board", "configure", folder.Write("board.txt", "CONF:CELL:PASS \"open sesame\"\n"), "--tcp", servers[0].Endpoint.Name);

        sent.Refused("8 to 63");
        filed.Refused("line 1", "irs cell configure");
        Assert.DoesNotContain("sesame", sent.Error + filed.Error, StringComparison.Ordinal);
    }

    private CliRun Configure(params string[] more) => CliRun.Of(
    [
        "cell", "configure", "--site", folder["site.json"], "--key", folder["cell.key"], "--wifi", "lab", "--password-file", folder["wifi.txt"],
        "--board", $"bs={servers[0].Endpoint.Name}", "--board", $"irs1={servers[1].Endpoint.Name}", "--board", $"terminal-2={servers[2].Endpoint.Name}", .. more,
    ]);
}
