using System.Reflection;
using System.Runtime.Loader;
using Irs.Core;
using Mono.Cecil;

namespace Irs.Bench.Counting;

/// <summary>A second copy of the project's assemblies, in which the code that runs on the interpreter counts its instructions.</summary>
internal sealed class CountingContext : AssemblyLoadContext
{
    private static readonly string[] CountedNamespaces = ["Irs.Core", "Irs.Hal", "Irs.Node", "Irs.Bench.Baseline"];
    private static readonly Lazy<CountingContext> Shared = new(() => new CountingContext());
    private static readonly Lock OneAtATime = new();

    /// <summary>
    /// Calls the copy of a static method. Each side has its own copy of the project's types, so only the
    /// framework's types can pass between them.
    /// </summary>
    public static TResult Run<TArgument, TResult>(Func<TArgument, TResult> method, TArgument argument)
    {
        lock (OneAtATime)
        {
            foreach (Type portable in (Type[])[typeof(Site), typeof(Hal.PhaseArray), typeof(Node.Board)])
            {
                Copy<Assembly, long>(InstructionCounter.StaticSetup)(Shared.Value.LoadFromAssemblyName(portable.Assembly.GetName()));
            }

            return Copy(method)(argument);
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (!assemblyName.Name!.StartsWith("irs", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        string path = Default.LoadFromAssemblyName(assemblyName).Location;
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
        TypeDefinition[] counted = [.. module.GetTypes().Where(IsCounted)];
        if (counted.Length == 0)
        {
            return LoadFromAssemblyPath(path);
        }

        Instrumenter.Instrument(module, counted);
        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return LoadFromStream(image);
    }

    private static Func<TArgument, TResult> Copy<TArgument, TResult>(Func<TArgument, TResult> method)
    {
        Type original = method.Method.DeclaringType!;
        return Shared.Value.LoadFromAssemblyName(original.Assembly.GetName()).GetType(original.FullName!, throwOnError: true)!
            .GetMethod(method.Method.Name, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic, [typeof(TArgument)])!
            .CreateDelegate<Func<TArgument, TResult>>();
    }

    private static bool IsCounted(TypeDefinition type) =>
        type.IsNested ? IsCounted(type.DeclaringType) : CountedNamespaces.Any(name => $"{type.Namespace}.".StartsWith($"{name}.", StringComparison.Ordinal));
}
