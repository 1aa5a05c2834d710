using Irs.Node;
using Irs.Sim;
using static Irs.Tests.Node.Talking;

namespace Irs.Tests.Node;

public class WrappingTests
{
    private readonly FlakyBus bus = new();
    private readonly VirtualBoard board;

    public WrappingTests()
    {
        board = new VirtualBoard { WrapSpi = bus.Wrap }.Do([.. Office.Wiring, "CONF:ROLE IRS", "CONF:ARR 0,2,0.5,4", "CONF:PIN:ENAB 21", "CONF:ADDR 3", "CONF:SAVE"]);
        board.Ask(Wrapped(3, 0, "*IDN?"));
    }

    [Fact]
    public void Every_request_is_answered_and_errors_come_in_the_reply()
    {
        Assert.Equal(Sealed("!3,1,0 "), board.Ask(Wrapped(3, 1, "STAT 1,2")));
        Assert.Equal(Sealed("!0,2,0 ON,1,2"), board.Ask(Wrapped(0, 2, "STAT?").ToUpperInvariant() + "\r"));
        Assert.Equal(Sealed("!3,9,-222 Data out of range;parameter 1 must be 0 to 15"), board.Ask(Wrapped(3, 9, "STAT 16")));
        Assert.Equal(NoError, board.Ask("SYST:ERR?"));
    }

    [Fact]
    public void A_resend_gets_the_same_reply_and_is_not_carried_out_again()
    {
        string first = board.Ask(Wrapped(3, 1, "STAT 1"));
        int writes = bus.Writes;
        board.Ask("*IDN?");
        Assert.Equal(first, board.Ask(Wrapped(3, 1, "STAT 1")));
        Assert.Equal((writes, "0,0,1,0,0"), (bus.Writes, board.Ask("SYST:COUN?")));
    }

    [Fact]
    public void A_late_copy_or_a_reused_number_is_refused_even_across_the_wrap()
    {
        board.Ask(Wrapped(3, 65535, "STAT 1"));
        string last = board.Ask(Wrapped(3, 1, "STAT 2"));
        Assert.StartsWith("!3,65535,202 ", board.Ask(Wrapped(3, 65535, "STAT 1")), StringComparison.Ordinal);
        Assert.StartsWith("!3,1,202 ", board.Ask(Wrapped(3, 1, "STAT 3")), StringComparison.Ordinal);
        Assert.Equal((last, "ON,2,2"), (board.Ask(Wrapped(3, 1, "STAT 2")), board.Ask("STAT?")));
    }

    [Fact]
    public void A_new_host_is_not_taken_for_a_resend()
    {
        board.Ask(Wrapped(3, 1, "STAT 1"));
        board.Do("OFF").Ask(Wrapped(3, 0, "*IDN?"));
        board.Ask(Wrapped(3, 1, "STAT 1"));
        Assert.Equal("ON,1,1", board.Ask("STAT?"));
    }

    [Fact]
    public void After_a_restart_nothing_is_carried_out_until_the_host_knows()
    {
        board.Ask(Wrapped(3, 1, "STAT 1"));
        board.Restart();
        Assert.StartsWith("!3,1,201 Restarted", board.Ask(Wrapped(3, 1, "STAT 1")), StringComparison.Ordinal);
        Assert.StartsWith("!3,2,201 Restarted", board.Ask(Wrapped(3, 2, "STAT 1")), StringComparison.Ordinal);
        Assert.Null(board.Weights);
        board.Ask(Wrapped(3, 0, "*IDN?"));
        Assert.Equal(Sealed("!3,1,0 "), board.Ask(Wrapped(3, 1, "STAT 1")));
    }

    [Fact]
    public void No_dropped_doubled_or_changed_byte_gets_a_request_carried_out()
    {
        string request = Wrapped(3, 1, "STAT 10,11");
        IEnumerable<string> Damaged(int at) =>
        [
            request.Remove(at, 1),
            request.Insert(at, request[at..(at + 1)]),
            .. Enumerable.Range(0, 256).Select(other => request.Remove(at, 1).Insert(at, ((char)other).ToString())),
        ];

        // A hex digit of the CRC in the other letter case is the same request.
        foreach (string line in Enumerable.Range(0, request.Length).SelectMany(Damaged).Where(line => !line.Equals(request, StringComparison.OrdinalIgnoreCase)))
        {
            Assert.Equal((line, ""), (line, board.Ask(line)));
        }

        Assert.Null(board.Weights);
    }

    [Fact]
    public void On_a_shared_bus_only_the_addressed_board_speaks()
    {
        board.Ask("CONF:SHAR ON");
        board.Ask("CONF:APPL");
        foreach (string line in new[] { Wrapped(4, 0, "STAT 1"), Sealed("!3,1,0 STAT 1"), "STAT 1", "*IDN?", "@", "@3,", new string('x', 300) })
        {
            Assert.Equal("", board.Ask(line));
        }

        Assert.Null(board.Weights);
        Assert.Equal(Sealed("!3,1,0 " + NoError), board.Ask("\xFF" + Wrapped(3, 1, "SYST:ERR?")));
    }

    [Fact]
    public void The_longest_command_fits_the_receive_buffer_under_the_longest_wrapping()
    {
        board.Do("CONF:ADDR 247", "CONF:APPL");
        string request = Wrapped(247, 65535, "STAT 1".PadRight(Wire.MaxCommand)) + "\r";
        Assert.Equal(256, request.Length + 1);
        Assert.Equal(Sealed("!247,65535,0 "), board.Ask(request));
    }

    [Fact]
    public void A_reply_that_would_be_too_long_is_refused() => Assert.Equal(
        Sealed("!3,1,-223 Too much data;the answers do not fit one line"), board.Ask(Wrapped(3, 1, string.Join(';', Enumerable.Repeat("*IDN?", 39)))));
}
