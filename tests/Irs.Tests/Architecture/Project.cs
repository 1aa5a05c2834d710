using System.Reflection;
using System.Xml.Linq;
using Irs.Tests.Portable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Irs.Tests.Architecture;

/// <summary>A project of the product that builds for the host. Its folder is given from the top of the checkout.</summary>
internal sealed record Project(string Folder)
{
    private static readonly string[] ImplicitUsings = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"];

    private static readonly Lazy<MetadataReference[]> OtherPeoples = new(() =>
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("irs.", StringComparison.OrdinalIgnoreCase)).Select(path => MetadataReference.CreateFromFile(path)),
    ]);

    /// <summary>From the bottom up.</summary>
    public static IReadOnlyList<Project> All { get; } =
    [
        .. ((string[])[
            "firmware/Irs.Core", "hal/Irs.Hal", "firmware/Irs.Node", "host-sim/Irs.Model", "host-sim/Irs.Physics", "host-sim/Irs.Sim", "tools/Irs.IO", "tools/Irs.Boards",
            "tools/Irs.Client", "tools/Irs.Testbed", "tools/Irs.Trials", "tools/Irs.Host", "host-sim/Irs.Lab", "tools/Irs.Cli", "tools/Irs.Bench"]).Select(folder => new Project(folder)),
    ];

    public string Name => Path.GetFileName(Folder);

    public Assembly Assembly => Assembly.Load(Property("AssemblyName") ?? Name);

    public bool IsPortable => Directory.Exists(Repository.Source[$"{Folder}/nano"]);

    /// <summary>Whether users compile against it, so that its public API is kept for ever.</summary>
    public bool IsLibrary => Property("IsLibrary") == "true";

    public bool IsPart => Property("IsPart") == "true";

    public IEnumerable<string> References => Assembly.GetReferencedAssemblies().Select(reference => reference.Name!);

    public IEnumerable<Project> Uses => All.Where(other => References.Contains(other.Assembly.GetName().Name));

    public static Project Named(string name) => All.Single(project => project.Name == name);

    public static CSharpCompilation Compile(string name, IEnumerable<SyntaxTree> sources, IEnumerable<Project> projects, params string[] usings) => CSharpCompilation.Create(
        name,
        [.. sources, CSharpSyntaxTree.ParseText(string.Concat(ImplicitUsings.Concat(usings).Select(space => $"global using {space};")))],
        [.. OtherPeoples.Value, .. projects.Select(project => MetadataReference.CreateFromFile(project.Assembly.Location))],
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));

    /// <summary>Its sources, each under its path within the project.</summary>
    public CSharpCompilation Compile() => Compile(
        Assembly.GetName().Name!,
        NanoProjectTests.SourcesIn(Repository.Source[Folder]).Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: Path.GetRelativePath(Repository.Source[Folder], path))),
        All.TakeWhile(other => other != this));

    private string? Property(string name) => XDocument.Load(Repository.Source[$"{Folder}/{Name}.csproj"]).Descendants(name).SingleOrDefault()?.Value;
}
