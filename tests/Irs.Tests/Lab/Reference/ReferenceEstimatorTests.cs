using System.Numerics;
using Irs.Core;
using Irs.Lab.Reference;
using Irs.Sim;

namespace Irs.Tests.Lab.Reference;

[Trait("Speed", "Slow")]
public class ReferenceEstimatorTests
{
    private static readonly Scenario Clean = new() { People = 0, ScatteredPaths = 0, Noise = false, Leakage = false };

    [Theory]
    [InlineData("hall", 4, -3)]
    [InlineData("workshop", 104.5, 53)]
    [InlineData("plain antenna", 104.5, 53)]
    public void Clean_samples_give_back_the_pose_and_the_blocked_link(string name, double x, double y)
    {
        SitePlan site = OddSites.Named(name);
        Codebook codebook = site.RandomCodebook(3, 12);
        bool[] blocked = [.. site.Anchors.Select((_, link) => link == 3)];
        Channel channel = new World(site, Clean).Channel(0, new Truth(new Vec3(x, y, 1.3), new Vec3(1, -2, 0.5), blocked));

        FixRecord fix = new ReferenceEstimator(site, codebook).Estimate(channel.Train(codebook));

        Assert.Equal(FixStatus.Ok, fix.Status);
        Assert.InRange((fix.Position!.Value - channel.Truth.Position).Length, 0, 1e-5);
        Assert.Equal(channel.Truth.Axis is null, fix.Axis is null);
        Assert.InRange((fix.Axis - channel.Truth.Axis)?.Length ?? 0, 0, 1e-5);
        Assert.Equal(blocked, fix.Links.Select(link => link.Blocked));
        Assert.Equal(channel.GainDb(site.BaseStation), fix.Links[site.BaseStation].GainDb!.Value, 1e-3);
        Assert.Equal(Enumerable.Range(0, blocked.Length).Where(link => !blocked[link]).MaxBy(channel.GainDb), fix.Best);
    }

    [Fact]
    public void An_unknown_scale_changes_neither_position_nor_blockage()
    {
        SitePlan site = SitePlan.Hall;
        Codebook codebook = site.RandomCodebook(1, 16);
        SampleSet samples = new World(site, new Scenario { Leakage = false }).Channel(2).Train(codebook);
        SampleSet scaled = samples with { Links = [.. samples.Links.Select(link => Array.ConvertAll(link!, sample => sample * 1e6))] };

        FixRecord known = new ReferenceEstimator(site, codebook).Estimate(samples);
        FixRecord unknown = new ReferenceEstimator(site with { TxPowerDbm = null, NoiseDbm = null, ReflectionLossDb = null }, codebook).Estimate(scaled);

        Assert.InRange((known.Position - unknown.Position)!.Value.Length, 0, 1e-6);
        Assert.Contains(known.Links, link => link.Blocked);
        Assert.Equal(known.Links.Select(link => link.Blocked), unknown.Links.Select(link => link.Blocked));
    }

    [Fact]
    public void Silence_and_noise_are_no_signal_and_two_links_are_beams_only()
    {
        SitePlan site = OddSites.Workshop;
        Codebook codebook = site.RandomCodebook(1, 16);
        var estimator = new ReferenceEstimator(site, codebook);
        SampleSet heard = new World(site, Clean).Channel(0).Train(codebook);

        Assert.Equal(FixStatus.NoSignal, estimator.Estimate(heard with { Links = [new Complex[16], null, new Complex[16], null, null] }).Status);
        Assert.Equal(FixStatus.NoSignal, estimator.Estimate(new World(site with { TxPowerDbm = -100 }, new Scenario()).Channel(0).Train(codebook)).Status);
        FixRecord two = estimator.Estimate(heard with { Links = [heard.Links[0], null, heard.Links[2], null, null] });
        Assert.Equal(FixStatus.BeamsOnly, two.Status);
        Assert.Equal([false, true, false, true, true], two.Links.Select(link => link.Blocked));
    }
}
