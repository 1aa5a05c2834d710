using Irs.Core;
using Irs.IO;
using Irs.Sim;

namespace Irs.Host.Calibrating;

/// <summary>The units of a shifter's tables: from a flag, else from a column's name, else from all its values, with a note.</summary>
internal sealed class CurveUnits
{
    // A passive shifter's |S21| stays under 1, but for an error of the analyser's calibration.
    private const double MostLinear = 1.2;

    private readonly PhaseUnit phase = PhaseUnit.Degrees;
    private readonly GainUnit gain = GainUnit.Linear;

    public CurveUnits(string place, CurveColumns columns, IReadOnlyList<CurveRow> rows, CurveOptions options, Action<string> note)
    {
        if (columns.Phase is { } phases)
        {
            phase = options.PhaseUnit != PhaseUnit.Auto ? options.PhaseUnit : phases.PhaseUnit ?? LikelyPhase(phases, rows, note);
            gain = columns.Gain is not { } gains ? GainUnit.Db : options.GainUnit != GainUnit.Auto ? options.GainUnit : LikelyGain(place, gains, rows, note);
        }

        HertzPerUnit = columns.Frequency is { } frequencies ? frequencies.HertzPerUnit ?? LikelyHertz(frequencies, rows, options.Frequency, note) : 1;
    }

    public double HertzPerUnit { get; }

    /// <summary>The path is for messages.</summary>
    public CurvePoint Point(string path, double control, CurveRow row)
    {
        double decibels = gain switch
        {
            GainUnit.Loss => 0 - row.Gain,
            GainUnit.Linear => Decibels.FromAmplitude(row.Gain),
            GainUnit.Power => Decibels.FromAmplitude(row.Gain) / 2,
            _ => row.Gain,
        };
        return Math.Abs(decibels) <= Limits.MaxDecibels
            ? new CurvePoint(control, phase.ToDegrees(row.Phase), decibels)
            : throw new InputException(path, $"line {row.Line}", $"the gain {row.Gain} is not within ±{Limits.MaxDecibels} dB{(gain >= GainUnit.Linear ? ", read as a linear ratio" : "")}");
    }

    private static PhaseUnit LikelyPhase(ColumnName column, IReadOnlyList<CurveRow> rows, Action<string> note)
    {
        PhaseUnit likely = rows.Count > 1 ? Units.LikelyPhase(rows.Select(row => row.Phase)) : PhaseUnit.Degrees;
        if (likely == PhaseUnit.Radians)
        {
            note($"{column} has no unit and is small throughout, so it is read as radians; --phase-unit degrees says otherwise");
        }

        return likely;
    }

    private static GainUnit LikelyGain(string place, ColumnName column, IReadOnlyList<CurveRow> rows, Action<string> note)
    {
        (double least, double most) = (rows.Min(row => row.Gain), rows.Max(row => row.Gain));
        GainUnit linear = column.IsPower || column.LevelUnit >= LevelUnit.Watts || column.Text.Contains('²') || column.Text.Contains("^2", StringComparison.Ordinal) ? GainUnit.Power : GainUnit.Linear;
        bool inDecibels = column.LevelUnit is LevelUnit.Dbm or LevelUnit.Dbw;
        if (!inDecibels && (column.IsLinear || column.LevelUnit is not null))
        {
            return column.IsLoss && most > MostLinear ? throw new InputException(place, null, $"{column} is a linear loss; give the gain, or the loss in dB") : linear;
        }

        if (column.IsLoss)
        {
            // People write a loss with either sign.
            bool negated = -least > most;
            if (least < 0)
            {
                note(negated ? $"{column} is negative, and is read as a gain of {least} to {most} dB; --gain-unit loss turns its sign"
                    : $"{column} has both signs, and is read as a loss where it is positive; --gain-unit db turns its sign");
            }

            return negated ? GainUnit.Db : GainUnit.Loss;
        }

        if (!inDecibels && least > 0 && most <= MostLinear)
        {
            note($"{column} has no unit and lies between 0 and {MostLinear}, so it is read as a linear {(linear == GainUnit.Power ? "power" : "amplitude")}; --gain-unit says otherwise");
            return linear;
        }

        return inDecibels || least <= 0 || column.Mentions("gain") ? GainUnit.Db
            : throw new InputException(place, null, $"{column} could be in dB or linear; put the unit in its name, or pass --gain-unit db, loss, linear or power");
    }

    // The units are a thousand apart, so that only one puts the sweep near the frequency that was asked for.
    private static double LikelyHertz(ColumnName column, IReadOnlyList<CurveRow> rows, double? wanted, Action<string> note)
    {
        double highest = rows.Max(row => row.Frequency!.Value);
        double unit = wanted > 0 && highest > 0 ? Math.Pow(1000, Math.Clamp(Math.Round(Math.Log(wanted.Value / highest, 1000)), 0, 3)) : highest < 1e3 ? 1e9 : highest < 1e6 ? 1e6 : 1;
        if (unit > 1)
        {
            note($"{column} has no unit; {highest} is read as {Sweep.Hertz(highest * unit)}");
        }

        return unit;
    }
}
