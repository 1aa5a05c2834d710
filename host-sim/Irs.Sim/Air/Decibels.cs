namespace Irs.Sim;

/// <summary>Between decibels of power and amplitudes: dBm and √mW, or dB and a plain factor.</summary>
internal static class Decibels
{
    public static double ToAmplitude(double decibels) => Math.Pow(10, decibels / 20);

    public static double FromAmplitude(double amplitude) => 20 * Math.Log10(amplitude);
}
