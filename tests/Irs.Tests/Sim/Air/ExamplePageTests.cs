using System.Text.RegularExpressions;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Sim.Air;

/// <summary>The C# of docs/testing-on-the-host.md is code that these tests compile and run.</summary>
public partial class ExamplePageTests
{
    [Fact]
    public void A_whole_frame_is_located()
    {
        SitePlan site = SitePlan.Hall;
        Codebook codebook = site.RandomCodebook(seed: 1, slots: 16);
        Channel air = new World(site, new Scenario { Impairments = new() { PhaseErrorDeg = 5 } }).Channel(frame: 0);
        var frame = new Frame(codebook.Links, codebook.Slots);

        air.Train(codebook).CopyTo(frame);
        FixRecord fix = FixRecord.From(new Estimator(site.ToSite(), codebook, Method.Joint, SampleKind.Coherent).Estimate(frame));

        Assert.InRange((fix.Position - air.Truth.Position)?.Length ?? 99, 0, 0.1);
    }

    [Theory]
    [InlineData(0, "OwnDriverTests.cs")]
    [InlineData(1, "ExamplePageTests.cs")]
    public void The_page_shows_the_code_that_runs(int block, string file)
    {
        static string Code(string text) => string.Join('\n', text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith("namespace ", StringComparison.Ordinal) && !line.StartsWith("///", StringComparison.Ordinal)));

        string shown = Blocks().Matches(File.ReadAllText(Repository.Source["docs/testing-on-the-host.md"]))[block].Groups[1].Value;

        Assert.Contains(Code(shown), Code(File.ReadAllText(Repository.Source[$"tests/Irs.Tests/Sim/Air/{file}"])));
    }

    [GeneratedRegex("```csharp(.+?)```", RegexOptions.Singleline)]
    private static partial Regex Blocks();
}
