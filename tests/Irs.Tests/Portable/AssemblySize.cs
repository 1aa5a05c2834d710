using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Irs.Tests.Portable;

/// <summary>A .pe file reaches its bytecode, its text and its arrays' initial values by 16-bit offsets.</summary>
internal static class AssemblySize
{
    private const int Limit = ushort.MaxValue;

    private const string Estimator = "firmware/Irs.Core/nano/estimator/Irs.Estimator.nfproj";

    /// <summary>A type of the core is in the file of its name, and so in the project that lists that file.</summary>
    private static readonly HashSet<string> OfEstimator = [.. NanoProjectTests.Listed(Repository.Source[Estimator]).Select(path => $"Irs.Core.{Path.GetFileNameWithoutExtension(path)}")];

    /// <summary>Types count toward the assembly that their namespace names, but for the estimator's, which have their own on a board.</summary>
    public static IEnumerable<Violation> Check(TypeDefinition[] types) =>
        from assembly in types.GroupBy(type => OfEstimator.Contains(Outermost(type).FullName) ? "Irs.Estimator" : Outermost(type).Namespace)
        from table in Tables([.. assembly])
        where table.Bytes > Limit
        select new Violation(Rule.AssemblySize, $"{assembly.Key} has {table.Bytes} bytes of {table.Name}");

    private static TypeDefinition Outermost(TypeDefinition type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    private static (string Name, int Bytes)[] Tables(TypeDefinition[] types)
    {
        MethodDefinition[] methods = [.. types.SelectMany(type => type.Methods)];
        Instruction[] code = [.. methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)];
        object[] operands = [.. code.Select(instruction => instruction.Operand).Distinct()];
        IEnumerable<string> names = types.Concat<MemberReference>(methods).Concat(types.SelectMany(type => type.Fields)).Select(member => member.Name);
        return
        [
            ("bytecode", code.Sum(Size)),
            ("text", operands.OfType<string>().Concat(names).Distinct().Sum(text => Encoding.UTF8.GetByteCount(text) + 1)),
            ("array data", operands.OfType<FieldDefinition>().Sum(field => field.InitialValue.Length)),
        ];
    }

    // Tokens and long branches shrink from four bytes to two.
    private static int Size(Instruction instruction) => instruction.OpCode.OperandType switch
    {
        OperandType.InlineSwitch => instruction.OpCode.Size + 1 + (2 * ((Instruction[])instruction.Operand).Length),
        OperandType.InlineBrTarget or OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineString or OperandType.InlineType => instruction.GetSize() - 2,
        _ => instruction.GetSize(),
    };
}
