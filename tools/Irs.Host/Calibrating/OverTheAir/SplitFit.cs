using System.Numerics;
using MathNet.Numerics.Statistics;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>
/// Two independent fits, each to every other frame. Noise, a wrong truth file and a false minimum can all look
/// like a fit, but the halves then disagree, and neither predicts the other's samples.
/// </summary>
internal sealed class SplitFit
{
    private const double StandardErrorsAboveChance = 4;

    private readonly OffsetFit whole;
    private readonly OffsetFit[] halves;

    public SplitFit(OffsetFit guess, Action linkDone)
    {
        IEnumerable<Sighting> Half(int half) => guess.Sightings.GroupBy(sighting => sighting.Link).SelectMany(link => link.Where((_, index) => index % 2 == half));

        whole = guess;
        halves = [.. ParallelEnumerable.Range(0, 2).AsOrdered().Select(half => OffsetSearch.Find(guess.On(Half(half)), seed: half, linkDone))];
    }

    /// <summary>For each array, the half's answer that better explains the whole capture.</summary>
    public OffsetFit Best()
    {
        OffsetFit[] candidates = [.. halves.Select(half => half.On(whole.Sightings))];
        return whole.With(array => candidates.MinBy(candidate => candidate.Through(array).Loss)!.Offsets[array]);
    }

    /// <summary>The error, in radians, that the halves imply for the offsets from both. Each half's own is √2 times that, and their difference twice.</summary>
    public double Disagreement(int array, Complex[] joint) =>
        Math.Max(halves[0].Offsets[array].AngleTo(halves[1].Offsets[array]), halves.Max(half => half.Offsets[array].AngleTo(joint))) / 2;

    /// <summary>Whether each half's offsets explain the other's samples clearly better than the same offsets with every other sign turned.</summary>
    public bool Predicts(int array)
    {
        double[] gains = [.. halves.SelectMany((half, index) =>
        {
            OffsetFit unseen = half.On(halves[1 - index].Sightings).Through(array);
            OffsetFit turned = unseen.With(other => other == array ? [.. half.Offsets[array].Select((offset, element) => element % 2 == 0 ? offset : -offset)] : null);
            return turned.Losses.Zip(unseen.Losses, (wrong, right) => wrong - right);
        })];
        return gains.Mean() > StandardErrorsAboveChance * gains.StandardDeviation() / Math.Sqrt(gains.Length);
    }
}
