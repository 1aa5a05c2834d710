using Irs.Core;
using Irs.Sim;

namespace Irs.Host.Calibrating;

/// <summary>A word that a driver can send, and what the shifter then does.</summary>
public readonly record struct Setting(int Word, CurvePoint Point);

/// <summary>One setting for each state of an array. Phases and their errors count from state 0, since a phase common to all states is free.</summary>
public sealed class StateTable
{
    private const int MaxStarts = 720;

    // 1 where the phase is meant to rise with the state, -1 where it falls.
    private readonly int sign;

    private StateTable(Setting[] states, int sign = 1)
    {
        States = states;
        this.sign = sign;
    }

    public IReadOnlyList<Setting> States { get; }

    public double RmsErrorDeg => Math.Sqrt(Enumerable.Range(0, States.Count).Average(state => Math.Pow(ErrorDeg(state), 2)));

    /// <summary>The gain of the states' mean power.</summary>
    public double MeanGainDb => Decibels.FromPower(States.Average(state => Decibels.ToPower(state.Point.GainDb)));

    /// <summary>Gives each state the setting nearest to its phase, from whichever start leaves the least error.</summary>
    public static StateTable Best(IReadOnlyList<Setting> settings, int bits)
    {
        Setting[] around = [.. settings.OrderBy(setting => ShifterCurve.Wrap(setting.Point.PhaseDeg))];
        double[] phases = [.. around.Select(setting => ShifterCurve.Wrap(setting.Point.PhaseDeg))];

        Setting Nearest(double phase)
        {
            int place = Array.BinarySearch(phases, ShifterCurve.Wrap(phase));
            int above = (place < 0 ? ~place : place) % phases.Length, below = (above + phases.Length - 1) % phases.Length;
            return around[Math.Abs(ShifterCurve.Wrap(phases[below] - phase)) < Math.Abs(ShifterCurve.Wrap(phases[above] - phase)) ? below : above];
        }

        return settings.Chunk(((settings.Count - 1) / MaxStarts) + 1)
            .Select(starts => new StateTable([starts[0], .. Enumerable.Range(1, (1 << bits) - 1).Select(state => Nearest(starts[0].Point.PhaseDeg + (360.0 * state / (1 << bits))))]))
            .MinBy(table => Math.Round(table.RmsErrorDeg, 2))!;
    }

    /// <summary>
    /// What a driver does without a table: evenly spaced words or voltages, in whichever direction, and for words of whichever width, does better.
    /// <paramref name="settings"/> are by rising control.
    /// </summary>
    public static StateTable Plain(IReadOnlyList<Setting> settings, int bits, bool volts)
    {
        double[] controls = [.. settings.Select(setting => setting.Point.Control)];

        Setting AtOrBelow(double control) => settings[Array.BinarySearch(controls, control) is var place && place < 0 ? Math.Max(~place - 1, 0) : place];

        IEnumerable<(double From, double Range)> ramps = volts
            ? [(controls[0], controls[^1] - controls[0])]
            : Enumerable.Range(1, int.Log2(settings[^1].Word) + 1).Select(width => (0.0, (double)(1 << width)));
        return ramps
            .Select(ramp => Enumerable.Range(0, 1 << bits).Select(state => AtOrBelow(ramp.From + (ramp.Range * state / (1 << bits)))).ToArray())
            .SelectMany(states => new[] { new StateTable(states), new StateTable(states, sign: -1) })
            .MinBy(table => table.RmsErrorDeg)!;
    }

    public double ErrorDeg(int state) => ShifterCurve.Wrap(States[state].Point.PhaseDeg - States[0].Point.PhaseDeg - (sign * 360.0 * state / States.Count));

    /// <summary>
    /// The table that boards store. Its gains are relative to <see cref="MeanGainDb"/>, which belongs in the site's link budget.
    /// The elements' own phases and gains are carried over from an earlier table.
    /// </summary>
    public Calibration ToCalibration(Calibration? earlier)
    {
        IEnumerable<int> elements = Enumerable.Range(0, earlier?.Elements ?? 0);
        double meanDb = MeanGainDb;
        return new Calibration(
            [.. States.Select(state => state.Word)],
            [.. States.Select(state => Quantise.ToTurnQ32(double.DegreesToRadians(state.Point.PhaseDeg - States[0].Point.PhaseDeg)))],
            [.. States.Select(state => Quantise.ToQ16(Math.Max(state.Point.GainDb - meanDb, -Limits.MaxCalibrationDb)))],
            [.. elements.Select(element => earlier!.ElementPhase(element))],
            [.. elements.Select(element => earlier!.ElementGainDb(element))]);
    }
}
