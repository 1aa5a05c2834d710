using Irs.Core;
using Irs.Hal;

namespace Irs.Node;

/// <summary>A receiver on the board's own ADC, which takes the mean of some conversions for each sample.</summary>
internal abstract class AdcReceiver(int conversions) : IReceiver
{
    public const int FullScale = Keys.MaxCounts;

    public int I { get; protected set; }

    public int Q { get; protected set; }

    public int Exponent { get; protected set; }

    protected int Conversions { get; } = conversions;

    public static IReceiver Open(Blueprint blueprint, IPlatform platform)
    {
        Settings settings = blueprint.Settings;
        int conversions = settings.Number(Key.Average);
        return blueprint.Kind == SampleKind.Coherent
            ? new IqReceiver(platform, settings.IqInputs, conversions)
            : new DetectorReceiver(platform, settings.Detector, conversions);
    }

    public abstract bool Sample();

    /// <summary>The base-2 logarithm (Q16) of the amplitude that has this power (Q16 dB).</summary>
    protected static int AmplitudeOctaves(long decibelsQ16) => FixedMath.ToOctaves((int)decibelsQ16) >> 1;

    /// <summary>The mean, in Q16 counts, of a sum of conversions.</summary>
    protected long MeanQ16(int sum) => ((long)sum << 16) / Conversions;
}

/// <summary>I and Q on two pins, each around its own zero.</summary>
internal sealed class IqReceiver : AdcReceiver
{
    // A count becomes 2^16 to 2^17, which keeps full scale within a frame's 30 bits.
    private const int CountBits = 16;

    private readonly IAnalogInput inPhase;
    private readonly IAnalogInput quadrature;
    private readonly long zeroIQ16;
    private readonly long zeroQQ16;
    private readonly long perCount;

    public IqReceiver(IPlatform platform, IqRow inputs, int conversions)
        : base(conversions)
    {
        inPhase = platform.OpenAnalog(inputs.PinI);
        quadrature = platform.OpenAnalog(inputs.PinQ);
        zeroIQ16 = inputs.ZeroIQ16;
        zeroQQ16 = inputs.ZeroQQ16;
        int octavesQ16 = AmplitudeOctaves(inputs.CountDbmQ16);
        Exponent = (octavesQ16 >> 16) - CountBits;
        perCount = FixedMath.Exp2(octavesQ16 - (Exponent << 16));
    }

    public override bool Sample()
    {
        int sumI = 0;
        int sumQ = 0;
        for (int count = 0; count < Conversions; count++)
        {
            sumI += inPhase.Read();
            sumQ += quadrature.Read();
        }

        I = (int)((MeanQ16(sumI) - zeroIQ16) * perCount >> 16);
        Q = (int)((MeanQ16(sumQ) - zeroQQ16) * perCount >> 16);
        return true;
    }
}

/// <summary>A logarithmic power detector on one pin. It spans the 170 dB under the detector's highest reading.</summary>
internal sealed class DetectorReceiver : AdcReceiver
{
    private const int PeakBits = 28;

    private readonly IAnalogInput input;
    private readonly long zeroDbmQ16;
    private readonly long slopeDbQ24;

    public DetectorReceiver(IPlatform platform, DetectorRow detector, int conversions)
        : base(conversions)
    {
        input = platform.OpenAnalog(detector.Pin);
        zeroDbmQ16 = detector.ZeroDbmQ16;
        slopeDbQ24 = detector.SlopeDbQ24;

        // Many detectors' voltage falls as the power rises. None reads over the limit of a site's powers.
        long peakDbmQ16 = Dbm(slopeDbQ24 < 0 ? 0 : (long)FullScale << 16);
        Exponent = (AmplitudeOctaves(peakDbmQ16) >> 16) - PeakBits;
    }

    public override bool Sample()
    {
        int sum = 0;
        for (int count = 0; count < Conversions; count++)
        {
            sum += input.Read();
        }

        I = (int)FixedMath.Exp2(AmplitudeOctaves(Dbm(MeanQ16(sum))) - (Exponent << 16));
        return true;
    }

    private long Dbm(long countsQ16)
    {
        long dbmQ16 = zeroDbmQ16 + (countsQ16 * slopeDbQ24 >> 24);
        return dbmQ16 < Limits.MaxDecibels << 16 ? dbmQ16 : Limits.MaxDecibels << 16;
    }
}
