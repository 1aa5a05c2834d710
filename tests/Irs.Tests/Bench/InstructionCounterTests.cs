using System.Reflection;
using System.Runtime.Loader;
using Irs.Bench.Counting;
using Irs.Core;
using Mono.Cecil;
using Mono.Cecil.Cil;
using MethodAttributes = Mono.Cecil.MethodAttributes;
using TypeAttributes = Mono.Cecil.TypeAttributes;

namespace Irs.Tests.Bench;

/// <summary>The methods are written in IL, so that their counts can be worked out on paper whatever the compiler does.</summary>
public class InstructionCounterTests
{
    private readonly ModuleDefinition module = ModuleDefinition.CreateModule("Counted", ModuleKind.Dll);
    private readonly TypeDefinition type;

    public InstructionCounterTests()
    {
        type = new TypeDefinition("", "Sample", TypeAttributes.Public, module.ImportReference(typeof(object)));
        module.Types.Add(type);
    }

    [Theory]
    [InlineData(1, 8)]
    [InlineData(1000, 6002)]
    public void A_loop_back_to_the_first_instruction_counts_each_pass_and_one_call(int passes, long instructions)
    {
        AddCountDown();
        (InstructionCounter counter, Func<int, int> run) = Load("CountDown");

        Assert.Equal(instructions, counter.Count(() => Assert.Equal(0, run(passes))));
        Assert.Equal([new MethodCost("Sample.CountDown", instructions, 1)], counter.Methods);
    }

    [Theory]
    [InlineData(0, 5, 4)]
    [InlineData(1, -5, 5)]
    [InlineData(2, 9, 4)]
    public void A_switch_counts_only_the_arm_that_is_taken(int arm, int result, long instructions)
    {
        Instruction first = Op(OpCodes.Ldc_I4_5), second = Op(OpCodes.Ldc_I4_5);
        Add("Choose", Op(OpCodes.Ldarg_0), Instruction.Create(OpCodes.Switch, [first, second]),
            Instruction.Create(OpCodes.Ldc_I4, 9), Op(OpCodes.Ret), first, Op(OpCodes.Ret), second, Op(OpCodes.Neg), Op(OpCodes.Ret));
        (InstructionCounter counter, Func<int, int> run) = Load("Choose");

        Assert.Equal(instructions, counter.Count(() => Assert.Equal(result, run(arm))));
    }

    [Fact]
    public void Each_method_is_charged_its_own_instructions_as_a_mean_over_the_runs()
    {
        MethodDefinition callee = AddCountDown();
        Add("Twice", Op(OpCodes.Ldarg_0), Instruction.Create(OpCodes.Call, callee), Op(OpCodes.Ldarg_0), Instruction.Create(OpCodes.Call, callee), Op(OpCodes.Add), Op(OpCodes.Ret));
        (InstructionCounter counter, Func<int, int> run) = Load("Twice");

        Assert.Equal(6 + (2 * 8), counter.Count(() => run(1)));
        Assert.Equal(6 + (2 * 20), counter.Count(() => run(3)));
        Assert.Equal([new MethodCost("Sample.CountDown", 28, 2), new MethodCost("Sample.Twice", 6, 1)], counter.Methods);
    }

    [Fact]
    public void Instructions_that_an_exception_skips_are_not_counted()
    {
        MethodDefinition fail = Add("Fail", Op(OpCodes.Ldnull), Op(OpCodes.Throw));
        Instruction start = Op(OpCodes.Ldarg_0), handler = Op(OpCodes.Pop), end = Op(OpCodes.Ldarg_0);
        Add("Recover", start, Instruction.Create(OpCodes.Call, fail), Op(OpCodes.Neg), Op(OpCodes.Pop), Instruction.Create(OpCodes.Leave_S, end),
            handler, Instruction.Create(OpCodes.Leave_S, end), end, Op(OpCodes.Ret))
            .Body.ExceptionHandlers.Add(new ExceptionHandler(ExceptionHandlerType.Catch) { TryStart = start, TryEnd = handler, HandlerStart = handler, HandlerEnd = end, CatchType = type.BaseType });
        (InstructionCounter counter, Func<int, int> run) = Load("Recover");

        Assert.Equal(2 + 2 + 2 + 2, counter.Count(() => Assert.Equal(7, run(7))));
    }

    [Fact]
    public void The_real_portable_code_is_counted_and_gives_its_usual_answer()
    {
        // A getter is ldarg.0, ldfld, ret.
        Assert.Equal((3, FixedMath.SquareRoot(123_456_789)), CountingContext.Run(GetterAndRoot, 123_456_789));
    }

    [Fact]
    public void Counting_code_that_is_not_instrumented_is_refused_rather_than_zero() =>
        Assert.Throws<InvalidOperationException>(() => new InstructionCounter(typeof(Site).Assembly));

    private static (long, int) GetterAndRoot(int value)
    {
        var vector = new Vector(value, 0, 0);
        return (new InstructionCounter(typeof(Site).Assembly).Count(() => value = vector.X), FixedMath.SquareRoot(value));
    }

    private static Instruction Op(OpCode code) => Instruction.Create(code);

    // Six instructions a pass, and two to return.
    private MethodDefinition AddCountDown()
    {
        Instruction top = Op(OpCodes.Ldarg_0), store = Op(OpCodes.Nop);
        MethodDefinition method = Add("CountDown", top, Op(OpCodes.Ldc_I4_1), Op(OpCodes.Sub), Op(OpCodes.Dup), store, Instruction.Create(OpCodes.Brtrue_S, top), Op(OpCodes.Ldarg_0), Op(OpCodes.Ret));
        (store.OpCode, store.Operand) = (OpCodes.Starg_S, method.Parameters[0]);
        return method;
    }

    private MethodDefinition Add(string name, params Instruction[] instructions)
    {
        var method = new MethodDefinition(name, MethodAttributes.Public | MethodAttributes.Static, module.TypeSystem.Int32) { Parameters = { new ParameterDefinition(module.TypeSystem.Int32) } };
        Array.ForEach(instructions, method.Body.Instructions.Add);
        type.Methods.Add(method);
        return method;
    }

    private (InstructionCounter, Func<int, int>) Load(string name)
    {
        Instrumenter.Instrument(module, [type]);
        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        Assembly assembly = new AssemblyLoadContext(name).LoadFromStream(image);
        return (new InstructionCounter(assembly), assembly.GetType(type.Name)!.GetMethod(name)!.CreateDelegate<Func<int, int>>());
    }
}
