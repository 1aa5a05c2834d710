using System.Diagnostics;
using System.Numerics;
using System.Text.Json.Nodes;
using Irs.Cli;
using Irs.Client;
using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Tests.Cli;

public sealed class EstimateCommandTests : IDisposable
{
    private const int Frames = 3;

    private static readonly string[] AwkwardIds = ["<b>x", "=1+1", "[red]", "\u001B[2J"];

    private readonly TempFolder folder = new();
    private readonly SitePlan site = SitePlan.Hall with
    {
        Anchors = [.. SitePlan.Hall.Anchors.Select((anchor, link) => anchor with { Id = AwkwardIds.ElementAtOrDefault(link) ?? anchor.Id })],
    };

    private readonly Codebook codebook;
    private readonly Channel[] channels;

    public EstimateCommandTests()
    {
        var world = new World(site, new Scenario { Seed = 1, People = 0 });
        codebook = site.RandomCodebook(1, 16);
        channels = [.. Enumerable.Range(0, Frames).Select(frame => world.Channel(frame))];
        SiteFile.Write(folder["site.json"], site);
        CodebookFile.Write(folder["codebook.json"], site, codebook);
        WriteCapture(0, channel => channel.Train(codebook));
    }

    private string[] Inputs => ["--site", folder["site.json"], "--codebook", folder["codebook.json"]];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--method joint", true)]
    [InlineData("--track", true)]
    [InlineData("--method PAPER", false)]
    public void Json_is_one_fix_a_frame_near_the_truth(string options, bool hasSigma)
    {
        CliRun run = Estimate([.. options.Split(' '), "--json"]).Succeeded();

        Assert.Equal((Frames, ""), (run.Lines.Length, run.Error));
        foreach ((int frame, JsonNode fix) in run.Lines.Select(line => JsonNode.Parse(line)!).Index())
        {
            double[] position = [.. fix["position"]!.AsArray().GetValues<double>()];
            Assert.InRange((new Vec3(position[0], position[1], position[2]) - channels[frame].Truth.Position).Length, 0, 0.5);
            Assert.Equal((frame, hasSigma), ((int)fix["frame"]!, fix["sigma"] is not null));
            Assert.Equal(site.Anchors.Select(anchor => anchor.Id), fix["links"]!.AsArray().Select(link => (string)link!["anchor"]!));
        }
    }

    [Fact]
    public void Standard_input_gives_the_same_fixes_as_the_file() =>
        Assert.Equal(Estimate("--json"), CliRun.WithInput(File.ReadAllText(folder["capture.csv"]), ["estimate", "-", .. Inputs, "--json"]).Succeeded());

    [Fact]
    public void The_table_has_a_row_a_frame_and_then_the_error_figures()
    {
        string[] lines = Estimate("--truth", WriteTruth(0, Frames, offsetMetres: 3)).Succeeded().Lines;

        Assert.Matches("^frame status +x m +y m +z m sigma +error open best", lines[0]);
        Assert.All(lines[1..(Frames + 1)], line => Assert.Matches(@"^ +\d ok( +\S+){4} +(2\.9|3\.0)\d\d +13 ", line));
        Assert.Contains(lines, line => line.Contains("over 1 m off") && line.EndsWith("100%", StringComparison.Ordinal));
    }

