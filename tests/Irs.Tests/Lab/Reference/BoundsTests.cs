using System.Numerics;
using Irs.Core;
using Irs.Lab.Reference;
using Irs.Sim;
using MathNet.Numerics.LinearAlgebra;

namespace Irs.Tests.Lab.Reference;

public class BoundsTests
{
    [Fact]
    public void A_DFT_sweep_has_the_textbook_bound_of_a_linear_array()
    {
        const int elements = 16;
        SitePlan site = SitePlan.Hall with { Anchors = [SitePlan.Hall.Anchors[0]], Terminal = new ArrayPlan(1) };
        var position = new Vec3(3, 0, 1);
        double snr = Math.Pow(10, (15 + 84) / 10.0) * Math.Pow(299_792_458 / 28e9 / (4 * Math.PI * 5), 2);

        AngleMatrix bound = Bounds.CramerRao(site, new ReferenceLink(site, BeamGrid.Sweep(site), 0), 0, position, default);

        Assert.Equal(1, bound.Aod / (6 / (snr * Math.PI * Math.PI * elements * ((elements * elements) - 1))), 1e-6);
        Assert.Equal(0, bound.Aoa);
    }

    [Theory]
    [InlineData("workshop")]
    [InlineData("plain antenna")]
    public void The_position_bound_matches_finite_differences_of_the_channel(string name)
    {
        const double step = 1e-6;
        SitePlan site = OddSites.Named(name);
        Codebook codebook = site.RandomCodebook(1, 8);
        var world = new World(site, new Scenario { People = 0, ScatteredPaths = 0, Noise = false, Leakage = false });
        Vec3 position = new(104, 53.5, 1.2), axis = new(0.6, 0.8, 0);
        (Vec3 Move, Vec3 Turn)[] changes = [(new(1, 0, 0), default), (new(0, 1, 0), default), (new(0, 0, 1), default), (default, new(0, 0, 1)), (default, new(0.8, -0.6, 0))];
        Complex[] Samples(int link, (Vec3 Move, Vec3 Turn) by) => world.Channel(0, new Truth(position + (by.Move * step), axis + (by.Turn * step), null)).Train(codebook, link);
        Complex[] Slope(int link, (Vec3, Vec3) by)
        {
            Complex[] here = Samples(link, default), there = Samples(link, by);
            return Array.ConvertAll(Signals.Residual(here, there), change => change / Signals.Gain(here, there) / step);
        }

        // The surfaces are lit through a quantised beam, which the bound takes as perfect; the 2% allows for that.
        int[] links = [.. Enumerable.Range(0, site.Anchors.Count)];
        int unknowns = site.Terminal.Elements > 1 ? 5 : 3;
        var fisher = Matrix<double>.Build.Dense(
            unknowns, unknowns, (row, column) => links.Sum(link => 2 * Signals.Inner(Slope(link, changes[row]), Slope(link, changes[column])).Real / Math.Pow(10, -8.4)));

        Matrix<double> bound = Bounds.Position(site, links.Select(link => (link, new ReferenceLink(site, codebook, link))), position, axis)!;

        Assert.Equal(1, bound.Trace() / fisher.Inverse().SubMatrix(0, 3, 0, 3).Trace(), 0.02);
    }

    [Fact]
    public void Two_links_do_not_bound_a_position()
    {
        SitePlan site = SitePlan.Hall;
        Codebook codebook = site.RandomCodebook(1, 16);
        Matrix<double>? From(int count) =>
            Bounds.Position(site, Enumerable.Range(0, count).Select(link => (link, new ReferenceLink(site, codebook, link))), new Vec3(2, 3, 1.3), new Vec3(0, 1, 0));

        Assert.Null(From(0));
        Assert.Null(From(2));
        Assert.NotNull(From(3));
    }
}
