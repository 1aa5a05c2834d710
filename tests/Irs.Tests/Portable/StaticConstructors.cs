using Mono.Cecil;
using Mono.Cecil.Rocks;

namespace Irs.Tests.Portable;

/// <summary>The interpreter runs static constructors in metadata order, not on first use, so none may need another's result.</summary>
internal static class StaticConstructors
{
    public static IEnumerable<Violation> Check(TypeDefinition[] types)
    {
        ILookup<string, MethodDefinition> overrides = types.SelectMany(type => type.Methods).Where(method => method.IsVirtual).ToLookup(method => method.Name);
        return from type in types
               where type.GetStaticConstructor() is not null
               from field in OperandsReachedFrom(type.GetStaticConstructor(), overrides).OfType<FieldDefinition>()
               where field.IsStatic && field.DeclaringType != type && field.DeclaringType.GetStaticConstructor() is not null
               select new Violation(Rule.IndependentStaticConstructors, $"{type.FullName} needs {field.FullName}");
    }

    private static HashSet<object> OperandsReachedFrom(MethodDefinition start, ILookup<string, MethodDefinition> overrides)
    {
        var reached = new HashSet<object>();
        var pending = new Stack<MethodDefinition>([start]);
        while (pending.TryPop(out MethodDefinition? method))
        {
            IEnumerable<object> operands = method.HasBody ? method.Body.Instructions.Select(instruction => instruction.Operand).OfType<MemberReference>() : [];
            foreach (object operand in operands.Concat(method.IsVirtual ? overrides[method.Name] : []))
            {
                if (reached.Add(operand) && operand is MethodDefinition called)
                {
                    pending.Push(called);
                }
            }
        }

        return reached;
    }
}
