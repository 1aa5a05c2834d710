using System.Numerics;

namespace Irs.Sim;

/// <summary>Arithmetic on vectors that hold one complex number for each slot, or for each element.</summary>
public static class Signals
{
    /// <summary>leftᴴ · right.</summary>
    public static Complex Inner(Complex[] left, Complex[] right)
    {
        Complex sum = 0;
        for (int slot = 0; slot < left.Length; slot++)
        {
            sum += Complex.Conjugate(left[slot]) * right[slot];
        }

        return sum;
    }

    /// <summary>The sum of the products, with nothing conjugated: an array's response to a wave.</summary>
    public static Complex Dot(Complex[] weights, Complex[] wave)
    {
        double real = 0, imaginary = 0;
        for (int element = 0; element < wave.Length; element++)
        {
            Complex field = wave[element], weight = weights[element];
            real += (field.Real * weight.Real) - (field.Imaginary * weight.Imaginary);
            imaginary += (field.Real * weight.Imaginary) + (field.Imaginary * weight.Real);
        }

        return new Complex(real, imaginary);
    }

    /// <summary>Each codeword's response to one wave.</summary>
    public static Complex[] Responses(Complex[][] codewords, Complex[] wave)
    {
        var responses = new Complex[codewords.Length];
        for (int slot = 0; slot < responses.Length; slot++)
        {
            responses[slot] = Dot(codewords[slot], wave);
        }

        return responses;
    }

    public static double Power(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    public static double Energy(Complex[] signal) => Inner(signal, signal).Real;

    /// <summary>The slot-by-slot product.</summary>
    public static Complex[] Times(Complex[] left, Complex[] right)
    {
        var product = new Complex[left.Length];
        for (int slot = 0; slot < left.Length; slot++)
        {
            product[slot] = left[slot] * right[slot];
        }

        return product;
    }

    /// <summary>The multiple of <paramref name="signature"/> that is nearest to <paramref name="samples"/>.</summary>
    public static Complex Gain(Complex[] signature, Complex[] samples) => Energy(signature) is > 0 and var energy ? Inner(signature, samples) / energy : 0;

    /// <summary>The energy in <paramref name="samples"/> that a multiple of <paramref name="signature"/> explains: the paper's objective g.</summary>
    public static double Explained(Complex[] signature, Complex[] samples) => Power(Gain(signature, samples)) * Energy(signature);

    /// <summary>What is left of <paramref name="samples"/> once the nearest multiple of <paramref name="signature"/> is taken away.</summary>
    public static Complex[] Residual(Complex[] signature, Complex[] samples)
    {
        Complex gain = Gain(signature, samples);
        var residual = new Complex[samples.Length];
        for (int slot = 0; slot < samples.Length; slot++)
        {
            residual[slot] = samples[slot] - (gain * signature[slot]);
        }

        return residual;
    }
}
