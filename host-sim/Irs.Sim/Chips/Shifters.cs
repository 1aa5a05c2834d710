using System.Numerics;
using Irs.Core;

namespace Irs.Sim.Chips;

/// <summary>
/// The radio side of the chip models: what an element does to the signal once its chip holds a control word.
/// That is the data sheet's phase, unless <paramref name="truth"/> says what the hardware really does.
/// </summary>
internal sealed class Shifters(int[] elementOfChannel, bool falling, Calibration? truth)
{
    private const int PhaseBits = 16;

    /// <summary>For elements that are the channels in order.</summary>
    public Shifters(int elements, bool falling, Calibration? truth)
        : this([.. Enumerable.Range(0, elements)], falling, truth)
    {
    }

    public Complex[] Weights { get; } = new Complex[elementOfChannel.Max() + 1];

    public int Channels => elementOfChannel.Length;

    /// <summary>For a chip whose words divide one turn evenly.</summary>
    public void Hold(int channel, int word, int wordBits) => HoldTurns(channel, word, (double)word / (1 << wordBits));

    /// <summary>Channels that have no element are ignored.</summary>
    public void HoldTurns(int channel, int word, double turns)
    {
        if (!HasElement(channel))
        {
            return;
        }

        int bits = truth is { States: > 0 } ? BitOperations.Log2((uint)truth.States) : PhaseBits;
        int state = truth is { HasControls: true }
            ? NearestState(truth, word)
            : (int)Math.Round((falling ? -turns : turns) * (1 << bits)) & ((1 << bits) - 1);
        int element = elementOfChannel[channel];
        Weights[element] = Complex.FromPolarCoordinates(
            Decibels.ToAmplitude(Quantise.FromQ16(truth?.GainDb(element, state) ?? 0)), Quantise.FromTurnQ32(truth?.Phase(element, state, bits) ?? state << (32 - bits)));
    }

    public void Silence(int channel)
    {
        if (HasElement(channel))
        {
            Weights[elementOfChannel[channel]] = 0;
        }
    }

    private bool HasElement(int channel) => channel < Channels && elementOfChannel[channel] != Soldering.NoElement;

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
