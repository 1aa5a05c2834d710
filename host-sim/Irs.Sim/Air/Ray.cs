using System.Numerics;

namespace Irs.Sim;

/// <summary>
/// One path from the base station to a terminal: its complex gain, and its wave at each element of the arrays
/// that it meets. Only a reflected path meets a surface.
/// </summary>
internal sealed record Ray(Complex Gain, Complex[] AtBaseStation, Complex[] AtTerminal, Complex[]? AtSurface = null)
{
    public Complex Through(Complex[] baseStation, Complex[] terminal, Complex[]? surface = null)
    {
        if (Gain == Complex.Zero || (AtSurface is not null && surface is null))
        {
            return 0;
        }

        Complex signal = Gain * Response(AtBaseStation, baseStation) * Response(AtTerminal, terminal);
        return AtSurface is null ? signal : signal * Response(AtSurface, surface!);
    }

    private static Complex Response(Complex[] wave, Complex[] weights)
    {
        if (weights.Length != wave.Length)
        {
            throw new ArgumentException($"an array of {wave.Length} elements was given {weights.Length} weights");
        }

        double real = 0, imaginary = 0;
        for (int element = 0; element < wave.Length; element++)
        {
            Complex field = wave[element], weight = weights[element];
            real += (field.Real * weight.Real) - (field.Imaginary * weight.Imaginary);
            imaginary += (field.Real * weight.Imaginary) + (field.Imaginary * weight.Real);
        }

        return new Complex(real, imaginary);
    }
}
