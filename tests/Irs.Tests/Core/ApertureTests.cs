using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Core;

/// <summary>Panels and the near field, against each element's exact distances in double precision.</summary>
public class ApertureTests
{
    private const double Wavelength = 0.05;
    private static readonly Vec3 Feed = new(1.2, -0.7, 0.3), Terminal = new(1.6, 0.9, -0.5);

    [Theory]
    [InlineData(16, 16, 1, true, 30)]
    [InlineData(24, 5, 6, true, 30)]
    [InlineData(16, 16, 1, false, 42)]
    [InlineData(64, 3, 8, false, 42)]
    [InlineData(7, 1, 2, false, 42)]
    public void A_response_is_the_sum_over_the_elements(int columns, int rows, int bits, bool separable, double leastDb)
    {
        var rig = new Rig(columns, rows, bits, separable, SampleKind.Coherent);
        int[] values = new int[2 * Rig.Slots], unused = new int[2 * Rig.Slots];

        rig.Link.Response.Sample(rig.Link, rig.Truth, Rig.Slots, values, unused, [.. unused]);

        Complex[] exact = rig.Responses(Terminal);
        double error = exact.Select((value, slot) => Math.Pow((value - (new Complex(values[2 * slot], values[(2 * slot) + 1]) / 4096)).Magnitude, 2)).Sum();
        Assert.Equal(separable, rig.Link.Response is SeparableAperture);
        Assert.InRange(10 * Math.Log10(exact.Sum(value => value.Magnitude * value.Magnitude) / error), leastDb, 80);
    }

    [Theory]
    [InlineData(SampleKind.Coherent, true, 0.3)]
    [InlineData(SampleKind.Coherent, false, 30)]
    [InlineData(SampleKind.PowerOnly, true, 0.3)]
    [InlineData(SampleKind.PowerOnly, true, 1)]
    [InlineData(SampleKind.PowerOnly, false, 30)]
    public void A_climb_finds_the_direction_and_the_gain_under_any_background(SampleKind kind, bool separable, double background)
    {
        var rig = new Rig(16, 12, 1, separable, kind);
        Complex gain = Complex.FromPolarCoordinates(1e-4, 2);
        rig.Load([.. rig.Responses(Terminal).Select(response => (gain * response) + Complex.FromPolarCoordinates(1e-4 * background, -0.7))]);
        var start = new Direction { AodQ24 = rig.Truth.AodQ24 + Quantise.ToQ24(0.03), Aod2Q24 = rig.Truth.Aod2Q24 - Quantise.ToQ24(0.04), CurvatureQ24 = rig.Truth.CurvatureQ24 };
        var peak = new Peak();

        new PeakClimber(rig.Links.Receiver).Climb(rig.Links.FitterOf(rig.Link), rig.Link, start, rig.Links.Receiver.Measurement.NewNuisance(rig.Links.Receiver), 8, Q.One16 / 64, 0, peak);

        double power = (double)peak.Explained / peak.ModelEnergy * Math.Pow(2, 32 + Quantise.FromQ16(rig.Links.Receiver.Units[1]));
        Assert.Equal(Terminal.Unit().Y, Quantise.FromQ24(peak.AodQ24), 0.002);
        Assert.Equal(Terminal.Unit().Z, Quantise.FromQ24(peak.Aod2Q24), 0.002);
        Assert.InRange(Quantise.FromQ24(peak.ShareQ24), 0.98, 1);
        Assert.Equal(-80, 10 * Math.Log10(power), 0.3);
    }

