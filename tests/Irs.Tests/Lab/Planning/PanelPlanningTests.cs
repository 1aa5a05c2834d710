using System.Numerics;
using Irs.Client;
using Irs.Core;
using Irs.Lab.Experiments;
using Irs.Lab.Planning;
using Irs.Lab.Reference;
using Irs.Sim;
using Irs.Tests.Cli;

namespace Irs.Tests.Lab.Planning;

public sealed class PanelPlanningTests : IDisposable
{
    private static readonly SitePlan Bench = SitePlan.Bench;
    private static readonly AnchorPlan Horn = Bench.Anchors[0], Panel = Bench.Anchors[1];
    private static readonly AnchorPlan South = new("south", Role.Surface, new Vec3(3, 0, 2.5), new Vec3(1, 0, 0), new ArrayPlan(16));

    private readonly TempFolder folder = new();

    public static TheoryData<string, string?> Layouts => new()
    {
        { "one panel", "needs 3 angles and its anchors measure 2 (a line measures one, and a panel two); add a surface, or fix the terminal's height" },
        { "one panel over a floor", null },
        { "one panel at the terminal's height", "can move without changing any anchor's angles" },
        { "a panel and a line", null },
        { "two lines over a floor", null },
        { "one line over a floor", "needs 2 angles and its anchors measure 1" },
        { "no box", "no 'room'" },
    };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void No_codebook_asks_a_horn_to_shift_its_phase_toward_an_array()
    {
        SitePlan site = Bench with { Anchors = [South, Horn], Terminal = new ArrayPlan(4) };

        Codebook[] made = [site.RandomCodebook(1, 16), CodebookDesigner.Design(new Study(site, Seed: 1) { Effort = 0.002 }, 16), BeamGrid.Sweep(site)];

        Assert.All(made, codebook => Assert.All(Enumerable.Range(0, codebook.Slots), slot => Assert.Equal(0, codebook.Anchor(1).State(slot, 0))));
        Assert.True(made[0].Anchor(0).SameAs(ArrayCodebook.Random(1, Role.Surface, 16, 16, 6)));
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_site_locates_when_its_angles_fix_every_coordinate_that_its_box_leaves_open(string layout, string? lack)
    {
        SitePlan site = layout switch
        {
            "one panel" => Bench,
            "one panel over a floor" => AtHeight(0.4),
            "one panel at the terminal's height" => AtHeight(Panel.Position.Z),
            "a panel and a line" => Bench with { Anchors = [Horn, Panel, South] },
            "two lines over a floor" => AtHeight(0.4) with { Anchors = [Horn, Panel with { Array = South.Array, Up = null }, South] },
            "one line over a floor" => AtHeight(0.4) with { Anchors = [Horn, South] },
            _ => Bench with { Room = null, TerminalRegion = null },
        };

        Assert.Equal(lack is null, site.CanLocate());
        Assert.Contains(lack ?? "", Positioning.Lack(site) ?? "", StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_check_says_what_the_bench_can_give_and_what_it_lacks()
    {
        CliRun directions = Check(Bench), positions = Check(AtHeight(0.4)), doubtful = Check(AtHeight(0.4) with { LineOfSight = null });

        Assert.Contains("It can give directions, but no positions.", directions.Lines);
        Assert.Contains("fix the terminal's height", directions.Error, StringComparison.Ordinal);
        Assert.Contains(directions.Lines, line => line.TrimStart().StartsWith("panel", StringComparison.Ordinal) && line.EndsWith('°'));
        Assert.Contains("It can give positions.", positions.Lines);
        Assert.DoesNotContain("warning", positions.Error, StringComparison.Ordinal);
        Assert.Contains("set 'lineOfSight' to 1", doubtful.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_bounds_of_a_panel_are_those_of_the_simulated_samples()
    {
        SitePlan site = AtHeight(0.4) with { NearField = false };
        Codebook codebook = site.RandomCodebook(1, 16);
        var place = new Vec3(2.5, 2.6, 0.4);
        var sight = new LinkSight(site, 1, new ReferenceLink(site, codebook, 1), place);
        var world = new World(site, new Scenario { ScatteredPaths = 0, Noise = false, Leakage = false });

        // Finite differences of the samples, less what a gain and a constant background could do.
        Complex[] Heard(Vec3 step) => Signals.Residual([.. Enumerable.Repeat(Complex.One, 16)], world.Channel(0, new Truth(place + (step * 1e-7), null, null)).Train(codebook, 1));
        Complex[] Slope(Vec3 way) => Signals.Residual(Heard(default), [.. Heard(way).Zip(Heard(way * -1), (ahead, behind) => (ahead - behind) / 2e-7)]);
        double TraceOfInverse(Vec3 one, Vec3 other) => Decibels.ToPower(site.NoiseDbm!.Value) / 2 * (Signals.Energy(Slope(one)) + Signals.Energy(Slope(other)))
            / ((Signals.Energy(Slope(one)) * Signals.Energy(Slope(other))) - Math.Pow(Signals.Inner(Slope(one), Slope(other)).Real, 2));

        Vec3 offset = place - Panel.Position, sideways = offset.Cross(new Vec3(0, 0, 1)).Unit();
        Assert.Equal(1, Bounds.Position(site, [sight], default)!.Trace() / TraceOfInverse(new Vec3(1, 0, 0), new Vec3(0, 1, 0)), 1e-3);
        Assert.Equal(1, double.DegreesToRadians(sight.DirectionBoundDeg(default)) * offset.Length / Math.Sqrt(TraceOfInverse(sideways, sideways.Cross(offset).Unit())), 1e-3);
    }

    [Theory]
    [InlineData("random")]
    [InlineData("design")]
    public void A_panel_s_codewords_are_separable_and_the_terminal_holds_its_own(string kind)
    {
        SitePlan site = Bench with { Anchors = [Horn, Panel with { Array = ArrayPlan.Planar(6, 4, 0.5, 0.4, 2) }], Terminal = new ArrayPlan(4) };

        Codebook codebook = kind == "random" ? site.RandomCodebook(1, 16) : CodebookDesigner.Design(new Study(site, 1) { Effort = 0.01 }, 16);

        ArrayCodebook panel = codebook.Anchor(1);
        Assert.All(Enumerable.Range(0, 16 * 24).Select(index => (Slot: index / 24, Column: index % 6, Row: index % 24 / 6)), cell => Assert.Equal(
            (panel.State(cell.Slot, cell.Column) + panel.State(cell.Slot, cell.Row * 6) - panel.State(cell.Slot, 0)) & 3, panel.State(cell.Slot, (cell.Row * 6) + cell.Column)));
        Assert.Equal(4, Enumerable.Range(0, 16).Select(slot => string.Join(' ', Enumerable.Range(0, 4).Select(element => codebook.Terminal.State(slot, element)))).Distinct().Count());
        Assert.DoesNotContain(SiteReview.Concerns(site, codebook), concern => concern.Contains("repeat", StringComparison.Ordinal));
        Assert.Contains(SiteReview.Concerns(site, new Codebook([codebook.Anchor(0), panel], ArrayCodebook.Random(1, Role.Terminal, 16, 4, 6))), concern => concern.Contains("repeat", StringComparison.Ordinal));
    }

    [Fact]
    public void A_sweep_of_a_panel_has_a_beam_for_every_direction()
    {
        var panel = ArrayPlan.Planar(4, 3, 0.5, 0.5, 6);
        ArrayCodebook sweep = BeamGrid.Sweep(Bench with { Anchors = [Horn, Panel with { Array = panel }] }).Anchor(1);

        Assert.Equal(12, Signals.Dot(panel.Weights(sweep, (2 * 4) + 1), panel.Steering(-0.25, 2.0 / 3)).Magnitude, 0.05);
    }

    private static SitePlan AtHeight(double z) => Bench with { TerminalRegion = new Region(Bench.TerminalRegion!.Min with { Z = z }, Bench.TerminalRegion.Max with { Z = z }) };

    private CliRun Check(SitePlan site)
    {
        SiteFile.Write(folder["site.json"], site);
        return CliRun.Of("site", "check", folder["site.json"], "--slots", "8", "--out", folder["check.html"]).Succeeded();
    }
}
