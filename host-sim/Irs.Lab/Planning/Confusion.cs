using System.Numerics;
using System.Runtime.Intrinsics;

namespace Irs.Lab.Planning;

/// <summary>
/// What codebook design lowers: the sum of exp(-ρ·d²) over all pairs of signatures, where d² is the paper's pairwise
/// distance. It stands for the chance that noise makes one pair of angles look like another.
/// </summary>
internal static class Confusion
{
    /// <summary>The number of signatures must be a multiple of this.</summary>
    public const int Lanes = 8;

    // A signature in a deep null still has a direction, and exp stays clear of slow denormal numbers.
    private const float LeastEnergy = 1e-4f;
    private const float LeastExponent = -40;

    /// <summary>The way down for each signature: the derivative by its conjugate, divided by -ρ.</summary>
    public static Complex[][] Descent(Complex[][] signatures, double rho)
    {
        int slots = signatures[0].Length;
        int blocks = signatures.Length / Lanes;
        var reals = new Vector256<float>[blocks * slots];
        var imaginaries = new Vector256<float>[blocks * slots];
        var energies = new Vector256<float>[blocks];
        for (int index = 0; index < reals.Length; index++)
        {
            (int block, int slot) = Math.DivRem(index, slots);
            for (int lane = 0; lane < Lanes; lane++)
            {
                Complex value = signatures[(block * Lanes) + lane][slot];
                reals[index] = reals[index].WithElement(lane, (float)value.Real);
                imaginaries[index] = imaginaries[index].WithElement(lane, (float)value.Imaginary);
            }

            energies[block] += (reals[index] * reals[index]) + (imaginaries[index] * imaginaries[index]) + Vector256.Create(LeastEnergy / slots);
        }

        return [.. signatures.Select((signature, own) => Descent(signature, own, reals, imaginaries, energies, (float)rho))];
    }

    // With G = otherᴴ·own, d² is E_own - |G|²/E_other one way round, and E_other - |G|²/E_own the other.
    private static Complex[] Descent(Complex[] signature, int own, Vector256<float>[] reals, Vector256<float>[] imaginaries, Vector256<float>[] energies, float rho)
    {
        int slots = signature.Length;
        float energy = energies[own / Lanes][own % Lanes];
        float[] ownReals = Array.ConvertAll(signature, value => (float)value.Real), ownImaginaries = Array.ConvertAll(signature, value => (float)value.Imaginary);
        Span<Vector256<float>> pushReals = stackalloc Vector256<float>[slots], pushImaginaries = stackalloc Vector256<float>[slots];
        Vector256<float> growth = default;
        for (int block = 0; block < energies.Length; block++)
        {
            ReadOnlySpan<Vector256<float>> x = reals.AsSpan(block * slots, slots), y = imaginaries.AsSpan(block * slots, slots);
            Vector256<float> real = default, imaginary = default;
            for (int slot = 0; slot < slots; slot++)
            {
                real += (x[slot] * ownReals[slot]) + (y[slot] * ownImaginaries[slot]);
                imaginary += (x[slot] * ownImaginaries[slot]) - (y[slot] * ownReals[slot]);
            }

            Vector256<float> overlap = (real * real) + (imaginary * imaginary);
            Vector256<float> forth = Chance(Vector256.Create(energy) - (overlap / energies[block]), rho);
            Vector256<float> back = Chance(energies[block] - (overlap / energy), rho);
            Vector256<float> push = (forth / energies[block]) + (back / energy);
            growth += forth + (back * overlap / (energy * energy));
            real *= push;
            imaginary *= push;
            for (int slot = 0; slot < slots; slot++)
            {
                pushReals[slot] += (real * x[slot]) - (imaginary * y[slot]);
                pushImaginaries[slot] += (real * y[slot]) + (imaginary * x[slot]);
            }
        }

        var descent = new Complex[slots];
        for (int slot = 0; slot < slots; slot++)
        {
            descent[slot] = (signature[slot] * Vector256.Sum(growth)) - new Complex(Vector256.Sum(pushReals[slot]), Vector256.Sum(pushImaginaries[slot]));
        }

        return descent;
    }

    private static Vector256<float> Chance(Vector256<float> distance, float rho) => Vector256.Exp(Vector256.Max(distance * -rho, Vector256.Create(LeastExponent)));
}
