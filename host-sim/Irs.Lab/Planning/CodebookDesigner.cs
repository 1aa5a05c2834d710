using System.Numerics;
using Irs.Core;
using Irs.Lab.Experiments;
using Irs.Sim;

namespace Irs.Lab.Planning;

/// <summary>
/// Designs training codewords by stochastic descent on their <see cref="Confusion"/>. Each step draws new pairs of angles,
/// so the work hardly grows with the arrays, and nothing is fitted to a grid.
/// </summary>
public static class CodebookDesigner
{
    private const int Steps = 1000;
    private const int Places = 2000;
    private const double FirstRate = 0.5;

    // The work of one step. Longer codebooks draw fewer angles at a time.
    private const double PairsTimesSlots = 2e6;

    // Distances grow with the slots, so ρ falls with them: the design aims at the power where that training length starts to fail.
    private const double RhoTimesSlots = 7;

    /// <summary>Surfaces with equal arrays get one codebook, so that a board can share its tables among them.</summary>
    public static Codebook Design(Study study, int slots)
    {
        SitePlan site = study.Site;
        Dice dice = study.Dice(-1);
        World world = study.World(study.PowerDbm, new Scenario { People = 0, ScatteredPaths = 0 });

        // Trials use the frames from 0 up, so they never meet these places.
        Vec3[] places = [.. Enumerable.Range(0, Places).Select(place => world.Channel(-1 - place).Truth.Position)];
        var terminal = new DraftCodebook(site.Terminal, slots, dice.For(-1));
        Family[] families =
        [
            .. Enumerable.Range(0, site.Anchors.Count).GroupBy(link => FirstAlike(site, link)).Select(links =>
                new Family([.. links], new DraftCodebook(site.Anchors[links.Key].Array, slots, dice.For(links.Key)), Sights(site, [.. links], places))),
        ];
        int points = (int)Math.Sqrt(PairsTimesSlots / slots) / Confusion.Lanes * Confusion.Lanes;
        int steps = (int)(Steps * study.Effort * Math.Sqrt(families.Length));
        IProgress<long>? progress = study.Watch?.Invoke("Designing", steps);
        using var shown = progress as IDisposable;
        for (int step = 0; step < steps; step++)
        {
            Family family = families[step % families.Length];
            double feed = site.Feed(family.Links[step / families.Length % family.Links.Length]);

            // Half the angles are where terminals really are. The others are anywhere, since a search looks everywhere.
            Sight[] sights =
            [
                .. Spread(points / 2, ref dice).Select(share => family.Sights[(int)(share * family.Sights.Length)]),
                .. Spread(points / 2, ref dice).Select(share => new Sight(feed - 1 + (2 * share), 1)),
            ];
            Improve(terminal, [.. Spread(points, ref dice).Select(share => (2 * share) - 1)], family.Draft, sights, FirstRate * (steps - step) / steps);
            progress?.Report(step + 1);
        }

        return new Codebook(
            [.. Enumerable.Range(0, site.Anchors.Count).Select(link => families.First(family => family.Links.Contains(link)).Draft.ToCodebook())],
            site.Terminal.Elements > 1 ? terminal.ToCodebook() : null);
    }

    private static int FirstAlike(SitePlan site, int link)
    {
        AnchorPlan anchor = site.Anchors[link];
        return site.Anchors.Index().First(other =>
            other.Item.Role == anchor.Role && other.Item.Array.Bits == anchor.Array.Bits && other.Item.Array.ToArray().SameAs(anchor.Array.ToArray())).Index;
    }

    private static Sight[] Sights(SitePlan site, int[] links, Vec3[] places)
    {
        Sight[] sights = [.. links.SelectMany(link => places.Select(place => new Sight(site.Anchors[link].CosineToward(place) + site.Feed(link), LinkGain.InTraining(site, link, place))))];
        double median = Interval.Quantile(sights.Select(sight => sight.Strength), 0.5).Value;
        return [.. sights.Select(sight => sight with { Strength = sight.Strength / median }).OrderBy(sight => sight.Cosine)];
    }

    // One number from each of many equal strips of 0 to 1, in random order: less noisy than independent draws.
    private static double[] Spread(int points, ref Dice dice)
    {
        double[] shares = new double[points], order = new double[points];
        for (int point = 0; point < points; point++)
        {
            shares[point] = (point + dice.Uniform()) / points;
            order[point] = dice.Uniform();
        }

        Array.Sort(order, shares);
        return shares;
    }

    private static void Improve(DraftCodebook terminal, double[] aoas, DraftCodebook anchor, Sight[] sights, double rate)
    {
        Complex[][] received = Array.ConvertAll(aoas, terminal.Responses), sent = Array.ConvertAll(sights, sight => anchor.Responses(sight.Cosine));
        Complex[][] signatures = [.. sights.Select((sight, point) => Array.ConvertAll(Signals.Times(received[point], sent[point]), value => value * sight.Strength))];
        Complex[][] descent = Confusion.Descent(signatures, RhoTimesSlots / sent[0].Length);
        terminal.Descend(aoas, (point, slot) => descent[point][slot] * Complex.Conjugate(sent[point][slot]) * sights[point].Strength, rate);
        anchor.Descend(Array.ConvertAll(sights, sight => sight.Cosine), (point, slot) => descent[point][slot] * Complex.Conjugate(received[point][slot]) * sights[point].Strength, rate);
    }

    /// <summary>A cosine that an anchor's array answers to, and the link's amplitude there against its usual one.</summary>
    private readonly record struct Sight(double Cosine, double Strength);

    private sealed record Family(int[] Links, DraftCodebook Draft, Sight[] Sights);
}
