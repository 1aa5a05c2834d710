using System.Numerics;
using Irs.Core;
using Irs.Host.Calibrating.OverTheAir;
using Irs.Sim;

namespace Irs.Tests.Host.Calibrating.OverTheAir;

[Trait("Speed", "Slow")]
public class AirCalibrationTests
{
    [Theory]
    [InlineData(SampleKind.Coherent, 8)]
    [InlineData(SampleKind.PowerOnly, 8)]
    [InlineData(SampleKind.PowerOnly, 1)]
    public void Two_surveys_find_every_offset_with_or_without_phase(SampleKind kind, int terminalElements)
    {
        var site = new CabledSite(CabledSite.SmallHall(2, terminalElements), kind);

        AirCalibration first = site.Fit(site.Plan, site.Record(site.Plan, 80));
        AirCalibration second = site.Fit(first.Site, site.Record(first.Site, 80, seed: 2));

        Assert.Equal((true, false), (first.SurfacesWereDim, second.SurfacesWereDim));
        Assert.Equal(terminalElements > 1 ? ["bs", "irs1", "terminal"] : ["bs", "irs1"], second.Arrays.Select(array => array.Name));
        Assert.All(second.Arrays.Zip(site.Built.Anchors.Select(anchor => anchor.Array).Append(site.Built.Terminal)), pair =>
        {
            (double degrees, double db) = CabledSite.Difference(pair.First.Calibrated!, pair.Second);
            Assert.InRange(degrees, 0, 4);
            Assert.InRange(db, 0, 0.6);
            Assert.InRange(pair.First.UncertaintyDegrees, degrees / 3, 5);
        });
    }

    [Fact]
    public void A_calibration_of_the_states_is_used_and_kept()
    {
        int[] controls = [0, 300, 900, 4000], phases = [.. new[] { 0, 50, 170, 264.0 }.Select(degrees => Quantise.ToTurnQ32(double.DegreesToRadians(degrees)))], gains = [0, -1 << 16, -3 << 16, -2 << 16];
        SitePlan plan = CabledSite.SmallHall(1, 1);
        plan = plan with { Anchors = [plan.Anchors[0] with { Array = new ArrayPlan(8, Bits: 2, Calibration: new Calibration(controls, phases, gains, [], [])) }] };
        var site = new CabledSite(plan, SampleKind.Coherent);

        ArrayPlan fitted = site.Fit(plan, site.Record(plan, 40)).Site.Anchors[0].Array;

        Calibration table = fitted.Calibration!;
        Assert.Equal(controls.Zip(phases, gains), Enumerable.Range(0, table.States).Select(state => (table.Control(state), table.StatePhase(state), table.StateGainDb(state))));
        Assert.InRange(CabledSite.Difference(fitted, site.Built.Anchors[0].Array, state: 2).Degrees, 0, 2);
    }

    [Fact]
    public void A_dead_element_shows_as_one()
    {
        SitePlan plan = CabledSite.SmallHall(1, 1);
        var dead = new Calibration([], [], [], new int[8], [-60 << 16, 0, 0, 0, 0, 0, 0, 0]);
        var world = new World(plan, new Scenario { AsBuilt = plan with { Anchors = [plan.Anchors[0] with { Array = new ArrayPlan(8, Calibration: dead) }] } });
        var site = new CabledSite(plan, SampleKind.Coherent);

        Calibration table = site.Fit(plan, Enumerable.Range(0, 40).Select(frame => (world.Channel(frame).Train(site.Codebook), world.Channel(frame).Truth))).Site.Anchors[0].Array.Calibration!;

        Assert.InRange(Quantise.FromQ16(table.ElementGainDb(0)), -60, -20);
        Assert.All(Enumerable.Range(1, 7), element => Assert.InRange(Quantise.FromQ16(table.ElementGainDb(element)), -0.5, 1.5));
    }

    [Theory]
    [InlineData(SampleKind.Coherent)]
    [InlineData(SampleKind.PowerOnly)]
    public void Positions_that_belong_to_other_frames_calibrate_nothing(SampleKind kind)
    {
        var site = new CabledSite(CabledSite.SmallHall(1), kind);
        (SampleSet Samples, Truth Truth)[] frames = [.. site.Record(site.Plan, 40)];

        AirCalibration fit = site.Fit(site.Plan, frames.Zip(frames.Skip(1), (frame, next) => (frame.Samples, next.Truth)));

        Assert.All(fit.Arrays, array => Assert.Null(array.Calibrated));
        Assert.Equal(site.Plan.Anchors, fit.Site.Anchors);
    }

    [Fact]
    public void Too_few_different_measurements_calibrate_nothing_however_well_they_fit()
    {
        var site = new CabledSite(CabledSite.SmallHall(1, 1), SampleKind.PowerOnly, slots: 8);

        ArrayFit fit = site.Fit(site.Plan, Enumerable.Repeat(site.Record(site.Plan, 1).Single(), 50)).Arrays.Single();

        Assert.InRange(fit.UnexplainedAfter!.Value, 0, 0.01);
        Assert.Null(fit.Calibrated);
    }

    [Fact]
    public void A_link_that_is_silent_or_never_heard_costs_only_its_own_anchor()
    {
        var site = new CabledSite(CabledSite.SmallHall(3), SampleKind.Coherent);

        AirCalibration fit = site.Fit(site.Plan, site.Record(site.Plan, 40).Select(frame => (frame.Samples with { Links = [frame.Samples.Links[0], null, new Complex[16]] }, frame.Truth)));

        Assert.Equal([(40, true), (0, false), (0, false), (40, true)], fit.Arrays.Select(array => (array.Sightings, array.Calibrated is not null)));
    }
}
