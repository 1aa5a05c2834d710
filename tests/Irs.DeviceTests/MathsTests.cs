using System;
using Irs.Core;
using nanoFramework.TestFramework;

namespace Irs.DeviceTests;

/// <summary>System.Math is the reference. It works in single precision on an ESP32, which the tolerances allow for.</summary>
[TestClass]
public class MathsTests
{
    private const double Turn = 4294967296.0;

    [TestMethod]
    public void Sine_and_cosine_follow_the_circle()
    {
        for (int step = -100; step < 100; step++)
        {
            int phase = step * 21474836;
            AssertNear(Math.Sin(phase / Turn * 2 * Math.PI), FixedMath.Sine(phase) / (double)Q.One30, 6e-6);
            AssertNear(Math.Cos(phase / Turn * 2 * Math.PI), FixedMath.Cosine(phase) / (double)Q.One30, 6e-6);
        }
    }

    [TestMethod]
    public void A_square_root_is_rounded_down_exactly()
    {
        for (long root = 1; root < int.MaxValue; root = (root * 3) + 1)
        {
            Assert.AreEqual((int)root, FixedMath.SquareRoot(root * root));
            Assert.AreEqual((int)root - 1, FixedMath.SquareRoot((root * root) - 1));
        }
    }

    [TestMethod]
    public void A_logarithm_is_close_over_the_whole_range()
    {
        for (long value = 2; value < long.MaxValue / 4; value = (value * 3) + 1)
        {
            AssertNear(Math.Log(value) / Math.Log(2), FixedMath.Log2(value) / (double)Q.One16, 2.5e-4);
        }
    }

    [TestMethod]
    public void A_power_of_two_is_close_over_the_whole_range()
    {
        for (int power = 20 * Q.One16; power < 62 * Q.One16; power += 40503)
        {
            AssertNear(1, FixedMath.Exp2(power) / Math.Pow(2, power / (double)Q.One16), 4e-5);
        }
    }

    [TestMethod]
    public void An_anchor_sees_a_point_behind_it_at_a_negative_cosine()
    {
        var anchor = new Anchor(Role.Surface, new Vector(Q.One16, 0, 0), new Vector(7, 0, 0), new LinearArray(4, Q.One16 / 2, null));
        AssertNear(-0.6, anchor.CosineToward(new Vector(-2 * Q.One16, 4 * Q.One16, 0)) / (double)Q.One24, 1e-5);
    }

    private static void AssertNear(double expected, double actual, double tolerance) =>
        Assert.IsTrue(Math.Abs(expected - actual) <= tolerance, "expected " + expected + ", got " + actual);
}
