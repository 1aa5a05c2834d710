using System.Text;
using Irs.Node;
using Irs.Sim;

namespace Irs.Tests.Node;

[Trait("Speed", "Slow")]
public class FuzzTests
{
    private static readonly string[] Words =
    [
        "0", "1", "2", "5", "16", "63", "-1", "0.5", "-0.25", "255", "256", "1e9", "1e-9", "2147483648", "-2147483648", "99999999999999999999",
        "NONE", "TERM", "BS", "IRS", "ON", "ADC", "POW", "PAP", "GEN", "GPIO", "ADAR1000", "00010203", "\"DDDDDD00\"", "\"", "", "?", ";", "*OPC?",
        "MAX", "MIN", "DEF", "#H1F", "#", "#B2", "2 MHZ", "10deg", "1e", "3 M",
    ];

    /// <summary>Refusals that bad input earns. A hardware error would be an exception that the firmware did not foresee.</summary>
    private static readonly int[] Expected = [-102, -104, -108, -109, -113, -131, -138, -200, -221, -222, -224, -363];

    [Theory]
    [InlineData("IRS", 0)]
    [InlineData("BS", 1)]
    [InlineData("TERM", 0)]
    public void No_line_stops_the_board_or_half_changes_it(string role, int link)
    {
        VirtualBoard board = Office.Configured($"CONF:ROLE {role}", $"CONF:LINK {link}");
        board.Clock = new ManualClock();
        var dice = new Random(link + role.Length);

        // Sharing a bus would silence these plain lines, and the benchmark is slow.
        string[] headers = [.. CommandHeaders().Concat(KeyHeaders()).Except(["CONFigure:SHARed", "SYSTem:BENChmark?", "CONFigure:SAVE", "CONFigure:CLEar"])];
        int accepted = 0;
        for (int round = 0; round < 3000; round++)
        {
            string line = Garble(dice, AnyCommand(dice, headers));
            object before = State(board);
            board.Ask(line);
            int code = (int)board.Ask("SYST:ERR?;*CLS").Split(',')[0].Numbers()[0];
            accepted += code == 0 ? 1 : 0;
            Assert.True(code is 0 or 203 || (Expected.Contains(code) && (line.Contains(';') || before.Equals(State(board)))), $"{code} for {line}");
            if (round % 20 == 0)
            {
                board.Ask("CONF:REV");
            }
        }

        Assert.InRange(accepted, 250, 2000);
    }

    [Fact]
    public void Noise_on_the_line_leaves_nothing_behind()
    {
        VirtualBoard board = Office.Terminal().Do("STE 10");
        object before = State(board);
        var noise = new byte[1 << 19];
        new Random(1).NextBytes(noise);
        board.Send(noise);
        board.Ask("");
        Assert.Equal(("8", before), (board.Ask("SYST:ERR:COUN?"), State(board)));

        // A line that never ends costs no memory at all.
        byte[] endless = Encoding.ASCII.GetBytes(new string('A', 200));
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        for (int piece = 0; piece < 5000; piece++)
        {
            board.Send(endless);
        }

        Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Whatever_is_stored_under_a_good_crc_the_board_starts_and_drives_pins_only_in_a_role()
    {
        string[] headers = [.. KeyHeaders().Where(header => !header.EndsWith('?') && header != "CONFigure:SHARed")];
        string[][] sound = [Office.Anchor(0).Listing(), Office.Anchor(Office.BaseStationLink).Listing(), Office.Terminal().Listing()];
        var dice = new Random(2);
        int started = 0;
        for (int round = 0; round < 900; round++)
        {
            string[] lines = ["IRS-SETTINGS 1", .. sound[round % 3]];
            int at = dice.Next(lines.Length);
            lines[at] = dice.Next(3) switch { 0 => Garble(dice, lines[at]), 1 => AnyCommand(dice, headers), _ => WithAnotherValue(dice, lines[at]) };
            VirtualBoard board = StorageTests.Holding(lines);
            string error = board.Ask("SYST:ERR?");
            Assert.True(error.Split(',')[0] is "0" or "-221" or "-315", $"{error} for {lines[at]}");
            Assert.Equal(board.Ask("SYST:ROLE?") != "NONE", board.OpenPins.Count > 0);
            started += board.OpenPins.Count > 0 ? 1 : 0;
        }

        Assert.InRange(started, 120, 800);
    }

    internal static IEnumerable<string> CommandHeaders() => Enum.GetValues<CommandName>().Select(CommandNames.Header);

    internal static IEnumerable<string> KeyHeaders() => Enum.GetValues<Key>().SelectMany(key => new[] { Keys.Name(key), Keys.Name(key) + "?" });

    private static object State(VirtualBoard board)
    {
        Configuration configuration = board.Firmware.Configuration;
        string held = board.Ask("STAT?") + board.Ask("TRA:STEP?") + board.Ask(configuration.Station is Terminal ? "SAMP? 0,0" : "*OPC?");
        board.Ask("*CLS");
        return (configuration.Draft, configuration.Active, configuration.Station, held, board.Weights?[^1]);
    }

    private static string AnyCommand(Random dice, string[] headers) =>
        $"{headers[dice.Next(headers.Length)]} {string.Join(',', dice.GetItems(Words, dice.Next(8) == 0 ? dice.Next(40) : dice.Next(4)))}";

    private static string WithAnotherValue(Random dice, string line)
    {
        string[] parts = line.Split(' ', ',');
        parts[dice.Next(1, parts.Length)] = Words[dice.Next(Words.Length)];
        return $"{parts[0]} {string.Join(',', parts[1..])}";
    }

    /// <summary>Now and then changes one byte, to any but a line ending.</summary>
    private static string Garble(Random dice, string line)
    {
        int at = dice.Next(line.Length);
        char other = (char)dice.Next(256);
        return dice.Next(5) > 0 || other is '\n' or '\r' ? line : line.Remove(at, 1).Insert(at, other.ToString());
    }
}
