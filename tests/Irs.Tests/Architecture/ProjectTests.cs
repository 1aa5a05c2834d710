using System.Reflection;
using System.Runtime.CompilerServices;
using Irs.Sim;
using Mono.Cecil;

namespace Irs.Tests.Architecture;

public class ProjectTests
{
    private static readonly string[] Lookers = ["Irs.Tests", "Irs.Esp32Tests", "Irs.Bench"];

    [Fact]
    public void Every_project_has_its_place_here_and_in_the_overview()
    {
        IEnumerable<string> found = ((string[])["firmware", "hal", "host-sim", "tools"]).SelectMany(top => Directory.GetFiles(Repository.Source[top], "*.csproj", SearchOption.AllDirectories));
        string overview = File.ReadAllText(Repository.Source["docs/overview.md"]);

        Assert.Equal(found.Select(Path.GetFileNameWithoutExtension).Order(), Project.All.Select(project => project.Name).Order());
        Assert.Equal(Project.All, Project.All.OrderBy(project => overview.IndexOf($"| `{project.Folder}` |", StringComparison.Ordinal) is >= 0 and var row ? row : throw new KeyNotFoundException(project.Name)));
    }

    [Fact]
    public void A_project_uses_only_those_below_it() =>
        Assert.All(Project.All, project => Assert.Empty(project.Uses.Except(Project.All.TakeWhile(other => other != project))));

    [Theory]
    [InlineData("Irs.Hal", "Irs.Core")]
    [InlineData("Irs.Client", "Irs.Sim", "MathNet.Numerics", "OxyPlot")]
    [InlineData("Irs.Trials", "OxyPlot")]
    public void A_project_does_without_what_its_users_do_not_need(string name, params string[] unwanted)
    {
        static IEnumerable<string> Needs(Project project) => project.References.Concat(project.Uses.SelectMany(Needs));

        Assert.Empty(Needs(Project.Named(name)).Intersect(unwanted));
    }

    [Fact]
    public void General_reading_knows_nothing_of_the_product_but_its_error_and_its_units()
    {
        using var module = ModuleDefinition.ReadModule(Project.Named("Irs.IO").Assembly.Location);

        Assert.Empty(module.GetTypeReferences().Where(type => type.FullName.StartsWith("Irs.", StringComparison.Ordinal)).Select(type => type.Name)
            .Except([nameof(InputException), nameof(Decibels), nameof(LevelUnit), nameof(PhaseUnit)]));
    }

    [Fact]
    public void Only_tests_and_benchmarks_see_a_host_projects_internals() => Assert.All(Project.All.Where(project => !project.IsPortable), project =>
        Assert.Empty(project.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName).Except(Lookers)));

    [Fact]
    public void A_librarys_api_names_no_type_of_a_part()
    {
        static IEnumerable<Type> Within(Type type) => [type, .. type.GenericTypeArguments.Append(type.GetElementType()).OfType<Type>().SelectMany(Within)];
        static IEnumerable<Type?> Named(MemberInfo member) => member switch
        {
            MethodBase { IsPublic: true } or MethodBase { IsFamily: true } => [(member as MethodInfo)?.ReturnType, .. ((MethodBase)member).GetParameters().Select(parameter => parameter.ParameterType)],
            FieldInfo { IsPublic: true } field => [field.FieldType],
            _ => [],
        };

        Assembly[] parts = [.. Project.All.Where(project => project.IsPart).Select(project => project.Assembly)];
        Assert.All(Project.All.Where(project => project.IsLibrary).SelectMany(project => project.Assembly.GetExportedTypes()), type => Assert.DoesNotContain(
            type.GetMembers((BindingFlags)~0 & ~BindingFlags.FlattenHierarchy).SelectMany(Named).Append(type.BaseType).Concat(type.GetInterfaces()).OfType<Type>().SelectMany(Within),
            named => parts.Contains(named.Assembly)));
    }

    [Fact]
    public void Only_the_command_line_parses_arguments_or_touches_the_console() => Assert.All(Project.All.TakeWhile(project => project.Name != "Irs.Cli"), project =>
        Assert.DoesNotContain(project.References, name => name is "System.CommandLine" or "Spectre.Console" or "System.Console"));

    [Theory]
    [InlineData("Irs.Model")]
    [InlineData("Irs.Physics")]
    [InlineData("Irs.Sim")]
    public void The_simulator_opens_no_file_and_no_socket(string name)
    {
        using var module = ModuleDefinition.ReadModule(Project.Named(name).Assembly.Location);

        Assert.DoesNotContain(module.GetTypeReferences(), type => type.FullName.StartsWith("System.IO.File", StringComparison.Ordinal) || type.Namespace.StartsWith("System.Net", StringComparison.Ordinal));
    }
}
