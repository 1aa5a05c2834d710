using Irs.Sim;

namespace Irs.Lab.Reference;

/// <summary>A position, and the links whose angles agree on it.</summary>
internal sealed record ReliableFit(Vec3 Position, int[] Links);

/// <summary>The geometry of the paper's Stage III: the position from the anchors' cosines, then the axis from the terminal's.</summary>
internal sealed class ReferencePositioner(SitePlan site, Region region)
{
    private const double RmsThreshold = 0.005;
    private const int MostSteps = 20;
    private const double Settled = 1e-6;
    private const double LongestTurn = 0.5;

    // The paper leaves the first guess open. Here it is the best point of a coarse lattice.
    private static readonly Vec3[] AxisGuesses =
        [.. Lattice(new Region(new Vec3(-1, -1, -1), new Vec3(1, 1, 1)), 4, 4).Select(point => point.Unit())];

    private readonly Vec3[] positionGuesses = Lattice(region, 8, 2);

    /// <summary>The derivative of an anchor's cosine by the terminal's position.</summary>
    public static Vec3 CosineGradient(Vec3 axis, Vec3 offset) =>
        offset.Length > 0 ? Across(axis.Unit(), offset.Unit()) * (1 / offset.Length) : default;

    /// <summary>The largest set of links, taken in the given order, whose cosines fit one position; null if not even three do.</summary>
    public ReliableFit? Locate(int[] byReliability, Func<int, double> aod)
    {
        ReliableFit? fit = null;
        double[] guessCosts = new double[positionGuesses.Length];
        for (int count = 1; count <= byReliability.Length; count++)
        {
            int[] links = byReliability[..count];
            for (int guess = 0; guess < guessCosts.Length; guess++)
            {
                guessCosts[guess] += Math.Pow(Miss(links[^1], positionGuesses[guess]), 2);
            }

            if (count >= 3)
            {
                Vec3 position = TaylorSeries(links, positionGuesses[Array.IndexOf(guessCosts, guessCosts.Min())]);
                if (links.Average(link => Math.Pow(Miss(link, position), 2)) <= RmsThreshold * RmsThreshold)
                {
                    fit = new ReliableFit(position, links);
                }
            }
        }

        return fit;

        double Miss(int link, Vec3 position) => site.Anchors[link].Array.Difference(aod(link), site.Anchors[link].CosineToward(position));

        Vec3 TaylorSeries(int[] links, Vec3 guess) => Descend(guess, (region.Max - region.Min).Length / 8, Confine, position =>
            links.Select(link => (CosineGradient(site.Anchors[link].Axis, position - site.Anchors[link].Position), Miss(link, position))));
    }

    /// <summary>The unit axis that fits the terminal's cosines best.</summary>
    public Vec3 Orient(ReliableFit fit, Func<int, double> aoa)
    {
        (Vec3 Toward, double Aoa)[] sights = [.. fit.Links.Select(link => ((site.Anchors[link].Position - fit.Position).Unit(), aoa(link)))];
        return Descend(AxisGuesses.MinBy(axis => Equations(axis).Sum(equation => equation.Miss * equation.Miss)), LongestTurn, axis => axis.Unit(), Equations);

        IEnumerable<(Vec3 Gradient, double Miss)> Equations(Vec3 axis) =>
            sights.Select(sight => (Across(sight.Toward, axis), site.Terminal.Difference(sight.Aoa, axis.Dot(sight.Toward))));
    }

    private static Vec3 Descend(Vec3 point, double longestStep, Func<Vec3, Vec3> constrain, Func<Vec3, IEnumerable<(Vec3 Gradient, double Miss)>> linearise)
    {
        for (int iteration = 0; iteration < MostSteps; iteration++)
        {
            LeastSquares3 equations = default;
            foreach ((Vec3 gradient, double miss) in linearise(point))
            {
                equations.Add(gradient, miss);
            }

            Vec3 step = equations.Solve();
            Vec3 last = point;
            point = constrain(point + (step.Unit() * Math.Min(step.Length, longestStep)));
            if ((point - last).Length < Settled)
            {
                break;
            }
        }

        return point;
    }

    private static Vec3 Across(Vec3 vector, Vec3 unit) => vector - (unit * vector.Dot(unit));

    private static Vec3[] Lattice(Region box, int side, int levels)
    {
        Vec3 size = box.Max - box.Min;
        return
        [
            .. from x in Enumerable.Range(0, side)
               from y in Enumerable.Range(0, side)
               from z in Enumerable.Range(0, levels)
               select box.Min + new Vec3(size.X * (x + 0.5) / side, size.Y * (y + 0.5) / side, size.Z * (z + 0.5) / levels),
        ];
    }

    private Vec3 Confine(Vec3 point) => new(
        Math.Clamp(point.X, region.Min.X, region.Max.X), Math.Clamp(point.Y, region.Min.Y, region.Max.Y), Math.Clamp(point.Z, region.Min.Z, region.Max.Z));
}
