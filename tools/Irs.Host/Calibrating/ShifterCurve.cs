using System.Numerics;
using Irs.Sim;

namespace Irs.Host.Calibrating;

/// <summary>What a phase shifter does at one control word or voltage.</summary>
public readonly record struct CurvePoint(double Control, double PhaseDeg, double GainDb)
{
    public static CurvePoint Of(double control, Complex value) => new(control, double.RadiansToDegrees(value.Phase), Decibels.FromAmplitude(value.Magnitude));
}

/// <summary>A phase shifter as it was measured: points by rising control, with the phase unwrapped along them.</summary>
public sealed class ShifterCurve
{
    public const int MaxWord = ushort.MaxValue;
    public const int MaxPoints = MaxWord + 1;

    /// <summary>Points that share a control are averaged. The source says in words what was read.</summary>
    public ShifterCurve(IEnumerable<CurvePoint> measured, bool labelledAsVolts, string source)
    {
        List<CurvePoint> points = [];
        foreach (IGrouping<double, CurvePoint> repeats in measured.GroupBy(point => point.Control).OrderBy(group => group.Key))
        {
            double first = repeats.First().PhaseDeg;
            double[] offsets = [.. repeats.Select(point => Wrap(point.PhaseDeg - first))];
            double phase = first + offsets.Average();
            double turns = points.Count == 0 ? 0 : Math.Round((points[^1].PhaseDeg - phase) / 360);
            points.Add(new CurvePoint(repeats.Key, phase + (360 * turns), repeats.Average(point => point.GainDb)));
            RepeatSpreadDeg = Math.Max(RepeatSpreadDeg, offsets.Max() - offsets.Min());
        }

        Points = points;
        IsVolts = labelledAsVolts || points.Any(point => point.Control < 0 || !double.IsInteger(point.Control));
        Source = source;
    }

    public IReadOnlyList<CurvePoint> Points { get; }

    /// <summary>Whether the controls are voltages, not words.</summary>
    public bool IsVolts { get; }

    public string Source { get; }

    /// <summary>The files that it was read from.</summary>
    public IReadOnlyList<string> Files { get; set; } = [];

    /// <summary>What was assumed or left out in reading it.</summary>
    public IReadOnlyList<string> Notes { get; set; } = [];

    /// <summary>The most that two readings at one control differ by.</summary>
    public double RepeatSpreadDeg { get; }

    public double SpanDeg => Points.Max(point => point.PhaseDeg) - Points.Min(point => point.PhaseDeg);

    /// <summary>The same angle, from -180° to 180°.</summary>
    public static double Wrap(double degrees) => Math.IEEERemainder(degrees, 360);
}