    [Fact]
    public void A_lead_is_the_difference_of_two_distances()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            double x = random.Next(-30, 31), y = random.Next(-30, 31), range = 45 + (random.NextDouble() * 2000);
            Vec3 unit = new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble()).Unit();

            int lead = Wavefront.Lead(Quantise.ToQ16(x), Quantise.ToQ16(y), Quantise.ToQ24(unit.X), Quantise.ToQ24(unit.Y), Quantise.ToQ24(1 / range));

            double exact = range - ((unit * range) - new Vec3(x, y, 0)).Length;
            Assert.InRange(Math.IEEERemainder(exact - (lead / Math.Pow(2, 32)), 1), -0.001, 0.001);
        }
    }

    [Theory]
    [InlineData(8, 0.998)]
    [InlineData(1, 0.62)]
    public void A_focused_beam_adds_all_the_elements_in_phase(int bits, double leastShare)
    {
        var rig = new Rig(24, 16, bits, true, SampleKind.Coherent);
        var states = new byte[24 * 16];

        new Aim(rig.Site.ToSite(), 1).Focus(bits, Quantise.ToQ16(Terminal.X), Quantise.ToQ16(Terminal.Y), Quantise.ToQ16(Terminal.Z), states);

        Assert.InRange(rig.Response(element => states[element], Terminal).Magnitude / Math.Sqrt(states.Length), leastShare, 1);
    }

    /// <summary>A panel at the origin, with its columns along y and its rows along z, between two horns.</summary>
    private sealed class Rig
    {
        public const int Slots = 48;

        private readonly int columns, rows, bits;
        private readonly ArrayCodebook codewords;
        private readonly SampleKind kind;

        public Rig(int columns, int rows, int bits, bool separable, SampleKind kind)
        {
            (this.columns, this.rows, this.bits, this.kind) = (columns, rows, bits, kind);
            var random = new Random(1);
            codewords = separable
                ? ArrayCodebook.Separable(1, Role.Surface, Slots, columns, rows, bits)
                : new ArrayCodebook(Slots, columns * rows, bits, [.. Enumerable.Range(0, Slots * columns * rows).Select(_ => (byte)random.Next(1 << bits))]);
            AnchorPlan panel = new("panel", Role.Surface, default, new Vec3(0, 1, 0), ArrayPlan.Planar(columns, rows, 0.375, 0.25, bits)) { Up = new Vec3(0, 0, 1) };
            Site = new SitePlan(299_792_458 / Wavelength, [new AnchorPlan("horn", Role.BaseStation, Feed, new Vec3(1, 0, 0), new ArrayPlan(1)), panel], new ArrayPlan(1));
            Links = new LinkSet(new LinkPlan(Site.ToSite(), new Codebook([new ArrayCodebook(Slots, 1, 1, new byte[Slots]), codewords], null), kind, isPaper: false));
        }

        public SitePlan Site { get; }

        public LinkSet Links { get; }

        public Link Link => Links.Links[1];

        public Direction Truth { get; } = new()
        {
            AodQ24 = Quantise.ToQ24(Terminal.Unit().Y),
            Aod2Q24 = Quantise.ToQ24(Terminal.Unit().Z),
            CurvatureQ24 = Quantise.ToQ24(Wavelength / Terminal.Length),
        };

        public void Load(Complex[] samples)
        {
            var frame = new Frame(2, Slots);
            new SampleSet(kind, [null, kind == SampleKind.Coherent ? samples : [.. samples.Select(sample => (Complex)sample.Magnitude)]]).CopyTo(frame);
            Links.Receiver.Load(frame, Link);
        }

        public Complex[] Responses(Vec3 point) => [.. Enumerable.Range(0, Slots).Select(slot => Response(element => codewords.State(slot, element), point))];

        /// <summary>Over the root of the number of elements, and with the phase of the path by way of the centre left out.</summary>
        public Complex Response(Func<int, int> stateOf, Vec3 point) => Enumerable.Range(0, columns * rows).Select(element =>
        {
            Vec3 place = new Vec3(0, ((element % columns) - ((columns - 1) / 2.0)) * 0.375, ((element / columns) - ((rows - 1) / 2.0)) * 0.25) * Wavelength;
            double path = (Feed - place).Length + (point - place).Length - Feed.Length - point.Length;
            return Complex.FromPolarCoordinates(1 / Math.Sqrt(columns * rows), Math.Tau * (((double)stateOf(element) / (1 << bits)) - (path / Wavelength)));
        }).Aggregate(Complex.Add);
    }
}
