using Irs.Boards;
using Irs.Core;
using Irs.Lab.Experiments;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Lab.Planning;

/// <summary>How one codebook, or many, did at one power: misalignments on the direct link, and each method's fixes among the crowd.</summary>
public sealed record CodebookScore(Tally Misaligned, Score Joint, Score Paper);

/// <summary>A codebook beside random ones, through the firmware's code and on the same frames. The design saw none of those frames.</summary>
public sealed record CodebookGain(double PowerDbm, CodebookScore Random, CodebookScore Chosen)
{
    // Each batch has a random codebook of its own.
    private const int Batches = 50;
    private const int LinksInBatch = 300;
    private const int FramesInBatch = 30;

    // Codebooks differ most where the signal is weak.
    private const double WeakDb = 15;

    /// <summary>The gain with a weak signal, and then at the site's own power.</summary>
    public static IEnumerable<CodebookGain> Measure(Study study, Codebook codebook) => new[] { study.PowerDbm - WeakDb, study.PowerDbm }.Select(power => Measure(study, codebook, power));

    /// <summary>Whether the site gives positions to compare.</summary>
    public bool Locates { get; private init; }

    public static CodebookGain Measure(Study study, Codebook codebook, double powerDbm)
    {
        SitePlan site = study.At(powerDbm);
        World empty = study.DirectLink.World(powerDbm, new Scenario { People = 0 }), crowded = study.World(powerDbm, new Scenario());
        double shorter = Math.Min(1, (double)Deployment.UsualSlots / codebook.Slots);
        int links = (int)(LinksInBatch * shorter), frames = site.CanLocate() || site.HasPanel ? (int)(FramesInBatch * shorter) : 0;

        Batch Play(Codebook played, int batch)
        {
            var joint = new Estimator(site.ToSite(), played, Method.Joint, SampleKind.Coherent);

            // The paper's method, and its measure of one link, are for linear arrays.
            Estimator? paper = site.HasPanel ? null : new Estimator(site.ToSite(), played, Method.Paper, SampleKind.Coherent);
            return new Batch(
                site.HasPanel ? [] : SingleLink.Misalignments(empty, new Codebook([played.Anchor(site.BaseStation)], played.Terminal), Enumerable.Range(batch * links, links)),
                [.. from frame in Enumerable.Range(batch * frames, frames)
                    let channel = crowded.Channel(frame)
                    let samples = channel.Train(played)
                    select (channel.Truth, joint.Estimate(samples), paper?.Estimate(samples))]);
        }

        (Batch Random, Batch Chosen)[] batches = study.Trials(
            FormattableString.Invariant($"Trying it at {powerDbm:0.#} dBm"), Batches, Batches, batch => (Play(study.Codebook(batch, codebook.Slots), batch), Play(codebook, batch)));
        return new CodebookGain(powerDbm, Add(site, batches.Select(batch => batch.Random)), Add(site, batches.Select(batch => batch.Chosen))) { Locates = site.CanLocate() };
    }

    private static CodebookScore Add(SitePlan site, IEnumerable<Batch> batches)
    {
        var score = new CodebookScore(new Tally(), new Score(site), new Score(site));
        foreach (Batch batch in batches)
        {
            Array.ForEach(batch.Misaligned, score.Misaligned.Add);
            foreach ((Truth truth, FixRecord joint, FixRecord? paper) in batch.Fixes)
            {
                score.Joint.Add(joint, truth);
                if (paper is not null)
                {
                    score.Paper.Add(paper, truth);
                }
            }
        }

        return score;
    }

    private sealed record Batch(bool[] Misaligned, (Truth Truth, FixRecord Joint, FixRecord? Paper)[] Fixes);
}
