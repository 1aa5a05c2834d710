using System.Text;
using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Node;
using Irs.Sim;
using Irs.Testbed.Virtual;

namespace Irs.Tests.Boards;

public sealed class BoardClientTests
{
    private static readonly Patience Eager = new(TimeSpan.FromTicks(1), TimeSpan.FromSeconds(30));

    private readonly VirtualBoard board = BoardServer.Prepared(Desk.Deployment, 0);
    private readonly List<Fault> faults = [];

    [Fact]
    public void A_request_carries_the_CRC_of_zlib() =>
        Assert.Equal("@7,12 STE 30*2F25DD72\n", Encoding.ASCII.GetString(new Envelope().Wrap(7, 12, "STE 30")));

    [Fact]
    public void No_change_to_one_byte_makes_a_reply_say_something_else()
    {
        var envelope = new Envelope();
        byte[] line = Encoding.ASCII.GetBytes(board.Ask(Encoding.ASCII.GetString(envelope.Wrap(1, 0, "STAT?")).TrimEnd()));
        Reply sound = envelope.Unwrap(line)!.Value;
        Assert.Equal((1, 0, ErrorCode.None), (sound.Address, sound.Sequence, sound.Code));

        IEnumerable<byte[]> damaged =
            from at in Enumerable.Range(0, line.Length)
            from bytes in Enumerable.Range(0, 256).Select(value => new[] { (byte)value }).Append([]).Append([line[at], line[at]])
            select (byte[])[.. line[..at], .. bytes, .. line[(at + 1)..]];
        Assert.All(damaged, changed => Assert.Equal(sound, envelope.Unwrap(changed) ?? sound));
    }

    [Theory]
    [InlineData("request lost", "Resent")]
    [InlineData("request without its line ending", "Resent")]
    [InlineData("reply lost", "Resent")]
    [InlineData("reply garbled", "Garbled")]
    [InlineData("reply without its line ending", "Garbled")]
    [InlineData("reply doubled", "Stray")]
    [InlineData("request echoed", null)]
    [InlineData("noise before the reply", null)]
    public void A_step_is_taken_once_whatever_befalls_its_line(string mishap, string? noticed)
    {
        bool done = false;
        BoardClient client = Open(request =>
        {
            if (done || !request.Contains("STEP 0", StringComparison.Ordinal))
            {
                return Raw(request);
            }

            done = true;
            return mishap switch
            {
                "request lost" => "",
                "request without its line ending" => Raw(request.TrimEnd()),
                "reply lost" => Raw(request)[..0],
                "reply garbled" => Raw(request).Replace(",0", ",9", StringComparison.Ordinal),
                "reply without its line ending" => Raw(request).TrimEnd(),
                "reply doubled" => Raw(request) + Raw(request),
                "request echoed" => request + Raw(request),
                _ => "\0\u00FF" + Raw(request),
            };
        });

        // The board refuses the end of a frame in which a step was skipped or repeated.
        client.Ask("TRA:STAR");
        Assert.All(Enumerable.Range(0, 20), step => client.Ask($"TRA:STEP {step}"));
        client.Ask("TRA:END");

        Assert.Equal(noticed is null ? [] : [("bs", noticed)], faults.Select(fault => (fault.Device, fault.Kind.ToString())));
    }

    [Fact]
    public void A_restart_is_noticed_and_a_new_conversation_mends_it()
    {
        BoardClient client = Open(Raw);
        board.Restart();

        Assert.Equal(FaultKind.Restarted, Assert.Throws<FaultException>(() => client.Ask("*OPC?")).Fault.Kind);
        client.Open();
        Assert.Equal("1", client.Ask("*OPC?"));
    }

