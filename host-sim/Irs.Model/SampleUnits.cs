namespace Irs.Sim;

/// <summary>The unit of a received level.</summary>
public enum LevelUnit
{
    /// <summary>As the name or the values say.</summary>
    Auto,
    Dbm,
    Dbw,

    /// <summary>An amplitude, in √mW.</summary>
    Linear,
    Watts,
    Mw,
    Uw,
    Nw,
    Pw,
}

/// <summary>The unit of a phase.</summary>
public enum PhaseUnit
{
    /// <summary>As the name or the values say.</summary>
    Auto,
    Degrees,
    Radians,
}
