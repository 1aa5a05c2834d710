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
        : this(role, positionQ16, axis, (AntennaArray)array)
    {
    }

    /// <summary>A panel. Its rows rise along <paramref name="up"/>, of which only the part across the axis counts.</summary>
    public Anchor(Role role, Vector positionQ16, Vector axis, Vector up, PlanarArray array)
        : this(role, positionQ16, axis, array)
    {
        Vector unit = up.ToUnit(), normal = AxisQ24.Cross(unit);
        Limits.Require(normal.Length > Q.One24 / 64, "up must not lie along the axis");

        // An up that is square already stays as it is, so storing one loses nothing.
        UpQ24 = FixedMath.Abs((int)(unit.Dot(AxisQ24) >> 24)) <= 8 ? unit : normal.ToUnit().Cross(AxisQ24).ToUnit();
    }

    private Anchor(Role role, Vector positionQ16, Vector axis, AntennaArray antenna)
    {
        Limits.Require(role is Role.BaseStation or Role.Surface, "an anchor is a base station or a surface");
        Role = role;
        PositionQ16 = positionQ16;
        AxisQ24 = axis.ToUnit();
        Antenna = antenna;
    }

    public Role Role { get; }

    /// <summary>The array's centre.</summary>
    public Vector PositionQ16 { get; }

    public Vector AxisQ24 { get; }

    /// <summary>The direction in which a panel's rows rise; null for a linear array.</summary>
    public Vector? UpQ24 { get; }

    public AntennaArray Antenna { get; }

    /// <summary>A linear anchor's array. Of a panel this is only one row, without its calibration: use <see cref="Antenna"/>.</summary>
    public LinearArray Array => Antenna as LinearArray ?? new LinearArray(Antenna.Columns, Antenna.SpacingQ16, null);

    /// <summary>The cosine (Q24) between the axis and the direction to a point (Q16 metres) of the site; 0 at the anchor itself.</summary>
    public int CosineToward(Vector pointQ16) => Cosine(AxisQ24, pointQ16);

    /// <summary>The same between <see cref="UpQ24"/> and that direction; 0 for a linear array.</summary>
    public int UpCosineToward(Vector pointQ16) => UpQ24 == null ? 0 : Cosine(UpQ24, pointQ16);

    private int Cosine(Vector unit, Vector pointQ16)
    {
        Vector offset = pointQ16.Minus(PositionQ16);
        return unit.CosineTo(offset.X, offset.Y, offset.Z, offset.Length);
    }
}