    [Fact]
    public void With_json_the_error_figures_go_to_standard_error()
    {
        CliRun run = Estimate("--json", "--truth", WriteTruth(0, Frames)).Succeeded();

        Assert.Equal(Estimate("--json").Output, run.Output);
        Assert.Contains("over 1 m off: 0%", run.Error);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void Truth_that_counts_frames_differently_is_paired_in_order(int firstInCapture, int firstInTruth)
    {
        WriteCapture(firstInCapture, channel => channel.Train(codebook));

        string messages = Estimate("--json", "--truth", WriteTruth(firstInTruth, Frames)).Succeeded().Error;

        Assert.Contains($"counts its frames from {firstInTruth} and the capture from {firstInCapture}", messages);
        Assert.Contains("over 1 m off: 0%", messages);
    }

    [Fact]
    public void Truth_for_other_frames_is_reported()
    {
        Assert.Contains("lacks 1 of the capture's 3 frames", Estimate("--truth", WriteTruth(0, 2)).Succeeded().Error);
        Estimate("--truth", WriteTruth(50, Frames)).Refused("has none of the capture's frames");
    }

    [Fact]
    public void True_angles_give_the_angle_figures()
    {
        string truth = folder.Write("angles.csv", "frame,anchor,aod\n" + string.Concat(channels.Select((channel, frame) => CsvText.Row(frame, "=1+1", channel.Aod(1)) + "\n")));

        Assert.Contains("Angles over 1.4° off: 0%", Estimate("--json", "--truth", truth).Succeeded().Error);
    }

    [Theory]
    [InlineData(0, "<b>x")]
    [InlineData(1, "=1+1")]
    [InlineData(2, "[red]")]
    [InlineData(3, @"\u001B[2J")]
    public void An_awkward_id_is_plain_text_in_the_table(int link, string shown)
    {
        WriteCapture(0, channel => new SampleSet(SampleKind.Coherent, [.. site.Anchors.Select((_, other) => other == link ? channel.Train(codebook, link) : null)]));

        Assert.Contains($" 1 {shown} ", Estimate().Succeeded().Lines[1]);
    }

    [Theory]
    [InlineData(SampleKind.Coherent)]
    [InlineData(SampleKind.PowerOnly)]
    public void Silence_is_a_status_and_not_a_failure(SampleKind kind)
    {
        WriteCapture(0, _ => new SampleSet(kind, [.. site.Anchors.Select(_ => new Complex[codebook.Slots])]), kind);

        Assert.Equal(Frames, Estimate("--json").Succeeded().Lines.Count(line => line.Contains("\"status\":\"no-signal\",\"position\":null")));
    }

    [Fact]
    public void A_missing_or_swapped_file_is_named()
    {
        CliRun.Of(["estimate", folder["lost.csv"], .. Inputs]).Refused("lost.csv: no such file");
        CliRun.Of(["estimate", folder.Path, .. Inputs]).Refused("is a folder");
        CliRun.Of(["estimate", folder["site.json"], .. Inputs]).Refused("site.json: has no header row");
        CliRun.Of("estimate", folder["capture.csv"], "--site", folder["codebook.json"], "--codebook", folder["site.json"]).Refused("codebook.json, line 3, slots: unknown key");
    }

    [PosixFact]
    public async Task It_ends_quietly_when_its_reader_goes_away_though_samples_keep_coming()
    {
        var start = new ProcessStartInfo("dotnet", [typeof(IrsApp).Assembly.Location, "estimate", "-", .. Inputs, "--json"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process irs = Process.Start(start)!;
        irs.StandardOutput.Close();
        await irs.StandardInput.WriteAsync("frame,anchor,slot,i,q\n0,,,,\n1,,,,\n");

        Assert.True(irs.WaitForExit(TimeSpan.FromMinutes(2)));
        Assert.Equal((0, ""), (irs.ExitCode, await irs.StandardError.ReadToEndAsync()));
    }

    private CliRun Estimate(params string[] options) => CliRun.Of(["estimate", folder["capture.csv"], .. Inputs, .. options]);

    private void WriteCapture(int first, Func<Channel, SampleSet> samples, SampleKind kind = SampleKind.Coherent)
    {
        using var writer = new CaptureWriter(folder["capture.csv"], site, kind);
        foreach ((int frame, Channel channel) in channels.Index())
        {
            writer.Write(first + frame, samples(channel));
        }
    }

    private string WriteTruth(int first, int count, double offsetMetres = 0)
    {
        using var writer = new TruthWriter(folder["truth.csv"], site);
        foreach ((int frame, Channel channel) in channels.Take(count).Index())
        {
            writer.Write(first + frame, channel.Truth with { Position = channel.Truth.Position + new Vec3(offsetMetres, 0, 0) });
        }

        return folder["truth.csv"];
    }
}
