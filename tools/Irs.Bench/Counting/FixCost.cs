using System.Reflection;
using Irs.Bench.Baseline;
using Irs.Core;

namespace Irs.Bench.Counting;

/// <summary>What an estimator costs a board. It can be measured only inside the <see cref="CountingContext"/>.</summary>
/// <param name="Setup">The instructions that building it takes.</param>
/// <param name="Fixes">The instructions of each frame's fix.</param>
/// <param name="Methods">The mean fix, by method.</param>
/// <param name="SetupMethods">The set-up, by method.</param>
/// <param name="Memory">The bytes that it holds after the last frame, by field.</param>
internal sealed record FixCost(long Setup, IReadOnlyList<long> Fixes, IReadOnlyList<MethodCost> Methods, IReadOnlyList<MethodCost> SetupMethods, IReadOnlyList<HeldBytes> Memory)
{
    private static readonly Assembly[] Counted = [typeof(Estimator).Assembly, typeof(FloatEstimator).Assembly];

    public long Median => Quantile(0.5);

    public long P95 => Quantile(0.95);

    public int RamBytes => Memory.Sum(part => part.Bytes);

    public static FixCost Of(Workload workload, Method method, bool tracking, int workLimit = 0) => Measure(
        workload, site => new Estimator(site, workload.Codebook, method, workload.Kind) { Tracking = tracking, WorkLimit = workLimit }, (estimator, frame) => estimator.Estimate(frame));

    public static FixCost OfBaseline(Workload workload) =>
        Measure(workload, site => new FloatEstimator(site, workload.Codebook), (estimator, frame) => estimator.Estimate(frame));

    private static FixCost Measure<T>(Workload workload, Func<Site, T> build, Action<T, Frame> estimate)
        where T : class
    {
        long staticSetup = InstructionCounter.StaticSetup(typeof(Estimator).Assembly);
        InstructionCounter setup = new(Counted), fixes = new(Counted);
        Site site = workload.Site.ToSite();
        T? estimator = null;
        long setupInstructions = setup.Count(() => estimator = build(site));
        long[] fixInstructions = [.. workload.Frames().Select(frame => fixes.Count(() => estimate(estimator!, frame)))];
        return new FixCost(
            staticSetup + setupInstructions, fixInstructions, fixes.Methods, setup.Methods, BoardHeap.Weigh(estimator!, typeof(Estimator).Assembly.GetTypes()));
    }

    private long Quantile(double share) => Fixes.Order().ElementAt((int)(share * Fixes.Count));
}
