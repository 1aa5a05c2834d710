namespace Irs.Host.Calibrating;

/// <summary>What the user has said about the DAC; anything may be left out.</summary>
public sealed record DacOptions(int? Bits = null, double? ZeroVolts = null, double? FullVolts = null);

/// <summary>A measured curve, made into a table of states, with all that the user should know about it.</summary>
public sealed class ShifterCalibration
{
    private const int DefaultDacBits = 16;
    private const double DoubtfulRepeatDeg = 5;
    private const double DoubtfulStepDeg = 90;

    /// <summary>The path is for messages.</summary>
    public ShifterCalibration(string path, ShifterCurve curve, int bits, DacOptions dac)
    {
        Curve = curve;
        List<Setting> settings;
        if (curve.Points.Count == 1)
        {
            settings = [new Setting(0, curve.Points[0])];
        }
        else if (curve.IsVolts || dac != new DacOptions())
        {
            DacScale spanning = DacScale.Spanning(curve, dac.Bits ?? DefaultDacBits);
            Dac = new DacScale(spanning.Bits, dac.ZeroVolts ?? spanning.ZeroVolts, dac.FullVolts ?? spanning.FullVolts);
            settings = Dac.ZeroVolts != Dac.FullVolts && Dac.Settings(curve) is { Count: > 1 } reached ? reached : throw new InputException(
                path, null, $"a {Dac} cannot step through the measured {curve.Points[0].Control} to {curve.Points[^1].Control} V; check --dac-zero and --dac-full");
        }
        else
        {
            settings = curve.Points[^1].Control <= ShifterCurve.MaxWord
                ? [.. curve.Points.Select(point => new Setting((int)point.Control, point))]
                : throw new InputException(path, null, $"the control word {curve.Points[^1].Control} has more than 16 bits");
        }

        SpanDeg = settings.Max(setting => setting.Point.PhaseDeg) - settings.Min(setting => setting.Point.PhaseDeg);
        Before = StateTable.Plain(settings, bits, Dac is not null);
        After = StateTable.Best(settings, bits);
        Warnings = [.. Doubts(dac), .. curve.Notes];
    }

    public ShifterCurve Curve { get; }

    /// <summary>Null where the controls are words.</summary>
    public DacScale? Dac { get; }

    public StateTable Before { get; }

    public StateTable After { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The phase that the board can reach, which is less than the curve's where the DAC falls short.</summary>
    private double SpanDeg { get; }

    private IEnumerable<string> Doubts(DacOptions dac)
    {
        IReadOnlyList<CurvePoint> points = Curve.Points;
        if (points.Count == 1)
        {
            yield return "one point makes no table: give a folder with a file, or a CSV with a row, for each state or voltage";
            yield break;
        }

        // A stepped shifter stops one step short of the turn by design.
        if (Curve.SpanDeg < 360 - (Dac is null ? 1.5 * 360 / points.Count : 0))
        {
            yield return $"the phase spans {Curve.SpanDeg:0.0}°, less than a full turn; states in the gap take the nearer end";
        }

        if (SpanDeg < Math.Min(360, Curve.SpanDeg) - 1)
        {
            yield return $"the DAC reaches only {SpanDeg:0.0}° of the measured phase";
        }

        if (Dac is not null && dac.FullVolts is null)
        {
            yield return $"the words assume a {Dac}, amplifier included; if yours differs they give other voltages, so set --dac-full, --dac-zero and --dac-bits";
        }

        if (Dac is not null && points.Zip(points.Skip(1)).Any(step => Math.Abs(step.Second.PhaseDeg - step.First.PhaseDeg) > DoubtfulStepDeg))
        {
            yield return $"the phase moves by over {DoubtfulStepDeg}° between neighbouring voltages, so the values between them are a guess; measure more voltages";
        }

        if (Dac is null && points[0].Control == 1 && points[^1].Control == points.Count && int.IsPow2(points.Count))
        {
            yield return $"the controls run from 1 to {points.Count} and are sent as they are; if they are states counted from 1, count them from 0";
        }

        if (Curve.RepeatSpreadDeg > DoubtfulRepeatDeg)
        {
            yield return $"rows with the same control differ by up to {Curve.RepeatSpreadDeg:0.0}° and were averaged; the table must be for one frequency and one shifter";
        }
    }
}
