using System.Text.RegularExpressions;

namespace Irs.Tests.Architecture;

/// <summary>
/// The analyzers hold each library to the members in its <c>PublicAPI.Shipped.txt</c>. These tests catch what that
/// lets through, and what would still break a program that was built against a release.
/// </summary>
public partial class ReleasedApiTests
{
    public static TheoryData<string> Released => ["Irs.Core", "Irs.Hal", "Irs.Node", "Irs.Sim"];

    [Theory]
    [MemberData(nameof(Released))]
    public void Every_released_type_is_found_in_its_assembly_and_asks_no_more_of_those_who_implement_it(string name)
    {
        Project project = Project.Named(name);
        string[] shipped = File.ReadAllLines(Repository.Source[$"{project.Folder}/PublicAPI.Shipped.txt"]);
        string[] since = File.ReadAllLines(Repository.Source[$"{project.Folder}/PublicAPI.Unshipped.txt"]);

        Type[] types = [.. shipped.Select(line => TypeLine().Match(line)).Where(match => match.Success).Select(match => project.Assembly.GetType(match.Value, throwOnError: true)!)];

        Assert.NotEmpty(types);
        Assert.DoesNotContain(since, line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));
        Assert.All(types, type => Assert.DoesNotContain(since, line => line.StartsWith(type.IsInterface ? $"{type}." : $"abstract {type}.", StringComparison.Ordinal)));
        Assert.All(types.Where(type => type.IsInterface), type => Assert.Empty(type.GetInterfaces().Where(parent => parent.Assembly == type.Assembly).Except(types)));
    }

    [GeneratedRegex(@"^[\w.]+(?=$| \(forwarded)")]
    private static partial Regex TypeLine();
}
