using System.Numerics;
using Irs.Sim;

namespace Irs.Lab.Reference;

/// <summary>A peak of one link's likelihood. The residual ratio is the share of the samples' energy that it leaves unexplained.</summary>
internal sealed record LinkPeak(Angles Angles, double Explained, double ResidualRatio);

/// <summary>The paper's Stage II: maximum likelihood for one link, by a grid search and Gauss-Newton steps from its best peaks.</summary>
internal sealed class ReferenceTrainer
{
    private const int Peaks = 5;
    private const int Steps = 8;

    private readonly Grid aoas;
    private readonly Grid aods;
    private readonly double[,] energies;

    public ReferenceTrainer(ReferenceLink model)
    {
        Model = model;
        aoas = new Grid(model.Terminal);
        aods = new Grid(model.Anchor);
        energies = new double[aoas.Points, aods.Points];
        for (int row = 0; row < aoas.Points; row++)
        {
            for (int column = 0; column < aods.Points; column++)
            {
                Complex[] terminal = aoas.Responses[row], anchor = aods.Responses[column];
                for (int slot = 0; slot < terminal.Length; slot++)
                {
                    energies[row, column] += Signals.Power(terminal[slot]) * Signals.Power(anchor[slot]);
                }
            }
        }
    }

    public ReferenceLink Model { get; }

    public LinkPeak Train(Complex[] samples) => RefinedPeaks(samples)[0];

    /// <summary>The grid's highest peaks, each refined; the best comes first.</summary>
    public LinkPeak[] RefinedPeaks(Complex[] samples) =>
        [.. GridPeaks(Objective(samples)).Select(start => Refine(samples, start)).OrderByDescending(peak => peak.Explained)];

    private double[,] Objective(Complex[] samples)
    {
        var objective = new double[aoas.Points, aods.Points];
        Complex[] conjugate = Array.ConvertAll(samples, Complex.Conjugate);
        for (int row = 0; row < aoas.Points; row++)
        {
            Complex[] despread = Array.ConvertAll(Signals.Times(aoas.Responses[row], conjugate), Complex.Conjugate);
            for (int column = 0; column < aods.Points; column++)
            {
                double energy = energies[row, column];
                objective[row, column] = energy > 0 ? Signals.Power(Signals.Inner(aods.Responses[column], despread)) / energy : 0;
            }
        }

        return objective;
    }

    private IEnumerable<Angles> GridPeaks(double[,] objective)
    {
        var peaks = new List<(double Height, Angles Angles)>();
        for (int row = 0; row < aoas.Points; row++)
        {
            for (int column = 0; column < aods.Points; column++)
            {
                double height = objective[row, column];
                if (height >= objective[aoas.Neighbour(row, -1), column] && height >= objective[aoas.Neighbour(row, 1), column]
                    && height >= objective[row, aods.Neighbour(column, -1)] && height >= objective[row, aods.Neighbour(column, 1)])
                {
                    peaks.Add((height, new Angles(aoas.Cosine(row), aods.Cosine(column))));
                }
            }
        }

        return peaks.OrderByDescending(peak => peak.Height).Take(Peaks).Select(peak => peak.Angles);
    }

    private LinkPeak Refine(Complex[] samples, Angles angles)
    {
        for (int step = 0; step < Steps; step++)
        {
            Tangents tangents = Model.Linearise(angles);
            Complex gain = Signals.Gain(tangents.Signature, samples);
            if (gain == 0)
            {
                break;
            }

            double byAoa = (Signals.Inner(tangents.Aoa, samples) / gain).Real;
            double byAod = (Signals.Inner(tangents.Aod, samples) / gain).Real;
            AngleMatrix inverse = tangents.Normal.Inverse();
            angles = new Angles(
                aoas.Move(angles.Aoa, (inverse.Aoa * byAoa) + (inverse.Cross * byAod)),
                aods.Move(angles.Aod, (inverse.Cross * byAoa) + (inverse.Aod * byAod)));
        }

        double explained = Signals.Explained(Model.Signature(angles), samples);
        return new LinkPeak(angles, explained, explained > 0 ? Math.Max(0, 1 - (explained / Signals.Energy(samples))) : 1);
    }

    /// <summary>64 cosines, or four a beam where that is more.</summary>
    private sealed class Grid
    {
        private const int LeastPoints = 64;
        private const int PointsPerBeam = 4;

        private readonly ArrayPlan array;
        private readonly double span;

        public Grid(ArrayResponses responses)
        {
            array = responses.Array;
            span = Math.Min(2, 1 / array.Spacing);
            Points = array.Elements == 1 ? 1 : Math.Max(LeastPoints, (int)Math.Round(PointsPerBeam * span / array.BeamWidth()));
            Responses = [.. Enumerable.Range(0, Points).Select(point => responses.At(Cosine(point)))];
        }

        public int Points { get; }

        public Complex[][] Responses { get; }

        public double Cosine(int point) => span * (((point + 0.5) / Points) - 0.5);

        /// <summary>The ends meet unless the elements are closer than half a wavelength.</summary>
        public int Neighbour(int point, int side) => array.Spacing < 0.5 ? Math.Clamp(point + side, 0, Points - 1) : (point + side + Points) % Points;

        /// <summary>A step is at most one cell long, so that it stays on its own peak.</summary>
        public double Move(double cosine, double step) => array.Wrap(cosine + Math.Clamp(step, -span / Points, span / Points));
    }
}
