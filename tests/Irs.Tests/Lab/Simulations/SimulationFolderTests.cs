using Irs.Tests.Cli;

namespace Irs.Tests.Lab.Simulations;

/// <summary>Each test starts with an earlier simulation, whose site its user has since edited.</summary>
[Trait("Speed", "Slow")]
public sealed class SimulationFolderTests : IDisposable
{
    private const string Edit = "// mine";

    private readonly TempFolder folder = new();

    public SimulationFolderTests()
    {
        Simulate().Succeeded();
        File.AppendAllText(Site, Edit);
    }

    private string Site => folder["run/site.json"];

    public void Dispose() => folder.Dispose();

    [PosixFact]
    public void A_site_that_is_reached_through_a_linked_folder_is_not_replaced()
    {
        Directory.CreateSymbolicLink(folder["latest"], "run");

        Simulate("--site", folder["latest/site.json"]).Succeeded();

        Assert.EndsWith(Edit, File.ReadAllText(Site), StringComparison.Ordinal);
    }

    [Fact]
    public void The_site_as_built_is_not_replaced_by_the_plan()
    {
        Simulate("--as-built", Site, "--force").Refused("site.json", "reads this file");
        Simulate("--as-built", Site, "--site", Site).Succeeded();

        Assert.EndsWith(Edit, File.ReadAllText(Site), StringComparison.Ordinal);
    }

    private CliRun Simulate(params string[] more) => CliRun.Of(["simulate", "--frames", "1", "--out", folder["run"], .. more]);
}
