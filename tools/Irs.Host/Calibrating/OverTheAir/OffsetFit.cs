using System.Numerics;
using Irs.Core;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>
/// A guess at every array's offsets, and how well it explains some sightings. Arrays are in the site's order, the
/// terminal last. A guess never changes: improving it gives a new one.
/// </summary>
internal sealed class OffsetFit
{
    // A weak pull of each element's amplitude toward 1. It matters only where the samples say little.
    public const double AmplitudeSpread = 0.5;
    private const int MaxRounds = 60;

    // In log-likelihood, where one standard deviation of one unknown is worth 0.5.
    private const double Settled = 0.1;
    private static readonly double[] Dampings = [1e-4, 1e-2, 1, 100];

    private readonly PlayedArray[] arrays;
    private readonly SampleKind kind;
    private readonly SightingFit[] fits;

    public OffsetFit(PlayedArray[] arrays, SampleKind kind, IEnumerable<Sighting> sightings, Complex[][] offsets)
    {
        (this.arrays, this.kind, Offsets) = (arrays, kind, offsets);
        fits = [.. sightings.Select(sighting => new SightingFit(
            sighting,
            kind,
            arrays[sighting.Link].Responses(offsets[sighting.Link], sighting.Aod),
            arrays[^1].Responses(offsets[^1], sighting.Aoa),
            sighting.LeakAoa is { } leak ? arrays[^1].Responses(offsets[^1], leak) : null))];
        Loss = Losses.Sum() + (offsets.Sum(array => array.Sum(offset => Math.Pow((offset.Magnitude - 1) / AmplitudeSpread, 2))) / 2);
    }

    public Complex[][] Offsets { get; }

    public double Loss { get; }

    /// <summary>Each sighting's part of the loss.</summary>
    public IEnumerable<double> Losses => fits.Select(fit => fit.Loss);

    public int Terminal => arrays.Length - 1;

    public IEnumerable<Sighting> Sightings => fits.Select(fit => fit.Sighting);

    /// <summary>The mean share of a sighting's energy that the model leaves unexplained.</summary>
    public double Unexplained => fits.Average(fit => Math.Min(1, fit.Residual / fit.Telling));

    public OffsetFit On(IEnumerable<Sighting> sightings) => new(arrays, kind, sightings, Offsets);

    /// <summary>This guess on the sightings that depend on one array.</summary>
    public OffsetFit Through(int array) => array == Terminal ? this : On(Sightings.Where(sighting => sighting.Link == array));

    public OffsetFit With(Func<int, Complex[]?> offsets) => new(arrays, kind, Sightings, [.. Offsets.Select((old, array) => offsets(array)?.Normalised() ?? old)]);

    /// <summary>The nearest minimum over the free arrays, which take steps in turn.</summary>
    public OffsetFit Descend(params int[] free)
    {
        OffsetFit best = this;
        double before = double.PositiveInfinity;
        for (int round = 0; round < MaxRounds && best.Loss < before - Settled; round++)
        {
            before = best.Loss;
            best = free.Where(array => Offsets[array].Length > 1).Aggregate(best, (fit, array) => fit.Step(array));
        }

        return best;
    }

    /// <summary>The RMS error, in radians, that noise leaves in an array's offsets; huge where the sightings do not determine them.</summary>
    public double StandardError(int array) => IsLarge(array) ? Panel(array).StandardError() : Linearise(array).StandardError();

    // Its normal equations would take too long to write out.
    private bool IsLarge(int array) => arrays[array].Plan.Elements > Limits.MaxElements;

    private PanelEquations Panel(int array) => new(arrays[array], kind, fits.Where(fit => fit.Sighting.Link == array), Offsets[array]);

    private OffsetFit Step(int array)
    {
        Func<double, Complex[]> solve = IsLarge(array) ? Panel(array).Solve : WithPull(array).Solve;
        return Dampings
            .Select(damping => With(other => other == array ? [.. Offsets[array].Zip(solve(damping), Complex.Add)] : null))
            .FirstOrDefault(next => next.Loss < Loss + (Settled / 10), this);
    }

    private NormalEquations WithPull(int array)
    {
        NormalEquations equations = Linearise(array);
        Complex[] offsets = Offsets[array];
        for (int element = 0; element < offsets.Length; element++)
        {
            var derivatives = new Complex[NormalEquations.Gains + offsets.Length];
            derivatives[NormalEquations.Gains + element] = 1;
            Complex direction = offsets[element].Direction();
            equations.Add(derivatives, direction - offsets[element], direction, 1 / (AmplitudeSpread * AmplitudeSpread));
        }

        return equations;
    }

    private NormalEquations Linearise(int array)
    {
        PlayedArray played = arrays[array];
        bool terminal = array == Terminal;
        var equations = new NormalEquations(played.Plan.Elements);
        var derivatives = new Complex[NormalEquations.Gains + played.Plan.Elements];
        foreach (SightingFit fit in fits.Where(fit => terminal || fit.Sighting.Link == array))
        {
            Complex[] steering = played.Steering(terminal ? fit.Sighting.Aoa : fit.Sighting.Aod);
            Complex[] leakSteering = played.Steering(fit.Sighting.LeakAoa ?? fit.Sighting.Aoa);
            Complex leakGain = terminal ? fit.LeakGain : 0;
            double weight = fit.Freedom / fit.Residual;
            for (int slot = 0; slot < fit.Path.Length; slot++)
            {
                Complex rest = fit.Gain * (terminal ? fit.Anchor : fit.Terminal)[slot];
                ReadOnlySpan<Complex> codeword = played.Codeword(slot);
                (derivatives[0], derivatives[1]) = (fit.Path[slot], fit.Leak[slot]);
                for (int element = 0; element < codeword.Length; element++)
                {
                    derivatives[NormalEquations.Gains + element] = codeword[element] * ((rest * steering[element]) + (leakGain * leakSteering[element]));
                }

                // An amplitude tells only the part of the residual that lies along the model.
                Complex model = fit.Model(slot), residual = fit.Target(slot) - model, along = model.Direction();
                equations.Add(derivatives, residual, along, weight);
                if (kind == SampleKind.Coherent)
                {
                    equations.Add(derivatives, residual, along * Complex.ImaginaryOne, weight);
                }
            }

            equations.EliminateGains();
        }

        return equations;
    }
}
