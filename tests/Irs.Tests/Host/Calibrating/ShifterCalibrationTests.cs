using Irs.Core;
using Irs.Host.Calibrating;
using Irs.Sim;
using Irs.Sim.Scoring;
using Xunit.Abstractions;

namespace Irs.Tests.Host.Calibrating;

public class ShifterCalibrationTests(ITestOutputHelper output)
{
    private const int Frames = 200;
    private const double FullVolts = 20;

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_calibrated_varactor_of_264_degrees_and_3_dB_locates_nearly_as_well_as_an_ideal_shifter()
    {
        var measured = new ShifterCurve(Enumerable.Range(0, 41).Select(step => Varactor(step / 2.0)), labelledAsVolts: true, "a varactor");
        Calibration table = new ShifterCalibration("varactor", measured, bits: 6, new DacOptions(16, 0, FullVolts)).After.ToCalibration(null);

        Score ideal = Locate(told: null, built: null);
        Score calibrated = Locate(table, AsBuilt(table.Control));
        Score plain = Locate(told: null, AsBuilt(state => state << 10));

        Assert.Equal(264, measured.SpanDeg, 6);
        Assert.Equal(3, measured.Points.Max(point => point.GainDb) - measured.Points.Min(point => point.GainDb), 6);
        Assert.InRange(calibrated.Errors.Median!.Value / ideal.Errors.Median!.Value, 0, 1.5);
        Assert.InRange(calibrated.Errors.Quantile(0.95)!.Value / ideal.Errors.Quantile(0.95)!.Value, 0, 1.5);
        Assert.True(plain.Errors.Median > 1.5 * ideal.Errors.Median, "without the table, the same hardware misses the mark");
    }

    // An S-shaped tuning curve, with its greatest loss at resonance.
    private static CurvePoint Varactor(double volts)
    {
        static double Turn(double volts) => Math.Atan((volts - 8) / 3);
        static double Dip(double volts) => 1 / (1 + Math.Pow((volts - 8) / 3, 2));

        return new CurvePoint(volts, 264 * (Turn(volts) - Turn(0)) / (Turn(FullVolts) - Turn(0)), -3 * (Dip(volts) - Dip(FullVolts)) / (1 - Dip(FullVolts)));
    }

    // What the hardware does with these DAC codes, from the formula and not from the table. Its mean loss is made up in the link budget.
    private static Calibration AsBuilt(Func<int, int> code)
    {
        CurvePoint[] states = [.. Enumerable.Range(0, 64).Select(state => Varactor(code(state) * FullVolts / 65536))];
        double meanDb = 10 * Math.Log10(states.Average(state => Math.Pow(10, state.GainDb / 10)));
        return new Calibration(
            [], [.. states.Select(state => Quantise.ToTurnQ32(double.DegreesToRadians(state.PhaseDeg)))], [.. states.Select(state => Quantise.ToQ16(state.GainDb - meanDb))], [], []);
    }

    private static SitePlan HallWith(Calibration? table)
    {
        ArrayPlan array = SitePlan.Hall.Terminal with { Calibration = table };
        return SitePlan.Hall with { Anchors = [.. SitePlan.Hall.Anchors.Select(anchor => anchor with { Array = array })], Terminal = array };
    }

    private Score Locate(Calibration? told, Calibration? built)
    {
        SitePlan site = HallWith(told);
        Codebook codebook = site.RandomCodebook(seed: 1, slots: 16);
        var world = new World(site, new Scenario { AsBuilt = HallWith(built) });
        var estimator = new Estimator(site.ToSite(), codebook, Method.Joint, SampleKind.Coherent);
        var score = new Score(site);
        for (int frame = 0; frame < Frames; frame++)
        {
            Channel channel = world.Channel(frame);
            score.Add(estimator.Estimate(channel.Train(codebook)), channel.Truth);
        }

        output.WriteLine($"median {score.Errors.Median:0.0000} m, 95th percentile {score.Errors.Quantile(0.95):0.0000} m, {score.Count(FixStatus.Ok)} ok");
        return score;
    }
}
