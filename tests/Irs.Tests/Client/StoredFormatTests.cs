using System.Numerics;
using System.Text.RegularExpressions;
using CsCheck;
using Irs.Client;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Client;

/// <summary>Every later release must open the samples to these values. Add samples for a new format; never edit these.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_site_opens_and_is_written_back_with_its_calibration()
    {
        SitePlan site = Sample.Site;

        Assert.Equal((28e9, 10, -84, 13), (site.FrequencyHz, site.TxPowerDbm, site.NoiseDbm, site.ReflectionLossDb));
        Assert.Equal((new Region(default, new(8, 6, 3)), new Region(new(0, 0, 0.5), new(8, 6, 2))), (site.Room, site.TerminalRegion));
        Assert.Equal(new AnchorPlan("mast", Role.BaseStation, new(4, 3, 3), new(2, 1, 0), new ArrayPlan(2, 0.5, 8)), site.Anchors[1]);
        Assert.Equal(new ArrayPlan(3, 0.42, 2), site.Anchors[0].Array with { Calibration = null });

        SiteFile.Write(folder["site.json"], site);
        Assert.Equal(Sample.Changed("site.json", "calibration.json", "site.anchor.0.calibration.json"), File.ReadAllText(folder["site.json"]));
        Assert.Equal(Sample.Text("calibration.json"), File.ReadAllText(folder["site.anchor.0.calibration.json"]));
    }

    [Fact]
    public void A_calibration_opens_in_turns_and_decibels()
    {
        Calibration table = CalibrationFile.Read(Sample.Path("calibration.json"));

        Assert.Equal((4, 700, Q.QuarterTurn, -3 * Q.One16 / 2), (table.States, table.Control(1), table.StatePhase(1), table.StateGainDb(1)));
        Assert.Equal((3, -Q.QuarterTurn / 2, -Q.One16 / 2), (table.Elements, table.ElementPhase(2), table.ElementGainDb(2)));
    }

    [Fact]
    public void Any_calibration_reads_back_to_the_same_bits() =>
        Gen.Select(Gen.Int.Array[64], Gen.Int[-60 << 16, 60 << 16].Array[64]).ForEach(
            cases: 5,
            drawn =>
            {
                (int[] phases, int[] gains) = drawn;
                (phases[0], phases[1], phases[2]) = (int.MinValue, int.MaxValue, -1);
                var table = new Calibration([], phases, gains, phases, gains);
                CalibrationFile.Write(folder["table.json"], table);
                Assert.True(CalibrationFile.Read(folder["table.json"]).SameAs(table));
            });

    [Fact]
    public void A_codebook_opens_and_is_written_back()
    {
        Codebook codebook = CodebookFile.Read(Sample.Path("codebook.json"), Sample.Site);

        Assert.Equal((4, 2, 3), (codebook.Slots, codebook.Anchor(0).Bits, codebook.Anchor(0).State(1, 0)));
        Assert.Equal((255, 200), (codebook.Anchor(1).State(0, 1), codebook.Terminal.State(3, 1)));

        CodebookFile.Write(folder["codebook.json"], Sample.Site, codebook);
        Assert.Equal(Sample.Text("codebook.json"), File.ReadAllText(folder["codebook.json"]));
    }

    [Fact]
    public void A_coherent_capture_opens_and_is_written_back()
    {
        CapturedFrame[] frames = ReadAndRewrite("capture.csv");

        Assert.Equal([0L, 1, 2], frames.Select(frame => frame.Number));
        Assert.Equal(new Complex(0.00125, -2.5e-5), frames[0].Samples.Links[0]![0]);
        Assert.Equal([null, null], frames[1].Samples.Links);
        Assert.Equal([null, [new(0.011, 0.021), new(0.031, -0.041), new(-0.051, 0.061), new(0.071, 1.5e-5)]], frames[2].Samples.Links);
        Assert.Equal(Sample.Text("capture.csv"), File.ReadAllText(folder["capture.csv"]));
    }

    [Fact]
    public void A_capture_of_power_opens_as_amplitudes()
    {
        CapturedFrame frame = Assert.Single(ReadAndRewrite("capture-power.csv"));

        Assert.Equal((7, SampleKind.PowerOnly), (frame.Number, frame.Samples.Kind));
        Assert.Equal([1e-3, 1e-4, 1, 0], frame.Samples.Links[1]!.Select(sample => Math.Round(sample.Real, 14)));
    }

    [Fact]
    public void Poses_open_and_are_written_back()
    {
        IReadOnlyDictionary<long, Truth> poses = TruthFile.Read(Sample.Path("truth.csv"), Sample.Site).Poses;

        Assert.Equal((new Vec3(1.5, 2.25, 1.3), new Vec3(0.6, 0.8, 0), null), (poses[0].Position, poses[0].Axis, poses[1].Axis));
        Assert.Equal([[false, false], [true, true], [true, false]], poses.Values.Select(pose => pose.Blocked));

        using (var writer = new TruthWriter(folder["truth.csv"], Sample.Site))
        {
            poses.ToList().ForEach(pose => writer.Write(pose.Key, pose.Value));
        }

        Assert.Equal(Sample.Text("truth.csv"), File.ReadAllText(folder["truth.csv"]));
    }

    [Fact]
    public void True_angles_open()
    {
        TruthFile truth = TruthFile.Read(Sample.Path("truth-angles.csv"), Sample.Site);

        Assert.Equal([new LinkAngle(1, -0.5, 0.25), new LinkAngle(0, 0.125, null)], truth.Angles[0]);
        Assert.Equal([0L, 2], truth.Frames);
    }

    [Fact]
    public void Fixes_keep_their_keys_and_their_order()
    {
        LinkRecord blocked = new(null, null, null, Blocked: true), open = new(0.21, -0.47, -71.2, Blocked: false);
        using (var writer = new FixWriter(folder["fixes.jsonl"], Sample.Site))
        {
            writer.Write(0, new FixRecord(FixStatus.Ok, new(1.5, 2.25, 1.3), 0.014, new(0.6, 0.8, 0), 1, [blocked, open]));
            writer.Write(1, new FixRecord(FixStatus.NoSignal, null, null, null, null, [blocked, blocked]));
            writer.Write(2, new FixRecord(FixStatus.BeamsOnly, null, null, null, 1, [blocked, open]));
        }

        string withoutLaterKeys = Regex.Replace(File.ReadAllText(folder["fixes.jsonl"]), ""","(ambiguous|reason|chance)":[^,}]+""", "");
        Assert.Equal(Sample.Text("fixes.jsonl"), withoutLaterKeys);
    }

    private CapturedFrame[] ReadAndRewrite(string name)
    {
        (CapturedFrame[] frames, List<string> warnings) = Sample.ReadCapture(Sample.Text(name));
        using (var writer = new CaptureWriter(folder[name], Sample.Site, frames[0].Samples.Kind))
        {
            Array.ForEach(frames, frame => writer.Write(frame.Number, frame.Samples));
        }

        Assert.Empty(warnings);
        Sample.AssertSame(frames, Sample.ReadCapture(File.ReadAllText(folder[name])).Frames);
        return frames;
    }
}
