using Irs.Core;
using Irs.Host.Calibrating.OverTheAir;
using Irs.Sim;

namespace Irs.Tests.Host.Calibrating.OverTheAir;

[Trait("Speed", "Slow")]
public class PanelCalibrationTests
{
    // Past the size at which the normal equations are written out.
    private static readonly SitePlan Bench = SitePlan.Bench with
    {
        Anchors = [SitePlan.Bench.Anchors[0], SitePlan.Bench.Anchors[1] with { Array = ArrayPlan.Planar(11, 6, 0.5, 0.5, 1) }],
    };

    [Theory]
    [InlineData(SampleKind.Coherent, 40)]
    [InlineData(SampleKind.PowerOnly, 80)]
    public void A_panel_s_offsets_are_found_under_a_background_that_is_stronger_than_its_link(SampleKind kind, int frames)
    {
        var site = new CabledSite(Bench, kind, slots: 24);

        ArrayFit fit = Assert.Single(site.Fit(Bench, site.Record(Bench, frames)).Arrays);

        (double degrees, double db) = CabledSite.Difference(fit.Calibrated!, site.Built.Anchors[1].Array);
        Assert.InRange(degrees, 0, 3);
        Assert.InRange(db, 0, 0.5);
        Assert.InRange(fit.UncertaintyDegrees, degrees / 3, 5);
    }

    [Fact]
    public void Fewer_samples_than_elements_calibrate_nothing()
    {
        var site = new CabledSite(Bench, SampleKind.Coherent, slots: 8);
        var world = new World(Bench, new Scenario());

        // The panel is as planned, so both halves agree with the guess that they start from.
        AirCalibration fit = site.Fit(Bench, Enumerable.Range(0, 10).Select(frame => world.Channel(frame)).Select(channel => (channel.Train(site.Codebook), channel.Truth)));

        Assert.Null(Assert.Single(fit.Arrays).Calibrated);
    }
}
