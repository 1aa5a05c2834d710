using Irs.Core;
using Irs.IO;
using Irs.Sim;
using MathNet.Numerics.Statistics;

namespace Irs.Lab.Surveying;

/// <summary>A mistake in a site that no small move mends: an anchor the wrong way round, or two that have each other's place.</summary>
/// <param name="Links">The anchors that it concerns.</param>
/// <param name="Finding">What is wrong, as a clause.</param>
/// <param name="Mend">Gives the layout without the mistake.</param>
internal sealed record Blunder(int[] Links, string Finding, Func<Layout, Layout> Mend);

/// <summary>Tries each blunder that could explain why some anchors disagree, by locating a few frames with it mended.</summary>
internal sealed class Blunders(SitePlan site, IReadOnlyList<Visit> visits, ParallelOptions parallel)
{
    private const int FramesTried = 24;

    // With more anchors than this in doubt, the fault is not in one or two mounts.
    public const int MostSuspects = 6;

    // A link that comes to agree adds about 5 to its frame's score. Chance adds a few tenths.
    private const double LeastGain = 1;
    private const double StandardErrors = 3;

    /// <summary>The blunder among the suspects whose mending clearly helps, and helps most; null if there is none.</summary>
    public Blunder? Likeliest(Layout layout, IReadOnlyList<int> suspects)
    {
        Visit[] telling = [.. visits.Where(visit => suspects.Any(visit.IsClear))];
        Visit[] tried = [.. telling.Where((_, index) => index % Math.Max(1, telling.Length / FramesTried) == 0).Take(FramesTried)];
        if (suspects.Count > MostSuspects || tried.Length < 4)
        {
            return null;
        }

        double[] Scores(Layout guess)
        {
            var (locator, scores) = (new Locator(guess, Locator.BoxOf(site)), new double[tried.Length]);
            Parallel.For(0, tried.Length, parallel, index => scores[index] = locator.Find(tried[index].Found, Locator.WidestMiss).Score);
            return scores;
        }

        double[] before = Scores(layout);
        return Candidates(suspects)
            .Select(blunder => (Blunder: blunder, Gains: Scores(blunder.Mend(layout)).Zip(before, (after, old) => after - old).ToArray()))
            .Where(trial => trial.Gains.Mean() > Math.Max(LeastGain, StandardErrors * trial.Gains.StandardDeviation() / Math.Sqrt(tried.Length)))
            .OrderByDescending(trial => trial.Gains.Mean()).Select(trial => trial.Blunder).FirstOrDefault();
    }

    private IEnumerable<Blunder> Candidates(IReadOnlyList<int> suspects)
    {
        foreach (int link in suspects)
        {
            ArrayPlan array = site.Anchors[link].Array;
            Blunder Turned(string how, Func<Mount, (Vec3 Axis, Vec3 Up)> turn) => new(
                [link], $"{Name(link)} is mounted {how}", layout => layout.With(link, layout.Mounts[link] with { Axis = turn(layout.Mounts[link]).Axis, Up = turn(layout.Mounts[link]).Up }));

            if (array.Columns > 1)
            {
                yield return Turned("back to front: its axis is reversed", mount => (mount.Axis * -1, mount.Up));
            }

            if (array.Rows > 1)
            {
                yield return Turned("with its rows the other way round: its up is reversed", mount => (mount.Axis, mount.Up * -1));
                yield return Turned("upside down: its axis and its up are reversed", mount => (mount.Axis * -1, mount.Up * -1));
                yield return Turned("a quarter turn round: its axis points where its up should", mount => (mount.Up, mount.Axis * -1));
                yield return Turned("a quarter turn round: its up points where its axis should", mount => (mount.Up * -1, mount.Axis));
            }

            foreach (int other in suspects.Where(other => other > link && CouldSwap(link, other)))
            {
                yield return new Blunder(
                    [link, other], $"the ids {Name(link)} and {Name(other)} are swapped: each hangs in the other's place", layout => layout.With(link, layout.Mounts[other]).With(other, layout.Mounts[link]));
            }
        }
    }

    private bool CouldSwap(int link, int other) =>
        (site.Anchors[link].Role, site.Anchors[other].Role) is (Role.Surface, Role.Surface) && site.Anchors[link].Array.IsPlanar == site.Anchors[other].Array.IsPlanar;

    private string Name(int link) => UserText.Quote(site.Anchors[link].Id);
}
