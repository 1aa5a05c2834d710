using System.Numerics;
using Irs.Core;
using Irs.Hal;
using Irs.Sim;

namespace Irs.Tests.Node;

/// <summary>A small site, whose base station is not the first anchor, and its boards' settings as a person would type them.</summary>
internal static class Office
{
    public const int Slots = 16;
    public const int BaseStationLink = 1;
    public const int Links = 6;
    public const int Steps = Links * Slots;

    public static readonly string[] Wiring = ["conf:chip hc595", "conf:pin:clock 18", "conf:pin:data 23", "conf:pin:select 22"];

    private static readonly ArrayPlan Array = new(16);

    public static SitePlan Plan { get; } = new(
        28e9,
        [
            new AnchorPlan("a", Role.Surface, new Vec3(-4, 1.1, 2.5), new Vec3(0, 1, 0), Array),
            new AnchorPlan("bs", Role.BaseStation, new Vec3(0, 0, 3), new Vec3(1, 0, 0), Array),
            new AnchorPlan("b", Role.Surface, new Vec3(4, -1.3, 2.5), new Vec3(0, 0, 1), Array),
            new AnchorPlan("c", Role.Surface, new Vec3(0.7, 4, 2.5), new Vec3(1, 0, 0), Array),
            new AnchorPlan("d", Role.Surface, new Vec3(-2, -4, 2.5), new Vec3(0, 0, 1), Array),
            new AnchorPlan("e", Role.Surface, new Vec3(4, 3, 2.5), new Vec3(0, 1, 0), Array),
        ],
        Array)
    {
        Room = new Region(new Vec3(-4, -4, 0), new Vec3(4, 4, 3)),
        TxPowerDbm = 15,
        NoiseDbm = -84,
        ReflectionLossDb = 13,
    };

    public static Codebook Codebook { get; } = Plan.RandomCodebook(7, Slots);

    public static VirtualBoard Anchor(int link, params string[] more) =>
        Configured([link == BaseStationLink ? "conf:role bs" : "conf:role irs", $"conf:link {link}", "conf:pin:enable 21", .. more]);

    public static VirtualBoard Terminal(params string[] more) => Configured(["conf:role terminal", .. more]);

    public static VirtualBoard Configured(params string[] more) => new VirtualBoard().Do([.. Settings(), .. more, "conf:save"]);

    /// <summary>All but the role.</summary>
    public static IEnumerable<string> Settings() =>
    [
        .. Wiring,
        "conf:site:frequency 28e9", "conf:site:region -4,-4,0, 4,4,3", "conf:site:power 15", "conf:site:noise -84", "conf:site:loss 13",
        "conf:codebook:seed 7", "conf:array terminal,16,0.5,6",
        .. Plan.Anchors.SelectMany((anchor, link) => new[]
        {
            $"conf:array {link},16,0.5,6",
            $"conf:site:anchor {link},{(link == BaseStationLink ? "bs" : "irs")},{Triple(anchor.Position)},{Triple(anchor.Axis)}",
        }),
    ];

    /// <summary>The share of the most power that an array's weights could send toward a cosine.</summary>
    public static double GainToward(Complex[]? weights, double cosine) => Math.Pow(Array.Response(weights!, cosine).Magnitude / weights!.Length, 2);

    private static string Triple(Vec3 vector) => $"{vector.X},{vector.Y},{vector.Z}";
}

/// <summary>A clock that moves only when it is told to, or waited on.</summary>
internal sealed class ManualClock : IClock
{
    private long now;

    /// <summary>How far it moves whenever it is read.</summary>
    public int EachLook { get; init; }

    public long Microseconds { get => now += EachLook; init => now = value; }

    public void Wait(int microseconds) => now += microseconds;
}

/// <summary>An SPI bus that can be made to fail, and counts its transactions.</summary>
internal sealed class FlakyBus
{
    public bool Fails { get; set; }

    public int Writes { get; private set; }

    public ISpiDevice Wrap(ISpiDevice device) => new Device(this, device);

    private sealed class Device(FlakyBus bus, ISpiDevice inner) : ISpiDevice
    {
        public bool Write(byte[] bytes, int offset, int count)
        {
            bus.Writes++;
            return !bus.Fails && inner.Write(bytes, offset, count);
        }

        public bool Transfer(byte[] sent, byte[] received) => !bus.Fails && inner.Transfer(sent, received);
    }
}