    [Fact]
    public void Another_board_on_the_same_port_is_not_taken_for_the_first()
    {
        BoardClient client = Open(Raw);
        board.SerialNumber = "other";
        board.Restart();

        Assert.Contains("another board", Assert.Throws<FaultException>(() => client.Open()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Sequence_numbers_wrap_around()
    {
        BoardClient client = Open(Raw);

        Assert.All(Enumerable.Range(0, Wire.MaxSequence + 10), _ => Assert.Equal("1", client.Ask("*OPC?")));
        Assert.Empty(faults);
    }

    [Theory]
    [InlineData("", "no reply")]
    [InlineData("x\n", "baud rate, and that no two")]
    [InlineData("no line ending", "no reply")]
    public void A_port_that_is_silent_or_babbles_for_ever_ends_in_a_fault(string noise, string advice)
    {
        var client = new BoardClient("irs1", new Port("test", () => new Babbler(noise))) { Patience = new(TimeSpan.FromMilliseconds(20), TimeSpan.FromMilliseconds(50)) };

        Fault fault = Assert.Throws<FaultException>(() => client.Open()).Fault;

        Assert.Equal(("irs1", FaultKind.Silent), (fault.Device, fault.Kind));
        Assert.Contains(advice, fault.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void Text_cannot_smuggle_in_a_second_command() => Assert.Throws<ArgumentException>(() => Open(Raw).Ask("*OPC?\nCONF:SAVE"));

    [Theory]
    [InlineData(8, 8)]
    [InlineData(13, 5)]
    [InlineData(12, 8)]
    [InlineData(14, 7)]
    public void A_panels_states_are_read_whole_on_both_sides_of_a_lines_and_a_pages_length(int columns, int rows)
    {
        int last = (columns * rows) - 1;
        BoardClient client = Open(Raw);
        BoardSettings.Apply(client, ["CONF:ROLE IRS", $"CONF:ARR 0,{columns},0.5,2", $"CONF:ARR:ROWS 0,{rows},0.5"]);
        client.Ask($"STAT 1;:STAT:ELEM {last},3");

        Assert.Equal([.. Enumerable.Repeat<byte>(1, last), 3], client.ReadStates(last + 1, 3).States);
    }

    [Fact]
    public void A_terminal_of_the_first_release_is_configured_without_a_work_limit_and_told_to_be_flashed()
    {
        const string identity = "!0,0,0 IrsFirmware,ESP32,0,0.1.0";
        BoardClient old = Open(request => Raw(request) is var reply && reply.Contains("IrsFirmware,", StringComparison.Ordinal)
            ? $"{identity}*{System.IO.Hashing.Crc32.HashToUInt32(Encoding.ASCII.GetBytes(identity)):X8}\n"
            : reply);
        var warnings = new List<string>();

        BoardSettings.Configure(old, [], (Desk.Deployment, null), warnings.Add);

        Assert.Equal("TERMINAL;0", board.Ask("SYST:ROLE?;:CONF:WORK?"));
        Assert.Contains("no work limit", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Contains("flash it", Assert.Throws<FaultException>(() => old.Ask("NEWER")).Message, StringComparison.Ordinal);
        Assert.DoesNotContain("flash it", Assert.Throws<FaultException>(() => Open(Raw).Ask("NEWER")).Message, StringComparison.Ordinal);
    }

    private string Raw(string text)
    {
        var answer = new byte[Port.ChunkBytes];
        board.Send(Encoding.Latin1.GetBytes(text));
        return Encoding.Latin1.GetString(answer, 0, board.Receive(answer));
    }

    private BoardClient Open(Func<string, string> line)
    {
        var client = new BoardClient("bs", new Port("test", () => new Scripted(line))) { Patience = Eager, Noticed = faults.Add };
        client.Open();
        return client;
    }

    private sealed class Scripted(Func<string, string> answer) : ITransport
    {
        private string waiting = "";

        public void Send(ReadOnlySpan<byte> bytes) => waiting += answer(Encoding.Latin1.GetString(bytes));

        public int Receive(Span<byte> buffer, TimeSpan wait)
        {
            int count = Encoding.Latin1.GetBytes(waiting, buffer);
            waiting = "";
            return count;
        }

        public void Dispose()
        {
        }
    }

    private sealed class Babbler(string noise) : ITransport
    {
        public void Send(ReadOnlySpan<byte> bytes)
        {
        }

        public int Receive(Span<byte> buffer, TimeSpan wait) => Encoding.Latin1.GetBytes(noise, buffer);

        public void Dispose()
        {
        }
    }
}
