using System.Numerics;
using System.Text;
using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Testbed.Trials.Sources;
using Irs.Tests.Boards;
using Irs.Tests.Cli;

namespace Irs.Tests.Trials;

public sealed class MeterAnswerTests
{
    private readonly List<Fault> faults = [];

    [Theory]
    [InlineData("iq", "+1.5E-003,-2.0E-003", 0.0015, -0.002)]
    [InlineData("iq", " 3\t4 ", 3, 4)]
    [InlineData("iq", "1;0.5,0.2", 0.5, 0.2, "INIT;*OPC?;:CALC:DATA? SDATA")]
    [InlineData("iq", "0.5,0.2;+1", 0.5, 0.2, "CALC:DATA? SDATA;*OPC?")]
    [InlineData("iq", "1;1;0.2", 1, 0.2, "*OPC?;MARK1:Y?;:MARK2:Y?")]
    [InlineData("iq", "0.5,0.2;+0,\"No error; none\"", 0.5, 0.2, "READ?;:SYST:ERR?")]
    [InlineData("iq", "[28000000000,0.5,-0.2]", 0.5, -0.2)]
    [InlineData("iq", "28,0.5,-0.2", 0.5, -0.2)]
    [InlineData("iq", "(0.5-2e-01j)", 0.5, -0.2)]
    [InlineData("iq", "np.complex64(-0.5+0.2j)", -0.5, 0.2)]
    [InlineData("iq", "ans = 0.5000 + 0.2000i", 0.5, 0.2)]
    [InlineData("iq", "(0.5,0.2)", 0.5, 0.2)]
    [InlineData("iq", "(np.float32(0.5), np.float32(0.2))", 0.5, 0.2)]
    [InlineData("iq", "-20 dB, 90 deg", 0, 0.1)]
    [InlineData("db-degrees", "-20, 90", 0, 0.1)]
    [InlineData("db-degrees", "-20dBm 3.141592653589793 rad", -0.1, 0)]
    [InlineData("dbm", "-4.000000E+01", 0.01, 0)]
    [InlineData("dbm", "-40,+0.0E+00", 0.01, 0)]
    [InlineData("dbm", "-40.00 dBm", 0.01, 0)]
    [InlineData("dbm", "-70DBW", 0.01, 0)]
    [InlineData("dbm", "1\r\n-40", 0.01, 0, "*OPC?;READ?")]
    [InlineData("dbm", "2.8E10;-40", 0.01, 0, "MARK:X?;Y?")]
    [InlineData("dbm", ":READ:POW -40", 0.01, 0)]
    [InlineData("dbm", "SCPI> -40", 0.01, 0)]
    [InlineData("dbm", "#9000000007-4.0e+1", 0.01, 0)]
    [InlineData("dbm", "-inf", 0, 0)]
    [InlineData("watts", "4E-3", 2, 0)]
    [InlineData("watts", "100 nW", 0.01, 0)]
    [InlineData("watts", "-40 dBm", 0.01, 0)]
    [InlineData("watts", "-1E-12", 0, 0)]
    public void An_answer_becomes_a_sample(string form, string line, double i, double q, string query = "READ?")
    {
        Assert.All(Measure(form, [line, line], query), sample => Assert.Equal(0, (sample!.Value - new Complex(i, q)).Magnitude, 12));
        Assert.Empty(faults);
    }

