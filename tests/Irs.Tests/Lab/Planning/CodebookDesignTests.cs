using System.Numerics;
using Irs.Core;
using Irs.Lab.Experiments;
using Irs.Lab.Planning;
using Irs.Lab.Reference;
using Irs.Sim;
using Irs.Tests.Lab.Reference;

namespace Irs.Tests.Lab.Planning;

[Trait("Speed", "Slow")]
public class CodebookDesignTests
{
    [Fact]
    public void The_descent_is_the_slope_of_the_sum_over_pairs()
    {
        const double rho = 0.6, step = 1e-6;
        var dice = new Dice(1);
        Complex[][] signatures = [.. Enumerable.Range(0, 16).Select(_ => Enumerable.Range(0, 5).Select(_ => dice.ComplexNormal()).ToArray())];
        double Cost(Complex nudge)
        {
            Complex[][] moved = [.. signatures.Select((signature, point) => signature.Select((value, slot) => (point, slot) == (9, 2) ? value + nudge : value).ToArray())];
            return moved.Sum(actual => moved.Sum(other => Math.Exp(-rho * Signals.Energy(Signals.Residual(other, actual)))));
        }

        Complex slope = new Complex(Cost(step) - Cost(0), Cost(new Complex(0, step)) - Cost(0)) / (2 * step);

        Assert.InRange((Confusion.Descent(signatures, rho)[9][2] + (slope / rho)).Magnitude, 0, 1e-3 * slope.Magnitude);
    }

    [Theory]
    [InlineData(8, 6)]
    [InlineData(16, 6)]
    [InlineData(16, 1)]
    public void A_design_has_15_percent_fewer_misalignments_than_random_codebooks(int slots, int bits)
    {
        const int books = 40, frames = 125;
        SitePlan site = SitePlan.Hall with { Anchors = [SitePlan.Hall.Anchors[0] with { Array = new ArrayPlan(16, Bits: bits) }] };
        var study = new Study(site, Seed: 1) { Effort = 2.4 / slots };
        World world = study.World(0, new Scenario { People = 0 });
        int Misses(Codebook codebook, int from, int count) => SingleLink.Misalignments(world, codebook, Enumerable.Range(from, count)).Count(missed => missed);

        Codebook designed = CodebookDesigner.Design(study, slots);

        Assert.Equal(bits, designed.Anchor(0).Bits);
        Assert.InRange(Misses(designed, 0, books * frames), 0, 0.85 * Enumerable.Range(0, books).Sum(book => Misses(study.Codebook(book, slots), book * frames, frames)));
    }

    [Fact]
    public void A_design_fits_mixed_arrays_shares_tables_and_repeats()
    {
        var study = new Study(OddSites.Workshop, Seed: 4) { Effort = 0.004 };

        Codebook first = CodebookDesigner.Design(study, 6), second = CodebookDesigner.Design(study, 6);

        Assert.Equal([(20, 1), (12, 2), (12, 4), (20, 1), (9, 6)], Enumerable.Range(0, 5).Select(link => (first.Anchor(link).Elements, first.Anchor(link).Bits)));
        Assert.True(first.Anchor(0).SameAs(first.Anchor(3)));
        Assert.True(first.Terminal.SameAs(second.Terminal) && first.Anchor(4).SameAs(second.Anchor(4)));
    }

    [Fact]
    public void A_design_knows_the_cables_offsets()
    {
        // With these offsets the two one-bit states of the second element are ±j, whatever the design wishes.
        var plan = new ArrayPlan(2, Bits: 1, Calibration: new Calibration([], [], [], [0, Q.QuarterTurn], [0, 0]));
        var draft = new DraftCodebook(plan, 4, new Dice(1));

        Complex[] played = new ArrayResponses(plan, draft.ToCodebook()).At(0.3);

        Assert.All(draft.Responses(0.3).Zip(played), pair => Assert.InRange((pair.First - (pair.Second / Math.Sqrt(2))).Magnitude, 0, 1e-9));
    }

    [Theory]
    [InlineData("hall", 256)]
    [InlineData("workshop", 120)]
    [InlineData("plain antenna", 20)]
    public void Some_slot_of_the_sweep_comes_near_perfect_steering_on_every_link(string name, int slots)
    {
        SitePlan site = OddSites.Named(name);
        Channel channel = new World(site, new Scenario { People = 0, ScatteredPaths = 0, Noise = false, Leakage = false }).Channel(3);

        Codebook sweep = BeamGrid.Sweep(site);

        // Midway between two beams costs 3.9 dB at each end, and one-bit phases 3.9 dB more.
        Assert.Equal(slots, sweep.Slots);
        Assert.All(site.Anchors.Index(), anchor => Assert.InRange(
            channel.GainDb(anchor.Index) + site.TxPowerDbm!.Value - Decibels.FromAmplitude(channel.Train(sweep, anchor.Index).Max(sample => sample.Magnitude)),
            0,
            anchor.Item.Array.Bits > 2 ? 8 : 12));
    }
}
