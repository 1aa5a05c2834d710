using System.Numerics;
using System.Text;
using Irs.Boards;
using Irs.Core;
using Irs.Node;
using Irs.Sim;
using Irs.Testbed.Virtual;

namespace Irs.Tests.Node;

public class TerminalTests
{
    private static readonly Truth Pose = new(new Vec3(1.5, -2, 1.2), new Vec3(0.6, 0.8, 0), new bool[Office.Links]);

    [Theory]
    [InlineData(Method.Joint, SampleKind.Coherent, false)]
    [InlineData(Method.Joint, SampleKind.Coherent, true)]
    [InlineData(Method.Paper, SampleKind.Coherent, false)]
    [InlineData(Method.Joint, SampleKind.PowerOnly, false)]
    public void A_boards_fix_is_the_hosts_bit_for_bit(Method method, SampleKind kind, bool tracking)
    {
        VirtualBoard terminal = Office.Terminal($"CONF:METH {method}", $"CONF:TRAC {(tracking ? 1 : 0)}", $"CONF:REC HOST,{(kind == SampleKind.Coherent ? "IQ" : "POW")}");
        var host = new Estimator(Office.Plan.ToSite(), Office.Codebook, method, kind) { Tracking = tracking };
        var world = new World(Office.Plan, new Scenario { Kind = kind, Walk = tracking, People = 8 });
        var frame = new Frame(Office.Links, Office.Slots);
        for (int number = 0; number < 10; number++)
        {
            world.Channel(number).Train(Office.Codebook).CopyTo(frame);
            terminal.Do(["SAMP:CLE", .. Upload(frame, kind)]);
            Assert.Equal(FixRecord.From(host.Estimate(frame)), Estimate(terminal));
        }
    }

    [Theory]
    [InlineData(Method.Joint)]
    [InlineData(Method.Paper)]
    public void The_base_station_picks_the_link_that_the_terminal_has_steered_to(Method method)
    {
        VirtualBoard baseStation = Office.Anchor(Office.BaseStationLink);
        var estimator = new Estimator(Office.Plan.ToSite(), Office.Codebook, method, SampleKind.Coherent);
        var world = new World(Office.Plan, new Scenario { People = 0 });
        for (int number = 0; number < 100; number++)
        {
            // With the direct link blocked, surfaces of nearly one strength compete.
            Truth pose = world.Channel(number).Truth with { Blocked = [false, true, false, false, false, false] };
            FixRecord fix = estimator.Estimate(world.Channel(number, pose).Train(Office.Codebook));
            baseStation.Do(fix.Links.Index().Where(link => !link.Item.Blocked).Select(link => $"FEED {link.Index},{link.Item.Aod},{link.Item.GainDb}").Prepend("FEED:CLE"));
            Assert.Equal(fix.Best ?? double.NaN, baseStation.Ask("FEED?").Numbers()[0]);
        }
    }

    [Fact]
    public void A_short_frame_under_a_work_limit_gives_the_hosts_fix_and_the_hosts_next_frame()
    {
        const int limit = 300_000;
        BoardClient terminal = VirtualTransport.ClientOf(Office.Terminal("CONF:TRAC ON", $"CONF:WORK {limit}"), "terminal");
        terminal.Open();
        var host = new Estimator(Office.Plan.ToSite(), Office.Codebook, Method.Joint, SampleKind.Coherent) { Tracking = true, WorkLimit = limit };
        var frame = new Frame(Office.Links, Office.Slots);
        foreach (FrameShape shape in new[] { new(0b111111, 16), new(0b111011, 8), new FrameShape(0b111111, 16) })
        {
            new SampleSet(SampleKind.Coherent, [.. Channel().Train(Office.Codebook).Links.Select((samples, link) => shape.Plays(link) ? samples : null)]).CopyTo(frame);
            terminal.Upload(frame, SampleKind.Coherent, shape);
            frame.Shorten(shape.Links, shape.Slots);
            FixRecord expected = FixRecord.From(host.Estimate(frame)), fix = terminal.Estimate(Office.Links);
            Assert.Equal((expected, expected.NextLinks, expected.NextSlots, expected.LevelDb), (fix, fix.NextLinks, fix.NextSlots, fix.LevelDb));
            Assert.Equal(shape.Plays(2), fix.Links[2].Played);
        }
    }

    [Fact]
    public void The_queries_of_a_fix_answer_in_their_documented_form()
    {
        VirtualBoard terminal = Office.Terminal().Do("TRA:SHOR 8,0,1", "SAMP:CLE");
        terminal.Refuses("SAMP 2,0,0,1,1", -200, "leaves the link out");
        terminal.Refuses("SAMP 1,0,8,1,1", -222, "0 to 7");
        Assert.Equal("NO-SIGNAL,NONE,NONE,NONE,NONE,NONE,NONE,NONE,NONE;NO-SIGNAL,NONE,NONE;16,0,1,2,3,4,5", terminal.Ask("EST;FIX?;FIX:REAS?;NEXT?"));
        Assert.Equal("BLOCKED,NONE,NONE,NONE;SKIPPED,NONE,NONE,NONE,NONE,NONE,0;BLOCKED,NONE,NONE,NONE,NONE,NONE,0", terminal.Ask("FIX:LINK? 2;LINK:ALL? 2;ALL? 1"));
    }

