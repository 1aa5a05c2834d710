using System.Text.RegularExpressions;
using Irs.Boards;
using Irs.Core;
using Irs.Sim;
using Irs.Tests.Boards;

namespace Irs.Tests.Trials;

public sealed class OpenSourceRisTests
{
    private static readonly SitePlan Site = Desk.Site with
    {
        Anchors = [.. Desk.Site.Anchors.Select((anchor, link) => link == 2 ? anchor with { Array = new ArrayPlan(16, Bits: 1) } : anchor)],
    };

    private readonly List<string> patterns = [];

    [PosixFact]
    public void The_first_eight_columns_are_the_left_half() => AssertFirstCodeword("columns", string.Concat(Enumerable.Repeat("FF00", 16)));

    [PosixFact]
    public void The_first_eight_rows_are_the_top_half() => AssertFirstCodeword("rows", new string('F', 32) + new string('0', 32));

    [Fact]
    public void It_plays_just_what_a_board_without_an_enable_line_would()
    {
        using Workbench ris = NewLab(), firmware = NewLab();

        ris.Run($$""" "anchors": { "irs2": { "tcp": "{{ris.OnTcp(Controller)}}", "openSourceRis": "columns" } } """, frames: 30).Succeeded();
        firmware.Folder.Write("wiring.txt", "CONF:CHIP HC595\nCONF:PIN:CLOC 18\nCONF:PIN:DATA 23\nCONF:PIN:SEL 22");
        firmware.Run($$""" "anchors": { "irs2": { "tcp": "{{firmware.OnTcp(new VirtualBoard().Answer)}}", "settings": "wiring.txt" } } """, frames: 30).Succeeded();

        Assert.Equal(File.ReadAllText(firmware["capture.csv"]), File.ReadAllText(ris["capture.csv"]));
    }

    [Fact]
    public void A_garbled_pattern_is_sent_again_and_a_restart_costs_the_link()
    {
        using Workbench lab = NewLab();
        bool garbled = false;
        int restarts = 0;
        string Unreliable(string line)
        {
            bool first = line.StartsWith("!0xFF00", StringComparison.Ordinal);
            if (first && !garbled)
            {
                garbled = true;
                return Controller(line.Replace("0xF", "0x7", StringComparison.Ordinal));
            }

            return first && patterns[^1] != line[3..] && ++restarts == 2 ? Restart() : Controller(line);
        }

        lab.Run($$""" "anchors": { "irs2": { "tcp": "{{lab.OnTcp(Unreliable)}}", "openSourceRis": "columns" } }, "timeouts": { "resendMs": 100, "giveUpMs": 60000 } """).Succeeded();

        Assert.Contains("irs2 resent", lab.Faults());
        Assert.Contains("irs2 restarted", lab.Faults());
        Assert.Equal([true, false], lab.Captured()[..2].Select(frame => frame.Samples.Links[2] is not null));
    }

    // The first codeword has its first eight elements on.
    private static Workbench NewLab()
    {
        Codebook random = Site.RandomCodebook(1, 4);
        byte[] states = [.. Enumerable.Range(0, 64).Select(index => (byte)(index < 16 ? 1 - (index / 8) : random.Anchor(2).State(index / 16, index % 16)))];
        return new Workbench(new Deployment(Site, new Codebook([.. Enumerable.Range(0, 5).Select(link => link == 2 ? new ArrayCodebook(4, 16, 1, states) : random.Anchor(link))], random.Terminal)));
    }

    private void AssertFirstCodeword(string grouping, string expected)
    {
        using Workbench lab = NewLab();

        lab.Run($$""" "anchors": { "irs2": { "serial": "{{lab.OnSerial(Controller)}}", "openSourceRis": "{{grouping}}" } } """, frames: 1).Succeeded();

        Assert.Equal(expected, patterns.First(pattern => pattern != patterns[0]));
        Assert.Equal(patterns[0], patterns[^1]);
    }

    // As firmware 1.1 starts: it hears nothing until it has greeted, and all its cells are off.
    private string Restart()
    {
        patterns.Add(new string('0', 64));
        return "\nOpen Source RIS\nFirmware version: 1.1\nSerial no.: 000\nRow count: 16\nColumn count: 16\n\n#READY!\n";
    }

    // As that firmware reads a line: letter case does not count, and a bad command, or one with a CR, gets no answer.
    private string Controller(string typed)
    {
        string line = typed.ToUpperInvariant();
        if (Regex.IsMatch(line, "^!0X[0-9A-F]{64}$"))
        {
            patterns.Add(line[3..]);
            return "#OK\n";
        }

        return line == "?PATTERN" ? $"#0X{patterns[^1]}\n" : "";
    }
}
