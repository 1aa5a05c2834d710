using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Irs.Tests.Architecture;

/// <summary>
/// Within a project, folders use one another in one way. The compiler says what each name in the source means, since
/// folders may share a namespace, and a constant leaves no trace in the IL. A file beside the folders counts as one of its own.
/// </summary>
[Trait("Speed", "Slow")]
public class FolderTests
{
    /// <summary>The portable projects' layers, from the bottom up. Folders of one layer do not use each other.</summary>
    private static readonly Dictionary<string, string> Layers = new()
    {
        ["Irs.Core"] = "Maths < Model < Kernels < Geometry < Joint, Paper < Estimator",
        ["Irs.Hal"] = "Ports < Drivers < Chips",
        ["Irs.Node"] = "Wire < Settings < Roles < Cell < Commands < Board.cs",
        ["Irs.IO"] = "Text < Csv, Json",
    };

    public static TheoryData<string> Projects => [.. Project.All.Select(project => project.Name)];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_projects_folders_use_one_another_in_one_way(string name)
    {
        Use[] uses = UsesIn(Project.Named(name).Compile());

        Use[] wrong = [.. Layers.TryGetValue(name, out string? layers) ? Upward(uses, layers) : InCycles(uses)];

        Assert.True(wrong is [], string.Join('\n', wrong.Select(use => $"{use.From} uses {use.To}: {use.Example}")));
    }

    [Fact]
    public void A_constant_from_a_folder_in_the_same_namespace_closes_a_cycle()
    {
        SyntaxTree Source(string path, string text) => CSharpSyntaxTree.ParseText(text, path: path.Replace('/', Path.DirectorySeparatorChar));

        Use[] uses = UsesIn(Project.Compile("Knot", [Source("Low/A.cs", "class A { int x = B.One; }"), Source("High/B.cs", "class B : A { public const int One = 1; }"), Source("Top/C.cs", "class C : B;")], []));

        Assert.Equal(["Low", "High"], InCycles(uses).Select(use => use.From));
        Assert.Equal(["Low"], Upward(uses, "Low < High < Top").Select(use => use.From));
    }

    private static Use[] UsesIn(CSharpCompilation project) =>
    [
        .. (from tree in project.SyntaxTrees
            let model = project.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = name.IsVar ? null : model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol) && symbol.Locations is [{ SourceTree: not null }, ..]
            select new Use(FolderOf(tree), FolderOf(symbol.Locations[0].SourceTree!), $"{symbol.Name} in {tree.FilePath}"))
            .Where(use => use.From != use.To).DistinctBy(use => (use.From, use.To)),
    ];

    private static string FolderOf(SyntaxTree source) => source.FilePath.Split(Path.DirectorySeparatorChar)[0];

    private static IEnumerable<Use> Upward(Use[] uses, string layers)
    {
        int Level(string folder) => Array.FindIndex(layers.Split(" < "), layer => layer.Split(", ").Contains(folder));

        return uses.Where(use => Level(use.To) < 0 || Level(use.To) >= Level(use.From));
    }

    // Files that lie side by side may use each other, as those within a folder do.
    private static IEnumerable<Use> InCycles(Use[] uses)
    {
        bool Leads(string from, string to, HashSet<string> seen) => from == to || (seen.Add(from) && uses.Any(use => use.From == from && Leads(use.To, to, seen)));

        return uses.Where(use => !(Path.HasExtension(use.From) && Path.HasExtension(use.To)) && Leads(use.To, use.From, []));
    }

    private sealed record Use(string From, string To, string Example);
}
