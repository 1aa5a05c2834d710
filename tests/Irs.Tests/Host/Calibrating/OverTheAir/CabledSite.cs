using System.Numerics;
using Irs.Core;
using Irs.Host.Calibrating.OverTheAir;
using Irs.Sim;

namespace Irs.Tests.Host.Calibrating.OverTheAir;

/// <summary>A site whose every element hides a phase anywhere on the circle and a gain within ±2 dB.</summary>
internal sealed class CabledSite
{
    public CabledSite(SitePlan plan, SampleKind kind, int slots = 16)
    {
        var random = new Random(5);
        ArrayPlan Cable(ArrayPlan array) => array.Elements == 1 ? array : new PlayedArray(array, ArrayCodebook.Seeded(0, Role.Surface, 4, array.ToAntenna(), array.Bits), null).WithOffsets(
            [.. Enumerable.Range(0, array.Elements).Select(_ => Complex.FromPolarCoordinates(Decibels.ToAmplitude((4 * random.NextDouble()) - 2), Math.Tau * random.NextDouble()))]);

        (Plan, Kind, Codebook) = (plan, kind, plan.RandomCodebook(1, slots));
        Built = plan with { Anchors = [.. plan.Anchors.Select(anchor => anchor with { Array = Cable(anchor.Array) })], Terminal = Cable(plan.Terminal) };
    }

    public SitePlan Plan { get; }

    public SitePlan Built { get; }

    public SampleKind Kind { get; }

    public Codebook Codebook { get; }

    /// <summary>The hall's first anchors, with arrays of 8 elements.</summary>
    public static SitePlan SmallHall(int anchors, int terminalElements = 8) => SitePlan.Hall with
    {
        Anchors = [.. SitePlan.Hall.Anchors.Take(anchors).Select(anchor => anchor with { Array = new ArrayPlan(8) })],
        Terminal = new ArrayPlan(terminalElements),
        TxPowerDbm = 25,
    };

    /// <summary>The RMS difference of two arrays' phases in degrees, and of their gains in dB, apart from what all elements share.</summary>
    public static (double Degrees, double Db) Difference(ArrayPlan fitted, ArrayPlan built, int state = 0)
    {
        Complex[] ratios = [.. Enumerable.Range(0, built.Elements).Select(element => fitted.Weight(element, state, built.Bits) / built.Weight(element, state, built.Bits))];
        Complex mean = ratios.Aggregate(Complex.Add) / ratios.Length;
        return (
            Math.Sqrt(ratios.Average(ratio => Math.Pow(double.RadiansToDegrees((ratio / mean).Phase), 2))),
            Math.Sqrt(ratios.Average(ratio => Math.Pow(Decibels.FromAmplitude((ratio / mean).Magnitude), 2))));
    }

    /// <summary>Frames as boards record them that believe in <paramref name="told"/>. Nobody notes which links were blocked.</summary>
    public IEnumerable<(SampleSet Samples, Truth Truth)> Record(SitePlan told, int frames, int seed = 1)
    {
        var world = new World(told, new Scenario { Seed = seed, Kind = Kind, AsBuilt = Built });
        return Enumerable.Range(0, frames).Select(frame => world.Channel(frame)).Select(channel => (channel.Train(Codebook), channel.Truth with { Blocked = null }));
    }

    public AirCalibration Fit(SitePlan told, IEnumerable<(SampleSet Samples, Truth Truth)> frames) =>
        AirCalibration.Fit(told, Codebook, Kind, frames.SelectMany(frame => Sighting.Of(told, frame.Samples, frame.Truth)), () => { });
}
