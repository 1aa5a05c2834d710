using Irs.Client;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Client;

/// <summary>The forms that only users' programs write or read.</summary>
public class ReadBackTests
{
    [Fact]
    public void A_panels_fixes_read_back_to_the_same_values_and_the_same_lines()
    {
        using var folder = new TempFolder();
        SitePlan site = SitePlan.Bench;
        Codebook codebook = site.RandomCodebook(1, 32);
        FixRecord fix = new Estimator(site.ToSite(), codebook, Method.Joint, SampleKind.Coherent).Estimate(new World(site, new Scenario()).Channel(0).Train(codebook));
        string line = FixWriter.Line(7, site, fix);

        (long number, FixRecord read) = Assert.Single(FixReader.Read(folder.Write("fixes.jsonl", $"\uFEFF{line}\r\n\r\n"), site));

        Assert.Equal(fix, read);
        Assert.Equal(line, FixWriter.Line(number, site, read));
    }

    [Theory]
    [InlineData("\"status\":\"ok\"", "\"status\":\"fine\"", "line 2, status")]
    [InlineData("\"anchor\":\"mast\"", "\"anchor\":\"b\"", "line 2, links[1].anchor: the site has no anchor")]
    [InlineData("]}", "", "line 2: not valid JSON")]
    public void A_damaged_fix_is_named_by_its_line(string from, string to, string message)
    {
        using var folder = new TempFolder();
        string line = Sample.Text("fixes.jsonl").Split('\n')[0];
        string path = folder.Write("fixes.jsonl", $"{line}\n{line.Replace(from, to, StringComparison.Ordinal)}\n");

        Assert.Contains(message, Assert.Throws<InputException>(() => FixReader.Read(path, Sample.Site).ToList()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void True_angles_read_back_and_do_not_mix_with_poses()
    {
        using var folder = new TempFolder();
        LinkAngle[] angles = [new(0, -0.25, null), new(1, 0.5, 0.125) { Aod2 = -0.75 }];
        using (var writer = new TruthWriter(folder["truth.csv"], SitePlan.Bench))
        {
            Array.ForEach(angles, angle => writer.Write(3, angle));
            Assert.Throws<InvalidOperationException>(() => writer.Write(4, new Truth(default, null, null)));
        }

        Assert.Equal(angles, TruthFile.Read(folder["truth.csv"], SitePlan.Bench).Angles[3]);
    }

    [Fact]
    public void A_capture_refuses_samples_of_another_kind()
    {
        using var folder = new TempFolder();
        using var writer = new CaptureWriter(folder["capture.csv"], SitePlan.Bench, SampleKind.PowerOnly);

        Assert.Throws<ArgumentException>(() => writer.Write(0, new SampleSet(SampleKind.Coherent, [null, null])));
    }
}
