using Irs.Sim;

namespace Irs.Lab.Surveying;

/// <summary>
/// Moves all anchors and all poses at once, so that the links' peaks agree with them. Angles alone cannot show where the whole
/// site is, how it is turned or how large it is: the rough site's own figures and the known places hold that.
/// </summary>
internal sealed class Adjustment(SitePlan site, Layout rough, SurveyOptions options)
{
    // An anchor's unknowns are a move, a turn and two squints. The terminal's squint comes after all anchors.
    private const int EachAnchor = 8;
    private const int Turn = 3;
    private const int Squint = 6;

    // In cosine: what an axis that was 3° off during a calibration leaves in its table.
    private const double SquintDoubt = 0.05;

    // A figure that is off by more than so many times its doubt is a blunder, and pulls less and less.
    private const double Blunder = 3.5;
    private const double Fixed = 1e14;

    // Noise averages out over all frames. What else a link misses by comes from echoes and faulty elements, is alike at
    // nearby places, and averages out only over about so many.
    private const double UnlikePlaces = 20;

    private readonly Layout rough = rough;
    private readonly Region box = Locator.BoxOf(site);
    private LeastSquares last = new(0);

    public Layout Layout { get; private set; } = rough;

    /// <summary>The anchors that stay as they are, and whose links do not count.</summary>
    public IReadOnlySet<int> Left { get; init; } = new HashSet<int>();

    private int Unknowns => (EachAnchor * rough.Mounts.Count) + 1;

    /// <summary>A frame's peaks, without those of the anchors that are left.</summary>
    public Peak[][] PeaksOf(Visit visit) => [.. visit.Peaks.Select((peaks, link) => Left.Contains(link) ? [] : peaks)];

    /// <summary>Whether more of a frame's cosines agree than its pose could be bent to fit.</summary>
    public bool Tells(Visit visit, double width)
    {
        if (visit.Pose is null)
        {
            return false;
        }

        Agreement[] agreeing = [.. Agreement.OfFrame(PeaksOf(visit), Layout, visit.Pose, width).Where(link => link.Holds)];
        int spare = agreeing.Sum(link => link.Weight.Known) - (visit.KnownPlace is null ? 3 : 0) - Math.Min(2, agreeing.Count(link => link.Weight.Arrival > 0));

        // Among many paths, a few fit some pose by chance. So a frame with little to spare must explain most of its own.
        return spare >= 4 || (spare >= 1 && 3 * agreeing.Length >= 2 * Enumerable.Range(0, site.Anchors.Count).Count(link => !Left.Contains(link) && visit.IsClear(link)));
    }

    /// <summary>One Gauss-Newton step. Each frame's pose is eliminated as it comes, so the time grows only with the number of frames.</summary>
    public void Step(IReadOnlyList<Visit> visits, double width)
    {
        var shared = new LeastSquares(Unknowns);
        HoldToRoughSite(shared);
        FrameEquations[] frames = [.. visits.Select(visit => Linearise(visit, width, Math.Max(1, visits.Count / UnlikePlaces), shared))];
        double[] change = shared.Solve();
        foreach ((Visit visit, FrameEquations frame) in visits.Zip(frames))
        {
            visit.Pose = Locator.Stepped(visit.Pose!, frame.PoseChange(change));
        }

        Vec3 Triple(int first) => new(change[first], change[first + 1], change[first + 2]);
        Mount Moved(Mount mount, int link)
        {
            int first = EachAnchor * link;
            Vec3 turn = Triple(first + Turn);
            return IsFixed(link) ? mount : mount with
            {
                Position = mount.Position + Triple(first),
                Axis = IsHorn(link) ? mount.Axis : Mount.Turned(mount.Axis, turn),
                Up = IsHorn(link) ? mount.Up : Mount.Turned(mount.Up, turn),
                AlongSquint = mount.AlongSquint + (options.Calibrate ? change[first + Squint] : 0),
                AboveSquint = mount.AboveSquint + (options.Calibrate ? change[first + Squint + 1] : 0),
            };
        }

        Layout = Layout with { Mounts = [.. Layout.Mounts.Select(Moved)], ArrivalSquint = Layout.ArrivalSquint + (options.Calibrate ? change[^1] : 0) };
        last = shared;
    }