    [Fact]
    public void A_link_that_is_unfinished_or_dropped_is_not_heard()
    {
        var frame = new Frame(Office.Links, Office.Slots);
        Channel().Train(Office.Codebook).CopyTo(frame);
        VirtualBoard terminal = Office.Terminal().Do([.. Upload(frame, SampleKind.Coherent).SkipLast(1), "SAMP:DROP 2"]);
        terminal.Refuses($"SAMP 5,{frame.Exponent(5)},9,1,1", -200, "in order");
        terminal.Refuses("SAMP 5,0,8,1,1", -200, "one exponent");
        terminal.Refuses("SAMP 0,0,0,1,1,1", -109);
        terminal.Refuses("SAMP 0,0,15,1,1,1,1", -108);
        terminal.Refuses("SAMP 0,0,0,1,1,1,x", -104);
        Assert.Equal("NONE", terminal.Ask("SAMP? 5,0"));
        Assert.Equal([false, false, true, false, false, true], Estimate(terminal).Links.Select(link => link.Blocked));
        terminal.Do("SAMP 0,0,0,1,1").Refuses("FIX?", -200, "not been estimated");
    }

    [Fact]
    public void From_its_own_adc_the_terminal_finds_itself_and_steers()
    {
        // One count is -105 dBm, around a zero that is not mid-scale.
        Channel channel = Channel();
        double perCount = Math.Pow(10, -105.0 / 20);
        VirtualBoard terminal = Office.Terminal("CONF:REC ADC,IQ", "CONF:REC:IQ 34,35,2000,2100,-105", "CONF:REC:AVER 3");
        SampleSet samples = Train(terminal, channel, (pin, sample) => (int)Math.Round(pin == 34 ? 2000 + (sample.Real / perCount) : 2100 + (sample.Imaginary / perCount)));
        Assert.All(samples.Links[3]!.Index(), sample => Assert.InRange((sample.Item - channel.Train(Office.Codebook, 3)[sample.Index]).Magnitude, 0, perCount));

        FixRecord fix = Estimate(terminal);
        Assert.InRange((fix.Position!.Value - Pose.Position).Length, 0, 0.05);
        Assert.InRange(Office.GainToward(terminal.Weights, channel.Aoa(fix.Best!.Value)), 0.95, 1.001);

        // What was read back replays to the same fix.
        var frame = new Frame(Office.Links, Office.Slots);
        samples.CopyTo(frame);
        Assert.Equal(FixRecord.From(new Estimator(Office.Plan.ToSite(), Office.Codebook, Method.Joint, SampleKind.Coherent).Estimate(frame)), fix);
    }

    [Theory]
    [InlineData(-110, 0.025)]
    [InlineData(-10, -0.03)]
    public void A_detector_is_scaled_to_dbm_whichever_way_it_slopes(double dbmAtZero, double slope)
    {
        Channel channel = Channel();
        VirtualBoard terminal = Office.Terminal("CONF:REC ADC,POW", $"CONF:REC:DET 34,{dbmAtZero},{slope}");
        SampleSet samples = Train(terminal, channel, (_, sample) => (int)Math.Round(((20 * Math.Log10(sample.Magnitude)) - dbmAtZero) / slope), SampleKind.PowerOnly);
        Assert.All(samples.Links[1]!.Zip(channel.Train(Office.Codebook, 1)), pair => Assert.Equal(0, 20 * Math.Log10(pair.First.Real / pair.Second.Magnitude), 0.05));
    }

    [Fact]
    public void A_whole_frame_allocates_nothing_after_set_up()
    {
        var frame = new Frame(Office.Links, Office.Slots);
        Channel().Train(Office.Codebook).CopyTo(frame);
        string[] steps = ["TRA:STAR", .. TrainingTests.AllSteps(), "TRA:END"];
        string[] report = ["EST", "FIX?", .. Enumerable.Range(0, Office.Links).Select(link => $"FIX:LINK? {link}"), "STAT?"];
        AssertAllocatesNothing(Office.Terminal(), [.. steps, .. Upload(frame, SampleKind.Coherent), .. report]);
        AssertAllocatesNothing(Office.Terminal("CONF:REC ADC,IQ", "CONF:REC:IQ 34,35,100,100,-90"), [.. steps, "SAMP? 0,0", .. report]);
        AssertAllocatesNothing(Office.Anchor(Office.BaseStationLink), [.. steps, "FEED 0,0.5,-80,1,0.25,-70", "FEED?"]);
        AssertAllocatesNothing(Office.Anchor(0, "CONF:PIN:ENAB NONE"), [.. steps, "STE:LINK 0,0.5", "STAT:HEX?"]);
    }

