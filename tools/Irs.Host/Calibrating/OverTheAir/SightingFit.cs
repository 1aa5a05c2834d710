using System.Numerics;
using Irs.Core;
using Irs.Sim;
using static Irs.Sim.Signals;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>
/// The best account of one sighting under given offsets: samples ≈ gain·path + leakGain·leak. Both gains are new in
/// every frame, so neither the link budget nor a phase reference that lasts between frames is needed.
/// </summary>
internal sealed class SightingFit
{
    private const int PhaseRounds = 5;

    // Keeps a sighting that happens to fit perfectly from outweighing all the others.
    private const double ResidualFloor = 1e-3;

    // The same for samples that do not vary at all.
    private const double LeastVariation = 1e-6;

    private readonly bool coherent;

    public SightingFit(Sighting sighting, SampleKind kind, Complex[] anchor, Complex[] terminal, Complex[]? leak)
    {
        (Sighting, Anchor, Terminal) = (sighting, anchor, terminal);
        coherent = kind == SampleKind.Coherent;
        Leak = leak ?? new Complex[anchor.Length];
        Path = Times(anchor, terminal);
        Telling = IsLeakSteady ? Energy(Signals.Residual(Leak, sighting.Samples)) + (LeastVariation * sighting.Energy) : sighting.Energy;

        // Without phase, the fit depends on which of the two is taken for the stronger at first. Between horns it is often the leak.
        bool phaseless = !coherent && leak is not null;
        var fit = Refine(1, 0, phaseless ? PhaseRounds : 1);
        if (phaseless && IsLeakSteady && Refine(0, 1, 2 * PhaseRounds) is var other && other.Residual < fit.Residual)
        {
            fit = other;
        }

        (Gain, LeakGain, Residual) = fit;
        Freedom = Math.Max(1, coherent ? 2 * (Path.Length - (leak == null ? 1 : 2)) : Path.Length - (leak == null ? 1 : 3));
    }

    public Sighting Sighting { get; }

    /// <summary>The anchor's response in each slot.</summary>
    public Complex[] Anchor { get; }

    /// <summary>The terminal's response in each slot.</summary>
    public Complex[] Terminal { get; }

    public Complex[] Path { get; }

    /// <summary>The terminal's responses toward the base station; zeros where nothing leaks.</summary>
    public Complex[] Leak { get; }

    public Complex Gain { get; private set; }

    public Complex LeakGain { get; private set; }

    /// <summary>The samples' energy, less what a steady background holds.</summary>
    public double Telling { get; }

    /// <summary>The energy that is left unexplained.</summary>
    public double Residual { get; }

    /// <summary>The real numbers that were measured, less those spent on the gains.</summary>
    public int Freedom { get; }

    /// <summary>Minus the log-likelihood, when each sighting has its own unknown noise. A blocked link changes it little.</summary>
    public double Loss => Freedom / 2.0 * Math.Log(Residual / Sighting.Energy);

    // As a plain antenna hears it. It then says nothing of any offset, however strong it is.
    private bool IsLeakSteady => Leak[0] != 0 && Array.TrueForAll(Leak, response => response == Leak[0]);

    public Complex Model(int slot) => (Gain * Path[slot]) + (LeakGain * Leak[slot]);

    public Complex Target(int slot) => coherent ? Sighting.Samples[slot] : Sighting.Samples[slot].Real * Model(slot).Direction();

    // Amplitudes borrow their phases from the model, in turn with solving for the gains.
    private (Complex Gain, Complex LeakGain, double Residual) Refine(Complex gain, Complex leakGain, int rounds)
    {
        (Gain, LeakGain) = (gain, leakGain);
        var target = new Complex[Path.Length];
        for (int round = 0; round < rounds; round++)
        {
            for (int slot = 0; slot < target.Length; slot++)
            {
                target[slot] = Target(slot);
            }

            (Gain, LeakGain) = SolveGains(target);
        }

        double residual = ResidualFloor * Telling;
        for (int slot = 0; slot < target.Length; slot++)
        {
            residual += Power(Target(slot) - Model(slot));
        }

        return (Gain, LeakGain, residual);
    }

    private (Complex Gain, Complex LeakGain) SolveGains(Complex[] target)
    {
        double pathEnergy = Energy(Path), leakEnergy = Energy(Leak);
        Complex overlap = Inner(Path, Leak), onPath = Inner(Path, target), onLeak = Inner(Leak, target);
        double determinant = (pathEnergy * leakEnergy) - Power(overlap);
        return determinant > 1e-9 * pathEnergy * leakEnergy
            ? (((leakEnergy * onPath) - (overlap * onLeak)) / determinant, ((pathEnergy * onLeak) - (Complex.Conjugate(overlap) * onPath)) / determinant)
            : (Signals.Gain(Path, target), 0);
    }
}