    /// <summary>The RMS error of each anchor's place in metres and of its turn in degrees, after the last step.</summary>
    public (double Metres, double Degrees)[] Uncertainties()
    {
        double[,] covariance = last.Covariance();
        return [.. Layout.Mounts.Select((_, link) => Spread(covariance, EachAnchor * link, link))];
    }

    /// <summary>The RMS error of an anchor's turn in degrees if all others were known: what the walk shows of it, apart from the error of the site as a whole.</summary>
    public double OwnUncertaintyDeg(int link) => Spread(last.Part(EachAnchor * link, Squint).Covariance(), 0, link).Degrees;

    private static void Hold(LeastSquares equations, int first, Vec3 miss, double doubt)
    {
        double weight = 1 / Math.Pow(Math.Max(doubt, miss.Length / Blunder), 2);
        for (int coordinate = 0; coordinate < 3; coordinate++)
        {
            equations.Hold(first + coordinate, miss[coordinate], weight);
        }
    }

    private (double Metres, double Degrees) Spread(double[,] covariance, int first, int link)
    {
        double Trace(int from) => Enumerable.Range(from, 3).Sum(index => covariance[index, index]);

        Vec3 axis = site.Anchors[link].Array.IsPlanar ? default : Layout.Mounts[link].Axis;
        double aboutAxis = (from row in Enumerable.Range(0, 3) from column in Enumerable.Range(0, 3) select axis[row] * axis[column] * covariance[first + Turn + row, first + Turn + column]).Sum();
        return (Math.Sqrt(Trace(first)), double.RadiansToDegrees(Math.Sqrt(Math.Max(0, Trace(first + Turn) - aboutAxis))));
    }

    private bool IsHorn(int link) => site.Anchors[link].Array.Elements == 1;

    private bool IsFixed(int link) => Left.Contains(link) || options.Keep.Contains(link);

    private void HoldToRoughSite(LeastSquares shared)
    {
        double squintWeight = options.Calibrate ? 1 / (SquintDoubt * SquintDoubt) : Fixed;
        shared.Hold(Unknowns - 1, -Layout.ArrivalSquint, squintWeight);
        foreach ((int link, Mount mount) in Layout.Mounts.Index())
        {
            int first = EachAnchor * link;
            double share = IsFixed(link) ? 1e-4 : 1;
            Hold(shared, first, rough.Mounts[link].Position - mount.Position, share * options.PositionDoubt);
            Hold(shared, first + Turn, mount.TurnTo(rough.Mounts[link], site.Anchors[link].Array.IsPlanar), share * double.DegreesToRadians(options.AxisDoubtDeg));
            shared.Hold(first + Squint, -mount.AlongSquint, IsFixed(link) ? Fixed : squintWeight);
            shared.Hold(first + Squint + 1, -mount.AboveSquint, IsFixed(link) ? Fixed : squintWeight);
        }
    }

    private FrameEquations Linearise(Visit visit, double width, double repeats, LeastSquares shared)
    {
        TerminalPose pose = visit.Pose!;
        var frame = new FrameEquations(Locator.Confined(pose, box), shared);
        if (visit.KnownPlace is { } place)
        {
            // While the site is still rough, so is what a known place can ask of it.
            Hold(frame.Own, 0, place - pose.Position, Math.Max(options.KnownDoubt, width));
        }

        foreach ((int link, Agreement agreement) in Agreement.OfFrame(PeaksOf(visit), Layout, pose, width, repeats).Index())
        {
            for (int index = 0; index < Angles.Count; index++)
            {
                if (agreement.Weight[index] > 0 && Layout.SlopesOf(link, pose, index) is var (terminal, terminalTurn, anchor, anchorTurn, feed))
                {
                    (int own, int source) = (EachAnchor * link, EachAnchor * Layout.BaseStation);
                    frame.Add(
                        [terminal.X, terminal.Y, terminal.Z, terminalTurn.X, terminalTurn.Y, terminalTurn.Z],
                        [own, own + 1, own + 2, own + Turn, own + Turn + 1, own + Turn + 2, source, source + 1, source + 2, index == Angles.Count - 1 ? Unknowns - 1 : own + Squint + index],
                        [anchor.X, anchor.Y, anchor.Z, anchorTurn.X, anchorTurn.Y, anchorTurn.Z, feed.X, feed.Y, feed.Z, 1],
                        agreement.Miss[index],
                        agreement.Weight[index]);
                }
            }
        }

        frame.EliminatePose();
        return frame;
    }
}
