using Irs.Core;

namespace Irs.Sim;

/// <summary>A base station or a surface. The position is the array's centre, and the axis points from element 0 to the last one of its row.</summary>
public sealed record AnchorPlan(string Id, Role Role, Vec3 Position, Vec3 Axis, ArrayPlan Array)
{
    /// <summary>The direction in which a panel's rows rise, of which only the part across the axis counts; null for a linear array.</summary>
    public Vec3? Up { get; init; }

    /// <summary>Square to a panel, on either of its sides; null for a linear array.</summary>
    public Vec3? Normal => Up is { } up ? Axis.Unit().Cross(up.Unit()).Unit() : null;

    public double CosineToward(Vec3 point) => Axis.CosineTo(point - Position);

    /// <summary>A panel's second cosine, from its up; null for a linear array.</summary>
    public double? UpCosineToward(Vec3 point) => Normal?.Cross(Axis).CosineTo(point - Position);

    internal Anchor ToAnchor() => (Array.ToAntenna(), Up) switch
    {
        (LinearArray line, null) => new Anchor(Role, Quantise.ToQ16(Position), Quantise.ToQ24(Axis.Unit()), line),
        (PlanarArray panel, { } up) => new Anchor(Role, Quantise.ToQ16(Position), Quantise.ToQ24(Axis.Unit()), Quantise.ToQ24(up.Unit()), panel),
        _ => throw new ArgumentException($"a planar anchor has an up, and a linear one has none; see '{Id}'"),
    };
}
