using System.Globalization;
using System.Numerics;
using System.Text;
using Irs.Boards;
using Irs.Client;
using Irs.Core;
using Irs.Node;
using Irs.Sim;
using Irs.Testbed.Trials;
using Irs.Testbed.Virtual;
using Irs.Tests.Boards;
using Irs.Tests.Cli;

namespace Irs.Tests.Trials;

public sealed class RealBoardTests
{
    private static readonly Deployment Hall = DeploymentFiles.Read(null, null);

    [PosixFact]
    public void A_bare_terminal_on_a_serial_port_gives_the_hosts_bits_and_stores_nothing()
    {
        using var lab = new Workbench(Hall);
        var board = new VirtualBoard();

        CliRun run = lab.Run($$""" "terminal": { "serial": "{{lab.OnSerial(board.Answer)}}" } """, frames: 2).Succeeded();

        Assert.Matches("equal to the host's +2 of 2", run.Output);
        Assert.Matches(@"^frame,equal,milliseconds\n0,yes,[\d.]+\n1,yes,[\d.]+\n$", File.ReadAllText(lab["terminal.csv"]));
        Assert.All(lab.Fixes(), fix => Assert.Equal("ok", (string?)fix["status"]));
        lab.AssertNoDamage();
        lab.AssertReplays();
        board.Restart();
        Assert.Equal("NONE", board.Ask("SYST:ROLE?"));
    }

    [Fact]
    public void A_terminal_that_is_wrong_in_its_last_bit_fails_the_trial()
    {
        using var lab = new Workbench(Hall);
        var board = new VirtualBoard();
        string Nudged(string line)
        {
            string reply = board.Answer(line);
            if (!line.Contains("FIX?", StringComparison.Ordinal))
            {
                return reply;
            }

            string[] fields = reply.Split('*')[0].Split(',');
            fields[3] = (double.Parse(fields[3], CultureInfo.InvariantCulture) + (1.0 / 65536)).ToString(CultureInfo.InvariantCulture);
            byte[] changed = Encoding.ASCII.GetBytes(string.Join(',', fields));
            return $"{string.Join(',', fields)}*{Crc32.Of(changed, changed.Length):X8}\n";
        }

        CliRun run = lab.Run($$""" "terminal": { "tcp": "{{lab.OnTcp(Nudged)}}" } """, frames: 1);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("frame 0, terminal: its fix is not the host's: position", run.Error, StringComparison.Ordinal);
        lab.AssertReplays();
    }

    [Fact]
    public void A_tracking_terminal_that_restarts_costs_one_frame_and_no_mismatch()
    {
        using var lab = new Workbench(Hall);
        var board = new VirtualBoard();
        int estimates = 0;
        string Restarting(string line)
        {
            if (line.Contains(" EST*", StringComparison.Ordinal) && ++estimates == 3)
            {
                board.Restart();
            }

            return board.Answer(line);
        }

        lab.Run($$""" "track": true, "terminal": { "tcp": "{{lab.OnTcp(Restarting)}}" }, "samples": { "source": "simulated", "walk": true } """, frames: 6).Succeeded();

        Assert.Equal([0, 1, 3, 4, 5], lab.Captured().Select(frame => frame.Number));
        Assert.Equal(["terminal restarted", "terminal back"], lab.Faults());
        lab.AssertReplays("--track");
    }

