using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Reference;

/// <summary>An array playing its codebook: the response R(c) in each slot.</summary>
internal sealed class ArrayResponses
{
    private readonly Complex[][] weights;
    private readonly Complex[][] slopeWeights;
    private readonly double feed;

    /// <summary>A surface answers to <c>aod + feed</c>; its <paramref name="feed"/> is added here, so callers give the plain cosine.</summary>
    public ArrayResponses(ArrayPlan array, ArrayCodebook codebook, double feed = 0)
    {
        Array = array;
        this.feed = feed;
        weights = [.. Enumerable.Range(0, codebook.Slots).Select(slot => array.Weights(codebook, slot))];
        slopeWeights = [.. weights.Select(codeword => codeword.Select((weight, element) => weight * new Complex(0, Math.Tau * array.Spacing * element)).ToArray())];
    }

    public ArrayPlan Array { get; }

    public Complex[] At(double cosine) => Sum(weights, cosine);

    /// <summary>The derivative of each slot's response by the cosine.</summary>
    public Complex[] SlopeAt(double cosine) => Sum(slopeWeights, cosine);

    private Complex[] Sum(Complex[][] codewords, double cosine) => Signals.Responses(codewords, Array.Steering(cosine + feed));
}
