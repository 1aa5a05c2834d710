using Irs.Boards;
using Irs.Core;
using Irs.Lab.Simulations;
using Irs.Sim;

namespace Irs.Tests.Lab.Simulations;

[Trait("Speed", "Slow")]
public class BenchSteeringTests
{
    private const int Frames = 60;

    private static readonly SitePlan Bench = SitePlan.Bench;

    [Theory]
    [InlineData(SampleKind.Coherent)]
    [InlineData(SampleKind.PowerOnly)]
    public void The_beam_after_a_training_is_within_1_dB_of_one_steered_at_the_truth_in_9_frames_of_10(SampleKind kind)
    {
        var world = new World(Bench, new Scenario { Kind = kind, WallLossDb = 10, Impairments = new() { MirrorLossDb = 6, PhaseErrorDeg = 10 } });
        var simulation = new Simulation(world, Bench.RandomCodebook(1, Deployment.SlotsFor(Bench, kind)), Method.Joint, tracking: false);

        double[] shortfalls = [.. simulation.Run(Frames).Select(run => run.Outcomes[0].Result.SteeringLossDb!.Value - LossAtTheTruth(world.Channel(run.Frame)))];

        Assert.InRange(shortfalls.Count(decibels => decibels <= 1), Frames * 9 / 10, Frames);
    }

    private static double LossAtTheTruth(Channel channel)
    {
        ArrayPlan panel = Bench.Anchors[1].Array;
        Vec3 place = channel.Truth.Position;
        var states = new byte[panel.Elements];
        new Aim(Bench.ToSite(), 1).Focus(panel.Bits, Quantise.ToQ16(place.X), Quantise.ToQ16(place.Y), Quantise.ToQ16(place.Z), states);
        return channel.SteeringLossDb([[1], panel.Weights(states, panel.Bits)], [1])!.Value;
    }
}
