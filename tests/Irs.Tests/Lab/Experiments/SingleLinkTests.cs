using Irs.Lab.Experiments;
using Irs.Sim;
using Irs.Tests.Lab.Reference;
using Xunit.Abstractions;

namespace Irs.Tests.Lab.Experiments;

[Trait("Speed", "Slow")]
public class SingleLinkTests(ITestOutputHelper output)
{
    private static readonly Study Hall = new(SitePlan.Hall, Seed: 1);

    [Theory]
    [InlineData("hall", 16)]
    [InlineData("hall", 8)]
    [InlineData("workshop", 12)]
    public void Fixed_point_angles_are_within_half_a_decibel_of_double_precision_and_no_more_often_gross(string site, int slots)
    {
        // From 9 dB under the site's power to 15 dB over it: 6 to 30 dBm in the hall.
        var study = new Study(OddSites.Named(site), Seed: 1);
        double power = study.PowerDbm;
        (double, int)[] conditions = [(power - 9, 0), (power - 9, 4), (power, 0), (power + 15, 0), (power + 15, 4)];

        LinkTrial[][] runs = SingleLink.Run(study, slots, 0, 300, conditions);

        foreach (((double, int) condition, LinkTrial[] trials) in conditions.Zip(runs))
        {
            LinkTrial[] fine = [.. trials.Where(trial => !trial.Firmware.IsGross && !trial.Reference.IsGross)];
            double aoaDb = 10 * Math.Log10(fine.Sum(trial => trial.Firmware.Aoa) / fine.Sum(trial => trial.Reference.Aoa));
            double aodDb = 10 * Math.Log10(fine.Sum(trial => trial.Firmware.Aod) / fine.Sum(trial => trial.Reference.Aod));
            int gross = trials.Count(trial => trial.Firmware.IsGross), referenceGross = trials.Count(trial => trial.Reference.IsGross);
            output.WriteLine($"{condition}: {aoaDb:0.000} dB and {aodDb:0.000} dB; {gross} gross errors against {referenceGross}");
            Assert.InRange(aoaDb, -0.5, 0.5);
            Assert.InRange(aodDb, -0.5, 0.5);

            // An error of just half a beam, or two peaks of almost equal height, can fall either way.
            Assert.InRange(gross, 0, referenceGross + 1);
        }
    }

    [Fact]
    public void Without_scattering_the_error_is_within_a_decibel_of_the_bound_from_15_dBm_up()
    {
        foreach (LinkTrial[] trials in SingleLink.Run(Hall, 16, 0, 800, (15, 0), (30, 0)))
        {
            Assert.InRange(10 * Math.Log10(trials.Sum(trial => trial.Firmware.Aoa) / trials.Sum(trial => trial.Bound.Aoa)), -1, 1);
            Assert.InRange(10 * Math.Log10(trials.Sum(trial => trial.Firmware.Aod) / trials.Sum(trial => trial.Bound.Aod)), -1, 1);
        }
    }

    [Theory]
    [InlineData(8, 300, 0.464)]
    [InlineData(16, 40, 0.144)]
    [InlineData(256, 4, 0.023)]
    public void Misalignment_at_0_dBm_is_the_papers(int slots, int codebooks, double stated)
    {
        const int frames = 40;
        Study direct = Hall.DirectLink;
        World world = direct.World(0, new Scenario { People = 0 });

        Interval rate = Interval.Share(
            Enumerable.Range(0, codebooks).SelectMany(book => SingleLink.Misalignments(world, direct.Codebook(book, slots), Enumerable.Range(book * frames, frames))));

        Assert.Equal(stated, rate.Value, 0.06);
    }

    [Fact]
    public void The_exhaustive_sweep_is_the_papers_and_its_hierarchical_one_lies_between_ours()
    {
        SweepTrial[] trials = Sweeps.Misalignments(Hall with { Quick = true, Effort = 0.6 }, 0);

        Assert.Equal(0.031, Interval.Share(trials.Select(trial => trial.Exhaustive)).Value, 0.02);
        Assert.InRange(Interval.Share(trials.Select(trial => trial.Tapered)).Value, 0.06, 0.245);
        Assert.InRange(Interval.Share(trials.Select(trial => trial.SwitchedOff)).Value, 0.245, 0.5);
    }
}
