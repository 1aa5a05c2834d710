using System.Numerics;
using Irs.Core;

namespace Irs.Sim.Chips;

/// <summary>
/// The radio side of the chip models: what an element does to the signal once its chip holds a control word.
/// That is the data sheet's phase, unless <paramref name="truth"/> says what the hardware really does.
/// </summary>
internal sealed class Shifters(int elements, bool falling, Calibration? truth)
{
    private const int PhaseBits = 16;

    private readonly LinearArray array = new ArrayPlan(elements, Calibration: truth).ToArray();

    public Complex[] Weights { get; } = new Complex[elements];

    /// <summary>For a chip whose words divide one turn evenly.</summary>
    public void Hold(int element, int word, int wordBits) => HoldTurns(element, word, (double)word / (1 << wordBits));

    /// <summary>Channels that have no element are ignored.</summary>
    public void HoldTurns(int element, int word, double turns)
    {
        if (element >= Weights.Length)
        {
            return;
        }

        int bits = truth is { States: > 0 } ? BitOperations.Log2((uint)truth.States) : PhaseBits;
        int state = truth is { HasControls: true }
            ? NearestState(truth, word)
            : (int)Math.Round((falling ? -turns : turns) * (1 << bits)) & ((1 << bits) - 1);
        Weights[element] = ArrayPlan.Weight(array, element, state, bits);
    }

    public void Silence(int element)
    {
        if (element < Weights.Length)
        {
            Weights[element] = 0;
        }
    }

    private static int NearestState(Calibration truth, int word)
    {
        int nearest = 0;
        for (int state = 1; state < truth.States; state++)
        {
            nearest = Math.Abs(truth.Control(state) - word) < Math.Abs(truth.Control(nearest) - word) ? state : nearest;
        }

        return nearest;
    }
}
