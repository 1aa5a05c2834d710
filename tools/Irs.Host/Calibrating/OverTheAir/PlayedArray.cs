using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>An array as it plays its codebook: the states' weights are known, and each element's own offset is not.</summary>
internal sealed class PlayedArray
{
    private readonly Complex[][] codewords;
    private readonly Bearing? feed;

    /// <summary>The feed is where a surface sees the base station, and otherwise null.</summary>
    public PlayedArray(ArrayPlan plan, ArrayCodebook codebook, Bearing? feed)
    {
        Plan = plan;
        this.feed = feed;
        ArrayPlan statesAlone = WithOffsets([]);
        codewords = [.. Enumerable.Range(0, codebook.Slots).Select(slot => statesAlone.Weights(codebook, slot))];
        Assumed = [.. plan.Weights(codebook, 0).Zip(codewords[0], Complex.Divide)];
    }

    public ArrayPlan Plan { get; }

    /// <summary>The offsets that the site has now: all 1, unless it was calibrated over the air before.</summary>
    public Complex[] Assumed { get; }

    public ReadOnlySpan<Complex> Codeword(int slot) => codewords[slot];

    /// <summary>What the path toward a bearing multiplies each element by.</summary>
    public Complex[] Steering(Bearing toward) => Plan.Steering(toward, feed);

    /// <summary>The response toward a bearing in each slot.</summary>
    public Complex[] Responses(Complex[] offsets, Bearing toward) => Responses(Signals.Times(Steering(toward), offsets));

    /// <summary>The response to a wave in each slot.</summary>
    public Complex[] Responses(Complex[] wave) => Signals.Responses(codewords, wave);

    /// <summary>This array with other offsets, and the same calibration of its states.</summary>
    public ArrayPlan WithOffsets(Complex[] offsets)
    {
        static int GainDb(Complex offset) => Quantise.ToQ16(Math.Clamp(Decibels.FromAmplitude(offset.Magnitude), -Limits.MaxCalibrationDb, Limits.MaxCalibrationDb));

        Calibration old = Plan.Calibration ?? new Calibration([], [], [], [], []);
        int[] EachState(Func<int, int> value) => [.. Enumerable.Range(0, old.States).Select(value)];

        return Plan with
        {
            Calibration = new Calibration(
                old.HasControls ? EachState(old.Control) : [],
                EachState(old.StatePhase),
                EachState(old.StateGainDb),
                [.. offsets.Select(offset => Quantise.ToTurnQ32(offset.Phase))],
                [.. offsets.Select(GainDb)]),
        };
    }
}
