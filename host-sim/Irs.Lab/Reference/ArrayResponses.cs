using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Reference;

/// <summary>An array playing its codebook: the response R(c) in each slot.</summary>
internal sealed class ArrayResponses
{
    private readonly Complex[][] weights;
    private readonly Complex[][] slopeWeights;
    private readonly Bearing feed;

    /// <summary>A surface answers to <c>aod + feed</c>; its <paramref name="feed"/> is added here, so callers give the plain cosines. Waves are flat.</summary>
    public ArrayResponses(ArrayPlan array, ArrayCodebook codebook, Bearing? feed = null)
    {
        Array = array;
        this.feed = feed ?? default;
        weights = [.. Enumerable.Range(0, codebook.Slots).Select(slot => array.Weights(codebook, slot))];
        slopeWeights = [.. weights.Select(codeword => codeword.Select((weight, element) => weight * new Complex(0, Math.Tau * array.Spacing * (element % array.Columns))).ToArray())];
    }

    public ArrayPlan Array { get; }

    public Complex[] At(double cosine) => At(cosine, 0);

    public Complex[] At(double cosine, double upCosine) => Signals.Responses(weights, Wave(cosine, upCosine));

    /// <summary>The derivative of each slot's response by the cosine.</summary>
    public Complex[] SlopeAt(double cosine, double upCosine = 0) => Signals.Responses(slopeWeights, Wave(cosine, upCosine));

    /// <summary>The same by a panel's second cosine.</summary>
    public Complex[] UpSlopeAt(double cosine, double upCosine) => Signals.Responses(
        weights, [.. Wave(cosine, upCosine).Select((field, element) => field * new Complex(0, Math.Tau * (Array.RowSpacing ?? 0) * (element / Array.Columns)))]);

    private Complex[] Wave(double cosine, double upCosine) => Array.Steering(cosine + feed.Cosine, upCosine + feed.UpCosine);
}
