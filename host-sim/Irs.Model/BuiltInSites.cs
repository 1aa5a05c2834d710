using Irs.Core;

namespace Irs.Sim;

/// <summary>The sites that need no file.</summary>
internal static class BuiltInSites
{
    private static readonly Vec3 East = new(1, 0, 0), North = new(0, 1, 0), Up = new(0, 0, 1);

    public static SitePlan Hall()
    {
        (double X, double Y, Vec3 Axis)[] surfaces =
        [
            (5, -10, Up), (5, 10, East), (0, -10, North), (0, 10, North), (-5, -10, Up), (-5, 10, East),
            (-10, 5, North), (10, 5, North), (-10, 0, Up), (10, 0, East), (-10, -5, North), (10, -5, North),
        ];
        var array = new ArrayPlan(16);
        AnchorPlan[] anchors =
        [
            new("bs", Role.BaseStation, new Vec3(0, 0, 5), new Vec3(1, 1, 0), array),
            .. surfaces.Select((surface, index) => new AnchorPlan($"irs{index + 1}", Role.Surface, new Vec3(surface.X, surface.Y, 3.5), surface.Axis, array)),
        ];
        return new SitePlan(28e9, anchors, array)
        {
            Room = new Region(new Vec3(-10, -10, 0), new Vec3(10, 10, 5)),
            TxPowerDbm = 15,
            NoiseDbm = -84,
            ReflectionLossDb = 13,
        };
    }

    // The panel's cells are 20 by 13 mm, as an OpenSourceRIS has them.
    public static SitePlan Bench() => new(
        5.5e9,
        [
            new("horn", Role.BaseStation, new Vec3(1.4, 1.2, 1.5), North, new ArrayPlan(1)),
            new("panel", Role.Surface, new Vec3(0, 2, 1.5), North, ArrayPlan.Planar(16, 16, 0.367, 0.238, 1)) { Up = Up },
        ],
        new ArrayPlan(1))
    {
        Room = new Region(new Vec3(0, 0, 0), new Vec3(6, 4, 3)),
        TerminalRegion = new Region(new Vec3(1.5, 0.5, 1), new Vec3(4, 3.5, 2)),
        TxPowerDbm = 10,
        NoiseDbm = -100,
        ReflectionLossDb = 3,
        LineOfSight = 1,
    };
}
