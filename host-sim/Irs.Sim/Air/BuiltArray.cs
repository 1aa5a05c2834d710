using System.Numerics;
using Irs.Core;

namespace Irs.Sim;

/// <summary>An array as it was really built: its plan's weights, times an error of each element that nobody has measured.</summary>
internal sealed class BuiltArray
{
    private readonly ArrayPlan plan;
    private readonly Complex[] errors;
    private readonly Complex[]?[] weightsByBits = new Complex[]?[Limits.MaxBits + 1];

    public BuiltArray(ArrayPlan plan, Impairments faults, Dice dice)
    {
        this.plan = plan;
        errors = new Complex[plan.Elements];
        for (int element = 0; element < errors.Length; element++)
        {
            Complex error = Complex.FromPolarCoordinates(
                Decibels.ToAmplitude(faults.GainErrorDb * dice.Normal()), double.DegreesToRadians(faults.PhaseErrorDeg) * dice.Normal());
            errors[element] = dice.Uniform() < faults.DeadElements ? 0 : error;
        }
    }

    public int Elements => errors.Length;

    /// <summary>What each element makes of a wave to or from a bearing, before its phase shifter.</summary>
    public Complex[] Toward(Bearing bearing) => WithErrors(plan.Steering(bearing));

    public Complex[] WithErrors(Complex[] wave) => Signals.Times(errors, wave);

    /// <summary>Fills in the weights that the phase shifters apply in some states.</summary>
    public void Play(ReadOnlySpan<byte> states, int bits, Span<Complex> weights)
    {
        Complex[] table = weightsByBits[bits] ??= Tabulate(bits);
        int stride = table.Length > 1 << bits ? 1 << bits : 0;
        for (int element = 0; element < errors.Length; element++)
        {
            weights[element] = table[(element * stride) + states[element]];
        }
    }

    public Complex[] Play(byte[] states, int bits)
    {
        var weights = new Complex[Elements];
        Play(states, bits, weights);
        return weights;
    }

    // Elements that are all alike share one row.
    private Complex[] Tabulate(int bits)
    {
        AntennaArray antenna = plan.ToAntenna();
        antenna.RequireBits(bits);
        int rows = plan.Calibration is { Elements: > 0 } ? Elements : 1;
        return [.. Enumerable.Range(0, rows << bits).Select(index => ArrayPlan.Weight(antenna, index >> bits, index & ((1 << bits) - 1), bits))];
    }
}
