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

    /// <summary>What each element makes of a wave at a cosine, before its phase shifter.</summary>
    public Complex[] Toward(double cosine) => Signals.Times(errors, plan.Steering(cosine));

    /// <summary>Fills in the weights that the phase shifters apply in some states.</summary>
    public void Play(ReadOnlySpan<byte> states, int bits, Span<Complex> weights)
    {
        Complex[] table = weightsByBits[bits] ??= Tabulate(bits);
        for (int element = 0; element < errors.Length; element++)
        {
            weights[element] = table[(element << bits) + states[element]];
        }
    }

    private Complex[] Tabulate(int bits)
    {
        plan.ToArray().RequireBits(bits);
        return [.. Enumerable.Range(0, errors.Length << bits).Select(index => plan.Weight(index >> bits, index & ((1 << bits) - 1), bits))];
    }
}
