using System.Numerics;
using Irs.Core;

namespace Irs.Sim;

/// <summary>
/// One frame's samples in √mW, by link and slot. A link that was not heard is null.
/// Samples without phase are real amplitudes.
/// </summary>
public sealed record SampleSet(SampleKind Kind, IReadOnlyList<Complex[]?> Links)
{
    /// <summary>What a short frame played; null for a whole one.</summary>
    public FrameShape? Shortened { get; init; }

    /// <summary>Quantises the samples for the estimator, each link to 16-bit I and Q under its own exponent.</summary>
    public void CopyTo(Frame frame)
    {
        frame.Clear();
        if (Shortened is { } played)
        {
            frame.Shorten(played.Links, played.Slots);
        }

        for (int link = 0; link < Links.Count; link++)
        {
            if (Links[link] is not { } samples)
            {
                continue;
            }

            double peak = 0;
            foreach (Complex sample in samples)
            {
                peak = Math.Max(peak, Math.Max(Math.Abs(sample.Real), Math.Abs(sample.Imaginary)));
            }

            int exponent = peak > 0 ? Math.Clamp(Math.ILogB(peak) + 1 - Frame.MantissaBits, -Frame.MaxExponent, Frame.MaxExponent) : 0;
            for (int slot = 0; slot < samples.Length; slot++)
            {
                frame.Set(link, slot, Mantissa(samples[slot].Real, exponent), Mantissa(samples[slot].Imaginary, exponent));
            }

            frame.Complete(link, exponent);
        }
    }

    private static int Mantissa(double value, int exponent) => (int)Math.Round(Math.ScaleB(value, -exponent));
}