    [Fact]
    public void A_capture_is_played_to_a_real_terminal_under_its_own_frame_numbers()
    {
        using var lab = new Workbench();
        var world = new World(Desk.Site, new Scenario { Kind = SampleKind.PowerOnly });
        using (var capture = new CaptureWriter(lab.Folder["old.csv"], Desk.Site, SampleKind.PowerOnly))
        {
            Array.ForEach([7, 40], frame => capture.Write(frame, world.Channel(frame).Train(Desk.Deployment.Codebook)));
        }

        lab.Folder.Write("truth.csv", "frame,x,y,z\n40,1,2,1.5\n");
        CliRun run = lab.Run($$"""
            "terminal": { "tcp": "{{lab.OnTcp(new VirtualBoard().Answer)}}" }, "samples": { "source": "capture", "file": "old.csv" }, "truth": "truth.csv"
            """).Succeeded();

        Assert.Matches("equal to the host's +2 of 2", run.Output);
        Assert.Equal(CliRun.Of("estimate", lab.Folder["old.csv"], "--site", lab["site.json"], "--codebook", lab["codebook.json"], "--json").Lines, lab.Replayed());
        Assert.Contains("starts at frame 40 and the capture at 7", run.Error, StringComparison.Ordinal);
        Assert.StartsWith("40,1,2,1.5", File.ReadAllLines(lab["truth.csv"])[1], StringComparison.Ordinal);
        lab.AssertReplays();
    }

    [PosixFact]
    public void Anchors_share_a_serial_port_and_are_left_switched_off()
    {
        using var lab = new Workbench();
        VirtualBoard[] bus = [.. Enumerable.Range(0, 3).Select(link => BoardServer.Prepared(Desk.Deployment, link))];
        Assert.All(bus, (board, link) => Assert.Equal("0,\"No error\"", board.Ask($"CONF:ADDR {link + 1}\nSYST:ERR?")));
        Array.ForEach(bus, board => board.Ask("CONF:SHAR ON\nCONF:SAVE"));
        string port = lab.OnSerial(line => line + "\n" + string.Concat(bus.Select(board => board.Answer(line))));

        lab.Run($$"""
            "anchors": { "BS": { "serial": "{{port}}", "address": 1 }, "irs1": { "serial": "{{port}}", "address": 2 }, "irs2": { "serial": "{{port}}", "address": 3 }, "irs3": "virtual" }
            """).Succeeded();

        Assert.All(lab.Captured(), frame => Assert.DoesNotContain(null, frame.Samples.Links));
        Assert.Empty(lab.Faults());
        lab.AssertNoDamage();
        Assert.All(bus[1..], surface => Assert.Null(surface.Weights));
    }

