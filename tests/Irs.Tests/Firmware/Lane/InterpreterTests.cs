using Irs.Host.Firmware;
using Xunit.Abstractions;

namespace Irs.Tests.Firmware.Lane;

/// <summary>The lane on nanoFramework's real interpreter. What it must print is what the host computes in the same test.</summary>
public sealed class InterpreterTests(ITestOutputHelper output) : IDisposable
{
    private static readonly Checkout Source = Checkout.Find(AppContext.BaseDirectory);

    private readonly CancellationTokenSource hang = new(TimeSpan.FromMinutes(10));

    public void Dispose() => hang.Dispose();

    [InterpreterFact]
    public void The_maths_gives_the_hosts_bits() => AssertSame("maths vectors", MathsScript.Run(), "MathsScript.Run()", Script("MathsScript"));

    [InterpreterFact]
    public void The_device_tests_pass()
    {
        using var build = new NanoBuild(hang.Token);
        string project = Source["tests/Irs.DeviceTests/Irs.DeviceTests.nfproj"];
        List<string> lines = NanoInterpreter.Run(build.Make(project, "nanoFramework.UnitTestLauncher.exe", "NFUnitTest.dll"), hang.Token);

        // A test that crashes the interpreter reports nothing, so the passes are counted.
        int written = Directory.GetFiles(Path.GetDirectoryName(project)!, "*.cs").SelectMany(File.ReadLines).Count(line => line.Trim() == "[TestMethod]");
        int passed = lines.Count(line => line.StartsWith("Test passed,", StringComparison.Ordinal));
        Assert.True(passed > 0 && passed == written, $"{passed} of {written} passed:\n{string.Join('\n', lines.TakeLast(written + 5))}");
        output.WriteLine($"On the interpreter: {passed} device tests passed");
    }

    [InterpreterFact]
    public void A_program_that_stops_early_is_a_failure()
    {
        const string Throws = """static class NanoProgram { public static void Run() => throw new System.ArgumentException("the cause"); }""";
        var error = Assert.Throws<InvalidOperationException>(() => NanoInterpreter.RunProgram([Throws], withSystemMath: false, hang.Token));
        Assert.Contains("System.ArgumentException: the cause", error.Message, StringComparison.Ordinal);
    }

    private static string Script(string name) => File.ReadAllText(Source[$"tests/Irs.Tests/Firmware/Lane/{name}.cs"]);

    private void AssertSame(string what, string[] onHost, string call, params string[] sources)
    {
        string program = $$"""
            global using System;
            using Irs.Tests.Firmware.Lane;

            static class NanoProgram
            {
                public static void Run()
                {
                    foreach (string line in {{call}})
                    {
                        Console.WriteLine(line);
                    }
                }
            }
            """;
        IReadOnlyList<string> onInterpreter = NanoInterpreter.RunProgram([program, .. sources], withSystemMath: false, hang.Token);
        string[] differences = [.. onHost.Zip(onInterpreter).Where(pair => pair.First != pair.Second).Select(pair => $"host:        {pair.First}\ninterpreter: {pair.Second}")];
        Assert.True(differences.Length == 0, $"{differences.Length} of {onHost.Length} {what} differ:\n{string.Join('\n', differences.Take(5))}");
        Assert.Equal(onHost.Length, onInterpreter.Count);
        output.WriteLine($"On the interpreter: {onHost.Length} {what} equal the host's");
    }
}
