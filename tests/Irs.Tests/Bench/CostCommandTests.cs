using System.Text.Json.Nodes;
using Irs.Bench;
using Irs.Bench.Commands;
using Irs.Client;
using Irs.Tests.Cli;

namespace Irs.Tests.Bench;

[Trait("Speed", "Slow")]
public sealed class CostCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_case_folder_costs_what_the_same_frames_cost_without_files()
    {
        Workload hall = Workload.Hall(5);
        SiteFile.Write(folder["case/site.json"], hall.Site);
        CodebookFile.Write(folder["case/codebook.json"], hall.Site, hall.Codebook);
        using (var capture = new CaptureWriter(folder["case/capture.csv"], hall.Site, hall.Kind))
        {
            hall.Samples.Index().ToList().ForEach(frame => capture.Write(frame.Index, frame.Item));
        }

        JsonNode cost = Cost(folder["case"]);

        long[] fixes = [.. cost["fixes"]!.AsArray().Select(fix => (long)fix!).Order()];
        Assert.Equal(Cost("--frames", "5")["fixes"]!.ToJsonString(), cost["fixes"]!.ToJsonString());
        Assert.Equal((fixes[2], fixes[4]), ((long)cost["median"]!, (long)cost["p95"]!));
        Assert.Equal(fixes.Average(), cost["methods"]!.AsArray().Sum(method => (double)method!["instructions"]!), 0.01);
        Assert.Equal(cost["memory"]!.AsArray().Sum(part => (int)part!["bytes"]!), (int)cost["ramBytes"]!);
    }

    [Fact]
    public void Tracking_costs_less_than_searching_and_the_baseline_costs_at_least_its_grids()
    {
        // A product takes two array reads of three instructions, a multiply and an add.
        const int productsInTheGrids = 13 * 64 * 64 * 16 * 4;

        Assert.InRange((long)Cost("--frames", "5", "--track")["median"]!, 1, (long)Cost("--frames", "5")["median"]! / 2);
        Assert.InRange((long)Cost("--frames", "1", "--baseline")["median"]!, 8 * productsInTheGrids, 20 * productsInTheGrids);
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        BenchRun.Of("cost", folder["nowhere"]).Refused("site.json");
        BenchRun.Of("cost", "--baseline", "--power-only", "--frames", "1").Refused("needs I and Q");
    }

    [Fact]
    public void The_check_fails_on_one_instruction_more_until_it_is_recorded()
    {
        CliRun Check(long cold, bool record = false) => BenchRun.With(shell => CheckCommand.Run(shell, [new("cold", cold), new("bytes", 7)], folder["costs.json"], record));

        Check(100, record: true).Succeeded();
        Check(100).Succeeded();
        Check(99).Succeeded();
        CliRun risen = Check(101);
        Assert.Equal(1, risen.ExitCode);
        Assert.Contains("risen above the record: cold.", risen.Error, StringComparison.Ordinal);
        Check(101, record: true).Succeeded();
        Check(101).Succeeded();
    }

    private static JsonNode Cost(params string[] args) => JsonNode.Parse(BenchRun.Of(["cost", "--json", .. args]).Succeeded().Output)!;
}
