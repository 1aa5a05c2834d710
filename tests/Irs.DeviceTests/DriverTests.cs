using Irs.Hal;
using nanoFramework.TestFramework;

namespace Irs.DeviceTests;

/// <summary>The chips' published frames, as the drivers make them on the interpreter.</summary>
[TestClass]
public class DriverTests
{
    [TestMethod]
    public void A_MAPS_chain_gets_its_far_chip_first() => Assert.AreEqual("22:0810 ", Signals(ChipKind.Maps, 6, 16, 32));

    [TestMethod]
    public void A_PE44820_gets_its_word_and_address() => Assert.AreEqual("22:0050 22:0028 ", Signals(ChipKind.Pe44820, 8, 64, 128));

    [TestMethod]
    public void A_shift_register_gets_its_last_output_first() => Assert.AreEqual("22:8001 ", Signals(ChipKind.Hc595, 8, 1, 128));

    private static string Signals(ChipKind kind, int bits, byte near, byte far)
    {
        var platform = new MemoryPlatform();
        var settings = new ChipSettings { Kind = kind, Elements = 2, Bits = bits, ClockPin = 18, DataPin = 23, SelectPins = new[] { 22 } };
        Assert.IsTrue(settings.Open(platform, new int[0]).Set(new[] { near, far }), "the states are sent");
        return platform.Signals;
    }
}
