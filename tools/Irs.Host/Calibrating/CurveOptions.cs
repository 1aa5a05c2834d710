using Irs.Sim;

namespace Irs.Host.Calibrating;

/// <summary>What the numbers that label a shifter's measurements are.</summary>
public enum ControlKind
{
    /// <summary>As the names or the values say.</summary>
    Auto,
    Decimal,
    Binary,
    Hex,

    /// <summary>The phase that each word should give.</summary>
    Degrees,
    Volts,
}

public enum GainUnit
{
    /// <summary>As the name or the values say.</summary>
    Auto,

    /// <summary>A gain in dB, with the sign that it has.</summary>
    Db,

    /// <summary>A loss in dB.</summary>
    Loss,

    /// <summary>A ratio of amplitudes.</summary>
    Linear,

    /// <summary>A ratio of powers.</summary>
    Power,
}

/// <summary>What the user has said about a shifter's measurements. Whatever is left out is taken from the files.</summary>
public sealed record CurveOptions
{
    public double? Frequency { get; init; }

    public SParameter? Parameter { get; init; }

    public string? ControlColumn { get; init; }

    public string? PhaseColumn { get; init; }

    public string? GainColumn { get; init; }

    public ControlKind Controls { get; init; }

    public PhaseUnit PhaseUnit { get; init; }

    public GainUnit GainUnit { get; init; }
}
