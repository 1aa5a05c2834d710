using Microsoft.CodeAnalysis;

namespace Irs.Tests.Portable;

[Trait("Speed", "Slow")]
public class PortableRulesTests
{
    private static readonly string[] Folders = ["firmware/Irs.Core", "hal/Irs.Hal", "firmware/Irs.Node"];

    [Fact]
    public void The_portable_code_keeps_every_rule()
    {
        SyntaxTree[] sources = [.. Folders.SelectMany(folder => NanoProjectTests.SourcesIn(Repository.Source[folder])).Select(path => NanoCompiler.Parse(File.ReadAllText(path), path))];
        Assert.NotEmpty(sources);

        // Visual Studio deploys Debug builds, whose IL differs.
        Violation[] found = [.. PortableRules.Check(sources, OptimizationLevel.Release).Union(PortableRules.Check(sources, OptimizationLevel.Debug))];
        Assert.True(found.Length == 0, string.Join<Violation>('\n', found));
    }

    [Theory]
    [InlineData(Rule.CoreLibraryOnly, "int F(int x) => System.Math.Abs(x);")]
    [InlineData(Rule.CoreLibraryOnly, "void F(int[] x) => System.Array.Sort(x);")]
    [InlineData(Rule.CoreLibraryOnly, "(int, int) F() => (1, 2);")]
    [InlineData(Rule.CoreLibraryOnly, "int? F() => null;")]
    [InlineData(Rule.NoConditionalSource, "\n#if NET\nint x;\n#endif\n")]
    [InlineData(Rule.NoFloatingPoint, "int F(int x) => (int)(x * 0.5);")]
    [InlineData(Rule.NoFloatingPoint, "public float[] Table;")]
    [InlineData(Rule.NoFloatingPoint, "int F(string x) => (int)double.Parse(x);")]
    [InlineData(Rule.NoUnsigned, "int F(uint x) => (int)x >> 4;")]
    [InlineData(Rule.NoUnsigned, "int F(int x) => (int)((uint)x / 3);")]
    [InlineData(Rule.NoUnsigned, "long F(ushort x) => (long)x * -3 >> 4;")]
    [InlineData(Rule.NoUnsigned, "long F(byte[] x) => x[0];")]
    [InlineData(Rule.NoUnsigned, "long F(long x) => 0xFFFFFFFFL & x;")]
    [InlineData(Rule.NoGenerics, "T F<T>(T x) => x;")]
    [InlineData(Rule.NoGenerics, "int F(System.Func<int> x) => x();")]
    [InlineData(Rule.NoMultidimensionalArrays, "object F() => new int[2, 2];")]
    [InlineData(Rule.NoPointers, "unsafe int F(int n) { int* x = stackalloc int[n]; return x[0]; }")]
    [InlineData(Rule.CoreLibraryOnly, "System.Collections.IEnumerator F() { yield return null; }")]
    [InlineData(Rule.NoCheckedArithmetic, "int F(int x) => checked(x + 1);")]
    [InlineData(Rule.NoRethrow, "void F(int[] x) { try { x[0] = 1; } catch (System.Exception) { x[1] = 1; throw; } }")]
    [InlineData(Rule.NoRandom, "int F() => new System.Random(1).Next();")]
    [InlineData(Rule.NoEnumAsText, "enum E { A } string F(E x) => \"is \" + x;")]
    [InlineData(Rule.NoEnumAsText, "enum E { A } string F(E x) => $\"{x}, {1}\";")]
    [InlineData(Rule.NoNulInText, "string F() => \"a\\0b\";")]
    [InlineData(Rule.IndependentStaticConstructors, "static int x = B.Get(); class B { static int y = 7; public static int Get() => y; }")]
    public void A_bad_example_breaks_its_rule(Rule rule, string members) => Assert.Contains(rule, Broken(members));

    [Theory]
    [InlineData("long F(byte[] x) => (long)(int)x[0] * -3 >> 4;")]
    [InlineData("static readonly int[] Table = { 1, 2, 3, 4 }; static readonly int Last = Table[3];")]
    [InlineData("enum E { A } string F(E x) => \"is \" + (int)x;")]
    [InlineData("bool F(int x) => x is >= 3 and <= 9;")]
    public void The_way_round_a_rule_passes(string members) => Assert.Empty(Broken(members));

    [Theory]
    [InlineData(65_000, false)]
    [InlineData(66_000, true)]
    public void An_assembly_holds_64_KB_each_of_bytecode_text_and_array_data(int bytes, bool tooLarge)
    {
        // A statement is 13 bytes: ldarg.0, ldc.i8, xor and starg.s.
        string code = $"static long F(long x) {{ {string.Concat(Enumerable.Repeat("x ^= 1L << 40;", bytes / 13))} return x; }}";
        string text = $"string F() => \"{new string('x', bytes)}\";";
        string data = $"long[] F() => new long[] {{ {string.Concat(Enumerable.Repeat("7,", bytes / 8))} }};";
        Assert.All([code, text, data], members => Assert.Equal(tooLarge ? [Rule.AssemblySize] : [], Broken(members)));
    }

    [Theory]
    [InlineData("int x#;")]
    [InlineData("void F#() { }")]
    [InlineData("class C# { int[] F() => new[] { #, 1, 2, 3 }; }")]
    public void A_type_holds_255_members_of_a_kind_and_an_assembly_as_many_tables(string member)
    {
        string Repeated(int count) => string.Concat(Enumerable.Range(0, count).Select(index => member.Replace("#", $"{index}", StringComparison.Ordinal)));
        Assert.Empty(Broken(Repeated(254)));
        Assert.Equal([Rule.TypeSize], Broken(Repeated(256)));
    }

    private static Rule[] Broken(string members) =>
        [.. PortableRules.Check([NanoCompiler.Parse($"class Example {{ {members} }}")], OptimizationLevel.Release).Select(violation => violation.Rule)];
}
