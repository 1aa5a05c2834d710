using System.Text;
using Irs.Boards.Transports;
using Irs.Core;
using Irs.Testbed.Trials;
using Irs.Testbed.Trials.Sources;
using Irs.Tests.Client;

namespace Irs.Tests.Trials;

public sealed class BenchFileTests
{
    [Theory]
    [InlineData(""" "sample": {} """, "did you mean 'samples'?")]
    [InlineData(""" "format": 2 """, "a later one wrote this file")]
    [InlineData(""" "anchors": { "irs11": "virtual" } """, "anchors.irs11: the site has no anchor")]
    [InlineData(""" "anchors": { "irs1": "virtual", " irs1": "virtual" } """, "given twice")]
    [InlineData(""" "anchors": { "irs1": "COM5" } """, "{ \"serial\": \"COM5\" }")]
    [InlineData(""" "anchors": { "irs1": { "serail": "COM5" } } """, "did you mean 'serial'?")]
    [InlineData(""" "anchors": { "irs1": { "serial": "COM5", "tcp": 5025 } } """, "expected one of")]
    [InlineData(""" "anchors": { "irs1": { "tcp": "localhost" } } """, "anchors.irs1.tcp: expected a host and a port")]
    [InlineData(""" "anchors": { "irs1": { "tcp": 5025, "baud": 9600 } } """, "only a serial port")]
    [InlineData(""" "anchors": { "irs1": { "serial": "COM5" }, "irs2": { "serial": "com5", "address": 2 } } """, "'irs1' is on com5 too")]
    [InlineData(""" "anchors": { "irs1": { "serial": "COM5", "address": 1 }, "irs2": { "serial": "COM5", "address": 2, "baud": 9600 } } """, "baud rate")]
    [InlineData(""" "anchors": { "irs1": { "serial": "COM5", "openSourceRis": "rows" } } """, "16 elements of 1 bit")]
    [InlineData(""" "anchors": { "bs": { "serial": "COM5", "openSourceRis": "rows" } } """, "only be a surface")]
    [InlineData(""" "terminal": { "serial": "COM5", "settings": "missing.txt" } """, "missing.txt")]
    [InlineData(""" "samples": { "sorce": "adc" } """, "did you mean 'source'?")]
    [InlineData(""" "samples": { "source": "adc" } """, "a virtual terminal has no ADC")]
    [InlineData(""" "samples": { "source": "simulated", "query": "READ?" } """, "samples.query: unknown key")]
    [InlineData(""" "samples": { "source": "simulated", "users": 9000 } """, "this room holds")]
    [InlineData(""" "samples": { "source": "instrument", "tcp": 5025, "query": "READ?" } """, "'answer' is missing")]
    [InlineData(""" "samples": { "source": "instrument", "tcp": 5025, "query": "A?\nB?", "answer": "iq" } """, "one line")]
    [InlineData(""" "samples": { "source": "instrument", "tcp": 5025, "setup": ["*OPC?"], "query": "READ?", "answer": "iq" } """, "*WAI")]
    [InlineData(""" "samples": { "source": "program", "command": "python3 sdr.py", "answer": "iq" } """, "no shell")]
    [InlineData(""" "samples": { "source": "program", "command": [], "answer": "iq" } """, "list the program")]
    [InlineData(""" "truth": "truth.csv" """, "its own truth")]
    [InlineData(""" "timeouts": { "resendMs": 0 } """, "from 1 to")]
    public void A_mistake_is_named_before_anything_is_opened(string members, string cause)
    {
        using var lab = new Workbench();

        lab.Run(members).Refused(cause);
        Assert.False(Directory.Exists(lab.Folder["out"]));
    }

    [Fact]
    public void The_first_format_still_opens_however_it_was_saved()
    {
        using var folder = new TempFolder();
        string text = Sample.Text("bench.json");
        File.Copy(Sample.Path("wiring.txt"), folder["wiring.txt"]);

        BenchPlan bench = BenchFile.Read(folder.Write("bench.json", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n"))]));

        Assert.Equal(
            [(0, new SerialEndpoint("COM5", 460800), 1), (3, new SerialEndpoint("COM5", 460800), 2), ((int?)null, (Endpoint)new TcpEndpoint("127.0.0.1", 5038), 0)],
            bench.Connections.Select(connection => (connection.Link, connection.Endpoint, connection.Address)));
        Assert.Contains("CONF:PIN:ENAB 21", bench.ConnectionOf(3)!.Wiring!);
        Assert.Equal(new TrialOptions(Method.Paper, SampleKind.PowerOnly, Tracking: true), bench.Options);
        Assert.Equal((250, 2000, 60_000), (bench.Patience.Resend.TotalMilliseconds, bench.Patience.GiveUp.TotalMilliseconds, bench.ReturnLimit.TotalMilliseconds));
        var meter = Assert.IsType<InstrumentSamples>(bench.Samples);
        Assert.Equal(("READ?", 5, 2000, "UNIT:POW DBM"), (meter.Query, meter.Settle.TotalMilliseconds, meter.Timeout.TotalMilliseconds, meter.SetUp.Single()));
    }
}
