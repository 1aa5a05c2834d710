using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>Finds the terminal's pose in one frame from its links' peaks, with anchors that may be some degrees off.</summary>
internal sealed class Locator
{
    /// <summary>A pose's unknowns: a move and a turn.</summary>
    public const int Unknowns = 6;

    /// <summary>The width at which a search starts, in cosine. It covers an axis that is 5° off, and the grid's own step.</summary>
    public const double WidestMiss = 0.08;

    private const int GridPoints = 4000;
    private const int Starts = 5;
    private const int StepsEachWidth = 2;
    private const double LongestStep = 0.5;

    // How far, in metres, a terminal may stray from its box: the box is as rough as the site.
    private const double BoxDoubt = 0.2;

    private static readonly Vec3[] Axes = SpreadOverSphere(150);

    private readonly Layout layout;
    private readonly Region box;
    private readonly double step;
    private readonly Vec3[] grid;
    private readonly Angles[][] expected;

    public Locator(Layout layout, Region box)
    {
        (this.layout, this.box) = (layout, box);
        Vec3 size = box.Max - box.Min;
        int Count(int coordinate) => Math.Max(1, (int)Math.Round(size[coordinate] / step));

        for (step = Math.Max(0.01, size.Length / GridPoints); (double)Count(0) * Count(1) * Count(2) > GridPoints; step *= 1.05)
        {
        }

        IEnumerable<double> Line(int coordinate) => Enumerable.Range(0, Count(coordinate)).Select(index => box.Min[coordinate] + ((index + 0.5) * size[coordinate] / Count(coordinate)));

        grid = [.. from x in Line(0) from y in Line(1) from z in Line(2) select new Vec3(x, y, z)];
        expected = [.. layout.Mounts.Select((_, link) => Array.ConvertAll(grid, point => layout.Expected(link, new TerminalPose(point, default))))];
    }

    /// <summary>The box that the terminal stays in or, for a site that has none, a few metres around the anchors.</summary>
    public static Region BoxOf(SitePlan site)
    {
        Vec3 Corner(Func<IEnumerable<double>, double> pick, double margin) => new(
            pick(site.Anchors.Select(anchor => anchor.Position.X)) + margin, pick(site.Anchors.Select(anchor => anchor.Position.Y)) + margin, pick(site.Anchors.Select(anchor => anchor.Position.Z)) + margin);

        return site.TerminalRegion ?? site.Room ?? new Region(Corner(Enumerable.Min, -5), Corner(Enumerable.Max, 5));
    }

    /// <summary>The equations of what is believed of a pose before its links speak: that it is in its box.</summary>
    public static LeastSquares Confined(TerminalPose pose, Region box)
    {
        var equations = new LeastSquares(Unknowns);
        Vec3 inward = Inward(pose.Position, box);
        for (int coordinate = 0; coordinate < 3; coordinate++)
        {
            // The small weights only keep what the links do not determine, such as a turn about the axis, where it is.
            equations.Hold(coordinate, inward[coordinate], inward[coordinate] == 0 ? 0.01 : 1 / (BoxDoubt * BoxDoubt));
            equations.Hold(3 + coordinate, 0, 0.1);
        }

        return equations;
    }

    public static TerminalPose Stepped(TerminalPose pose, ReadOnlySpan<double> change)
    {
        static Vec3 Limited(Vec3 vector) => vector * Math.Min(1, LongestStep / Math.Max(vector.Length, 1e-12));

        return new TerminalPose(pose.Position + Limited(new Vec3(change[0], change[1], change[2])), Mount.Turned(pose.Axis, Limited(new Vec3(change[3], change[4], change[5]))));
    }

    /// <summary>The log of how likely a frame's peaks are over all poses near this one. A narrow width fits better, but leaves fewer poses that fit.</summary>
    public static double Mass(Peak[][] peaks, Layout layout, Region box, TerminalPose pose, double width) =>
        Agreement.OfFrame(peaks, layout, pose, width).Sum(link => link.Score) - Linearise(peaks, layout, box, pose, width).LogSharpness();

