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
        int hold = Codebook.SeededHold(site.ToSite(), slots);
        var terminal = new DraftCodebook(site.Terminal, slots, dice.For(-1), hold);
        var background = new Background([.. Enumerable.Range(0, slots).Select(slot => site.Terminal.Elements == 1 ? 0 : slot / hold)]);
        Family[] families =
        [
            .. Enumerable.Range(0, site.Anchors.Count).GroupBy(link => FirstAlike(site, link)).Select(links =>
                new Family([.. links], new DraftAnchor(site.Anchors[links.Key].Array, slots, dice.For(links.Key)), Sights(site, [.. links], places))),
        ];
        int points = (int)Math.Sqrt(PairsTimesSlots / slots) / Confusion.Lanes * Confusion.Lanes;
        int steps = (int)(Steps * study.Effort * Math.Sqrt(families.Length));
        IProgress<long>? progress = study.Watch?.Invoke("Designing", steps);
        using var shown = progress as IDisposable;
        for (int step = 0; step < steps; step++)
        {
            Family family = families[step % families.Length];
            Bearing? feed = site.FeedOf(family.Links[step / families.Length % family.Links.Length]);

            // Half the angles are where terminals really are. The others are anywhere, since a search looks everywhere.
            Sight[] sights =
            [
                .. Spread(points / 2, ref dice).Select(share => family.Sights[(int)(share * family.Sights.Length)]),
                .. Anywhere(points / 2, feed ?? default, family.Draft.IsPlanar, ref dice),
            ];
            Improve(terminal, [.. Spread(points, ref dice).Select(share => (2 * share) - 1)], family.Draft, sights, feed is null ? null : background, FirstRate * (steps - step) / steps);
            progress?.Report(step + 1);
        }

        // A horn has no phase shifter to play a design with.
        ArrayCodebook Played(int link) => site.HasHorn && link == site.BaseStation
            ? new ArrayCodebook(slots, 1, site.Anchors[link].Array.Bits, new byte[slots])
            : families.First(family => family.Links.Contains(link)).Draft.ToCodebook();

        return new Codebook([.. Enumerable.Range(0, site.Anchors.Count).Select(Played)], site.Terminal.Elements > 1 ? terminal.ToCodebook() : null);
    }

    private static int FirstAlike(SitePlan site, int link)
    {
        AnchorPlan anchor = site.Anchors[link];
        return site.Anchors.Index().First(other =>
            other.Item.Role == anchor.Role && other.Item.Array.Bits == anchor.Array.Bits && other.Item.Array.ToAntenna().SameAs(anchor.Array.ToAntenna())).Index;
    }

    private static Sight[] Sights(SitePlan site, int[] links, Vec3[] places)
    {
        Sight[] sights =
        [
            .. from link in links
               let feed = site.FeedOf(link) ?? default
               from place in places
               let toward = site.BearingOf(link, place)
               select new Sight(toward.Cosine + feed.Cosine, toward.UpCosine + feed.UpCosine, LinkGain.InTraining(site, link, place)),
        ];

        // Nothing arrives behind a panel, and such places must not set the usual strength.
        double median = Interval.Quantile(sights.Select(sight => sight.Strength).Where(strength => strength > 0).DefaultIfEmpty(1), 0.5).Value;
        return [.. sights.Select(sight => sight with { Strength = sight.Strength / median }).OrderBy(sight => sight.Cosine)];
    }

    private static Sight[] Anywhere(int points, Bearing feed, bool planar, ref Dice dice)
    {
        double[] across = Spread(points, ref dice), upward = planar ? Spread(points, ref dice) : new double[points];
        return [.. across.Zip(upward, (along, above) => new Sight(feed.Cosine - 1 + (2 * along), feed.UpCosine + (2 * ((2 * above) - 1) * Math.Sqrt(along * (1 - along))), 1))];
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

    private static void Improve(DraftCodebook terminal, double[] aoas, DraftAnchor anchor, Sight[] sights, Background? background, double rate)
    {
        Complex[][] received = Array.ConvertAll(aoas, terminal.Responses), sent = Array.ConvertAll(sights, anchor.Responses);
        Complex[][] signatures = [.. sights.Select((sight, point) => Array.ConvertAll(Signals.Times(received[point], sent[point]), value => value * sight.Strength))];
        Complex[][] descent = Confusion.Descent(background is null ? signatures : Array.ConvertAll(signatures, background.Remove), RhoTimesSlots / sent[0].Length);
        terminal.Descend(aoas, (point, slot) => descent[point][slot] * Complex.Conjugate(sent[point][slot]) * sights[point].Strength, rate);
        anchor.Descend(sights, (point, slot) => descent[point][slot] * Complex.Conjugate(received[point][slot]) * sights[point].Strength, rate);
    }

    private sealed record Family(int[] Links, DraftAnchor Draft, Sight[] Sights);
}
