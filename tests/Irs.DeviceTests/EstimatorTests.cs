using System;
using Irs.Core;
using nanoFramework.TestFramework;

namespace Irs.DeviceTests;

/// <summary>One link's samples, worked out with System.Math, must give back the angle that made them.</summary>
[TestClass]
public class EstimatorTests
{
    private const int Elements = 8;
    private const int Slots = 16;
    private const int Bits = 6;

    [TestMethod]
    public void Coherent_samples_give_the_angle() => AssertFinds(-0.37, SampleKind.Coherent);

    [TestMethod]
    public void Amplitudes_alone_give_the_angle() => AssertFinds(0.52, SampleKind.PowerOnly);

    [TestMethod]
    public void Silence_is_no_signal()
    {
        var frame = new Frame(1, Slots);
        frame.Complete(0, 0);
        Assert.AreEqual((int)FixStatus.NoSignal, (int)Estimate(frame, SampleKind.Coherent).Status);
    }

    private static void AssertFinds(double cosine, SampleKind kind)
    {
        ArrayCodebook codewords = Codewords();
        var frame = new Frame(1, Slots);
        for (int slot = 0; slot < Slots; slot++)
        {
            double i = 0;
            double q = 0;
            for (int element = 0; element < Elements; element++)
            {
                double phase = 2 * Math.PI * ((codewords.State(slot, element) / (double)(1 << Bits)) + (0.5 * element * cosine));
                i += 1e6 * Math.Cos(phase);
                q += 1e6 * Math.Sin(phase);
            }

            frame.Set(0, slot, (int)(kind == SampleKind.Coherent ? i : Math.Sqrt((i * i) + (q * q))), (int)q);
        }

        frame.Complete(0, -30);
        Fix fix = Estimate(frame, kind);
        Assert.AreEqual((int)FixStatus.BeamsOnly, (int)fix.Status);
        Assert.IsTrue(Math.Abs((fix.AodQ24(0) / (double)Q.One24) - cosine) < 0.002, "the cosine came out as " + fix.AodQ24(0) + " / 2^24");
    }

    private static ArrayCodebook Codewords() => ArrayCodebook.Random(1, Role.BaseStation, Slots, Elements, Bits);

    private static Fix Estimate(Frame frame, SampleKind kind)
    {
        var anchor = new Anchor(Role.BaseStation, new Vector(0, 0, 0), new Vector(1, 0, 0), new LinearArray(Elements, Q.One16 / 2, null));
        var budget = new LinkBudget(LinkBudget.Unknown, LinkBudget.Unknown, LinkBudget.Unknown);
        var site = new Site(28_000_000_000, new[] { anchor }, new LinearArray(1, Q.One16 / 2, null), null, budget);
        return new Estimator(site, new Codebook(new[] { Codewords() }, null), Method.Joint, kind).Estimate(frame);
    }
}
