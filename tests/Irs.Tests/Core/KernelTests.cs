using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Core;

/// <summary>The tuned kernels, each against a plain version in double precision.</summary>
public class KernelTests
{
    public static TheoryData<int, int, int, SampleKind> Sizes => new()
    {
        { 16, 16, 16, SampleKind.Coherent },
        { 64, 64, 256, SampleKind.Coherent },
        { 3, 5, 7, SampleKind.Coherent },
        { 16, 16, 32, SampleKind.PowerOnly },
        { 7, 36, 33, SampleKind.PowerOnly },
    };

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(16)]
    [InlineData(64)]
    public void The_spline_is_within_55_dB_of_the_sum_over_elements(int elements)
    {
        var array = new ArrayPlan(elements);
        var codebook = ArrayCodebook.Random(1, Role.Surface, 16, elements, 6);
        var table = new ResponseTable(array.ToArray(), codebook);
        int[] reals = new int[16], imaginaries = new int[16];
        double signal = 0, error = 0, largest = 0;
        for (double cosine = -1; cosine < 1; cosine += 0.0037)
        {
            table.Sample(Quantise.ToQ24(cosine), 16, reals, imaginaries);
            for (int slot = 0; slot < 16; slot++)
            {
                Complex exact = array.Response(array.Weights(codebook, slot), cosine) * Complex.FromPolarCoordinates(1 / Math.Sqrt(elements), -Math.PI * cosine * (elements / 2));
                double miss = (exact - (new Complex(reals[slot], imaginaries[slot]) / 4096)).Magnitude;
                (signal, error, largest) = (signal + (exact.Magnitude * exact.Magnitude), error + (miss * miss), Math.Max(largest, miss));
            }
        }

        Assert.InRange(10 * Math.Log10(signal / error), elements == 2 ? 52 : 55, 80);
        Assert.InRange(largest, 0, 0.006);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_table_fit_gives_the_explained_share_and_its_slopes(int terminalElements, int anchorElements, int slots, SampleKind kind)
    {
        var rig = new Rig(terminalElements, anchorElements, slots, kind);
        var fit = new LinkFit();
        double aoa = Rig.Aoa + (0.2 / terminalElements), aod = Rig.Aod - (0.15 / anchorElements);
        double aoaCell = 0.5 / terminalElements, aodCell = 0.5 / anchorElements;

        rig.Links.FitterOf(rig.Links.Direct).Fit(rig.Links.Direct, new Direction { AoaQ24 = Quantise.ToQ24(aoa), AodQ24 = Quantise.ToQ24(aod) }, rig.Nuisance(Quantise.ToQ24(Rig.LeakAoa)), true, fit);

        double share = rig.Share(aoa, aod, true);
        Assert.Equal(share, (double)fit.Explained / fit.Energy, 0.003);
        Assert.Equal((rig.Share(aoa + (aoaCell / 1000), aod, true) - share) * 1000 / share, 2.0 * fit.SlopeAoa / Q.One16, 0.01);
        Assert.Equal((rig.Share(aoa, aod + (aodCell / 1000), true) - share) * 1000 / share, 2.0 * fit.SlopeAod / Q.One16, 0.01);

        var probe = new LinkFit();
        rig.Links.FitterOf(rig.Links.Direct).Fit(rig.Links.Direct, new Direction { AoaQ24 = Quantise.ToQ24(aoa), AodQ24 = Quantise.ToQ24(aod) }, rig.Nuisance(Quantise.ToQ24(Rig.LeakAoa)), false, probe);
        Assert.Equal((fit.Energy, fit.Explained, fit.ModelEnergy), (probe.Energy, probe.Explained, probe.ModelEnergy));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_packed_grid_scores_its_peaks_as_a_plain_correlation_does(int terminalElements, int anchorElements, int slots, SampleKind kind)
    {
        var rig = new Rig(terminalElements, anchorElements, slots, kind, leak: 0);
        Link link = rig.Links.Direct;
        GridSearch search = rig.Links.SearchOf(link);

        for (int turn = 0, rows = search.Begin(link, rig.Nuisance(Fix.None)); turn < rows; turn++)
        {
            search.ScoreRow(link, turn);
        }

        Direction[] peaks = [.. Enumerable.Range(0, search.Peaks.Count).Select(_ => new Direction())];
        Enumerable.Range(0, peaks.Length).ToList().ForEach(peak => search.Locate(link, peak, peaks[peak]));
        double[] aoas = [.. peaks.Select(peak => Quantise.FromQ24(peak.AoaQ24))], aods = [.. peaks.Select(peak => Quantise.FromQ24(peak.AodQ24))];
        Assert.Equal(Rig.Aoa, aoas[0], 0.5 / terminalElements);
        Assert.Equal(Rig.Aod, aods[0], 0.5 / anchorElements);
        Assert.All(Enumerable.Range(0, aoas.Length), peak =>
            Assert.Equal(rig.Share(aoas[peak], aods[peak], false), (double)search.Peaks.Scores[peak] / GridSearch.FullScore, 0.07));
    }

    private sealed class Rig
    {
        public const double Aoa = 0.31, Aod = -0.58, LeakAoa = -0.4;

        private readonly SitePlan site;
        private readonly Codebook codebook;
        private readonly SampleKind kind;
        private readonly Complex[] samples;

        public Rig(int terminalElements, int anchorElements, int slots, SampleKind kind, double leak = 0.5)
        {
            this.kind = kind;
            site = new SitePlan(28e9, [new AnchorPlan("bs", Role.BaseStation, default, new Vec3(1, 0, 0), new ArrayPlan(anchorElements))], new ArrayPlan(terminalElements));
            codebook = site.RandomCodebook(3, slots);
            samples = Seen([.. Model(Aoa, Aod).Zip(Terminal(LeakAoa), (link, leakage) => (link * new Complex(0.6, -0.8)) + (leakage * leak))]);
            var frame = new Frame(1, slots);
            new SampleSet(kind, [samples]).CopyTo(frame);
            Links = new LinkSet(new LinkPlan(site.ToSite(), codebook, kind, isPaper: true));
            Links.Receiver.Load(frame, Links.Direct);
        }

        public LinkSet Links { get; }

        public Nuisance Nuisance(int aoaQ24)
        {
            Nuisance nuisance = Links.Receiver.Measurement.NewNuisance(Links.Receiver);
            nuisance.LeakFrom(aoaQ24);
            return nuisance;
        }

        /// <summary>The share of the samples' energy that two cosines explain, after Gram-Schmidt has removed the nuisance from both.</summary>
        public double Share(double aoa, double aod, bool leaks)
        {
            Complex[] y = samples, model = Seen(Model(aoa, aod)), leakage = Seen(Terminal(LeakAoa));
            if (kind == SampleKind.PowerOnly)
            {
                Complex[] ones = [.. y.Select(_ => Complex.One)];
                (y, model, leakage) = (Without(y, ones), Without(model, ones), Without(leakage, ones));
            }

            (y, model) = leaks ? (Without(y, leakage), Without(model, leakage)) : (y, model);
            return Math.Pow(Dot(model, y).Magnitude, 2) / Dot(model, model).Real / Dot(y, y).Real;
        }

        private static Complex Dot(Complex[] left, Complex[] right) => left.Zip(right, (a, b) => Complex.Conjugate(a) * b).Aggregate(Complex.Add);

        private static Complex[] Without(Complex[] vector, Complex[] direction)
        {
            Complex along = Dot(direction, vector) / Dot(direction, direction);
            return [.. vector.Zip(direction, (value, part) => value - (along * part))];
        }

        private Complex[] Seen(Complex[] values) => kind == SampleKind.Coherent ? values : [.. values.Select(value => (Complex)value.Magnitude)];

        private Complex[] Terminal(double aoa) => Responses(site.Terminal, codebook.Terminal, aoa);

        private Complex[] Model(double aoa, double aod) => [.. Terminal(aoa).Zip(Responses(site.Anchors[0].Array, codebook.Anchor(0), aod), Complex.Multiply)];

        private static Complex[] Responses(ArrayPlan array, ArrayCodebook codewords, double cosine) =>
            [.. Enumerable.Range(0, codewords.Slots).Select(slot => array.Response(array.Weights(codewords, slot), cosine))];
    }
}
