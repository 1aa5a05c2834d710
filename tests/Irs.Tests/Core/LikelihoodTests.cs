using Irs.Core;
using Irs.Sim;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Irs.Tests.Core;

/// <summary>The posterior's closed forms, against its integrals done numerically.</summary>
public class LikelihoodTests
{
    private const double Decibel = 0.23025850929940458;

    [Theory]
    [InlineData(3, 3.0)]
    [InlineData(3, 1.0)]
    [InlineData(1.5, 2.5)]
    [InlineData(8, 6.0)]
    [InlineData(40, 55.0)]
    [InlineData(400, 320.0)]
    public void A_gain_is_integrated_over_its_size_and_phase(double measured, double expected)
    {
        // Rice's distribution of the measured strength, over a log-normal true one.
        double exact = Math.Log(Integral(-1.5, 1.5, nepers =>
        {
            double size = expected * Math.Exp(nepers);
            return Normal.PDF(0, Decibel, nepers) * Math.Exp(-Math.Pow(measured - size, 2)) * SpecialFunctions.BesselIScaled(0, 2 * measured * size);
        }));

        int likelihood = Likelihood.OfGain((int)(measured * 256), (long)(expected * 256), Priors.SightSpread, 1);

        Assert.Equal(exact, Nats(likelihood), 0.45);
    }

    [Theory]
    [InlineData(30, 30, 20)]
    [InlineData(30, 3, 15)]
    [InlineData(14, -10, 6)]
    [InlineData(126, 10, 12)]
    public void Clutter_is_integrated_over_its_power(int dimensions, double clutterDb, double energyDb)
    {
        // Powers are in dB over the noise. The ratio of two energies' likelihoods leaves out the factor that they share.
        const int noise = 20 << 16;
        double samples = dimensions / 2.0, loud = Math.Pow(10, energyDb / 10), quiet = Math.Max(1, loud / 4);
        double Exact(double power) => Math.Log(Integral(-14, 14, nepers =>
        {
            double level = 1 + Math.Exp((clutterDb * Decibel) + nepers);
            return Normal.PDF(0, 9 * Decibel, nepers) * Math.Exp(-samples * (Math.Log(level / power) + (power / level) - 1));
        })) - (samples * Math.Log(power));
        int Closed(double power) => Likelihood.OfWhite((long)(power * samples * (1 << 20)), dimensions, FixedMath.Log2(dimensions) - Q.One16, noise, noise + (int)(clutterDb * LogMath.Decibel));

        Assert.Equal(Exact(quiet) - Exact(loud), Nats(Closed(quiet) - Closed(loud)), 0.6);
    }

    [Fact]
    public void Logarithms_add_and_become_chances()
    {
        for (double gap = -20; gap <= 20; gap += 0.137)
        {
            Assert.Equal(Math.Log2(1 + Math.Pow(2, gap)) + 7, Quantise.FromQ16(LogMath.Sum(7 << 16, Quantise.ToQ16(gap + 7))), 0.003);
            Assert.Equal(1 / (1 + Math.Pow(2, -gap)), Quantise.FromQ16(LogMath.Chance(Quantise.ToQ16(gap))), 0.0001);
        }

        Assert.Equal(5 << 16, LogMath.Sum(LogMath.Never, 5 << 16));
    }

    private static double Nats(int octavesQ16) => Quantise.FromQ16(octavesQ16) * Math.Log(2);

    private static double Integral(double from, double to, Func<double, double> value) =>
        Enumerable.Range(0, 20_000).Sum(step => value(from + ((to - from) * (step + 0.5) / 20_000))) * (to - from) / 20_000;
}
