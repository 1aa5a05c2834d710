using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Lab.Planning;

/// <summary>
/// One array's codebook while it is designed. Each weight has a wish, a point in the unit disc that descent moves freely;
/// what is played and judged is always the real state that best matches the wish. So one bit works like six.
/// </summary>
internal sealed class DraftCodebook
{
    private const int Directions = 1024;
    private const double Inertia = 0.9;

    private readonly ArrayPlan array;
    private readonly int slots;
    private readonly int hold;
    private readonly Complex[][] stateWeights;
    private readonly byte[][] stateToward;
    private readonly Complex[] wishes;
    private readonly Complex[] momentum;
    private readonly Complex[] weights;
    private readonly byte[] states;

    /// <summary>Each codeword is played for <paramref name="hold"/> slots in a row.</summary>
    public DraftCodebook(ArrayPlan array, int slots, Dice dice, int hold = 1)
    {
        (this.array, this.slots, this.hold) = (array, slots, hold);
        Complex[][] measured = [.. Enumerable.Range(0, array.Elements).Select(element =>
            Enumerable.Range(0, 1 << array.Bits).Select(state => array.Weight(element, state, array.Bits)).ToArray())];
        double norm = Math.Sqrt(measured.Sum(element => element.Average(Signals.Power)));
        stateWeights = [.. measured.Select(element => Array.ConvertAll(element, weight => weight / norm))];
        stateToward = [.. stateWeights.Select(BestStates)];
        wishes = new Complex[(slots + hold - 1) / hold * array.Elements];
        momentum = new Complex[wishes.Length];
        weights = new Complex[wishes.Length];
        states = new byte[wishes.Length];
        for (int index = 0; index < wishes.Length; index++)
        {
            Wish(index, Complex.FromPolarCoordinates(1, dice.Angle()));
        }
    }

    public ArrayCodebook ToCodebook() =>
        new(slots, array.Elements, array.Bits, [.. Enumerable.Range(0, slots).SelectMany(slot => states.Skip(slot / hold * array.Elements).Take(array.Elements))]);

    /// <summary>Each slot's response, with a mean power of 1.</summary>
    public Complex[] Responses(double cosine)
    {
        var responses = new Complex[slots];
        for (int slot = 0; slot < slots; slot++)
        {
            responses[slot] = array.Response(weights.AsSpan(slot / hold * array.Elements, array.Elements), cosine);
        }

        return responses;
    }

    /// <summary>Moves the wishes about <paramref name="rate"/>, given which way the responses at some cosines should go.</summary>
    public void Descend(double[] cosines, Func<int, int, Complex> wayAtPointAndSlot, double rate)
    {
        int elements = array.Elements;
        var way = new Complex[wishes.Length];
        for (int point = 0; point < cosines.Length; point++)
        {
            Complex[] back = array.Steering(-cosines[point]);
            for (int slot = 0; slot < slots; slot++)
            {
                Complex wanted = wayAtPointAndSlot(point, slot);
                for (int element = 0; element < elements; element++)
                {
                    way[(slot / hold * elements) + element] += wanted * back[element];
                }
            }
        }

        // Every weight would like to be larger, which none can be; left in, that wish would stop a one-bit weight from ever flipping.
        double growth = Signals.Gain(weights, way).Real;
        for (int index = 0; index < way.Length; index++)
        {
            way[index] -= growth * weights[index];
        }

        double size = Math.Sqrt(Signals.Energy(way) / way.Length);
        for (int index = 0; size > 0 && index < way.Length; index++)
        {
            momentum[index] = (Inertia * momentum[index]) + ((1 - Inertia) * way[index] / size);
            Wish(index, wishes[index] + (rate * momentum[index]));
        }
    }

    private static byte[] BestStates(Complex[] choices) =>
    [
        .. Enumerable.Range(0, Directions)
            .Select(direction => Complex.FromPolarCoordinates(1, -Math.Tau * (direction + 0.5) / Directions))
            .Select(back => (byte)Enumerable.Range(0, choices.Length).MaxBy(state => (choices[state] * back).Real)),
    ];

    private void Wish(int index, Complex wish)
    {
        int element = index % array.Elements;
        wishes[index] = wish / Math.Max(1, wish.Magnitude);
        states[index] = stateToward[element][(int)Math.Floor(wish.Phase / Math.Tau * Directions) & (Directions - 1)];
        weights[index] = stateWeights[element][states[index]];
    }
}
