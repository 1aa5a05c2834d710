using System.Numerics;
using static Irs.Sim.Signals;

namespace Irs.Lab.Surveying;

/// <summary>Climbs from a direction to the nearest that best explains one link's samples in one frame, by Gauss-Newton steps.</summary>
internal sealed class PeakFit
{
    /// <summary>No array is known to better than -50 dB of what it adds to the samples, however little noise there is.</summary>
    public const double LeastResidual = 1e-5;

    private const int MostSteps = 8;
    private const int PhaseRounds = 5;

    // A step that takes less than this share off the residual ends the climb.
    private const double Settled = 2e-3;

    private readonly LinkModel model;
    private readonly Complex[] samples;
    private readonly Complex[]? leak;
    private readonly Complex[]? curvature;

    public PeakFit(LinkModel model, Complex[] heard, Complex[]? leak, Complex[]? curvature)
    {
        (this.model, this.leak, this.curvature) = (model, leak, curvature);
        Complex[] signal = Cleaned(heard);
        double size = Math.Sqrt(Energy(signal));
        samples = Array.ConvertAll(signal, sample => size > 0 ? sample / size : 0);
    }

    // The real numbers that were measured, less those that the fit spends.
    private int Freedom => (model.IsCoherent ? 2 * (model.Slots - model.Groups.Length - (leak is null ? 1 : 2)) : model.Slots - (leak is null ? 1 : 3)) - model.Periods.Known;

    // What is left with no path at all: everything or, of amplitudes, how they vary.
    private double Unexplained => model.IsCoherent ? 1
        : Math.Min(Energy(Residual([.. samples.Select(_ => Complex.One)], samples)), leak is null ? 1 : Energy(Residual([.. leak.Select(value => (Complex)value.Magnitude)], samples)));

    /// <summary>Null where the samples are too few or all zero.</summary>
    public Peak? From(Angles start)
    {
        double unexplained = Unexplained;
        if (Freedom < 1 || !(unexplained > 1e-12) || Energy(samples) == 0)
        {
            return null;
        }

        Guess best = At(start, null);
        LeastSquares equations = Linearise(best);
        for (int step = 0; step < MostSteps; step++)
        {
            double[] change = equations.Solve();
            Guess Stepped(double share) => At(
                new Angles(best.Angles.Along + (share * change[0]), best.Angles.Above + (share * change[1]), best.Angles.Arrival + (share * change[2])),
                (best.Gain + (share * new Complex(change[3], change[4])), best.LeakGain + (share * new Complex(change[5], change[6]))));

            Guess next = Stepped(1) is var whole && whole.Residual < best.Residual ? whole : Stepped(0.3);
            if (!(next.Residual < best.Residual))
            {
                break;
            }

            (bool settled, best, equations) = (next.Residual > best.Residual * (1 - Settled), next, Linearise(next));
            if (settled)
            {
                break;
            }
        }

        double residual = Math.Max(LeastResidual * unexplained, best.Residual);
        double[,] covariance = equations.Covariance();
        double Sigma(int index) => Math.Sqrt(covariance[index, index] * residual / Freedom);

        return new Peak(best.Angles, new Angles(Sigma(0), Sigma(1), Sigma(2)), Freedom / 2.0 * Math.Log(unexplained / residual));
    }

    private static Complex Direction(Complex value) => Math.Sqrt(Power(value)) is > 0 and var size ? value / size : 1;

    private Complex[] Cleaned(Complex[] signal) => model.IsCoherent ? model.WithoutBackground(signal, leak) : signal;

    private Guess At(Angles angles, (Complex Path, Complex Leak)? gains)
    {
        Response anchor = model.Anchor.Toward(angles.Along, angles.Above, curvature), terminal = model.Terminal.Toward(angles.Arrival, 0, null);
        Complex[] path = Cleaned(Times(anchor.Value, terminal.Value));
        Guess With((Complex Path, Complex Leak) pair) => new(angles, anchor, terminal, path, pair.Path, pair.Leak, Energy(Misses(Model(path, pair.Path, pair.Leak))));

        return model.IsCoherent ? With((Gain(path, samples), 0)) : gains is { } given ? With(given) : AmplitudeGains(path).Select(With).MinBy(guess => guess.Residual)!;
    }