    /// <summary>The best pose and its score. An earlier pose is tried too. With a known place, only poses near it are.</summary>
    public (TerminalPose Pose, double Score) Find(Peak[][] peaks, double width, TerminalPose? earlier = null, Vec3? near = null)
    {
        List<TerminalPose> poses = [.. (near is { } place ? [place] : Places(peaks)).Select(start => Refined(peaks, WithBestAxis(peaks, start), WidestMiss, width))];
        poses.AddRange(earlier is null ? [] : [Refined(peaks, earlier, width, width)]);
        return poses.Select(pose => (Pose: pose, Score: Score(peaks, pose, width))).MaxBy(found => found.Score);
    }

    private static LeastSquares Linearise(Peak[][] peaks, Layout layout, Region box, TerminalPose pose, double width)
    {
        LeastSquares equations = Confined(pose, box);
        foreach ((int link, Agreement agreement) in Agreement.OfFrame(peaks, layout, pose, width).Index())
        {
            for (int index = 0; index < Angles.Count; index++)
            {
                if (agreement.Weight[index] > 0 && layout.SlopesOf(link, pose, index) is var (move, turn, _, _, _))
                {
                    equations.Add([move.X, move.Y, move.Z, turn.X, turn.Y, turn.Z], agreement.Miss[index], agreement.Weight[index]);
                }
            }
        }

        return equations;
    }

    private static Vec3 Inward(Vec3 point, Region box) =>
        new Vec3(Math.Clamp(point.X, box.Min.X, box.Max.X), Math.Clamp(point.Y, box.Min.Y, box.Max.Y), Math.Clamp(point.Z, box.Min.Z, box.Max.Z)) - point;

    private static Vec3[] SpreadOverSphere(int count) => [.. Enumerable.Range(0, count).Select(index =>
    {
        double height = 1 - ((2 * index + 1.0) / count), around = index * Math.PI * (3 - Math.Sqrt(5)), radius = Math.Sqrt(1 - (height * height));
        return new Vec3(radius * Math.Cos(around), radius * Math.Sin(around), height);
    })];

    private double Score(Peak[][] peaks, TerminalPose pose, double width) =>
        Agreement.OfFrame(peaks, layout, pose, width).Sum(link => link.Score) - (Math.Pow(Inward(pose.Position, box).Length / BoxDoubt, 2) / 2);

    // The anchors' own cosines do not depend on how the terminal is turned.
    private List<Vec3> Places(Peak[][] peaks)
    {
        var scores = new double[grid.Length];
        foreach ((int link, Peak[] own) in peaks.Index().Where(link => link.Item.Length > 0))
        {
            Angles periods = layout.Periods[link] with { Arrival = 0 };
            for (int point = 0; point < grid.Length; point++)
            {
                scores[point] += Agreement.Of(own, expected[link][point], periods, WidestMiss).Score;
            }
        }

        List<Vec3> places = [];
        places.AddRange(Enumerable.Range(0, grid.Length).OrderByDescending(point => scores[point]).Select(point => grid[point])
            .Where(point => places.TrueForAll(place => (place - point).Length > 2.5 * step)).Take(Starts));
        return places;
    }

    // The directions are a fifth of a radian apart, so the misses are judged more mildly still.
    private TerminalPose WithBestAxis(Peak[][] peaks, Vec3 place) =>
        Axes.Take(layout.Periods[0].Arrival == 0 ? 1 : Axes.Length).Select(axis => new TerminalPose(place, axis)).MaxBy(pose => Agreement.OfFrame(peaks, layout, pose, 1.5 * WidestMiss).Sum(link => link.Score))!;

    private TerminalPose Refined(Peak[][] peaks, TerminalPose pose, double from, double to)
    {
        for (double width = from, last = double.PositiveInfinity; last > to; (last, width) = (width, Math.Max(to, width / 3)))
        {
            for (int round = 0; round < (width > to ? StepsEachWidth : 2 * StepsEachWidth); round++)
            {
                pose = Stepped(pose, Linearise(peaks, layout, box, pose, width).Solve());
            }
        }

        return pose;
    }
}
