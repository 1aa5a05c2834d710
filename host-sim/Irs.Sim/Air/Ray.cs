using System.Numerics;

namespace Irs.Sim;

/// <summary>
/// One path from the base station to a terminal: its complex gain, and its wave at each element of the arrays
/// that it meets. Only a reflected path meets a surface.
/// </summary>
internal sealed record Ray(Complex Gain, Complex[] AtBaseStation, Complex[] AtTerminal, Complex[]? AtSurface = null)
{
    /// <summary>The part of the surface's response that no state changes, and that stays when it is switched off.</summary>
    public Complex Mirror { get; init; }

    public Complex Through(Complex[] baseStation, Complex[] terminal, Complex[]? surface = null)
    {
        Complex signal = Gain * Response(AtBaseStation, baseStation) * Response(AtTerminal, terminal);
        return AtSurface is null ? signal : signal * (surface is null ? Mirror : Response(AtSurface, surface) + Mirror);
    }

    private static Complex Response(Complex[] wave, Complex[] weights) => weights.Length == wave.Length
        ? Signals.Dot(weights, wave)
        : throw new ArgumentException($"an array of {wave.Length} elements was given {weights.Length} weights");
}
