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

    private static Complex Response(Complex[] wave, Complex[] weights) => weights.Length == wave.Length
        ? Signals.Dot(weights, wave)
        : throw new ArgumentException($"an array of {wave.Length} elements was given {weights.Length} weights");
}
