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

    private readonly bool coherent;

    public SightingFit(Sighting sighting, SampleKind kind, Complex[] anchor, Complex[] terminal, Complex[]? leak)
    {
        (Sighting, Anchor, Terminal) = (sighting, anchor, terminal);
        coherent = kind == SampleKind.Coherent;
        Leak = leak ?? new Complex[anchor.Length];
        Path = Times(anchor, terminal);

        // Amplitudes borrow their phases from the model, in turn with solving for the gains.
        Gain = 1;
        var target = new Complex[Path.Length];
        for (int round = coherent || leak == null ? 1 : PhaseRounds; round > 0; round--)
        {
            for (int slot = 0; slot < target.Length; slot++)
            {
                target[slot] = Target(slot);
            }

            (Gain, LeakGain) = SolveGains(target);
        }

        Residual = ResidualFloor * sighting.Energy;
        for (int slot = 0; slot < target.Length; slot++)
        {
            Residual += Power(Target(slot) - Model(slot));
        }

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

    public Complex Gain { get; }

    public Complex LeakGain { get; }

    /// <summary>The energy that is left unexplained.</summary>
    public double Residual { get; }

    /// <summary>The real numbers that were measured, less those spent on the gains.</summary>
    public int Freedom { get; }

    /// <summary>Minus the log-likelihood, when each sighting has its own unknown noise. A blocked link changes it little.</summary>
    public double Loss => Freedom / 2.0 * Math.Log(Residual / Sighting.Energy);

    public Complex Model(int slot) => (Gain * Path[slot]) + (LeakGain * Leak[slot]);

    public Complex Target(int slot) => coherent ? Sighting.Samples[slot] : Sighting.Samples[slot].Real * Model(slot).Direction();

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
