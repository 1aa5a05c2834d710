using Irs.Client;
using Irs.Core;
using Irs.Sim;
using Irs.Tests.Lab.Reference;

namespace Irs.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class PlanningCommandTests : IDisposable
{
    private static readonly SitePlan Workshop = OddSites.Workshop;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void One_figure_runs_alone_and_a_seed_repeats_it()
    {
        CliRun Run(string name) => CliRun.Of("paper", "--quick", "--figure", "3", "--site", Save(Workshop), "--out", folder[name]).Succeeded();

        Run("first");
        Run("again");

        Assert.Equal(["3-blocked-links.csv", "claims-3.csv", "report-3.html"], Directory.GetFiles(folder["first"]).Select(Path.GetFileName).Order());
        Assert.Equal(File.ReadAllText(folder["first/report-3.html"]), File.ReadAllText(folder["again/report-3.html"]));
    }

    [Fact]
    public void A_figure_that_cannot_be_made_is_refused()
    {
        CliRun.Of("paper", "--figure", "9").Refused("--figure", "1 to 8");
        CliRun.Of("paper", "--site", Save(Workshop with { TxPowerDbm = 190 }), "--out", folder["out"]).Refused("txPowerDbm");
        CliRun.Of("paper", "--figure", "6", "--site", Save(Workshop with { Anchors = [Workshop.Anchors[2]] }), "--out", folder["out"]).Refused("site.json", "three anchors");
    }

    [Fact]
    public void A_random_codebook_is_the_one_that_boards_regenerate()
    {
        CliRun.Of("codebook", "random", "--site", Save(Workshop), "--slots", "10", "--seed", "7", "--out", folder["book.json"]).Succeeded();

        Codebook codebook = CodebookFile.Read(folder["book.json"], Workshop);
        Assert.True(codebook.Anchor(1).SameAs(ArrayCodebook.Random(7, Role.Surface, 10, 12, 2)));
        Assert.True(codebook.Terminal.SameAs(ArrayCodebook.Random(7, Role.Terminal, 10, 6, 6)));
    }

    [Fact]
    public void A_sweep_is_written_when_it_fits_a_codebook()
    {
        CliRun.Of("codebook", "sweep", "--site", Save(Workshop with { Terminal = new ArrayPlan(13) }), "--out", folder["sweep.json"]).Refused("site.json", "260 slots");
        Assert.False(File.Exists(folder["sweep.json"]));

        CliRun.Of("codebook", "sweep", "--site", Save(Workshop), "--out", folder["sweep.json"]).Succeeded();
        Assert.Equal(120, CodebookFile.Read(folder["sweep.json"], Workshop).Slots);
    }

    [Fact]
    public void A_check_shows_that_anchors_in_one_line_locate_nothing()
    {
        SitePlan inLine = Workshop with
        {
            Anchors = [.. Workshop.Anchors.Take(3).Select((anchor, link) => anchor with { Position = new Vec3(101 + link, 50, 2.5), Axis = new Vec3(1, 0, 0) })],
            Terminal = new ArrayPlan(1),
        };

        CliRun run = CliRun.Of("site", "check", Save(inLine), "--slots", "4", "--out", folder["map.html"]).Succeeded();

        Assert.Matches(@"Floor without a position +100% +100%", run.Output);
        Assert.Contains("can move without changing any anchor's angles", run.Error, StringComparison.Ordinal);
        Assert.Contains("No position", File.ReadAllText(folder["map.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_check_warns_of_slips_and_maps_the_floor()
    {
        SitePlan site = Workshop with
        {
            Anchors = [.. Workshop.Anchors, Workshop.Anchors[0] with { Id = "<b>x" }, Workshop.Anchors[1] with { Id = "far", Position = new Vec3(170, 53, 2), Array = new ArrayPlan(4, 0.7) }],
            NoiseDbm = null,
        };

        CliRun run = CliRun.Of("site", "check", "--site", Save(site), "--slots", "4", "--out", folder["map.html"]).Succeeded();

        Assert.All(
            ["'<b>x' has the position and the axis of 'south'", "'far' at (170, 53, 2) is outside the room", "half a wavelength", "noiseDbm -84"],
            warning => Assert.Contains(warning, run.Error, StringComparison.Ordinal));
        Assert.Matches(@"Median over the floor +[\d.]+ cm +[\d.]+ cm", run.Output);
        Assert.DoesNotContain("<b>x", File.ReadAllText(folder["map.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_check_refuses_what_does_not_fit_the_room()
    {
        CliRun.Of("site", "check", Save(Workshop), "--height", "4", "--out", folder["map.html"]).Refused("z = 0 to 3");
        CliRun.Of("site", "check", Save(Workshop), "--users", "500", "--out", folder["map.html"]).Refused("people");
        CliRun.Of("site", "check", Save(Workshop), "--slots", "8", "--codebook", folder["book.json"]).Refused("--slots");
        CliRun.Of("site", "check", folder["none.json"]).Refused("none.json");
    }

    [Fact]
    public void No_output_replaces_the_site()
    {
        string site = Save(Workshop);

        CliRun.Of("codebook", "random", "--site", site, "--out", site).Refused("is an input");
        CliRun.Of("site", "check", site, "--out", site).Refused("is an input");

        Assert.Equal(5, SiteFile.Read(site).Anchors.Count);
    }

    private string Save(SitePlan site)
    {
        SiteFile.Write(folder["site.json"], site);
        return folder["site.json"];
    }
}
