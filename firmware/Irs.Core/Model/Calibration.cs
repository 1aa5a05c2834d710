using System;

namespace Irs.Core;

/// <summary>
/// An array's measured weights: what each state does, times what each element's cable adds.
/// Either part may be empty, and is then ideal. Phases are Q32 turns and gains Q16 dB.
/// </summary>
public sealed class Calibration
{
    private readonly int[] controls;
    private readonly int[] statePhases;
    private readonly int[] stateGains;
    private readonly int[] elementPhases;
    private readonly int[] elementGains;

    /// <summary>The controls are the words that a driver sends for each state; when empty, it sends the state itself.</summary>
    public Calibration(int[] controls, int[] statePhasesQ32, int[] stateGainsDbQ16, int[] elementPhasesQ32, int[] elementGainsDbQ16)
    {
        int states = statePhasesQ32.Length;
        Limits.Require(states != 1 && states <= 1 << Limits.MaxBits && (states & (states - 1)) == 0, "a calibration has 2, 4, 8 ... 256 states, or none");
        Limits.Require(stateGainsDbQ16.Length == states && (controls.Length == 0 || controls.Length == states), "a calibration has one gain and one control for each state");
        Limits.Require(elementPhasesQ32.Length <= Limits.MaxPlanarElements && elementGainsDbQ16.Length == elementPhasesQ32.Length, "a calibration has one phase and one gain for each of at most 4096 elements");
        this.controls = Copy(controls);
        statePhases = Copy(statePhasesQ32);
        stateGains = CopyGains(stateGainsDbQ16);
        elementPhases = Copy(elementPhasesQ32);
        elementGains = CopyGains(elementGainsDbQ16);
    }

    public int States => statePhases.Length;

    public int Elements => elementPhases.Length;

    public bool HasControls => controls.Length > 0;

    public int Control(int state) => HasControls ? controls[state] : state;

    public int StatePhase(int state) => statePhases[state];

    public int StateGainDb(int state) => stateGains[state];

    public int ElementPhase(int element) => elementPhases[element];

    public int ElementGainDb(int element) => elementGains[element];

    internal int Phase(int element, int state, int bits) =>
        (States == 0 ? state << (32 - bits) : statePhases[state]) + (Elements == 0 ? 0 : elementPhases[element]);

    internal int GainDb(int element, int state) => (States == 0 ? 0 : stateGains[state]) + (Elements == 0 ? 0 : elementGains[element]);

    internal bool SameAs(Calibration other) =>
        Equal(statePhases, other.statePhases) && Equal(stateGains, other.stateGains)
        && Equal(elementPhases, other.elementPhases) && Equal(elementGains, other.elementGains);

    private static int[] CopyGains(int[] gains)
    {
        foreach (int gain in gains)
        {
            Limits.Require(gain is >= -(Limits.MaxCalibrationDb << 16) and <= Limits.MaxCalibrationDb << 16, "a calibration's gains lie within 60 dB of zero");
        }

        return Copy(gains);
    }

    private static int[] Copy(int[] values)
    {
        var copy = new int[values.Length];
        Array.Copy(values, copy, values.Length);
        return copy;
    }

    private static bool Equal(int[] left, int[] right)
    {
        bool equal = left.Length == right.Length;
        for (int index = 0; equal && index < left.Length; index++)
        {
            equal = left[index] == right[index];
        }

        return equal;
    }
}
