using System.Numerics;
using Irs.Boards;
using Irs.Core;
using Irs.Host.Live;
using Irs.Sim;
using Irs.Testbed.Trials;
using Irs.Testbed.Virtual;
using Irs.Tests.Boards;

namespace Irs.Tests.Trials;

public sealed class TriggerLineTests : IDisposable
{
    private const string Adc = """ "samples": { "source": "adc" } """;

    private readonly Workbench lab = new();
    private readonly VirtualBoard[] boards = [.. Desk.Deployment.Boards().Select(link => BoardServer.Prepared(Desk.Deployment, link))];
    private readonly string places;

    public TriggerLineTests()
    {
        var rack = new Rack();
        string[] names = [.. boards.Select(board => lab.Keep(new BoardServer(board, 0, rack)).Endpoint.Name)];
        foreach (int? link in Desk.Deployment.Boards())
        {
            lab.Folder.Write($"{Desk.Deployment.NameOf(link)}.txt", string.Join('\n', [.. VirtualWiring.Of(Desk.Deployment, link), "CONF:PIN:TRIG 32", "CONF:REC:IQ 34,35,2048,2048,-100"]));
        }

        string Place(int index, string id) => $$""" "{{id}}": { "tcp": "{{names[index]}}", "settings": "{{id}}.txt" } """;
        places = $$""" "anchors": { {{string.Join(',', Desk.Site.Anchors.Select((anchor, link) => Place(link, anchor.Id)))}} }, {{Place(5, "terminal")}} """;
    }

    public void Dispose() => lab.Dispose();

    [Fact]
    public void Each_sample_is_taken_under_its_slots_codewords_with_no_request_for_a_step()
    {
        // I says which anchor is on, and Q which of its codewords it plays. The terminal must play the same one.
        int Link() => Math.Max(0, Array.FindLastIndex(boards[..5], board => board.Weights is not null));
        int Slot(int? link) => Enumerable.Range(0, 4).FirstOrDefault(slot => Plays(link, slot), -100);
        List<long> moments = [];
        boards[5].Adc = pin =>
        {
            moments.Add(boards[5].Clock.Microseconds);
            return 2048 + (pin == 34 ? 100 + Link() : Slot(Link()) == Slot(null) ? Slot(null) : -100);
        };

        lab.Run($$""" {{places}}, {{Adc}}, "trigger": { "periodMs": 8, "settleMs": 4 } """, frames: 2).Succeeded();

        Complex[] recorded = [.. lab.Captured().SelectMany(frame => frame.Samples.Links).SelectMany(link => link!)];
        Assert.Equal(Enumerable.Range(0, 40).Select(step => (100.0 + (step / 4 % 5), step % 4.0)), recorded.Select(sample => (Math.Round(sample.Real * 1e5), Math.Round(sample.Imaginary * 1e5))));
        Assert.InRange((moments[38] - moments[0]) / 19, 8000, 8600);
        Assert.Empty(lab.Faults());
        lab.AssertReplays();
    }

    [Fact]
    public void A_surface_whose_line_is_cut_costs_its_link()
    {
        boards[5].Adc = _ => 2100;
        boards[2].Trigger = new Irs.Sim.Chips.VirtualPin(restsHigh: false);

        lab.Run($$""" {{places}}, {{Adc}}, "trigger": { "periodMs": 8 } """, frames: 1).Succeeded();

        Assert.Equal([false, false, true, false, false], lab.Captured().Single().Samples.Links.Select(link => link is null));
        Assert.Equal(["irs2 refused"], lab.Faults());
    }

    [Fact]
    public void A_board_without_a_trigger_pin_is_named()
    {
        lab.Folder.Write("irs3.txt", string.Join('\n', VirtualWiring.Of(Desk.Deployment, 3)));
        lab.Run($$""" {{places}}, {{Adc}}, "trigger": true """).Refused("irs3", "CONF:PIN:TRIG");
    }

    [Fact]
    public void A_bench_that_cannot_follow_the_line_is_refused()
    {
        lab.Run($$""" {{places}}, "trigger": true """).Refused("trigger", "\"adc\"");
        lab.Run($$""" "terminal": { "tcp": "1" }, {{Adc}}, "trigger": true """).Refused("trigger", "bs, irs1");
        lab.Run($$""" {{places}}, {{Adc}}, "trigger": { "periodMs": 5, "settleMs": 5 } """).Refused("settleMs");
    }

    [Fact]
    public void A_trial_takes_a_board_out_of_its_cell_until_it_restarts()
    {
        BoardClient client = VirtualTransport.ClientOf(boards[1], "irs1");
        client.Open();
        BoardSettings.Store(client, [.. VirtualWiring.Of(Desk.Deployment, 1), .. new CellPlan(Desk.Deployment, CellPlan.VirtualKey) { Wifi = "lab" }.SettingsOf(new CellBoard(1))]);

        lab.Run($$""" "anchors": { "irs1": { "tcp": "{{lab.OnTcp(boards[1].Answer)}}" } } """).Succeeded();

        Assert.Equal("NONE", boards[1].Ask("SYST:CELL?"));
        boards[1].Restart();
        boards[1].Firmware.Poll();
        Assert.StartsWith("JOINING", boards[1].Ask("SYST:CELL?"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_live_page_follows_a_trial()
    {
        BenchPlan bench = BenchFile.Read(lab.Command("\"track\": true", 2)[1]);
        using var recording = new Recording(lab.Folder["out"], bench, false);
        var run = new TrialRun(bench, _ => { }, CancellationToken.None);
        var view = new TrialView(run);
        List<LiveView> seen = [];
        run.Recorded += _ => seen.Add(view.View());
        Assert.Contains("No frame has been", LivePage.ToHtml(view.View()), StringComparison.Ordinal);

        run.Run(recording, 2, null);

        Assert.Equal([0, 1], seen.Select(each => each.Terminals.Single().Frame));
        Assert.Equal(6, seen[1].Boards.Count(board => board.IsWell));
        Assert.Contains("http://127.0.0.1:", Cli.CliRun.Of([.. lab.Command("\"track\": true", 1), "--force", "--page", "0"]).Succeeded().Error, StringComparison.Ordinal);
    }

    private bool Plays(int? link, int slot)
    {
        ArrayCodebook codebook = Desk.Deployment.CodebookOf(link);
        var states = new byte[codebook.Elements];
        codebook.CopyCodeword(slot, states);
        return Desk.Deployment.ArrayOf(link).Weights(states, codebook.Bits).Zip(boards[link ?? 5].Weights!).All(pair => (pair.First - pair.Second).Magnitude < 1e-3);
    }
}