    [Fact]
    public void The_air_follows_the_states_that_a_board_reports()
    {
        using var lab = new Workbench();
        var board = new VirtualBoard();
        string Stubborn(string line)
        {
            // Other codewords than the site's.
            board.Ask(line.Contains("CONF:APPL", StringComparison.Ordinal) ? "CONF:COD:SEED 2" : "");
            return board.Answer(line);
        }

        lab.Run($$""" "anchors": { "bs": { "tcp": "{{lab.OnTcp(Stubborn)}}" } } """, frames: 1).Succeeded();

        Codebook own = Desk.Deployment.Codebook;
        var played = new Codebook([Desk.Site.RandomCodebook(2, own.Slots).Anchor(0), .. Enumerable.Range(1, 4).Select(own.Anchor)], own.Terminal);
        Assert.Equal(new World(Desk.Site, new Scenario()).Channel(0).Train(played).Links, lab.Captured()[0].Samples.Links);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_terminals_own_samples_are_recorded(bool powerOnly)
    {
        using var lab = new Workbench();
        int conversions = 0;
        var board = new VirtualBoard { Adc = _ => 2100 + conversions++ };
        var requests = new List<string>();
        string Heard(string line)
        {
            requests.Add(line);
            return board.Answer(line);
        }

        lab.Folder.Write("terminal.txt", powerOnly ? "CONF:REC:DET 34,-120,0.025" : "CONF:REC:IQ 34,35,2048,2048,-100");

        CliRun run = lab.Run($$"""
            "terminal": { "tcp": "{{lab.OnTcp(Heard)}}", "settings": "terminal.txt" }, "samples": { "source": "adc", "powerOnly": {{(powerOnly ? "true" : "false")}} }
            """).Succeeded();

        Complex[] recorded = [.. lab.Captured().SelectMany(frame => frame.Samples.Links).SelectMany(link => link!)];
        Assert.Equal(3 * 5 * 4, recorded.Length);
        Assert.All(recorded, (sample, index) =>
        {
            Complex expected = powerOnly ? Math.Pow(10, (-120 + (0.025 * (2100 + index))) / 20) : new Complex(52 + (2 * index), 53 + (2 * index)) * 1e-5;
            Assert.InRange((sample - expected).Magnitude / expected.Magnitude, 0, 1e-3);
        });
        Assert.DoesNotContain(requests, line => line.Contains("SAMP ", StringComparison.Ordinal) || line.Contains("SAMP:CLE", StringComparison.Ordinal));
        Assert.Contains("play nothing into the air: bs, irs1, irs2, irs3, irs4, terminal", run.Error, StringComparison.Ordinal);
        lab.AssertReplays();
    }

    [Fact]
    public void A_terminal_forgets_its_own_samples_of_a_surface_that_missed_a_step()
    {
        using var lab = new Workbench();
        int reads = 0, ends = 0;
        VirtualBoard terminal = new() { Adc = _ => 2100 + (reads++ * 37 % 900) }, surface = new();
        lab.Folder.Write("terminal.txt", "CONF:REC:IQ 34,35,2048,2048,-100");
        string Restarting(string line)
        {
            if (line.Contains("TRA:END", StringComparison.Ordinal) && ++ends == 1)
            {
                surface.Restart();
            }

            return surface.Answer(line);
        }

        lab.Run($$"""
            "anchors": { "irs1": { "tcp": "{{lab.OnTcp(Restarting)}}" } },
            "terminal": { "tcp": "{{lab.OnTcp(terminal.Answer)}}", "settings": "terminal.txt" }, "samples": { "source": "adc" }
            """).Succeeded();

        Assert.Null(lab.Captured()[0].Samples.Links[1]);
        Assert.Contains("0,yes", File.ReadAllText(lab["terminal.csv"]), StringComparison.Ordinal);
        lab.AssertReplays();
    }

    [Fact]
    public void A_base_station_that_stays_away_ends_the_trial_with_its_frames_kept_and_the_surfaces_off()
    {
        using var lab = new Workbench();
        VirtualBoard station = new(), surface = BoardServer.Prepared(Desk.Deployment, 1);
        LoopbackEnd end = lab.Keep(new LoopbackEnd());
        int starts = 0;
        lab.Keep(Pump.Device(end, line =>
        {
            starts += line.Contains("TRA:STAR", StringComparison.Ordinal) ? 1 : 0;
            if (starts == 3 && !line.Contains("TRA:ST", StringComparison.Ordinal) && !line.Contains("STAT:HEX", StringComparison.Ordinal))
            {
                end.HangUp();
            }

            return station.Answer(line);
        }));

        CliRun run = lab.Run($$"""
            "anchors": { "bs": { "tcp": "{{end.Name}}" }, "irs1": { "tcp": "{{lab.OnTcp(surface.Answer)}}" } }, "timeouts": { "resendMs": 60000, "returnMs": 0 }
            """, frames: 10);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("error: bs: not back", run.Error, StringComparison.Ordinal);
        Assert.Equal(2, lab.Captured().Length);
        Assert.Contains("ended early", File.ReadAllText(lab["report.html"]), StringComparison.Ordinal);
        Assert.Null(surface.Weights);
    }

    [Fact]
    public void A_board_that_is_missing_at_the_start_is_named_and_nothing_is_recorded()
    {
        using var lab = new Workbench();

        CliRun run = lab.Run(""" "anchors": { "irs2": { "serial": "no-such-port" } } """);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("irs2: no-such-port: no such serial port", run.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(lab.Folder["out"]));
    }

    [Fact]
    public void A_site_that_is_too_big_for_the_terminal_is_refused_with_its_size()
    {
        using var lab = new Workbench(Hall);

        lab.Run($$""" "terminal": { "tcp": "{{lab.OnTcp(new VirtualBoard { FreeMemory = 30_000 }.Answer)}}" } """).Refused("terminal", "bytes");
    }
}
