using System.Numerics;
using Irs.Boards.Transports;
using Irs.Sim;
using Irs.Testbed.Trials.Sources;
using Irs.Testbed.Virtual;
using Irs.Tests.Boards;
using Irs.Tests.Cli;

namespace Irs.Tests.Trials;

[Trait("Speed", "Slow")]
public sealed class MeterTests
{
    [Fact]
    public void An_instrument_measures_the_air_that_the_boards_have_just_set()
    {
        using var lab = new Workbench();
        int?[] links = [.. Desk.Deployment.Boards()];
        VirtualBoard[] boards = [.. links.Select(link => BoardServer.Prepared(Desk.Deployment, link))];
        string[] places = [.. links.Zip(boards, (link, board) => $$""" "{{Desk.Deployment.NameOf(link)}}": { "tcp": "{{lab.OnTcp(board.Answer)}}" } """)];
        var world = new World(Desk.Site, new Scenario());
        var setUp = new List<string>();
        int queries = 0;
        string Analyser(string line)
        {
            if (line != "INIT;*WAI;CALC:DATA? SDATA")
            {
                setUp.Add(line);
                return "";
            }

            int step = queries++;
            Complex sample = world.Channel(step / 20).Receive(step / 4 % 5, step % 4, [.. boards[..^1].Select(board => board.Weights)], boards[^1].Weights!);
            return FormattableString.Invariant($"{sample.Real:E16},{sample.Imaginary:E16}\r\n");
        }

        CliRun run = lab.Run($$"""
            "anchors": { {{string.Join(',', places[..^1])}} }, {{places[^1]}},
            "samples": { "source": "instrument", "tcp": "{{lab.OnTcp(Analyser)}}", "setup": ["*RST", "SWE:POIN 1"], "query": "INIT;*WAI;CALC:DATA? SDATA", "answer": "iq", "timeoutMs": 60000 }
            """).Succeeded();

        Assert.Equal(["*RST", "SWE:POIN 1"], setUp);
        Assert.Equal(60, queries);

        // Four slots are too few for a position, and nothing else is amiss.
        Assert.Contains("gave no position", Assert.Single(run.Error.Split('\n'), line => line.StartsWith("warning", StringComparison.Ordinal)), StringComparison.Ordinal);
        lab.AssertNoDamage();
        lab.AssertReplays();
    }

    [Theory]
    [InlineData("9.91E37\n", "instrument refused")]
    [InlineData("overload\n", "instrument garbled")]
    [InlineData("-50\n-60\n", "instrument stray")]
    public void A_bad_answer_costs_its_link_alone(string bad, string fault)
    {
        using var lab = new Workbench();
        int queries = 0;

        lab.Run(Instrument(lab, _ => ++queries == 26 ? bad : "-40\n")).Succeeded();

        Assert.Equal(fault, lab.Faults()[0]);
        Assert.Equal([(1L, 1)], from frame in lab.Captured() from link in Enumerable.Range(0, 5) where frame.Samples.Links[link] is null select (frame.Number, link));
        Assert.All(lab.Captured().SelectMany(frame => frame.Samples.Links).SelectMany(link => link ?? []), sample => Assert.Equal(0.01, sample.Real, 9));
        lab.AssertReplays();
    }

    [Fact]
    public void A_late_answer_is_never_taken_for_the_next_slot()
    {
        using var end = new LoopbackEnd();
        using var overdue = new ManualResetEventSlim();
        int queries = 0;
        using Pump pump = Pump.Device(end, _ => ++queries == 2 && overdue.Wait(TimeSpan.FromMinutes(1)) ? "-60\n" : "-40\n");
        var plan = new InstrumentSamples(TcpEndpoint.Parse(end.Name), "READ?", Form("dbm")) { Timeout = TimeSpan.FromSeconds(3) };
        using var meter = new Meter(plan, _ => overdue.Set(), TimeSpan.FromMinutes(1), default);

        Assert.Equal([0.01, null, 0.01], Enumerable.Range(0, 3).Select(slot => meter.Measure(0, 0, slot)?.Real));
    }

    [Fact]
    public void Frames_count_from_1_where_the_truth_does()
    {
        using var lab = new Workbench();
        lab.Folder.Write("truth.csv", "frame,x,y,z\n1,0,0,1\n2,0,1,1\n");

        lab.Run(Instrument(lab, _ => "-40\n") + """, "truth": "truth.csv" """, frames: 2).Succeeded();

        Assert.Equal([1, 2], lab.Captured().Select(frame => frame.Number));
        Assert.Equal(3, File.ReadAllLines(lab["truth.csv"]).Length);
    }

    [Fact]
    public void A_query_that_never_works_ends_the_trial_at_once()
    {
        using var lab = new Workbench();

        CliRun run = lab.Run(Instrument(lab, _ => "1,2\n"));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("instrument: answered 'READ?' with '1,2'; expected one number, in dBm", run.Error, StringComparison.Ordinal);
    }

    [PosixFact]
    public void A_program_is_told_each_slot_and_no_shell_reads_its_arguments()
    {
        using var lab = new Workbench();
        lab.Folder.Write("radio.sh", """
            printf '%s' "$1" > argument
            while read frame anchor slot; do echo "$anchor" >> anchors; echo "$frame $slot"; done
            echo > ended
            """);

        lab.Run(""" "samples": { "source": "program", "command": ["sh", "radio.sh", "a b; $HOME *"], "answer": "iq", "timeoutMs": 60000 } """).Succeeded();

        Assert.Equal("a b; $HOME *", File.ReadAllText(lab.Folder["argument"]));
        Assert.Equal(["bs", "irs1", "irs2", "irs3", "irs4"], File.ReadLines(lab.Folder["anchors"]).Distinct());
        Assert.Equal([new(2, 0), new(2, 1), new(2, 2), new Complex(2, 3)], lab.Captured()[2].Samples.Links[4]!);
        Assert.True(File.Exists(lab.Folder["ended"]));
        lab.AssertReplays();
    }

    [PosixFact]
    public void A_program_that_dies_is_started_again()
    {
        using var lab = new Workbench();
        lab.Folder.Write("radio.sh", """while read request; do [ "$request" = "1 irs2 1" ] && exit; echo -40; done""");

        lab.Run(""" "samples": { "source": "program", "command": ["sh", "radio.sh"], "answer": "dbm", "timeoutMs": 60000 } """).Succeeded();

        Assert.Equal(["program unplugged", "program back"], lab.Faults());
        Assert.Equal([0, 1, 0], lab.Captured().Select(frame => frame.Samples.Links.Count(link => link is null)));
    }

    [Fact]
    public void A_program_that_is_not_there_is_named()
    {
        using var lab = new Workbench();

        CliRun run = lab.Run(""" "samples": { "source": "program", "command": ["./radio"], "answer": "dbm" } """);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("./radio: cannot be started", run.Error, StringComparison.Ordinal);
    }

    private static Reading Form(string name) => Reading.All.Single(reading => reading.Name == name);

    private static string Instrument(Workbench lab, Func<string, string> answer) =>
        $$""" "samples": { "source": "instrument", "tcp": "{{lab.OnTcp(answer)}}", "query": "READ?", "answer": "dbm", "timeoutMs": 60000 } """;
}
