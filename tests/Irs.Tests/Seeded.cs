using CsCheck;

namespace Irs.Tests;

/// <summary>Property tests that meet the same cases on every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static void ForEach<T>(this Gen<T> generator, int cases, Action<T> assert)
    {
        var random = new PCG(stream: 1, seed: 1);
        for (int index = 0; index < cases; index++)
        {
            string seed = random.ToString();
            T value = generator.Generate(random, null, out _);
            if (Record.Exception(() => assert(value)) is { } failure)
            {
                // CsCheck starts from the failing case, and reports the smallest that it finds.
                generator.Sample(assert, seed: seed, iter: cases, threads: 1);
                Assert.Fail($"Only the first time, {value} failed: {failure}");
            }
        }
    }
}
