using System.Numerics;
using Irs.Core;

namespace Irs.Sim;

/// <summary>
/// A line of elements, or a <see cref="Planar"/> panel of them. The spacing is in wavelengths; the bits are those of the codebooks that are made for it.
/// </summary>
public sealed record ArrayPlan(int Elements, double Spacing = 0.5, int Bits = 6, Calibration? Calibration = null)
{
    /// <summary>1 for a line.</summary>
    public int Rows { get; private init; } = 1;

    /// <summary>Between a panel's rows, in wavelengths; null for a line.</summary>
    public double? RowSpacing { get; private init; }

    public int Columns => Elements / Rows;

    public bool IsPlanar => RowSpacing is not null;

    /// <summary>A panel, whose element <c>row · columns + column</c> has that index in a codebook.</summary>
    public static ArrayPlan Planar(int columns, int rows, double spacing, double rowSpacing, int bits) =>
        new(columns * rows, spacing, bits) { Rows = rows, RowSpacing = rowSpacing };

    /// <summary>The factor that an element applies in a state of a <paramref name="bits"/>-bit codebook.</summary>
    public Complex Weight(int element, int state, int bits) => Weight(ToAntenna(), element, state, bits);

    /// <summary>The weights of one slot of a codebook.</summary>
    public Complex[] Weights(ArrayCodebook codebook, int slot)
    {
        var states = new byte[codebook.Elements];
        codebook.CopyCodeword(slot, states);
        return Weights(states[..Elements], codebook.Bits);
    }

    /// <summary>R(c) = Σ w[k]·exp(j·2π·spacing·k·c). A panel's is for a wave that is square to its up.</summary>
    public Complex Response(ReadOnlySpan<Complex> weights, double cosine)
    {
        Complex step = Complex.FromPolarCoordinates(1, Math.Tau * Spacing * cosine);
        int length = Rows > 1 ? Columns : weights.Length;
        Complex total = 0;
        for (int row = 0; row < Rows; row++)
        {
            Complex sum = 0;
            for (int column = length - 1; column >= 0; column--)
            {
                sum = (sum * step) + weights[(row * length) + column];
            }

            total += sum;
        }

        return total;
    }

    /// <exception cref="InvalidOperationException">It is a panel.</exception>
    public LinearArray ToArray() => ToAntenna() as LinearArray ?? throw new InvalidOperationException($"a panel is no linear array; use {nameof(ToAntenna)}");

    /// <summary>The line or the panel in the portable code's formats.</summary>
    public AntennaArray ToAntenna() => RowSpacing is { } rowSpacing
        ? new PlanarArray(Columns, Rows, Quantise.ToQ16(Spacing), Quantise.ToQ16(rowSpacing), Calibration)
        : new LinearArray(Elements, Quantise.ToQ16(Spacing), Calibration);

    /// <summary>The same as <see cref="Weight(int, int, int)"/>, for an array that is already in the portable code's formats.</summary>
    public static Complex Weight(AntennaArray array, int element, int state, int bits) => Complex.FromPolarCoordinates(
        Decibels.ToAmplitude(Quantise.FromQ16(array.GainDb(element, state))), Quantise.FromTurnQ32(array.Phase(element, state, bits)));

    /// <summary>The weights of a state for each element.</summary>
    public Complex[] Weights(byte[] states, int bits)
    {
        AntennaArray antenna = ToAntenna();
        return [.. states.Select((state, element) => Weight(antenna, element, state, bits))];
    }
}
