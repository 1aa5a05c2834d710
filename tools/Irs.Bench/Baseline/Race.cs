using Irs.Core;

namespace Irs.Bench.Baseline;

/// <summary>What runs on the real interpreter: each estimator on each frame in turn, so that a busy moment slows all alike.</summary>
internal static class Race
{
    public const string Baseline = "baseline";
    public const string Cold = "cold";
    public const string Tracked = "tracked";

    /// <summary>Returns a line for each fix: who made it, its time in ticks, and its position (Q16 metres).</summary>
    public static string[] Run(Site site, Codebook codebook, Frame[] scattered, Frame[] walk)
    {
        var baseline = new FloatEstimator(site, codebook);
        var cold = new Estimator(site, codebook, Method.Joint, SampleKind.Coherent);
        var tracked = new Estimator(site, codebook, Method.Joint, SampleKind.Coherent) { Tracking = true };
        var lines = new string[(2 * scattered.Length) + walk.Length];
        int line = 0;
        for (int index = 0; index < scattered.Length; index++)
        {
            long start = DateTime.UtcNow.Ticks;
            baseline.Estimate(scattered[index]);
            lines[line++] = Line(Baseline, DateTime.UtcNow.Ticks - start, (int)(baseline.Position[0] * Q.One16), (int)(baseline.Position[1] * Q.One16), (int)(baseline.Position[2] * Q.One16));
            lines[line++] = Time(Cold, cold, scattered[index]);
            if (index < walk.Length)
            {
                lines[line++] = Time(Tracked, tracked, walk[index]);
            }
        }

        return lines;
    }

    private static string Time(string name, Estimator estimator, Frame frame)
    {
        long start = DateTime.UtcNow.Ticks;
        Fix fix = estimator.Estimate(frame);
        return Line(name, DateTime.UtcNow.Ticks - start, fix.PositionQ16(0), fix.PositionQ16(1), fix.PositionQ16(2));
    }

    private static string Line(string name, long ticks, int x, int y, int z) => name + " " + ticks + " " + x + " " + y + " " + z;
}
