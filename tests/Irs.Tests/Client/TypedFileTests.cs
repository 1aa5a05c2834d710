using System.Text;
using Irs.Client;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Tests.Client;

/// <summary>Sites, codebooks, calibrations and truth as people type them.</summary>
public sealed class TypedFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public TypedFileTests() => folder.Write("calibration.json", Sample.Text("calibration.json"));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_site_may_have_comments_any_letter_case_and_matlabs_shapes()
    {
        const string Typed = """
            // Labor
            { "FrequencyHz": 6.0e10, "noiseDbm": [], "room": null, /* one horn */ "terminal": { "elements": 1.0, },
              "anchors": { "id": " Büro ", "role": "BS", "position": [0, 0, 0], "axis": [1, 0, 0], "elements": "36" } }
            """;

        foreach (Encoding encoding in new[] { Encoding.Unicode, Encoding.Latin1, Encoding.UTF8 })
        {
            SitePlan site = SiteFile.Read(folder.Write("site.json", [.. encoding.GetPreamble(), .. encoding.GetBytes(Typed.ReplaceLineEndings("\r"))]));

            Assert.Equal(new AnchorPlan("Büro", Role.BaseStation, default, new(1, 0, 0), new ArrayPlan(36, 0.5, 6)), Assert.Single(site.Anchors));
            Assert.Equal((60e9, null, null, new ArrayPlan(1)), (site.FrequencyHz, site.NoiseDbm, site.Room, site.Terminal));
        }
    }

    [Fact]
    public void A_calibration_is_found_from_the_sites_folder_and_sets_its_bits()
    {
        string text = Sample.Changed("site.json", "\"bits\": 2,", "").Replace("calibration.json", @"..\\calibration.json");

        Assert.Equal(2, SiteFile.Read(folder.Write("rooms/site.json", text)).Anchors[0].Array.Bits);
    }

    [Fact]
    public void A_corner_of_the_terminals_box_defaults_to_the_rooms()
    {
        SitePlan site = SiteFile.Read(folder.Write("site.json", Sample.Changed("site.json", "\"min\": [0, 0, 0.5],", "")));

        Assert.Equal(new Region(default, new(8, 6, 2)), site.TerminalRegion);
    }

    [Theory]
    [InlineData("site.json", "frequencyHz", "frequency", "line 3, frequency: unknown key; did you mean 'frequencyHz'?")]
    [InlineData("site.json", "noiseDbm", "noise_dbm", "did you mean 'noiseDbm'?")]
    [InlineData("site.json", "position", "postion", "line 22, anchors[0].postion: unknown key; did you mean 'position'?")]
    [InlineData("site.json", "axis", "aixs", "did you mean 'axis'?")]
    [InlineData("site.json", "noiseDbm", "txPowerDbm", "line 5, txPowerDbm: this key is given twice")]
    [InlineData("site.json", "\"format\": 1", "\"format\": 2, \"walls\": []", "this release reads format 1")]
    [InlineData("site.json", "28000000000", "28", "28 GHz is 28e9")]
    [InlineData("site.json", "\"irs\"", "\"bs\"", "anchors[1].role: a site has exactly one base station")]
    [InlineData("site.json", "\"bs\"", "\"irs\"", "there is no base station")]
    [InlineData("site.json", "mast", "TÜR", "another anchor is 'Tür' already")]
    [InlineData("site.json", "mast", "the mast", "has a space inside")]
    [InlineData("site.json", "[0, 1, 0]", "[0, 0, 0]", "anchors[0].axis: has no direction")]
    [InlineData("site.json", "[0, 2, 2.2]", "[0, 2, 2,2]", "expected three numbers, [x, y, z], found a list of 4")]
    [InlineData("site.json", "[0, 2, 2.2]", "[0, 2000, 2200]", "within 1 km of the base station")]
    [InlineData("site.json", "[8, 6, 3]", "[8, -6, 3]", "room: min (0, 0, 0) must not exceed max (8, -6, 3)")]
    [InlineData("site.json", "\"elements\": 3", "\"elements\": 4", "is for 3 elements, but this array has 4")]
    [InlineData("site.json", "\"bits\": 2", "\"bits\": 3", "has 4 states, but this array's 3 bits give 8")]
    [InlineData("site.json", "calibration.json", "lost.json", "anchors[0].calibration: there is no file")]
    [InlineData("site.json", "calibration.json", @"C:\lab\x.json", "line 27: not valid JSON: a backslash")]
    [InlineData("site.json", "0.42", "0,42", "line 25: not valid JSON: a number takes a decimal point")]
    [InlineData("site.json", "0.42,", "0.42", "line 26: not valid JSON: a comma, a colon or a bracket is missing")]
    [InlineData("site.json", "\"mast\"", "“mast”", "straight double quotes")]
    [InlineData("site.json", "\"mast\",", "\"mast,", "line 30: not valid JSON: text runs past the end of the line")]
    [InlineData("site.json", "mast", @"\uD800", "half of a character")]
    [InlineData("site.json", "  ]\n}", "", "the file ends too soon")]
    [InlineData("codebook.json", "\"irs\"", "\"Tor\"", "arrays.Tor: the site has no such anchor; did you mean 'Tür'?")]
    [InlineData("codebook.json", "\"irs\"", "\"mast\"", "there is no entry for anchor 'Tür'")]
    [InlineData("codebook.json", "\"bs\"", "\"TÜR\"", "has 2 states a slot, but anchor 'Tür' has 3 elements")]
    [InlineData("codebook.json", "\"slots\": 4", "\"slots\": 5", "arrays.irs.states: has 4 rows, but 'slots' is 5")]
    [InlineData("codebook.json", "[3, 0, 1]", "[3, 0]", "line 9, arrays.irs.states[1]: has 2 states, but the first row has 3")]
    [InlineData("codebook.json", "[3, 0, 1]", "[3, 4, 1]", "states[1][1]: expected a whole number from 0 to 3, found '4'")]
    [InlineData("codebook.json", "\"bits\": 2", "\"bits\": 3", "gives 8 states, but the calibration of anchor 'Tür' has 4")]
    [InlineData("calibration.json", ", -0.25]", "]", "states.gainDb: has 3 values, but 'phaseDeg' has 4")]
    [InlineData("truth.csv", "Tür mast", "Tür mats", "line 3, column 'blocked': the site has no anchor 'mats'; did you mean 'mast'?")]
    [InlineData("truth.csv", "2,2,2.5", "1,2,2.5", "line 4: frame 1 is given twice")]
    [InlineData("truth.csv", ",x,", ",x (mm),", "gives positions in 'mm'; they must be in metres")]
    [InlineData("truth.csv", "blocked\n", "blocked\n,cm,cm,cm\n", "gives positions in 'cm'")]
    [InlineData("truth.csv", "axis_z", "height", "there is no column 'axis_z'")]
    [InlineData("truth-angles.csv", "-0.5", "-30", "expected a cosine from -1 to 1, not an angle")]
    public void A_mistake_is_refused_with_its_file_place_and_cause(string name, string from, string to, string message)
    {
        string path = folder.Write(name, Sample.Changed(name, from, to));
        Func<object> read = () => Sample.ReaderOf(name)(path);

        Sample.AssertRefused(message, read);
        Sample.AssertRefused(path, read);
    }

    [Theory]
    [InlineData("[", 1_000, "nested deeper than the limit of 16 levels")]
    [InlineData("0,", JsonFile.MaxValues, "more than the limit of 1,000,000 values")]
    [InlineData(" ", JsonFile.MaxMegabytes << 20, "larger than the limit of 16 MB")]
    [Trait("Speed", "Slow")]
    public void Json_past_a_limit_is_refused(string repeated, int times, string message) =>
        Sample.AssertRefused(message, () => SiteFile.Read(folder.Write("site.json", new StringBuilder("[").Insert(1, repeated, times).ToString())));

    [Theory]
    [InlineData("irs2", "irs3")]
    [InlineData("irs", "bs")]
    [InlineData("terminal", "$schema")]
    public void An_id_wins_over_a_role_even_when_it_is_spelt_like_one(string second, string third)
    {
        string[] ids = ["mast", second, third, "plain"];
        SitePlan site = SitePlan.Hall with { Anchors = [.. ids.Select((id, link) => SitePlan.Hall.Anchors[link] with { Id = id })] };
        ArrayCodebook Table(int seed) => ArrayCodebook.Random(seed, Role.Surface, 4, 16, 6);

        CodebookFile.Write(folder["codebook.json"], site, new Codebook([Table(0), Table(1), Table(2), Table(3)], Table(4)));
        Codebook read = CodebookFile.Read(folder["codebook.json"], site);

        Assert.All(Enumerable.Range(0, 4), link => Assert.True(read.Anchor(link).SameAs(Table(link))));
        Assert.True(read.Terminal.SameAs(Table(4)));
    }

    [Fact]
    public void Truth_from_a_spreadsheet_skips_the_frames_without_a_position()
    {
        string path = folder.Write("truth.csv", "Tracker export\r\nZ (m);Y (m);X (m);Frame;Blocked\r\n1,3;2,25;1,5;999;MAST\r\n;;;1.001;\r\n1;2;3;1.002;NaN\r\n");

        IReadOnlyDictionary<long, Truth> poses = TruthFile.Read(path, Sample.Site).Poses;

        Assert.Equal([(999, new Vec3(1.5, 2.25, 1.3), true), (1002, new Vec3(3, 2, 1), false)], poses.Select(pose => (pose.Key, pose.Value.Position, pose.Value.Blocked![1])));
    }
}
