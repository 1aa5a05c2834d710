using System.Text.Json;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Irs.Bench.Counting;

/// <summary>
/// Rewrites a module so that each block adds one to its own cell of a static array. The list of blocks travels in the
/// module as a resource, and hits times lengths is the exact number of the original instructions that ran.
/// </summary>
internal static class Instrumenter
{
    /// <summary>The name of the added type, of its array, and of the resource.</summary>
    public const string Hits = "<Hits>";

    public static void Instrument(ModuleDefinition module, IEnumerable<TypeDefinition> types)
    {
        MethodDefinition[] methods = [.. types.SelectMany(type => type.Methods).Where(method => method.HasBody)];
        var hits = new FieldDefinition(Hits, FieldAttributes.Public | FieldAttributes.Static, module.TypeSystem.Int64.MakeArrayType());
        var blocks = new List<Block>();
        foreach (MethodDefinition method in methods)
        {
            Instrument(method, hits, blocks);
        }

        module.Types.Add(Holder(module, hits, blocks.Count));
        module.Resources.Add(new EmbeddedResource(Hits, ManifestResourceAttributes.Public, JsonSerializer.SerializeToUtf8Bytes(blocks)));
    }

    private static void Instrument(MethodDefinition method, FieldDefinition hits, List<Block> blocks)
    {
        MethodBody body = method.Body;
        body.SimplifyMacros();
        Instruction[] original = [.. body.Instructions];
        HashSet<Instruction> leaders = Leaders(body);
        string name = $"{method.DeclaringType.Name}.{method.Name}";
        body.Instructions.Clear();
        Append(body, Probe(hits, blocks.Count));
        blocks.Add(new Block(name, 0));
        foreach (Instruction instruction in original)
        {
            body.Instructions.Add(instruction);
            if (leaders.Contains(instruction))
            {
                // Branches and handlers point at the leader, so it stays in place as a no-op and its work moves behind the probe.
                Instruction moved = Instruction.Create(OpCodes.Nop);
                (moved.OpCode, moved.Operand) = (instruction.OpCode, instruction.Operand);
                (instruction.OpCode, instruction.Operand) = (OpCodes.Nop, null);
                Append(body, [.. Probe(hits, blocks.Count), moved]);
                blocks.Add(new Block(name, 0));
            }

            blocks[^1] = blocks[^1] with { Instructions = blocks[^1].Instructions + 1 };
        }
    }

    // A call ends a block too, because it may throw.
    private static HashSet<Instruction> Leaders(MethodBody body)
    {
        HashSet<Instruction> leaders = [body.Instructions[0], .. body.ExceptionHandlers.Select(handler => handler.HandlerStart)];
        foreach (Instruction instruction in body.Instructions)
        {
            leaders.UnionWith(instruction.Operand switch { Instruction target => [target], Instruction[] targets => targets, _ => [] });
            if (instruction.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta) && instruction.Next != null)
            {
                leaders.Add(instruction.Next);
            }
        }

        return leaders;
    }

    private static Instruction[] Probe(FieldDefinition hits, int block) =>
    [
        Instruction.Create(OpCodes.Ldsfld, hits),
        Instruction.Create(OpCodes.Ldc_I4, block),
        Instruction.Create(OpCodes.Ldelema, hits.FieldType.GetElementType()),
        Instruction.Create(OpCodes.Dup),
        Instruction.Create(OpCodes.Ldind_I8),
        Instruction.Create(OpCodes.Ldc_I8, 1L),
        Instruction.Create(OpCodes.Add),
        Instruction.Create(OpCodes.Stind_I8),
    ];

    private static TypeDefinition Holder(ModuleDefinition module, FieldDefinition hits, int blocks)
    {
        const MethodAttributes staticConstructor = MethodAttributes.Private | MethodAttributes.Static | MethodAttributes.SpecialName | MethodAttributes.RTSpecialName;
        var constructor = new MethodDefinition(".cctor", staticConstructor, module.TypeSystem.Void);
        Append(constructor.Body,
        [
            Instruction.Create(OpCodes.Ldc_I4, blocks),
            Instruction.Create(OpCodes.Newarr, module.TypeSystem.Int64),
            Instruction.Create(OpCodes.Stsfld, hits),
            Instruction.Create(OpCodes.Ret),
        ]);
        return new TypeDefinition("", Hits, TypeAttributes.Abstract | TypeAttributes.Sealed | TypeAttributes.BeforeFieldInit, module.TypeSystem.Object)
        {
            Fields = { hits },
            Methods = { constructor },
        };
    }

    private static void Append(MethodBody body, Instruction[] instructions) => Array.ForEach(instructions, body.Instructions.Add);
}
