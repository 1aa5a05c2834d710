using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Irs.Bench.Counting;

/// <summary>What one method executed itself, its callees apart.</summary>
internal sealed record MethodCost(string Method, double Instructions, double Calls);

/// <summary>Reads the counts of instrumented assemblies. Nothing else may run their code meanwhile.</summary>
internal sealed class InstructionCounter
{
    private static readonly Dictionary<Assembly, long> StaticSetups = [];

    private readonly (Block[] Blocks, long[] Hits, long[] Totals)[] modules;
    private int runs;

    public InstructionCounter(params IEnumerable<Assembly> assemblies) => modules = [.. assemblies.Select(Open)];

    /// <summary>The mean cost of each method over the counted runs, dearest first.</summary>
    public IReadOnlyList<MethodCost> Methods =>
    [
        .. modules.SelectMany(module => module.Blocks.Zip(module.Totals, (block, hits) => (block.Method, block.Instructions, Hits: (double)hits)))
            .Where(block => block.Hits > 0)
            .GroupBy(block => block.Method)
            .Select(method => new MethodCost(
                method.Key,
                method.Sum(block => block.Hits * block.Instructions) / runs,
                method.Where(block => block.Instructions == 0).Sum(block => block.Hits) / runs))
            .OrderByDescending(method => method.Instructions),
    ];

    /// <summary>
    /// The instructions of an assembly's static constructors. The first call runs them all, as nanoFramework does before
    /// Main, so that none is charged to a fix; it must come before any other use of the assembly.
    /// </summary>
    public static long StaticSetup(Assembly assembly) => StaticSetups.TryGetValue(assembly, out long known)
        ? known
        : StaticSetups[assembly] = new InstructionCounter(assembly).Count(() => Array.ForEach(assembly.GetTypes(), type => RuntimeHelpers.RunClassConstructor(type.TypeHandle)));

    /// <summary>The instrumented instructions that <paramref name="work"/> executes.</summary>
    public long Count(Action work)
    {
        Array.ForEach(modules, module => Array.Clear(module.Hits));
        work();
        runs++;
        long instructions = 0;
        foreach ((Block[] blocks, long[] hits, long[] totals) in modules)
        {
            for (int block = 0; block < blocks.Length; block++)
            {
                instructions += hits[block] * blocks[block].Instructions;
                totals[block] += hits[block];
            }
        }

        return instructions;
    }

    private static (Block[], long[], long[]) Open(Assembly assembly)
    {
        using Stream blocks = assembly.GetManifestResourceStream(Instrumenter.Hits)
            ?? throw new InvalidOperationException($"{assembly.GetName().Name} is not instrumented: count inside {nameof(CountingContext)}.{nameof(CountingContext.Run)}");
        var hits = (long[])assembly.GetType(Instrumenter.Hits)!.GetField(Instrumenter.Hits)!.GetValue(null)!;
        return (JsonSerializer.Deserialize<Block[]>(blocks)!, hits, new long[hits.Length]);
    }
}
