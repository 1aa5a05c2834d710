namespace Irs.Sim;

/// <summary>Between decibels and amplitudes or powers: dBm and √mW or mW, or dB and a plain factor.</summary>
public static class Decibels
{
    public static double ToAmplitude(double decibels) => Math.Pow(10, decibels / 20);

    public static double FromAmplitude(double amplitude) => 20 * Math.Log10(amplitude);

    public static double ToPower(double decibels) => Math.Pow(10, decibels / 10);

    public static double FromPower(double power) => 10 * Math.Log10(power);
}
