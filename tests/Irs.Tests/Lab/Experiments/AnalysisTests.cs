using Irs.Core;
using Irs.Lab.Experiments;
using Irs.Sim;

namespace Irs.Tests.Lab.Experiments;

[Trait("Speed", "Slow")]
public class AnalysisTests
{
    private static readonly Study Direct = new Study(SitePlan.Hall, Seed: 5) { Quick = true, Effort = 0.3 }.DirectLink;

    [Fact]
    public void Orthogonal_signatures_err_like_non_coherent_frequency_shift_keying() =>
        Assert.Equal(Math.Exp(-3) / 2, PairwiseError.Exact(snr: 1.5, distance: 4, energy: 4), 1e-12);

    [Fact]
    public void The_exact_pairwise_error_is_what_the_firmware_makes()
    {
        Codebook codebook = Direct.Codebook(0, 8);
        var link = new NoiselessLink(Direct.Site, codebook, default);
        double distance = link.Energy - link.Rival!.Explained, snr = 2 / distance;

        Interval rate = Interval.Share(PairwiseError.Simulate(Direct, codebook, link.Actual, link.Rival.Angles, [snr]).Select(trial => trial[0].Firmware));

        Assert.Equal(PairwiseError.Exact(snr, distance, link.Energy), rate.Value, rate.High - rate.Low);
    }

    [Fact]
    public void Proposition_1_holds_as_a_slot_never_lowers_the_distance() =>
        Assert.All(PairwiseError.Distances(Direct, [4, 5, 6, 7, 8, 16]), distances =>
        {
            Assert.Equal(distances.Select(distance => distance.Reference).Order(), distances.Select(distance => distance.Reference));
            Assert.All(distances, distance => Assert.Equal(distance.Reference, distance.Firmware, 0.02));
        });

    [Fact]
    public void Theorem_1_holds_as_the_true_peak_stands_alone_without_noise() =>
        Assert.All(PairwiseError.Uniqueness(Direct, 8), trial => Assert.Equal((false, false, false), trial));

    [Fact]
    public void K_means_splits_where_the_scatter_is_least_and_not_at_the_mean() =>
        Assert.Equal([false, true, false, false, false, false, false], WholeFrames.UpperCluster([1, 20, 0, 6, 1, 0, 2]));

    [Fact]
    public void Wilsons_interval_matches_a_worked_case()
    {
        Interval share = Interval.Share(Enumerable.Range(0, 263).Select(trial => trial < 81));

        Assert.Equal(0.2553, share.Low, 1e-4);
        Assert.Equal(0.3662, share.High, 1e-4);
        Assert.Equal(0.1611, Interval.Share(new bool[20]).High, 1e-4);
    }

    [Fact]
    public void Intervals_hold_the_true_value_19_times_in_20()
    {
        var random = new Random(1);
        double[][] runs = [.. Enumerable.Range(0, 1000).Select(_ => Enumerable.Range(0, 200).Select(_ => -Math.Log(1 - random.NextDouble())).ToArray())];
        double Coverage(Func<double[], Interval> measure, double truth) => runs.Select(measure).Average(interval => interval.Low <= truth && truth <= interval.High ? 1.0 : 0);

        Assert.Equal(0.95, Coverage(Interval.Mean, 1), 0.025);
        Assert.Equal(0.95, Coverage(run => Interval.Quantile(run, 0.5), Math.Log(2)), 0.025);
        Assert.Equal(0.95, Coverage(run => Interval.Ratio(run.Select(value => (value, 1 + value))), 0.5), 0.025);
    }
}
