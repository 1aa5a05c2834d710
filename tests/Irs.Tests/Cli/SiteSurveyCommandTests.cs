using System.Text.Json.Nodes;
using Irs.Client;
using Irs.Core;
using Irs.IO;
using Irs.Sim;
using Irs.Tests.Lab.Surveying;

namespace Irs.Tests.Cli;

public sealed class SiteSurveyCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Walked room = new(Walked.Lines with { Anchors = [.. Walked.Lines.Anchors.Select((anchor, link) => link == 1 ? anchor with { Id = "<b>&" } : anchor)] }, 16);

    public SiteSurveyCommandTests()
    {
        SiteFile.Write(folder["site.json"], room.Rough);
        CodebookFile.Write(folder["codebook.json"], room.Rough, room.Codebook);
        using var capture = new CaptureWriter(folder["capture.csv"], room.Rough, SampleKind.Coherent);
        Array.ForEach(room.Frames(40), frame => capture.Write(frame.Number, frame.Samples));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_corrected_site_keeps_its_comments_and_its_tables_and_is_drawn()
    {
        folder.Write("table.json", """{"format":1,"elements":{"phaseDeg":[0,0,0,0,0,0,0,0],"gainDb":[0,0,0,0,0,0,0,0]}}""");
        string rough = "// Room 4.12\n" + File.ReadAllText(folder["site.json"]).Replace("\"elements\": 8,", "\"elements\": 8, \"Calibration\": \"table.json\", /* ours */", StringComparison.Ordinal);
        folder.Write("site.json", rough);

        JsonNode result = JsonNode.Parse(Survey("--out", folder["new/site.json"], "--json").Succeeded().Output)!;

        static IEnumerable<string> OtherLines(string text) => text.Split('\n').Where(line => !line.Contains("\"position\"", StringComparison.Ordinal) && !line.Contains("\"axis\"", StringComparison.Ordinal));
        Assert.Equal(OtherLines(rough.Replace("table.json", "../table.json", StringComparison.Ordinal)), OtherLines(File.ReadAllText(folder["new/site.json"])));
        Assert.Equal(rough, File.ReadAllText(folder["site.json"]));
        SitePlan found = SiteFile.Read(folder["new/site.json"]);
        Assert.All(room.Errors(found), error => Assert.InRange(error.Degrees, 0, 1));
        Assert.Equal(found.Anchors[2].Position.X - room.Rough.Anchors[2].Position.X, (double)result["anchors"]![2]!["move"]![0]!, 1e-4);
        Assert.Equal("surveyed", (string)result["anchors"]![2]!["result"]!);
        string page = File.ReadAllText(folder["new/site.html"]);
        Assert.Equal(2, page.Split("<svg").Length - 1);
        Assert.DoesNotContain("<b>&", page, StringComparison.Ordinal);
    }

    [Fact]
    public void No_input_is_replaced_unasked()
    {
        Survey("--out", folder["site.json"]).Refused("exists already", "--force");
        Survey("--out", folder["codebook.json"], "--force").Refused("would replace another");
        Survey("--report", folder["site.json"], "--force").Refused("would replace another");
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("site", "survey")]
    [InlineData("calibrate", "air")]
    public void A_fit_leaves_short_frames_out_aloud(string group, string command)
    {
        CliRun.Of("simulate", "--walk", "--track", "--short-frames", "--users", "0", "--frames", "4", "--out", folder["run"]).Succeeded();
        CliRun Fit(string capture) => CliRun.Of(group, command, capture, "--site", folder["run/site.json"], "--codebook", folder["run/codebook.json"], "--truth", folder["run/truth.csv"]);
        IEnumerable<string> shortRows = File.ReadLines(folder["run/capture.csv"]).Where(row => row.Split(',')[3] != "");

        Assert.Matches("leaves out [1-3] short frame", Fit(folder["run/capture.csv"]).Succeeded().Error);
        Fit(folder.Write("short.csv", string.Join('\n', shortRows) + "\n")).Refused("short frame", "full frames");
    }

    [Fact]
    public void Bad_options_are_refused_for_their_cause()
    {
        Survey("--keep", "irs22").Refused("--keep", "did you mean 'irs2'");
        Survey("--known", folder.Write("known.csv", "frame,anchor,aod\n0,bs,0.5\n")).Refused("known.csv", "holds no places");
    }

    [Fact]
    public void An_edit_replaces_values_and_adds_keys_and_leaves_the_rest()
    {
        var editor = new JsonEditor("""{ "Tür": [1, /* x */ 2], " List ": [{ "a": 1, }, { "a": "é" }] } // end""");

        editor.Set("tür", "0");
        editor.Set("list/0/b", "true");
        editor.Set("list/1/a", "[]");

        Assert.Equal("""{ "Tür": 0, " List ": [{ "a": 1, "b": true, }, { "a": [] }] } // end""", editor.ToString());
    }

    private CliRun Survey(params string[] flags) => CliRun.Of(["site", "survey", folder["capture.csv"], "--site", folder["site.json"], "--codebook", folder["codebook.json"], .. flags]);
}
