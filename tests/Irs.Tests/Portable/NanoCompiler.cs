using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Mono.Cecil;

namespace Irs.Tests.Portable;

/// <summary>
/// Compiles source against nanoFramework's real core library. The host's own assemblies would not do:
/// for .NET the compiler turns the same source into other calls.
/// </summary>
internal static class NanoCompiler
{
    private static readonly MetadataReference CoreLibrary = MetadataReference.CreateFromFile(CoreLibraryPath);

    private static string CoreLibraryPath => Path.Combine(AppContext.BaseDirectory, "nano", "mscorlib.dll");

    public static SyntaxTree Parse(string source, string path = "") => CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.CSharp13), path);

    /// <summary>The module, or null with the compiler's errors.</summary>
    public static (ModuleDefinition? Module, string[] Errors) Compile(IEnumerable<SyntaxTree> sources, OptimizationLevel level)
    {
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: level, allowUnsafe: true, concurrentBuild: false);
        var image = new MemoryStream();
        EmitResult result = CSharpCompilation.Create("Portable", sources, [CoreLibrary], options).Emit(image);
        image.Position = 0;
        return result.Success
            ? (ModuleDefinition.ReadModule(image), [])
            : (null, [.. result.Diagnostics.Where(fault => fault.Severity == DiagnosticSeverity.Error).Select(fault => fault.ToString())]);
    }
}
