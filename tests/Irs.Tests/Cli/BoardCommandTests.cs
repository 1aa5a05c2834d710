using System.Numerics;
using System.Text;
using Irs.Client;
using Irs.Sim;
using Irs.Tests.Boards;

namespace Irs.Tests.Cli;

public sealed class BoardCommandTests : IDisposable
{
    private const string Settings = """
        # Four 2-bit elements behind one shift register
        conf:role irs
        CONFigure:ARRay 0, 4, 0.5, 2
        CONF:CHIP HC595
        CONF:PIN:CLOC 18   # SRCLK
        CONF:PIN:DATA 23
        CONF:PIN:SEL 22
        CONF:PIN:ENAB 21
        """;

    private readonly TempFolder folder = new();
    private readonly VirtualBoard board = new();
    private readonly LoopbackEnd end = new();
    private readonly Pump pump;
    private Func<string, string> answer;

    public BoardCommandTests()
    {
        answer = board.Answer;
        pump = Pump.Device(end, line => answer(line));
    }

    public void Dispose()
    {
        pump.Dispose();
        end.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void A_panel_is_steered_by_two_angles_and_focused_on_a_point()
    {
        string Run(params string[] args) => CliRun.Of(["board", .. args, "--tcp", $"{end.Port}"]).Succeeded().Output.TrimEnd();
        static string[] Texts(params double[] numbers) => [.. numbers.Select(number => $"{number}")];
        SitePlan bench = SitePlan.Bench;
        AnchorPlan panel = bench.Anchors[1];
        CliRun.Of(["site", "new", "--bench", "--out", folder["site.json"]]).Succeeded();
        Run("configure", folder.Write("board.txt", Settings), "--site", folder["site.json"], "--as", panel.Id);

        // The point lies 20° along the axis and 10° down, a metre in front of the panel.
        (double azimuth, double elevation) = (20 * Math.PI / 180, -10 * Math.PI / 180);
        Vec3 axis = panel.Axis.Unit(), up = panel.Up!.Value.Unit(), toHorn = bench.Anchors[0].Position - panel.Position;
        Vec3 front = (toHorn - (axis * toHorn.Dot(axis)) - (up * toHorn.Dot(up))).Unit();
        Vec3 point = panel.Position + (((axis * Math.Sin(azimuth)) + (front * Math.Cos(azimuth))) * Math.Cos(elevation)) + (up * Math.Sin(elevation));
        string[] steered = Run("steer", "20", "-10", "--range", "1").Split(','), focused = Run(["focus", .. Texts(point.X, point.Y, point.Z)]).Split(',');

        Assert.Equal(["ON", .. board.Weights!.Select(weight => weight.Real > 0 ? "0" : "1")], focused);
        Assert.InRange(steered.Zip(focused).Count(pair => pair.First != pair.Second), 0, panel.Array.Elements / 100);
        Assert.NotEqual(steered, Run("steer", "20", "10", "--range", "1").Split(','));
    }

    [Fact]
    public void A_file_of_settings_takes_compound_lines_and_tells_a_number_in_hex_from_a_comment()
    {
        const string typed = "CONF:CHIP:ADDR #H1F;WIR 0, #B11,#q7 #B1 is the first row\nCONF:LINK 2 #H3\n#B1\nCONF:CELL:WIFI \"lab #2\" # upstairs\nCONF:SAVE; SYST:ERR?";
        CliRun.Of(["board", "configure", folder.Write("board.txt", typed), "--tcp", $"{end.Port}"]).Succeeded();

        Assert.Equal("31;3,7;2;\"lab #2\"", board.Ask("CONF:CHIP:ADDR?;WIR? 0;:CONF:LINK?;CELL:WIFI?"));
        Assert.Equal(2, CliRun.Of(["board", "configure", folder.Write("late.txt", "CONF:LINK 1\nCONF:APPL;LINK 2"), "--tcp", $"{end.Port}"]).ExitCode);
    }

    [Theory]
    [InlineData("CONF:TRAC ON", null)]
    [InlineData("CONF:WORK 123", "123")]
    [InlineData("CONF:METH PAPER", "0")]
    public void A_terminal_gets_a_work_limit_that_suits_its_site_unless_it_is_told_one(string typed, string? limit)
    {
        CliRun.Of(["board", "configure", folder.Write("board.txt", typed), "--as", "terminal", "--tcp", $"{end.Port}"]).Succeeded();
        Assert.Equal(limit ?? "5000000", board.Ask("CONF:WORK?"));
    }

    [PosixFact]
    public void A_bare_board_is_brought_to_a_steered_beam_over_a_serial_port()
    {
        using var terminal = new PseudoTerminal();
        using Pump device = Pump.Device(terminal, board.Answer);
        string Run(params string[] args) => CliRun.Of(["board", .. args, "--serial", terminal.Name]).Succeeded().Output;

        Assert.Matches("Role +NONE", Run("identify"));
        Assert.Contains("Read back and stored 7 settings", Run("configure", folder.Write("board.txt", Settings)), StringComparison.Ordinal);
        board.Restart();
        Assert.Matches("Role +IRS", Run("identify"));
        Assert.Contains("passed", Run("self-test"), StringComparison.Ordinal);

        // 30° at half a wavelength is a quarter turn less from each element to the next.
        Assert.StartsWith("ON,", Run("steer", "30"), StringComparison.Ordinal);
        Assert.All(board.Weights!.Zip(board.Weights![1..]), pair => Assert.Equal(0, (pair.Second - (pair.First * -Complex.ImaginaryOne)).Magnitude, 6));
        Assert.StartsWith("OFF,", Run("off"), StringComparison.Ordinal);
        Assert.Null(board.Weights);
    }

    [Fact]
    public void Printed_settings_configure_a_board_to_the_same_settings()
    {
        SiteFile.Write(folder["site.json"], Desk.Site);
        CodebookFile.Write(folder["codebook.json"], Desk.Site, Desk.Site.RandomCodebook(77, 40));
        Board("configure", folder.Write("board.txt", Settings), "--site", folder["site.json"], "--codebook", folder["codebook.json"], "--as", "Terminal").Succeeded();
        string first = Board("settings").Succeeded().Output;

        Board("configure", folder["board.txt"]).Succeeded();
        Assert.NotEqual(first, Board("settings").Output);
        Board("configure", folder.Write("copy.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(first.ReplaceLineEndings("\r\n"))])).Succeeded();

        Assert.Equal(first, Board("settings").Output);
        Assert.Contains("CONF:COD:TABL", first, StringComparison.Ordinal);
    }

    [Fact]
    public void A_new_part_in_a_site_keeps_the_wiring_and_drops_the_old_site()
    {
        SiteFile.Write(folder["site.json"], Desk.Site);
        Board("configure", folder.Write("board.txt", Settings), "--as", "irs12").Succeeded();

        Board("configure", "--site", folder["site.json"], "--seed", "5", "--as", "irs2").Succeeded();

        Assert.Equal(["2", "21", "5", "NONE"], Board("send", "CONF:LINK?", "CONF:PIN:ENAB?", "CONF:COD:SEED?", "CONF:SITE:ANCH? 12").Lines);
    }

    [Fact]
    public void Settings_that_leave_a_board_idle_or_in_the_hall_are_pointed_out()
    {
        string wiring = folder.Write("wiring.txt", Settings[Settings.IndexOf("CONF:CHIP", StringComparison.Ordinal)..]);

        Assert.Contains("the board now has no role", Board("configure", wiring).Succeeded().Error, StringComparison.Ordinal);
        Assert.Contains("the paper's hall", Board("configure", wiring, "--as", "bs").Succeeded().Error, StringComparison.Ordinal);
        Assert.Empty(Board("configure", folder.Write("board.txt", Settings)).Succeeded().Error);
    }

    [Fact]
    public void A_walk_marks_each_element_of_the_array_in_force_and_then_switches_off()
    {
        Board("configure", folder.Write("board.txt", Settings)).Succeeded();
        Board("send", "CONF:LINK 5", "CONF:ARR 5,8,0.5,3").Succeeded();
        var seen = new List<string>();
        answer = line =>
        {
            string reply = board.Answer(line);
            seen.AddRange(board.Weights is { } weights ? [string.Concat(weights.Select(weight => weight.Real < -0.99 ? '-' : weight.Real > 0.99 ? '+' : '?'))] : []);
            return reply;
        };

        Assert.Equal(4, Board("walk", "--dwell", "0").Succeeded().Lines.Length);
        Assert.Equal(["-+++", "+-++", "++-+", "+++-"], seen.Where(states => states != "++++").Distinct());
        Assert.Equal(["5"], Board("send", "CONF:LINK?").Lines);
        Assert.Null(board.Weights);
    }

    [Fact]
    public void An_interrupted_walk_switches_off()
    {
        Board("configure", folder.Write("board.txt", Settings)).Succeeded();
        using var interrupt = new CancellationTokenSource();
        answer = line =>
        {
            string reply = board.Answer(line);
            if (board.Weights is not null)
            {
                interrupt.Cancel();
            }

            return reply;
        };

        Assert.Equal(130, CliRun.Of(["board", "walk", "--dwell", "3600", "--tcp", end.Name], Stream.Null, interrupt.Token).ExitCode);
        Assert.Null(board.Weights);
    }

    [Fact]
    public void Settings_that_do_not_read_back_are_not_stored()
    {
        answer = line =>
        {
            board.Ask(line.Contains("LIST? 0", StringComparison.Ordinal) ? "CONF:PIN:DATA 5" : "");
            return board.Answer(line);
        };

        CliRun run = Board("configure", folder.Write("board.txt", Settings));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("did not read back 'CONF:PIN:DATA 23'", run.Error, StringComparison.Ordinal);
        Assert.Equal("NONE", board.Ask("SYST:ROLE?"));
    }

    [Fact]
    public void A_failed_self_test_gives_its_cause()
    {
        // An ADAR1000 whose data line back is stuck low.
        board.WrapSpi = _ => new DeafDevice();
        Board("configure", folder.Write("board.txt", Settings.Replace("HC595", "ADAR1000\nCONF:PIN:READ 19", StringComparison.Ordinal))).Succeeded();

        CliRun run = Board("self-test");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("failed its self-test: -240", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("CONF:CHIP HC596", "board.txt, line 9")]
    [InlineData("CONF:PIN:CLOK 18", "Undefined header")]
    [InlineData("STE 30", "line 9: expected a setting")]
    [InlineData("CONF:CHIP:LAY \"é\"", "line 9: a command is one line of plain ASCII")]
    [InlineData("CONF:PIN:LOAD 18", "pin 18")]
    public void A_bad_setting_is_named_and_changes_nothing(string line, string cause)
    {
        Board("configure", folder.Write("board.txt", $"{Settings}\n{line}")).Refused(cause);
        Assert.Equal("NONE", board.Ask("SYST:ROLE?"));
    }

    [Fact]
    public void Bad_usage_is_refused()
    {
        Board("steer", "30").Refused("no role");
        Board("steer", "-91").Refused("-90 to 90");
        Board("send", "NOPE").Refused("Undefined header");
        Board("send", "*OPC?\nOFF").Refused("one line");
        Board("configure").Refused("give a file");
        Board("configure", "--as", "irs99").Refused("did you mean");
        Board("configure", folder.Write("board.txt", Settings), "--seed", "2").Refused("--as");
        CliRun.Of("board", "off").Refused("--serial or --tcp");
        CliRun.Of("board", "off", "--tcp", "127.0.0.1:99999").Refused("--tcp", "65535");
    }

    [Fact]
    public void A_missing_port_is_a_failed_run()
    {
        CliRun run = CliRun.Of("board", "identify", "--serial", folder["ttyUSB9"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("ttyUSB9: no such serial port", run.Error, StringComparison.Ordinal);
    }

    private CliRun Board(params string[] args) => CliRun.Of(["board", .. args, "--tcp", end.Name]);

    private sealed class DeafDevice : Irs.Hal.ISpiDevice
    {
        public bool Write(byte[] bytes, int offset, int count) => true;

        public bool Transfer(byte[] sent, byte[] received) => true;
    }
}
