using Irs.Sim;

namespace Irs.Client;

/// <summary>Amplitudes in √mW to and from a capture's dBm.</summary>
internal static class StoredPower
{
    // Low enough to read back as exactly zero, and finite, so that it does not cost its link.
    private const double SilenceDbm = -9999;

    // The logarithm loses the last few bits. Rounding them away brings every shorter amplitude back exactly.
    private const int KeptBits = 43;

    public static double ToDbm(double amplitude) => Math.Max(SilenceDbm, Decibels.FromAmplitude(Math.Abs(amplitude)));

    public static double ToAmplitude(double dbm)
    {
        double amplitude = Decibels.ToAmplitude(dbm);
        int shift = double.IsNormal(amplitude) ? KeptBits - Math.ILogB(amplitude) : 0;
        return Math.ScaleB(Math.Round(Math.ScaleB(amplitude, shift)), -shift);
    }
}
