using System.Text.Json.Nodes;
using Irs.Client;
using Irs.Core;
using Irs.Lab.Planning;
using Irs.Sim;
using Irs.Tests.Cli;

namespace Irs.Tests.Client;

public sealed class PlanarFileTests : IDisposable
{
    private static readonly SitePlan Bench = SitePlan.Bench;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_bench_that_site_new_writes_is_the_built_in_one()
    {
        CliRun.Of("site", "new", "--bench", "--out", folder["bench.json"]).Succeeded();

        AssertSame(Bench, SiteFile.Read(folder["bench.json"]));
    }

    [Fact]
    public void A_site_is_written_and_read_back_with_all_that_it_says_of_its_waves()
    {
        SitePlan site = WithPanel(ArrayPlan.Planar(8, 3, 0.5, 0.25, 2)) with { WallLossDb = 7, LineOfSight = 0.9, NearField = false };

        SiteFile.Write(folder["site.json"], site);
        SitePlan read = SiteFile.Read(folder["site.json"]);

        AssertSame(site, read);
        Propagation told = read.ToSite().Propagation;
        Assert.Equal((false, 58982, 7 << 16, 6 << 16), (told.NearField, told.LineOfSightQ16, told.WallLossDbQ16, told.Room!.MaxQ16.X));
    }

    [Fact]
    public void Wavefronts_are_curved_by_default_only_with_a_panel_or_a_horn()
    {
        SitePlan fedByArray = Bench with { Anchors = [Bench.Anchors[0] with { Array = new ArrayPlan(4) }, Bench.Anchors[1]] };
        SitePlan fedByHorn = Bench with { Anchors = [Bench.Anchors[0], Bench.Anchors[1] with { Array = new ArrayPlan(16), Up = null }] };

        Assert.Equal([false, true, true], new[] { SitePlan.Hall, fedByArray, fedByHorn }.Select(site => site.ToSite().Propagation.NearField));
    }

    [Fact]
    public void One_spacing_serves_both_ways_of_a_panel()
    {
        ArrayPlan panel = ReadChanged("[0.367, 0.238]", "0.4").Anchors[1].Array;

        Assert.Equal((0.4, 0.4), (panel.Spacing, panel.RowSpacing));
    }

    [Theory]
    [InlineData("[16, 16]", "[16, 16, 1]", "anchors[1].elements: expected one number for a line, or [columns, rows] for a panel, found a list of 3")]
    [InlineData("[16, 16]", "[16, 65]", "anchors[1].elements[1]: expected a whole number from 1 to 64")]
    [InlineData("[16, 16]", "16", "anchors[1].spacing: is a list, but 'elements' is one number")]
    [InlineData("[0.367, 0.238]", "[0.367]", "anchors[1].spacing: expected [between columns, between rows], found a list of 1")]
    [InlineData("\"up\": [0, 0, 1],", "", "anchors[1]: 'up' is missing")]
    [InlineData("\"up\": [0, 0, 1]", "\"up\": [0, -2, 0]", "anchors[1].up: lies along 'axis'")]
    [InlineData("\"up\": [0, 0, 1]", "\"up\": [0, 0, 0]", "anchors[1].up: has no direction")]
    [InlineData("\"elements\": 1 }", "\"elements\": 1, \"up\": [0, 0, 1] }", "anchors[0].up: only a panel has this")]
    [InlineData("[1.4, 1.2, 1.5]", "[0.01, 0.2, 1.5]", "anchors[1].position: the base station 'horn' lies in this panel's plane")]
    [InlineData("{ \"elements\": 1,", "{ \"elements\": [2, 2],", "terminal.elements: a terminal's elements stand on one line")]
    [InlineData("\"lineOfSight\": 1", "\"lineOfSight\": 70", "lineOfSight: expected a number from 0.001 to 1")]
    [InlineData("[6, 4, 3] }", "[6, 4, 3], \"wallLossDb\": -6 }", "room.wallLossDb: expected a number from 0 to 200")]
    public void A_faulty_site_is_refused_by_its_key(string from, string to, string message) => Sample.AssertRefused(message, () => ReadChanged(from, to));

    [Fact]
    public void Tables_of_another_size_than_the_panel_are_refused_by_their_key()
    {
        SitePlan small = WithPanel(ArrayPlan.Planar(16, 4, 0.5, 0.5, 1));
        CodebookFile.Write(folder["codebook.json"], small, small.RandomCodebook(1, 4));
        CalibrationFile.Write(folder["cells.json"], new Calibration([], [], [], new int[255], new int[255]));

        Sample.AssertRefused("arrays.irs.states: has 64 states a slot, but anchor 'panel' has 16 × 16 = 256 elements", () => CodebookFile.Read(folder["codebook.json"], Bench));
        Sample.AssertRefused("is for 255 elements, but this array has 16 × 16 = 256", () => ReadChanged("\"bits\": 1", "\"calibration\": \"cells.json\""));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_largest_panel_s_longest_codebook_is_read()
    {
        string row = $"[{string.Join(',', Enumerable.Range(0, 4096).Select(element => element % 3))}]";
        string path = folder.Write("codebook.json", $$"""{ "slots": 256, "arrays": { "irs": { "bits": 2, "states": [{{string.Join(',', Enumerable.Repeat(row, 256))}}] } } }""");

        Codebook read = CodebookFile.Read(path, WithPanel(ArrayPlan.Planar(64, 64, 0.5, 0.5, 2)));

        Assert.Equal(4094 % 3, read.Anchor(1).State(255, 4094));
    }

    [Fact]
    public void A_truth_of_angles_gives_a_panel_its_second_one()
    {
        var truth = TruthFile.Read(folder.Write("truth.csv", "frame,anchor,aod,aod2\n0,panel,0.5,-0.25\n1,panel,0.5,\n"), Bench);

        Assert.Equal((-0.25, null), (truth.Angles[0][0].Aod2, truth.Angles[1][0].Aod2));
    }

    [Fact]
    public void Only_a_panel_s_link_has_a_second_angle_in_json()
    {
        LinkRecord[] links = [new(null, null, -50, false), new(null, 0.5, -60, false) { Aod2 = -0.25, Focus = 2.5, Ambiguous = true }];

        JsonNode written = JsonNode.Parse(FixWriter.Line(0, Bench, new FixRecord(FixStatus.BeamsOnly, null, null, null, 1, links)))!["links"]!;

        Assert.Equal("""{"anchor":"horn","aoa":null,"aod":null,"gainDb":-50,"blocked":false,"ambiguous":false}""", written[0]!.ToJsonString());
        Assert.Equal("""{"anchor":"panel","aoa":null,"aod":0.5,"aod2":-0.25,"focus":2.5,"gainDb":-60,"blocked":false,"ambiguous":true}""", written[1]!.ToJsonString());
    }

    private static SitePlan WithPanel(ArrayPlan panel) => Bench with { Anchors = [Bench.Anchors[0], Bench.Anchors[1] with { Array = panel }] };

    private static void AssertSame(SitePlan expected, SitePlan actual)
    {
        Assert.Equal(expected.Anchors, actual.Anchors);
        Assert.Equal(expected, actual with { Anchors = expected.Anchors });
    }

    private SitePlan ReadChanged(string from, string to)
    {
        Assert.Contains(from, ExampleSites.Bench, StringComparison.Ordinal);
        return SiteFile.Read(folder.Write("site.json", ExampleSites.Bench.Replace(from, to, StringComparison.Ordinal)));
    }
}
