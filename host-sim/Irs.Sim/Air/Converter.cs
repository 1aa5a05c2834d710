using System.Numerics;
using Irs.Core;

namespace Irs.Sim;

/// <summary>The receiver's analogue-to-digital converters. The full scale is in √mW; without bits, they only clip.</summary>
internal sealed record Converter(int? Bits, double FullScale)
{
    public Complex Read(Complex sample, SampleKind kind) =>
        kind == SampleKind.PowerOnly ? Read(sample.Magnitude, 0) : new Complex(Read(sample.Real, -FullScale), Read(sample.Imaginary, -FullScale));

    private double Read(double value, double bottom)
    {
        if (Bits is not { } bits)
        {
            return Math.Clamp(value, bottom, FullScale);
        }

        double step = (FullScale - bottom) / (1 << bits);
        return bottom + ((Math.Clamp(Math.Floor((value - bottom) / step), 0, (1 << bits) - 1) + 0.5) * step);
    }
}
