using System.Text.Json.Nodes;
using Irs.Client;
using Irs.Core;
using Irs.Sim;
using Irs.Tests.Host.Calibrating.OverTheAir;

namespace Irs.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class CalibrateAirCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly CabledSite site = new(CabledSite.SmallHall(1), SampleKind.Coherent);
    private readonly Truth[] poses;

    public CalibrateAirCommandTests()
    {
        (SampleSet Samples, Truth Truth)[] frames = [.. site.Record(site.Plan, 30)];
        poses = [.. frames.Select(frame => frame.Truth)];
        SiteFile.Write(folder["site.json"], site.Plan);
        CodebookFile.Write(folder["codebook.json"], site.Plan, site.Codebook);
        using var capture = new CaptureWriter(folder["capture.csv"], site.Plan, site.Kind);
        for (int frame = 0; frame < frames.Length; frame++)
        {
            capture.Write(frame, frames[frame].Samples);
        }

        WriteTruth("x,y,z,axis_x,axis_y,axis_z", pose => $"{Cells(pose.Position)},{Cells(pose.Axis!.Value)}");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_written_site_names_a_table_of_each_array_s_offsets()
    {
        CliRun run = Run("--out", folder["new/site.json"]).Succeeded();

        SitePlan calibrated = SiteFile.Read(folder["new/site.json"]);
        Assert.InRange(CabledSite.Difference(calibrated.Anchors[0].Array, site.Built.Anchors[0].Array).Degrees, 0, 3);
        Assert.InRange(CabledSite.Difference(calibrated.Terminal, site.Built.Terminal).Degrees, 0, 3);
        Assert.Equal(2, run.Lines.Count(line => line.EndsWith("calibrated", StringComparison.Ordinal)));
    }

    [Fact]
    public void Angles_give_the_same_offsets_as_the_positions_that_they_come_from()
    {
        double[] fromPositions = Phases(Run("--json"));
        AnchorPlan bs = site.Plan.Anchors[0];
        WriteTruth("anchor,aod,aoa", pose => $"bs,{bs.CosineToward(pose.Position)},{pose.Axis!.Value.CosineTo(bs.Position - pose.Position)}");

        Assert.Equal(16, fromPositions.Length);
        Assert.Equal(fromPositions, Phases(Run("--json")), (left, right) => Math.Abs(left - right) < 0.1);
    }

    [Fact]
    public void Frames_without_a_position_are_left_out_with_a_warning()
    {
        File.WriteAllLines(folder["truth.csv"], File.ReadAllLines(folder["truth.csv"])[..^4]);

        CliRun run = Run("--json").Succeeded();

        Assert.Equal(26, (int)JsonNode.Parse(run.Output)!["frames"]!);
        Assert.Contains("of 4 frames", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_truth_file_that_cannot_serve_is_refused_with_the_cause()
    {
        WriteTruth("x,y,z", pose => Cells(pose.Position));
        Run().Refused("truth.csv", "axis_x");

        folder.Write("truth.csv", "frame,anchor,aod,aoa\n500,bs,0,0\n");
        Run().Refused("truth.csv", "none of the capture's frames");
    }

    [Fact]
    public void A_fit_that_cannot_be_trusted_fails_and_writes_nothing()
    {
        WriteTruth("x,y,z,axis_x,axis_y,axis_z", pose => $"{Cells(pose.Position with { X = -pose.Position.X })},1,0,0");

        CliRun run = Run("--out", folder["new.json"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("no array could be calibrated", run.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(folder["new.json"]));
    }

    [Fact]
    public void A_site_is_replaced_only_on_request()
    {
        Run("--out", folder["site.json"]).Refused("exists already", "--force");
        Assert.Null(SiteFile.Read(folder["site.json"]).Terminal.Calibration);

        Run("--out", folder["site.json"], "--force").Succeeded();
        Assert.Equal(8, SiteFile.Read(folder["site.json"]).Terminal.Calibration!.Elements);
    }

    private static string Cells(Vec3 vector) => $"{vector.X},{vector.Y},{vector.Z}";

    private static double[] Phases(CliRun run) =>
        [.. JsonNode.Parse(run.Succeeded().Output)!["arrays"]!.AsArray().SelectMany(array => array!["elements"]!.AsArray()).Select(element => (double)element!["phaseDeg"]!)];

    private void WriteTruth(string header, Func<Truth, string> cells) =>
        File.WriteAllLines(folder["truth.csv"], [$"frame,{header}", .. poses.Select((pose, frame) => $"{frame},{cells(pose)}")]);

    private CliRun Run(params string[] more) =>
        CliRun.Of(["calibrate", "air", folder["capture.csv"], "--site", folder["site.json"], "--codebook", folder["codebook.json"], "--truth", folder["truth.csv"], .. more]);
}
