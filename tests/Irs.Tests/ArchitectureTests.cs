using System.Reflection;
using Irs.Bench;
using Irs.Cli;
using Irs.Core;
using Irs.Hal;
using Irs.Node;
using Irs.Sim;
using Irs.Tests.Portable;
using Mono.Cecil;

namespace Irs.Tests;

public class ArchitectureTests
{
    /// <summary>From the bottom up. An assembly may use only those in the layers under its own.</summary>
    private static readonly Assembly[][] Layers =
    [
        [typeof(Estimator).Assembly, typeof(PhaseArray).Assembly],
        [typeof(Board).Assembly],
        .. ((string[])["Irs.Model", "Irs.Physics", "Irs.Sim", "Irs.IO", "Irs.Boards", "Irs.Client", "Irs.Testbed", "Irs.Trials", "Irs.Host", "Irs.Lab"]).Select(name => new[] { Assembly.Load(name) }),
        [typeof(IrsApp).Assembly],
        [typeof(BenchApp).Assembly],
    ];

    [Fact]
    public void Dependencies_point_one_way()
    {
        string?[] all = [.. Layers.SelectMany(Names)];
        for (int layer = 0; layer < Layers.Length; layer++)
        {
            HashSet<string?> below = [.. Layers.Take(layer).SelectMany(Names)];
            Assert.All(Layers[layer], assembly => Assert.Subset(below, References(assembly).Intersect(all).ToHashSet()));
        }
    }

    [Theory]
    [InlineData("host-sim/Irs.Sim")]
    [InlineData("tools/Irs.Host")]
    public void A_projects_folders_depend_on_one_another_in_one_way(string project)
    {
        string prefix = $"using {Path.GetFileName(project)}.";
        IEnumerable<string> Used(string folder) => NanoProjectTests.SourcesIn(folder).SelectMany(File.ReadLines)
            .Where(line => line.StartsWith(prefix, StringComparison.Ordinal)).Select(line => line[prefix.Length..].Split('.', ';')[0]);
        var left = Directory.GetDirectories(Repository.Source[project])
            .ToDictionary(folder => Path.GetFileName(folder), folder => Used(folder).Except([Path.GetFileName(folder)]).ToArray());

        // Folders are taken away from the bottom up, and only a cycle stops that.
        while (left.Keys.FirstOrDefault(folder => !left[folder].Any(left.ContainsKey)) is { } lowest)
        {
            left.Remove(lowest);
        }

        Assert.Empty(left.Keys);
    }

    [Fact]
    public void Only_the_command_line_parses_arguments_or_touches_the_console() => Assert.All(Layers[..^2].SelectMany(layer => layer), assembly =>
        Assert.DoesNotContain(References(assembly), name => name is "System.CommandLine" or "Spectre.Console" or "System.Console"));

    [Fact]
    public void The_simulator_opens_no_file_and_no_socket()
    {
        using var simulator = ModuleDefinition.ReadModule(typeof(World).Assembly.Location);

        Assert.DoesNotContain(simulator.GetTypeReferences(), type => type.FullName.StartsWith("System.IO.File", StringComparison.Ordinal) || type.Namespace.StartsWith("System.Net", StringComparison.Ordinal));
    }

    private static IEnumerable<string?> Names(Assembly[] layer) => layer.Select(assembly => assembly.GetName().Name);

    private static IEnumerable<string?> References(Assembly assembly) => assembly.GetReferencedAssemblies().Select(reference => reference.Name);
}
