using System.Numerics;
using Irs.Core;
using Irs.Lab.Reference;
using Irs.Sim;

namespace Irs.Lab.Experiments;

/// <summary>Both estimators' errors on the same samples of the direct link, and the Cramér-Rao bound there.</summary>
internal readonly record struct LinkTrial(AngleError Firmware, AngleError Reference, AngleMatrix Bound);

/// <summary>Trains the open direct link.</summary>
internal static class SingleLink
{
    /// <summary>For each condition, its trials. A trial has the same random codebook, pose and noise in all of them.</summary>
    public static LinkTrial[][] Run(Study study, int slots, int quick, int full, params (double PowerDbm, int ScatteredPaths)[] conditions)
    {
        study = study.DirectLink;
        World[] worlds = Array.ConvertAll(conditions, condition => study.World(condition.PowerDbm, new Scenario { People = 0, ScatteredPaths = condition.ScatteredPaths }));
        LinkTrial[][] trials = study.Trials($"Direct link, N = {slots}", quick, full, trial =>
        {
            Codebook codebook = study.Codebook(trial, slots);
            var firmware = new FirmwareTrainer(study.Site, codebook);
            var reference = new ReferenceTrainer(new ReferenceLink(study.Site, codebook, 0));
            return Array.ConvertAll(worlds, world =>
            {
                Channel channel = world.Channel(trial);
                Complex[] samples = channel.Train(codebook, 0);
                AngleError Error(LinkPeak peak) => AngleError.Of(world.Site, 0, peak.Angles, AngleError.Truth(channel, 0));

                return new LinkTrial(
                    Error(firmware.Train(samples)),
                    Error(reference.Train(samples)),
                    Bounds.CramerRao(world.Site, reference.Model, 0, channel.Truth.Position, channel.Truth.Axis ?? default));
            });
        });
        return [.. worlds.Select((_, index) => Array.ConvertAll(trials, trial => trial[index]))];
    }

    /// <summary>The firmware's misalignment rate over many more of the same trials than the slower reference allows.</summary>
    public static Interval MisalignmentRate(Study study, int slots, double powerDbm)
    {
        study = study.DirectLink;
        World world = study.World(powerDbm, new Scenario { People = 0 });
        return Interval.Share(study.Trials($"Direct link, N = {slots}, firmware alone", 15_000, 60_000, trial => Misalignments(world, study.Codebook(trial, slots), [trial])[0]));
    }

    /// <summary>For each frame of a world with one anchor, whether the firmware chose a wrong pair of beams.</summary>
    public static bool[] Misalignments(World world, Codebook codebook, IEnumerable<int> frames)
    {
        var trainer = new FirmwareTrainer(world.Site, codebook);
        return
        [
            .. frames.Select(frame => world.Channel(frame))
                .Select(channel => AngleError.Of(world.Site, 0, trainer.Train(channel.Train(codebook, 0)).Angles, AngleError.Truth(channel, 0)).IsMisaligned),
        ];
    }
}
