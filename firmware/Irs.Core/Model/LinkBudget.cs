namespace Irs.Core;

/// <summary>The powers that give the samples an absolute scale. Any of them may be <see cref="Unknown"/>.</summary>
public sealed class LinkBudget
{
    public const int Unknown = int.MinValue;

    public LinkBudget(int txPowerDbmQ16, int noiseDbmQ16, int reflectionLossDbQ16)
    {
        Limits.Require(IsValid(txPowerDbmQ16) && IsValid(noiseDbmQ16) && IsValid(reflectionLossDbQ16), "powers and losses lie within 200 dB of zero");
        TxPowerDbmQ16 = txPowerDbmQ16;
        NoiseDbmQ16 = noiseDbmQ16;
        ReflectionLossDbQ16 = reflectionLossDbQ16;
    }

    public int TxPowerDbmQ16 { get; }

    public int NoiseDbmQ16 { get; }

    public int ReflectionLossDbQ16 { get; }

    private static bool IsValid(int decibelsQ16) => decibelsQ16 == Unknown || FixedMath.Abs(decibelsQ16) <= Limits.MaxDecibels << 16;
}
