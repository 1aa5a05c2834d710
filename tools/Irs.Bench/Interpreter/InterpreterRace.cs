using System.Globalization;
using System.Reflection;
using Irs.Bench.Baseline;
using Irs.Bench.Counting;
using Irs.Core;
using Irs.Sim;
using MathNet.Numerics.Statistics;

namespace Irs.Bench.Interpreter;

/// <summary>An estimator's median fix on the real interpreter, and the median count of the same fixes.</summary>
internal sealed record RaceResult(string Name, int Frames, double Milliseconds, double Instructions);

/// <summary>Runs the <see cref="Race"/> on nanoFramework's interpreter, and holds its answers to the host's.</summary>
internal static class InterpreterRace
{
    // The frames are compiled into the program, and an assembly holds 64 KB of them.
    private const int ScatteredFrames = 19;
    private const int WalkFrames = 13;

    // The baseline's floats may round otherwise there; the firmware's integers may not.
    private const double BaselineToleranceMetres = 0.01;

    private const string Program = """
        global using System;

        internal static class NanoProgram
        {
            public static void Run()
            {
                foreach (string line in Irs.Bench.Baseline.Race.Run(Scattered.Site(), Scattered.Codebook(), Scattered.Frames(), Walk.Frames()))
                {
                    Console.WriteLine(line);
                }
            }
        }
        """;

    public static IReadOnlyList<RaceResult> Run(CancellationToken cancellation)
    {
        Workload scattered = Workload.Hall(ScatteredFrames), walk = Workload.Hall(WalkFrames, walk: true);
        Site site = scattered.Site.ToSite();
        string[] sources =
        [
            Program,
            RecordingSource.Of("Scattered", site, scattered.Codebook, scattered.Frames()),
            RecordingSource.Of("Walk", site, walk.Codebook, walk.Frames()),
            .. BaselineSources(),
        ];
        Lap[] laps = [.. NanoInterpreter.RunProgram(sources, cancellation).Select(Lap.Parse)];
        RequireSameAnswers(laps, [.. Race.Run(site, scattered.Codebook, [.. scattered.Frames()], [.. walk.Frames()]).Select(Lap.Parse)]);

        RaceResult Result(string name, FixCost cost) => new(name, cost.Fixes.Count, laps.Where(lap => lap.Name == name).Select(lap => lap.Milliseconds).Median(), cost.Median);

        return
        [
            Result(Race.Baseline, FixCost.OfBaseline(scattered)),
            Result(Race.Cold, FixCost.Of(scattered, Method.Joint, tracking: false)),
            Result(Race.Tracked, FixCost.Of(walk, Method.Joint, tracking: true)),
        ];
    }

    private static IEnumerable<string> BaselineSources()
    {
        Assembly bench = typeof(Race).Assembly;
        foreach (string name in bench.GetManifestResourceNames().Where(name => name.EndsWith(".cs", StringComparison.Ordinal)))
        {
            using var source = new StreamReader(bench.GetManifestResourceStream(name)!);
            yield return source.ReadToEnd();
        }
    }

    private static void RequireSameAnswers(Lap[] interpreted, Lap[] host)
    {
        for (int index = 0; index < host.Length; index++)
        {
            double tolerance = host[index].Name == Race.Baseline ? BaselineToleranceMetres : 0;
            if (interpreted.ElementAtOrDefault(index)?.Position is not { } position || (position - host[index].Position).Length > tolerance)
            {
                throw new InvalidOperationException($"a {host[index].Name} fix is at {host[index].Position} on the host, but at {interpreted.ElementAtOrDefault(index)?.Position} on the interpreter");
            }
        }
    }

    private sealed record Lap(string Name, double Milliseconds, Vec3 Position)
    {
        public static Lap Parse(string line)
        {
            string[] words = line.Split(' ');
            double Number(int index) => double.Parse(words[index], CultureInfo.InvariantCulture);

            return new Lap(words[0], Number(1) / TimeSpan.TicksPerMillisecond, new Vec3(Number(2), Number(3), Number(4)) * (1.0 / Q.One16));
        }
    }
}
