using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Irs.Tests.Portable;

public enum Rule
{
    CoreLibraryOnly,
    NoConditionalSource,
    NoFloatingPoint,
    NoUnsigned,
    NoGenerics,
    NoMultidimensionalArrays,
    NoPointers,
    NoCheckedArithmetic,
    NoRandom,
    NoRethrow,
    NoEnumAsText,
    NoNulInText,
    IndependentStaticConstructors,
    AssemblySize,
    TypeSize,
}

internal sealed record Violation(Rule Rule, string Place);

/// <summary>Finds what fails or gives other bits on the interpreter. docs/portable-code.md says why each rule is there.</summary>
internal static class PortableRules
{
    public static IEnumerable<Violation> Check(IReadOnlyList<SyntaxTree> sources, OptimizationLevel level)
    {
        (ModuleDefinition? module, string[] errors) = NanoCompiler.Compile(sources, level);
        IEnumerable<Violation> conditional = sources
            .Where(source => source.GetCompilationUnitRoot().ContainsDirective(SyntaxKind.IfDirectiveTrivia))
            .Select(source => new Violation(Rule.NoConditionalSource, source.FilePath));
        return conditional.Concat(module is null ? errors.Select(error => new Violation(Rule.CoreLibraryOnly, error)) : Check(module)).Distinct();
    }

    private static IEnumerable<Violation> Check(ModuleDefinition module)
    {
        TypeDefinition[] types = [.. module.GetAllTypes()];
        return types.SelectMany(type => OfDeclaration(type).Select(rule => new Violation(rule, type.FullName)))
            .Concat(types.SelectMany(type => type.Methods).SelectMany(method => OfMethod(method).Select(rule => new Violation(rule, method.FullName))))
            .Concat(StaticConstructors.Check(types))
            .Concat(AssemblySize.Check(types));
    }

    private static IEnumerable<Rule> OfDeclaration(TypeDefinition type)
    {
        IEnumerable<TypeReference?> used = [type, type.BaseType, .. type.Interfaces.Select(face => face.InterfaceType), .. type.Fields.Select(field => field.FieldType)];
        IEnumerable<int> members = [.. type.Fields.Where(field => !field.IsLiteral).CountBy(field => field.IsStatic).Select(kind => kind.Value),
            .. type.Methods.CountBy(method => (method.IsStatic, method.IsVirtual)).Select(kind => kind.Value)];
        return used.SelectMany(OfType).Concat(members.Any(count => count > byte.MaxValue) ? [Rule.TypeSize] : []);
    }

    private static IEnumerable<Rule> OfMethod(MethodDefinition method) => method.HasBody
        ? OfSignature(method).Concat(method.Body.Variables.SelectMany(local => OfType(local.VariableType))).Concat(method.Body.Instructions.SelectMany(OfInstruction))
        : OfSignature(method);

    private static IEnumerable<Rule> OfSignature(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).Append(method.DeclaringType).SelectMany(OfType)
            .Concat(method.HasGenericParameters || method.IsGenericInstance ? [Rule.NoGenerics] : []);

    private static IEnumerable<Rule> OfType(TypeReference? type) => type switch
    {
        null => [],
        { IsGenericInstance: true } or { IsGenericParameter: true } or { HasGenericParameters: true } => [Rule.NoGenerics],
        ArrayType { Rank: > 1 } => [Rule.NoMultidimensionalArrays],
        PointerType or FunctionPointerType => [Rule.NoPointers],
        TypeSpecification wrapper => OfType(wrapper.ElementType),
        { FullName: "System.Single" or "System.Double" } => [Rule.NoFloatingPoint],
        { FullName: "System.UInt32" or "System.UInt64" or "System.UIntPtr" } => [Rule.NoUnsigned],
        { FullName: "System.Random" } => [Rule.NoRandom],
        _ => [],
    };

    private static IEnumerable<Rule> OfInstruction(Instruction instruction)
    {
        IEnumerable<Rule> ofCode = instruction.OpCode.Code switch
        {
            Code.Ldc_R4 or Code.Ldc_R8 or Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un => [Rule.NoFloatingPoint],

            // Conv_U8 is also how a byte or a char is widened straight to long, and how a long constant from 2^31 to 2^32 is loaded.
            Code.Conv_U4 or Code.Conv_U8 or Code.Shr_Un or Code.Div_Un or Code.Rem_Un => [Rule.NoUnsigned],
            Code.Rethrow => [Rule.NoRethrow],
            Code.Localloc => [Rule.NoPointers],
            Code.Box or Code.Constrained when instruction.Operand is TypeDefinition { IsEnum: true } => [Rule.NoEnumAsText],
            _ when instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) => [Rule.NoCheckedArithmetic],
            _ => [],
        };
        return ofCode.Concat(instruction.Operand switch
        {
            TypeReference type => OfType(type),
            FieldReference field => OfType(field.FieldType).Concat(OfType(field.DeclaringType)),
            MethodReference method => OfSignature(method),
            string text when text.Contains('\0', StringComparison.Ordinal) => [Rule.NoNulInText],
            _ => [],
        });
    }
}
