using System.Text.RegularExpressions;
using Irs.Boards;
using Irs.Core;
using Irs.Lab.Simulations;
using Irs.Sim;
using Irs.Tests.Boards;
using Irs.Tests.Cli;

namespace Irs.Tests.Trials;

[Trait("Speed", "Slow")]
public class PanelTrialTests
{
    private static readonly SitePlan Bench = SitePlan.Bench;

    [Fact]
    public void Boards_with_panels_play_the_very_samples_of_the_path_that_skips_them()
    {
        SitePlan site = Bench with
        {
            Anchors =
            [
                Bench.Anchors[0] with { Array = ArrayPlan.Planar(3, 2, 0.5, 0.5, 6), Axis = new Vec3(1, 1, 0), Up = new Vec3(1, -1, 4) },
                Bench.Anchors[1] with { Position = new Vec3(5, 2, 2.5) },
                new("line", Role.Surface, new Vec3(3, 4, 2), new Vec3(1, 0, 0), new ArrayPlan(8)),
            ],
            Terminal = new ArrayPlan(4),
        };
        var world = new World(site, new Scenario { SurfacesStayOn = true, WallLossDb = 9, SlotSeconds = 0.001, Impairments = new() { MirrorLossDb = 6 } });
        Codebook codebook = site.RandomCodebook(1, 8);

        Outcome played = new Simulation(world, codebook, Method.Joint, tracking: false).Run(1).Single().Outcomes[0];

        Assert.Equal(world.Channel(0).Train(codebook).Links, played.Result.Samples.Links);
    }

    [Fact]
    public void A_real_panel_and_a_real_terminal_record_what_virtual_ones_would()
    {
        using var lab = new Workbench(new Deployment(Bench, Bench.RandomCodebook(1, 16)));
        lab.Folder.Write("wiring.txt", "CONF:CHIP HC595\nCONF:PIN:CLOC 18\nCONF:PIN:DATA 23\nCONF:PIN:SEL 22\nCONF:PIN:ENAB 21");

        lab.Run($$""" "anchors": { "panel": { "tcp": "{{lab.OnTcp(new VirtualBoard().Answer)}}", "settings": "wiring.txt" } }, "terminal": { "tcp": "{{lab.OnTcp(new VirtualBoard().Answer)}}" } """).Succeeded();

        Assert.Empty(lab.Faults());
        lab.AssertNoDamage();
        lab.AssertReplays();
        Assert.Contains("Directions from panel", File.ReadAllText(lab["report.html"]), StringComparison.Ordinal);
    }

    // The horn stands at +x, so whoever faces the panel has +y to the right.
    [Theory]
    [InlineData(1, 1, 15, 0, 1, -1)]
    [InlineData(-1, 1, 15, 15, -1, -1)]
    [InlineData(1, -1, 0, 0, 1, 1)]
    [InlineData(-1, -1, 0, 15, -1, 1)]
    public void An_OpenSourceRIS_s_element_0_is_in_the_corner_that_the_site_says(int axisY, int upZ, int row, int column, int nextColumn, int nextRow)
    {
        SitePlan site = Bench with { Anchors = [Bench.Anchors[0], Bench.Anchors[1] with { Axis = new Vec3(0, axisY, 0), Up = new Vec3(0, 0, upZ) }] };

        int[] elements = RisCells.Elements(site, 1, Grouping.Cells);

        int corner = (16 * row) + column;
        Assert.Equal((0, 1, 16), (elements[corner], elements[corner + nextColumn], elements[corner + (16 * nextRow)]));
    }

    [Fact]
    public void An_OpenSourceRIS_plays_all_its_cells_and_steers_as_a_board_would()
    {
        Codebook random = Bench.RandomCodebook(1, 16);
        using Workbench ris = new(new Deployment(Bench, random)), firmware = new(new Deployment(Bench, random));
        List<string> patterns = [];
        string Controller(string line)
        {
            patterns.AddRange(Regex.Matches(line, "(?<=^!0x)[0-9A-F]{64}$").Select(match => match.Value));
            return line == "?Pattern" ? $"#0X{patterns[^1]}\n" : "#OK\n";
        }

        firmware.Folder.Write("wiring.txt", "CONF:CHIP HC595\nCONF:PIN:CLOC 18\nCONF:PIN:DATA 23\nCONF:PIN:SEL 22");
        string[] byHost = ris.Run($$""" "anchors": { "panel": { "tcp": "{{ris.OnTcp(Controller)}}", "openSourceRis": "cells" } } """).Succeeded().Lines;
        string[] byBoard = firmware.Run($$""" "anchors": { "panel": { "tcp": "{{firmware.OnTcp(new VirtualBoard().Answer)}}", "settings": "wiring.txt" } } """).Succeeded().Lines;

        // The top row comes first, and is the site's last.
        string firstCodeword = string.Concat(Enumerable.Range(0, 16).Reverse().Select(row =>
            $"{Enumerable.Range(0, 16).Sum(column => random.Anchor(1).State(0, (16 * row) + column) << (15 - column)):X4}"));
        Assert.Equal(firstCodeword, patterns.First(pattern => pattern != patterns[0]));
        Assert.Equal(File.ReadAllText(firmware["capture.csv"]), File.ReadAllText(ris["capture.csv"]));
        Assert.Equal(byBoard.Single(line => line.Contains("Steered power")), byHost.Single(line => line.Contains("Steered power")));
    }

    [Fact]
    public void The_paper_s_method_is_refused_a_panel_wherever_it_is_asked_for()
    {
        const string cause = "the paper's method is for linear arrays";
        using var lab = new Workbench(new Deployment(Bench, Bench.RandomCodebook(1, 4)));
        string[] files = ["--site", lab.Folder["site.json"], "--codebook", lab.Folder["codebook.json"], "--method", "paper", "--json"];

        lab.Run(""" "method": "paper" """).Refused("method", cause);
        CliRun.Of(["simulate", .. files]).Refused(cause);
        CliRun.WithInput("frame,anchor,slot,i,q\n0,,,,\n", ["estimate", "-", .. files]).Refused(cause);
    }

    [Fact]
    public void An_OpenSourceRIS_is_refused_a_grouping_that_its_anchor_does_not_have()
    {
        using var lab = new Workbench(new Deployment(Bench, Bench.RandomCodebook(1, 4)));

        lab.Run(""" "anchors": { "panel": { "serial": "unplugged", "openSourceRis": "columns" } } """).Refused("anchors.panel.openSourceRis", "give this anchor 16 × 16 of 1");
    }
}