    [Theory]
    [InlineData("iq", "1", "expected two numbers")]
    [InlineData("iq", "1,2,3,4", "set the sweep to one point")]
    [InlineData("dbm", "-40,5", "expected one number")]
    [InlineData("dbm", "28 GHz", "expected one number")]
    [InlineData("dbm", "-40;-113,\"Undefined header\"", "Undefined header", "READ?;SYST:ERR?")]
    [InlineData("watts", "-72.19", "write \"answer\": \"dbm\"")]
    [InlineData("iq", "#15abcde", "a block of 5 bytes")]
    public void An_answer_of_another_form_is_refused_for_its_cause(string form, string line, string cause, string query = "READ?") =>
        Assert.Contains(cause, Assert.Throws<FaultException>(() => Measure(form, [line], query)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("dbm", "9.91E37")]
    [InlineData("watts", "nan")]
    [InlineData("iq", "1,-9.9E37")]
    public void A_meter_can_say_that_it_has_no_value(string form, string line) => Assert.Equal([null], Measure(form, [line]));

    [Theory]
    [InlineData("iq", 4, true)]
    [InlineData("iq", 4, false)]
    [InlineData("iq", 8, true)]
    [InlineData("iq", 8, false)]
    [InlineData("dbm", 4, true)]
    [InlineData("dbm", 8, true)]
    [InlineData("dbm", 8, false)]
    public void A_binary_block_is_read_in_either_width_and_order_whatever_bytes_it_holds(string form, int width, bool bigEndian)
    {
        var random = new Random(1);
        double[][] sent = [.. Enumerable.Range(0, 300).Select(_ => form == "iq" ? [random.NextDouble() - 0.5, random.NextDouble() - 0.5] : new[] { -40 - (40 * random.NextDouble()) })];
        string[] blocks = [.. sent.Select(numbers => Block(numbers, width, bigEndian))];
        Assert.Contains(blocks, block => block.Contains('\n', StringComparison.Ordinal));

        Complex?[] samples = Measure(form, [.. blocks.Select(block => $"1;{block}")], "*OPC?;READ?");

        Assert.All(sent.Zip(samples), pair => Assert.Equal(0, (pair.Second!.Value - (pair.First is [var i, var q] ? new Complex(i, q) : Math.Pow(10, pair.First[0] / 20))).Magnitude, 1e-7));
    }

    [Fact]
    public void A_block_that_makes_sense_in_both_orders_is_settled_by_the_set_up_or_refused()
    {
        string block = "#14\u00C2\u0020\u0000\u00C1";

        Assert.Equal(0.01, Measure("dbm", [block], setUp: "FORM:BORD NORM")[0]!.Value.Real, 5);
        Assert.Contains("FORM:BORD", Assert.Throws<FaultException>(() => Measure("dbm", [block])).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("dbm", "6.04E-11", "look like \"watts\"")]
    [InlineData("iq", "-72.19,45", "look like \"db-degrees\"")]
    [InlineData("iq", "-72.19,0", "look like \"dbm\"")]
    [InlineData("db-degrees", "0.5,0.2", "look like \"iq\"")]
    [InlineData("watts", "-72.19 dBm", "read as they state")]
    public void Answers_that_look_like_another_form_are_doubted_once(string form, string line, string doubt)
    {
        Measure(form, [.. Enumerable.Repeat(line, 40)]);

        Assert.Contains(doubt, Assert.Single(faults).Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void An_instrument_may_greet_a_new_connection() => Assert.Equal([0.01, 0.1], Measure("dbm", ["Welcome to the 2 port analyser\r\n-40", "-20"]).Select(sample => sample!.Value.Real));

    [PosixFact]
    public void A_program_may_print_a_banner_and_log_between_its_answers()
    {
        using var lab = new Workbench();
        lab.Folder.Write("radio.sh", """
            echo 'linux; GNU C++ version 7.3.0; Boost_106501; UHD_003.010.003.000-0-unknown'
            printf '\n\033[0;32m[INFO] [B200] \033[0mAsking for clock rate 16.000000 MHz...\nActual RX Gain: 30 dB\n'
            while read frame anchor slot; do echo "-- slot $slot"; printf 'O'; echo "$frame $slot"; echo '[WARNING] [MULTI_USRP] #2 overflows'; done
            """);

        lab.Run(""" "samples": { "source": "program", "command": ["sh", "radio.sh"], "answer": "iq", "conjugate": true, "timeoutMs": 60000 } """).Succeeded();

        Assert.Empty(lab.Faults());
        Assert.Equal([new(2, 0), new(2, -1), new(2, -2), new Complex(2, -3)], lab.Captured()[2].Samples.Links[4]!);
    }

    [PosixFact]
    [Trait("Speed", "Slow")]
    public void A_program_that_prints_only_words_is_quoted()
    {
        using var lab = new Workbench();
        lab.Folder.Write("radio.sh", "while read request; do echo 'power is -40'; done");

        CliRun run = lab.Run(""" "samples": { "source": "program", "command": ["sh", "radio.sh"], "answer": "dbm", "timeoutMs": 2000 } """);

        Assert.Contains("it printed 'power is -40', but expected one number", run.Error, StringComparison.Ordinal);
    }

    private static string Block(double[] numbers, int width, bool bigEndian)
    {
        byte[] bytes = [.. numbers.Select(number => width == 4 ? BitConverter.GetBytes((float)number) : BitConverter.GetBytes(number)).SelectMany(one => bigEndian ? Enumerable.Reverse(one) : one)];
        return $"#9{bytes.Length:D9}{Encoding.Latin1.GetString(bytes)}";
    }

    // The instrument holds each answer for as long as its slot lasts.
    private Complex?[] Measure(string form, string[] answers, string query = "READ?", string setUp = "*CLS")
    {
        int slot = 0;
        using var end = new LoopbackEnd();
        using Pump pump = Pump.Device(end, line => line == query ? answers[Volatile.Read(ref slot)] + "\n" : "");
        var plan = new InstrumentSamples(TcpEndpoint.Parse(end.Name), query, Reading.All.Single(reading => reading.Name == form)) { Timeout = TimeSpan.FromMinutes(1), SetUp = [setUp] };
        using var meter = new Meter(plan, faults.Add, TimeSpan.Zero, default);
        return [.. answers.Select((_, index) => meter.Measure(0, 0, slot = index))];
    }
}
