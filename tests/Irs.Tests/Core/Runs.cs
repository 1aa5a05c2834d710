using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Core;

/// <summary>Simulated frames, fed straight to an estimator.</summary>
internal sealed record Runs(SitePlan Site)
{
    public static Runs Hall { get; } = new(SitePlan.Hall);

    public Scenario Scenario { get; init; } = new();

    /// <summary>The site that the estimator is told of, where that is not the true one.</summary>
    public SitePlan? Told { get; init; }

    public int Slots { get; init; } = 16;

    public Method Method { get; init; }

    public bool Tracking { get; init; }

    /// <summary>Changes a frame's pose or its blocked links.</summary>
    public Func<Truth, Truth>? Posed { get; init; }

    public Func<SampleSet, SampleSet> Received { get; init; } = samples => samples;

    public int WorkLimit { get; init; }

    /// <summary>The codebook, where it is not the seeded one.</summary>
    public Codebook? Played { get; init; }

    public Codebook Codebook => Played ?? Site.RandomCodebook(1, Slots);

    /// <summary>Only these links are open.</summary>
    public Runs WithOpen(params int[] open) =>
        this with { Posed = truth => truth with { Blocked = [.. Enumerable.Range(0, Site.Anchors.Count).Select(link => !open.Contains(link))] } };

    public Estimator NewEstimator() => new((Told ?? Site).ToSite(), Codebook, Method, Scenario.Kind) { Tracking = Tracking, WorkLimit = WorkLimit };

    public IEnumerable<(SampleSet Samples, Truth Truth)> Frames(int count)
    {
        var world = new World(Site, Scenario);
        Codebook codebook = Codebook;
        for (int frame = 0; frame < count; frame++)
        {
            Channel channel = Posed == null ? world.Channel(frame) : world.Channel(frame, Posed(world.Channel(frame).Truth));
            yield return (Received(channel.Train(codebook)), channel.Truth);
        }
    }

    public IEnumerable<(FixRecord Fix, Truth Truth)> Fixes(int count)
    {
        Estimator estimator = NewEstimator();
        return Frames(count).Select(frame => (estimator.Estimate(frame.Samples), frame.Truth));
    }

    public Score Score(int count)
    {
        var score = new Score(Site);
        foreach ((FixRecord fix, Truth truth) in Fixes(count))
        {
            score.Add(fix, truth);
        }

        return score;
    }
}
