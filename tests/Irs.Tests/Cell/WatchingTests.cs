using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Host.Cells;
using Irs.Host.Live;
using Irs.Lab.Cells;
using Irs.Lab.Simulations;
using Irs.Sim;
using Irs.Tests.Boards;
using Irs.Tests.Cli;

namespace Irs.Tests.Cell;

public class WatchingTests
{
    [Theory]
    [InlineData(Wired.None)]
    [InlineData(Wired.Anchors)]
    [InlineData(Wired.All)]
    public void A_listener_gets_each_terminals_own_fixes_once_and_sees_every_board(Wired wired)
    {
        VirtualCell cell = TestCell.Of(new CellConditions { Wired = wired }, terminals: 2);
        var listener = new CellListener(TestCell.Hall, CellPlan.VirtualKey, new SimulatedTime(cell));
        List<(int Terminal, long Frame, FixRecord Fix)> heard = [];
        listener.Located += (terminal, frame, fix) => heard.Add((terminal, frame, fix));
        cell.Wifi.Sent += message => Array.ForEach(wired == Wired.All ? [] : new[] { message, message }, copy => listener.Hear(copy));
        cell.Boards.Bus.Carried += line => listener.HearLine(wired == Wired.All ? line.AsSpan(..^1) : []);

        Outcome[][] frames = cell.Play(3);

        Assert.Equal(6, heard.Count);
        Assert.All(heard, report =>
        {
            FixRecord own = frames[report.Frame][report.Terminal - 1].Result.Fix;
            Assert.Equal((own.Status, own.Position, own.Sigma, own.Axis, own.Best, own.Chance), (report.Fix.Status, report.Fix.Position, report.Fix.Sigma, report.Fix.Axis, report.Fix.Best, report.Fix.Chance));
            Assert.Equal(own.Links.Select(link => link.Blocked), report.Fix.Links.Select(link => link.Blocked));
            Assert.Equal(own.Links[own.Best!.Value].Aod, report.Fix.Links[own.Best.Value].Aod);
        });
        Assert.Equal(15, listener.View().Boards.Count(board => board.IsWell));
        Assert.Empty(listener.Warnings);
    }

    [Fact]
    public void Frames_count_on_through_a_restart_and_a_board_that_vanishes_is_shown()
    {
        VirtualCell cell = TestCell.Of();
        var listener = new CellListener(TestCell.Hall, CellPlan.VirtualKey, new SimulatedTime(cell));
        List<long> frames = [];
        listener.Located += (_, frame, _) => frames.Add(frame);
        cell.Wifi.Sent += message => listener.Hear(message);
        cell.Play(2);
        cell.Boards.BaseStation.SwitchOn();
        cell.Boards.Anchors[4].SwitchOff();
        cell.Play(4);

        Assert.Equal([0, 1, 3, 4, 5], frames);
        Assert.Equal(["irs4 silent"], listener.View().Boards.Where(board => !board.IsWell).Select(board => $"{board.Name} {board.State}"));
        cell.Until(() => listener.View().Beam is not null);
        Assert.Equal("terminal-1", listener.View().Beam!.Terminal);
    }

    [Fact]
    public void Another_key_or_site_is_pointed_out()
    {
        var stranger = new CellListener(TestCell.Hall, new string('x', 32), TimeProvider.System);
        var elsewhere = new CellListener(TestCell.Hall with { Site = SitePlan.Hall with { TxPowerDbm = 1 } }, CellPlan.VirtualKey, TimeProvider.System);
        MessageTests.Record(TestCell.Of(), 1).ForEach(message => Array.ForEach([stranger, elsewhere], listener => listener.Hear(message)));

        Assert.Contains("none under this key", Assert.Single(stranger.Warnings), StringComparison.Ordinal);
        Assert.Empty(stranger.View().Terminals);
        Assert.Contains("another site", Assert.Single(elsewhere.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_page_keeps_ids_as_text_and_answers_only_to_its_own_address()
    {
        const string Id = "<img src=x onerror=alert(1)>";
        SitePlan site = SitePlan.Hall with { Anchors = [.. SitePlan.Hall.Anchors.Select((anchor, link) => link == 1 ? anchor with { Id = Id } : anchor)] };
        var fix = new FixRecord(Irs.Core.FixStatus.Ok, new Vec3(1, 2, 1), 0.0234, null, 1, []);
        using var server = new LiveServer(0, () => new LiveView("Cell", Id, site, [new(Id, 7, fix)], new LiveBeam(Id, 1), [new(Id, false, Id, Id)]));
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var misnamed = new HttpRequestMessage(HttpMethod.Get, server.Address) { Headers = { Host = "elsewhere.test" } };

        string html = await client.GetStringAsync(server.Address);

        Assert.Equal("127.0.0.1", server.Address.Host);
        Assert.DoesNotContain("<img", html, StringComparison.Ordinal);
        Assert.All([WebUtility.HtmlEncode(Id), "2.34 cm", "1.00, 2.00, 1.00", "Beam in use"], part => Assert.Contains(part, html, StringComparison.Ordinal));
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync(new Uri(server.Address, "/cell.key"))).StatusCode);
        Assert.False((await client.SendAsync(misnamed)).IsSuccessStatusCode);
    }

    [PosixFact]
    public void The_command_records_what_a_virtual_cell_sends_it()
    {
        using var folder = new TempFolder();
        using var watch = new IrsProcess("watch", "--port", "0", "--page", "0", "--out", folder["heard"]);
        string port = Regex.Match(watch.ReadNote(), @"UDP 127\.0\.0\.1:(\d+)").Groups[1].Value;
        string recorded = folder["heard/terminal-1/fixes.jsonl"];

        string[] made = CliRun.Of("cell", "--frames", "2", "--json", "--watch", "--pace", "1000", "--port", port).Succeeded().Lines;
        watch.Await(() => File.Exists(recorded) && File.ReadAllLines(recorded).Length == 2);

        static string Place(string line) => $"{JsonNode.Parse(line)!["frame"]} {JsonNode.Parse(line)!["position"]}";
        Assert.Equal(0, watch.Signal("TERM"));
        Assert.Equal(made.Select(Place), File.ReadLines(recorded).Select(Place));
        CliRun.Of("watch", "--port", "0", "--page", "0", "--out", folder["heard"]).Refused("--force");
    }

    [PosixFact]
    public void A_bus_is_heard_through_a_serial_port()
    {
        VirtualCell cell = TestCell.Of(new CellConditions { Wired = Wired.All });
        List<byte[]> lines = ["@1,0 *IDN?*00000000\n"u8.ToArray()];
        cell.Boards.Bus.Carried += lines.Add;
        Vec3? made = cell.Play(1)[0][0].Result.Fix.Position;
        using var bus = new PseudoTerminal();
        using var tap = new CellTap(new SerialEndpoint(bus.Name, 115_200));
        var listener = new CellListener(TestCell.Hall, CellPlan.VirtualKey, TimeProvider.System);
        tap.PassOn(listener);

        foreach (byte[] line in lines)
        {
            bus.Send(line);
            tap.PassOn(listener);
        }

        Assert.Equal(made, listener.View().Terminals.Single().Fix.Position);
    }

    [Theory]
    [InlineData("--listen lab", "IPv4")]
    [InlineData("--listen 127.0.0.1 --serial COM9", "either")]
    public void Options_that_name_no_place_are_refused(string options, string cause) => CliRun.Of(["watch", .. options.Split(' ')]).Refused(cause);

    private sealed class SimulatedTime(VirtualCell cell) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddMicroseconds(cell.Timeline.Now);
    }
}
