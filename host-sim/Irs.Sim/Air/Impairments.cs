namespace Irs.Sim;

/// <summary>Faults that the boards are not told of. By default there are none. Those of arrays and anchors are drawn once for each seed.</summary>
public sealed record Impairments
{
    public const int MaxAdcBits = 24;

    /// <summary>The RMS phase error of each element.</summary>
    public double PhaseErrorDeg { get; init; }

    /// <summary>The RMS gain error of each element.</summary>
    public double GainErrorDb { get; init; }

    /// <summary>The chance, from 0 to 1, that an element passes nothing.</summary>
    public double DeadElements { get; init; }

    /// <summary>The RMS error of each coordinate of each anchor, in metres.</summary>
    public double SurveyError { get; init; }

    /// <summary>The RMS angle between each anchor's real axis and the stated one.</summary>
    public double AxisErrorDeg { get; init; }

    /// <summary>The RMS turn of the phase reference from a link's first slot to the one 16 later. It turns evenly, at a new rate for each link.</summary>
    public double PhaseDriftDeg { get; init; }

    /// <summary>The bits of the converters for I and Q, or for the amplitude.</summary>
    public int? AdcBits { get; init; }

    /// <summary>The power at which I, Q or the amplitude clips. With <see cref="AdcBits"/> alone, it is 15 dB over a typical sample.</summary>
    public double? AdcFullScaleDbm { get; init; }

    /// <summary>Makes each surface reflect like a mirror too, whatever its states: this far under what its elements reflect. By default none does.</summary>
    public double? MirrorLossDb { get; init; }

    /// <summary>What a person in the way takes from a path. By default nothing gets through.</summary>
    public double? BlockageLossDb { get; init; }
}
