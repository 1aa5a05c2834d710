using System.Numerics;

namespace Irs.Host.Calibrating.OverTheAir;

/// <summary>Finds offsets that may lie anywhere on the circle, where a descent from the ideal array would stop at a false minimum.</summary>
internal static class OffsetSearch
{
    private const int MaxStarts = 12;
    private const int SamplesPerUnknown = 200;
    private const double SameMinimumRadians = 0.15;

    /// <summary>The terminal is found together with the strongest link's anchor. Each other anchor is then a problem of its own.</summary>
    public static OffsetFit Find(OffsetFit guess, int seed, Action linkDone)
    {
        int[] links = [.. guess.Sightings.GroupBy(sighting => sighting.Link).OrderByDescending(link => link.Sum(sighting => sighting.Energy)).Select(link => link.Key)];
        if (links.Length == 0)
        {
            return guess;
        }

        OffsetFit Search(OffsetFit from, params int[] free)
        {
            OffsetFit best = BestOfStarts(Thinned(from.Through(free[0]), free), free, seed);
            linkDone();
            return best;
        }

        OffsetFit pair = Search(guess, links[0], guess.Terminal).On(guess.Sightings);
        Dictionary<int, Complex[]> others = links[1..].AsParallel().Select(link => (link, Search(pair, link).Offsets[link])).ToDictionary();
        return Polish(pair.With(others.GetValueOrDefault));
    }

    /// <summary>From a guess near the minimum, lets every link inform the terminal, and the terminal every anchor.</summary>
    public static OffsetFit Polish(OffsetFit guess)
    {
        OffsetFit terminal = guess.Descend(guess.Terminal);
        Complex[][] anchors = [.. Enumerable.Range(0, guess.Terminal).AsParallel().AsOrdered().Select(link => terminal.Through(link).Descend(link).Offsets[link])];
        return terminal.With(anchors.ElementAtOrDefault);
    }

    // Enough to find the right minimum; polishing then uses every sighting.
    private static OffsetFit Thinned(OffsetFit fit, int[] free)
    {
        int stride = Math.Max(1, fit.Sightings.Sum(sighting => sighting.Samples.Length) / (SamplesPerUnknown * free.Sum(array => fit.Offsets[array].Length)));
        return fit.On(fit.Sightings.Where((_, index) => index % stride == 0));
    }

    // Starts from the guess and then at random, until the best minimum has been reached twice.
    private static OffsetFit BestOfStarts(OffsetFit guess, int[] free, int seed)
    {
        var random = new Random(seed);
        OffsetFit best = guess.Descend(free);
        for (int start = 1; start < MaxStarts; start++)
        {
            OffsetFit found = guess
                .With(array => free.Contains(array) ? [.. guess.Offsets[array].Select(_ => Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble()))] : null)
                .Descend(free);
            bool same = free.All(array => found.Offsets[array].AngleTo(best.Offsets[array]) < SameMinimumRadians);
            best = found.Loss < best.Loss ? found : best;
            if (same)
            {
                break;
            }
        }

        return best;
    }
}