    // Amplitudes borrow their phases from the model, in turn with solving for the gains. The path starts from nothing,
    // which suits a strong background, and then as strong as the background, whose phase is tried all round.
    private IEnumerable<(Complex Path, Complex Leak)> AmplitudeGains(Complex[] path)
    {
        yield return (Gain([.. path.Select(value => (Complex)value.Magnitude)], samples), 0);
        if (leak is null)
        {
            yield break;
        }

        (double pathEnergy, double leakEnergy, Complex overlap) = (Energy(path), Energy(leak), Inner(path, leak));
        double determinant = (pathEnergy * leakEnergy) - Power(overlap);
        for (int quarter = -1; quarter < 4 && determinant > 1e-9 * pathEnergy * leakEnergy; quarter++)
        {
            (Complex gain, Complex leakGain) = (quarter < 0 ? 0 : 1 / Math.Sqrt(pathEnergy), Complex.FromPolarCoordinates(1 / Math.Sqrt(leakEnergy), quarter * Math.PI / 2));
            for (int round = 0; round < PhaseRounds; round++)
            {
                Complex[] target = Times(samples, Array.ConvertAll(Model(path, gain, leakGain), Direction));
                (Complex onPath, Complex onLeak) = (Inner(path, target), Inner(leak, target));
                (gain, leakGain) = (((leakEnergy * onPath) - (overlap * onLeak)) / determinant, ((pathEnergy * onLeak) - (Complex.Conjugate(overlap) * onPath)) / determinant);
            }

            yield return (gain, leakGain);
        }
    }

    private Complex[] Model(Complex[] path, Complex gain, Complex leakGain)
    {
        var values = new Complex[path.Length];
        for (int slot = 0; slot < path.Length; slot++)
        {
            values[slot] = (gain * path[slot]) + (leakGain * (leak?[slot] ?? 0));
        }

        return values;
    }

    private Complex[] Misses(Complex[] values)
    {
        var misses = new Complex[values.Length];
        for (int slot = 0; slot < values.Length; slot++)
        {
            misses[slot] = samples[slot] - (model.IsCoherent ? values[slot] : Math.Sqrt(Power(values[slot])));
        }

        return misses;
    }

    // The unknowns are the three cosines, and the two parts of each gain.
    private LeastSquares Linearise(Guess guess)
    {
        Complex[] values = Model(guess.Path, guess.Gain, guess.LeakGain), misses = Misses(values);
        Complex[] along = Cleaned(Times(guess.Anchor.AlongSlope, guess.Terminal.Value)), above = Cleaned(Times(guess.Anchor.AboveSlope, guess.Terminal.Value));
        Complex[] arrival = Cleaned(Times(guess.Anchor.Value, guess.Terminal.AlongSlope));
        var equations = new LeastSquares(7);
        for (int slot = 0; slot < samples.Length; slot++)
        {
            // An amplitude tells only the part of a change that lies along the model.
            for (int part = 0; part < (model.IsCoherent ? 2 : 1); part++)
            {
                Complex turn = !model.IsCoherent ? Complex.Conjugate(Direction(values[slot])) : part == 0 ? 1 : -Complex.ImaginaryOne;
                Complex gain = turn * guess.Gain, path = turn * guess.Path[slot], background = model.IsCoherent ? 0 : turn * (leak?[slot] ?? 0);
                equations.Add(
                    [(gain * along[slot]).Real, (gain * above[slot]).Real, (gain * arrival[slot]).Real, path.Real, -path.Imaginary, background.Real, -background.Imaginary],
                    part == 0 ? misses[slot].Real : misses[slot].Imaginary,
                    1);
            }
        }

        // Some unknowns have no effect, such as a common phase of amplitudes, or a line's second cosine.
        for (int unknown = 0; unknown < equations.Pull.Length; unknown++)
        {
            equations.Hold(unknown, 0, 1e-12 + (1e-6 * equations.Information[unknown, unknown]));
        }

        return equations;
    }

    private sealed record Guess(Angles Angles, Response Anchor, Response Terminal, Complex[] Path, Complex Gain, Complex LeakGain, double Residual);
}
