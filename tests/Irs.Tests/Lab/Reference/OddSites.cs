using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Lab.Reference;

/// <summary>Sites that share none of the hall's habits.</summary>
internal static class OddSites
{
    /// <summary>Mixed sizes, spacings and bits, and the base station in the middle of the list.</summary>
    public static SitePlan Workshop { get; } = new(
        24e9,
        [
            new("south", Role.Surface, new Vec3(102, 50, 2.5), new Vec3(1, 0, 0), new ArrayPlan(20, 0.4, 1)),
            new("east", Role.Surface, new Vec3(107, 53, 2.6), new Vec3(0, 0, 3), new ArrayPlan(12, 0.45, 2)),
            new("roof", Role.BaseStation, new Vec3(103, 52, 3), new Vec3(1, 2, 0), new ArrayPlan(12, 0.5, 4)),
            new("north", Role.Surface, new Vec3(105, 55, 2.4), new Vec3(-1, 0, 0), new ArrayPlan(20, 0.4, 1)),
            new("west", Role.Surface, new Vec3(100, 51, 2.7), new Vec3(0, 1, 0), new ArrayPlan(9)),
        ],
        new ArrayPlan(6))
    {
        Room = new Region(new Vec3(100, 50, 0), new Vec3(107, 55, 3)),
        TxPowerDbm = 5,
        NoiseDbm = -84,
        ReflectionLossDb = 9,
    };

    public static SitePlan Named(string name) => name switch
    {
        "hall" => SitePlan.Hall,
        "workshop" => Workshop,
        _ => Workshop with { Terminal = new ArrayPlan(1) },
    };
}
