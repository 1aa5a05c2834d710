using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>
/// The least squares of <see cref="NormalEquations"/> for an anchor with too many elements to write them out. They are solved
/// by conjugate gradients, which only ever ask what a change of the offsets does to the samples, and the reverse.
/// </summary>
internal sealed class PanelEquations
{
    // A step need not be exact, since the next one starts from new equations. An error's size must show what is barely determined.
    private const double StepTolerance = 0.03, ErrorTolerance = 0.01;
    private const int StepIterations = 30, ErrorIterations = 150;

    private readonly PlayedArray played;
    private readonly Complex[] offsets;
    private readonly Rows[] sightings;
    private readonly double meanDiagonal;

    public PanelEquations(PlayedArray played, SampleKind kind, IEnumerable<SightingFit> fits, Complex[] offsets)
    {
        (this.played, this.offsets) = (played, offsets);
        sightings = [.. fits.Select(fit => new Rows(fit, kind, played.Steering(fit.Sighting.Aod)))];
        meanDiagonal = sightings.Sum(rows => rows.Weight * Signals.Energy(rows.Rest));
    }

    /// <summary>The Levenberg-Marquardt step of each offset, with the pull on its amplitude.</summary>
    public Complex[] Solve(double damping)
    {
        const double pull = 1 / (OffsetFit.AmplitudeSpread * OffsetFit.AmplitudeSpread);
        Complex[] outward = Array.ConvertAll(offsets, Offsets.Direction);
        Complex[] gradient = [.. Back(rows => rows.Residual).Select((sum, element) => sum + (pull * (outward[element] - offsets[element])))];
        return ConjugateGradients(
            change => [.. Normal(change).Select((sum, element) => sum + (damping * (1 + meanDiagonal) * change[element]) + (pull * Along(outward[element], change[element])))],
            gradient,
            StepTolerance,
            StepIterations) ?? new Complex[offsets.Length];
    }

    /// <summary>The RMS error that noise leaves in the offsets. One random probe estimates the inverse's trace well, with so many unknowns.</summary>
    public double StandardError()
    {
        var dice = new Dice(1);
        Complex[] probe = Signals.Residual(offsets, [.. offsets.Select(_ => Complex.FromPolarCoordinates(Math.Sqrt(2), dice.Angle()))]);
        Complex[]? answer = ConjugateGradients(change => Signals.Residual(offsets, Normal(change)), probe, ErrorTolerance, ErrorIterations, mustSettle: true);
        return answer is null ? double.PositiveInfinity : Math.Sqrt(Signals.Inner(probe, answer).Real / offsets.Length);
    }

    private static Complex Along(Complex direction, Complex value) => direction * (Complex.Conjugate(direction) * value).Real;

    // Real and imaginary parts count as separate unknowns. Null if it was to settle, and has not.
    private static Complex[]? ConjugateGradients(Func<Complex[], Complex[]> apply, Complex[] right, double tolerance, int iterations, bool mustSettle = false)
    {
        Complex[] solution = new Complex[right.Length], rest = [.. right], way = [.. right];
        double energy = Signals.Energy(rest), goal = tolerance * tolerance * energy;
        for (int iteration = 0; iteration < iterations && energy > goal; iteration++)
        {
            Complex[] image = apply(way);
            if (Signals.Inner(way, image).Real is not (> 0 and var curvature))
            {
                break;
            }

            for (int index = 0; index < way.Length; index++)
            {
                solution[index] += energy / curvature * way[index];
                rest[index] -= energy / curvature * image[index];
            }

            (double before, energy) = (energy, Signals.Energy(rest));
            double kept = energy / before;
            way = [.. rest.Zip(way, (left, old) => left + (kept * old))];
        }

        return mustSettle && energy > goal ? null : solution;
    }

    private Complex[] Normal(Complex[] change) => Back(rows => Signals.Times(rows.Rest, played.Responses(Signals.Times(rows.Steering, change))));

    // From a value for each sample to the change of the offsets that it asks for.
    private Complex[] Back(Func<Rows, Complex[]> samples)
    {
        Complex[] total = new Complex[offsets.Length], sums = new Complex[offsets.Length];
        foreach (Rows rows in sightings)
        {
            Array.Clear(sums);
            Complex[] shown = rows.Shown(samples(rows));
            for (int slot = 0; slot < shown.Length; slot++)
            {
                Complex factor = rows.Rest[slot] * Complex.Conjugate(shown[slot]);
                ReadOnlySpan<Complex> codeword = played.Codeword(slot);
                for (int element = 0; element < sums.Length; element++)
                {
                    sums[element] += factor * codeword[element];
                }
            }

            for (int element = 0; element < sums.Length; element++)
            {
                total[element] += rows.Weight * Complex.Conjugate(sums[element] * rows.Steering[element]);
            }
        }

        return total;
    }

    /// <summary>One sighting's equations.</summary>
    private sealed class Rows
    {
        private readonly Complex[]? along;
        private readonly List<Complex[]> gains = [];

        public Rows(SightingFit fit, SampleKind kind, Complex[] steering)
        {
            Complex[] model = [.. fit.Path.Select((_, slot) => fit.Model(slot))];
            (Steering, Weight) = (steering, fit.Freedom / fit.Residual);
            Rest = Array.ConvertAll(fit.Terminal, response => fit.Gain * response);
            Residual = [.. model.Select((value, slot) => fit.Target(slot) - value)];
            along = kind == SampleKind.Coherent ? null : Array.ConvertAll(model, Offsets.Direction);
            foreach (Complex[] part in new[] { fit.Path, fit.Leak })
            {
                AddGain(part);
                AddGain(Array.ConvertAll(part, value => value * Complex.ImaginaryOne));
            }
        }

        public Complex[] Steering { get; }

        public double Weight { get; }

        /// <summary>What multiplies the anchor's response in each slot.</summary>
        public Complex[] Rest { get; }

        public Complex[] Residual { get; }

        /// <summary>The part of a change of the model that the samples can show, and that the sighting's own gains could not make.</summary>
        public Complex[] Shown(Complex[] change)
        {
            Complex[] shown = along is null ? [.. change] : [.. along.Zip(change, Along)];
            foreach (Complex[] gain in gains)
            {
                double share = Signals.Inner(gain, shown).Real;
                for (int slot = 0; slot < shown.Length; slot++)
                {
                    shown[slot] -= share * gain[slot];
                }
            }

            return shown;
        }

        // A gain that the samples cannot tell, such as a common phase from amplitudes, is passed over.
        private void AddGain(Complex[] change)
        {
            Complex[] shown = Shown(change);
            if (Signals.Energy(shown) is var energy && energy > 1e-9 * Signals.Energy(change))
            {
                gains.Add(Array.ConvertAll(shown, value => value / Math.Sqrt(energy)));
            }
        }
    }
}
