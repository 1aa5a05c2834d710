namespace Irs.Core;

/// <summary>The part that an array plays in a link.</summary>
public enum Role
{
    BaseStation,
    Surface,
    Terminal,
}

/// <summary>A base station or a surface: an array at a surveyed place.</summary>
public sealed class Anchor
{
    /// <summary>The position is Q16 metres. The axis points from element 0 to the last one, and may have any length.</summary>
    public Anchor(Role role, Vector positionQ16, Vector axis, LinearArray array)
    {
        Limits.Require(role is Role.BaseStation or Role.Surface, "an anchor is a base station or a surface");
        Role = role;
        PositionQ16 = positionQ16;
        AxisQ24 = axis.ToUnit();
        Array = array;
    }

    public Role Role { get; }

    public Vector PositionQ16 { get; }

    public Vector AxisQ24 { get; }

    public LinearArray Array { get; }

    /// <summary>The cosine (Q24) between the axis and the direction to a point (Q16 metres) of the site; 0 at the anchor itself.</summary>
    public int CosineToward(Vector pointQ16)
    {
        Vector offset = pointQ16.Minus(PositionQ16);
        int distance = offset.Length;
        return distance == 0 ? 0 : FixedMath.Clamp((int)(offset.Dot(AxisQ24) / distance), -Q.One24, Q.One24);
    }
}