    [Theory]
    [InlineData("IQ")]
    [InlineData("POW")]
    public void The_built_in_frame_is_the_channels_own_but_for_a_phase(string kind)
    {
        VirtualBoard terminal = Office.Terminal($"CONF:REC HOST,{kind}");
        BuiltInFrame.Fill(((Terminal)terminal.Firmware.Configuration.Station!).FixMaker);
        var clean = new World(Office.Plan, new Scenario { People = 0, Noise = false, Leakage = false, ScatteredPaths = 0 });
        SampleSet expected = clean.Channel(0, Pose with { Position = new Vec3(1, -4.0 / 3, 0.75) }).Train(Office.Codebook);
        foreach ((Complex[]? made, Complex[]? real) in Download(terminal, kind == "IQ" ? SampleKind.Coherent : SampleKind.PowerOnly).Links.Zip(expected.Links))
        {
            Assert.All(made!.Zip(real!), pair => Assert.Equal(pair.Second.Magnitude, pair.First.Magnitude, 0.01 * real!.Max(sample => sample.Magnitude)));
        }
    }

    [Fact]
    public void The_benchmark_times_any_board_and_leaves_it_off()
    {
        foreach (VirtualBoard board in new[] { Office.Terminal("CONF:PIN:ENAB 21"), Office.Anchor(0), new VirtualBoard() })
        {
            // Each look at this clock is 1600 microseconds after the last, and a codebook has 16 switches.
            board.Clock = new ManualClock { EachLook = 1600 };
            Assert.Equal(board.OpenPins.Count > 0 ? "1600,1600,100" : "1600,1600,NONE", board.Ask("SYST:BENC?"));
            Assert.Null(board.Weights);
        }

        new VirtualBoard { FreeMemory = 20_000 }.Refuses("SYST:BENC?", -225, "the built-in hall needs");
    }

    [Fact]
    public void The_benchmark_times_a_fix_that_succeeds()
    {
        FixMaker hall = Benchmark.BuiltInHall(new VirtualBoard().Firmware.Configuration);
        BuiltInFrame.Fill(hall);
        FixRecord fix = FixRecord.From(hall.Estimate());
        Assert.InRange((fix.Position!.Value - new Vec3(2.5, -10.0 / 3, 1.25)).Length, 0, 0.02);
        Assert.DoesNotContain(fix.Links, link => link.Blocked);
    }

    private static Channel Channel() => new World(Office.Plan, new Scenario { People = 0 }).Channel(0, Pose);

    private static void AssertAllocatesNothing(VirtualBoard board, string[] commands)
    {
        byte[][] requests = [.. commands.Prepend("*OPC?").Select((command, sequence) => Encoding.ASCII.GetBytes(Talking.Wrapped(1, sequence, command) + "\n"))];
        var replies = new byte[16_384];
        (long Bytes, int Length) Converse()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            int length = 0;
            foreach (byte[] request in requests)
            {
                board.Send(request);
                length += board.Receive(replies.AsSpan(length));
            }

            return (GC.GetAllocatedBytesForCurrentThread() - before, length);
        }

        Converse();
        (long allocated, int length) = Converse();
        Assert.Equal(requests.Length, Encoding.ASCII.GetString(replies, 0, length).Split('\n').Count(reply => reply.Split(' ')[0].EndsWith(",0", StringComparison.Ordinal)));
        Assert.Equal(0, allocated);
    }

    private static SampleSet Train(VirtualBoard terminal, Channel channel, Func<int, Complex, int> counts, SampleKind kind = SampleKind.Coherent)
    {
        SampleSet air = channel.Train(Office.Codebook);
        terminal.Do("TRA:STAR");
        foreach ((int step, Complex sample) in new[] { 1, 0, 2, 3, 4, 5 }.SelectMany(link => air.Links[link]!).Index())
        {
            terminal.Adc = pin => counts(pin, sample);
            terminal.Do($"TRA:STEP {step}");
        }

        return Download(terminal.Do("TRA:END"), kind);
    }

    private static SampleSet Download(VirtualBoard terminal, SampleKind kind)
    {
        Complex Sample(int link, int slot)
        {
            double[] numbers = terminal.Ask($"SAMP? {link},{slot}").Numbers();
            return new Complex(numbers[1], kind == SampleKind.Coherent ? numbers[2] : 0) * Math.Pow(2, numbers[0]);
        }

        return new SampleSet(kind, [.. Enumerable.Range(0, Office.Links).Select(link => Enumerable.Range(0, Office.Slots).Select(slot => Sample(link, slot)).ToArray())]);
    }

    private static IEnumerable<string> Upload(Frame frame, SampleKind kind) =>
        from link in Enumerable.Range(0, frame.Links)
        from slots in Enumerable.Range(0, frame.Slots).Chunk(8)
        let samples = slots.Select(slot => kind == SampleKind.Coherent ? $"{frame.I(link, slot)},{frame.Q(link, slot)}" : $"{frame.I(link, slot)}")
        select $"SAMP {link},{frame.Exponent(link)},{slots[0]},{string.Join(',', samples)}";

    private static FixRecord Estimate(VirtualBoard terminal)
    {
        BoardClient client = VirtualTransport.ClientOf(terminal, "terminal");
        client.Open();
        return client.Estimate(Office.Links);
    }
}
