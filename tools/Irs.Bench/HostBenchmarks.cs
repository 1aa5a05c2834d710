using BenchmarkDotNet.Attributes;
using Irs.Core;
using Irs.Lab.Reference;

namespace Irs.Bench;

/// <summary>One fix in the hall on one core, from samples in double precision. BenchmarkDotNet needs the class public and unsealed.</summary>
public class HostBenchmarks
{
    private const int Frames = 50;

    private readonly Workload hall = Workload.Hall(Frames);
    private readonly Workload walk = Workload.Hall(Frames, walk: true);
    private readonly ReferenceEstimator reference;
    private readonly Estimator joint;
    private readonly Estimator tracker;
    private readonly Estimator paper;
    private readonly Frame frame;

    public HostBenchmarks()
    {
        Site site = hall.Site.ToSite();
        reference = new ReferenceEstimator(hall.Site, hall.Codebook);
        joint = new Estimator(site, hall.Codebook, Method.Joint, hall.Kind);
        tracker = new Estimator(site, walk.Codebook, Method.Joint, walk.Kind) { Tracking = true };
        paper = new Estimator(site, hall.Codebook, Method.Paper, hall.Kind);
        frame = new Frame(site.Links, hall.Codebook.Slots);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Frames, Description = "Reference, double precision")]
    public int Reference() => hall.Samples.Count(samples => reference.Estimate(samples).Status == FixStatus.Ok);

    [Benchmark(OperationsPerInvoke = Frames, Description = "Firmware, paper's method")]
    public int Paper() => Locate(paper, hall);

    [Benchmark(OperationsPerInvoke = Frames, Description = "Firmware, cold")]
    public int Cold() => Locate(joint, hall);

    [Benchmark(OperationsPerInvoke = Frames, Description = "Firmware, tracked")]
    public int Tracked() => Locate(tracker, walk);

    private int Locate(Estimator estimator, Workload workload)
    {
        int located = 0;
        for (int index = 0; index < Frames; index++)
        {
            workload.Samples[index].CopyTo(frame);
            located += estimator.Estimate(frame).Status == FixStatus.Ok ? 1 : 0;
        }

        return located;
    }
}
