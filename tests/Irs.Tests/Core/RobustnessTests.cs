using Irs.Bench.Counting;
using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Core;

[Trait("Speed", "Slow")]
public class RobustnessTests
{
    public static TheoryData<Method, SampleKind> Estimators => new()
    {
        { Method.Joint, SampleKind.Coherent },
        { Method.Joint, SampleKind.PowerOnly },
        { Method.Paper, SampleKind.Coherent },
        { Method.Paper, SampleKind.PowerOnly },
    };

    [Theory]
    [MemberData(nameof(Estimators))]
    public void A_frame_allocates_nothing(Method method, SampleKind kind)
    {
        // Weak frames go down every path: tracking, searches, triples and pairs.
        var runs = new Runs(SitePlan.Hall with { TxPowerDbm = 0 }) { Slots = 8, Method = method, Tracking = true, Scenario = new() { Kind = kind } };
        Estimator estimator = runs.NewEstimator();
        Frame[] frames = [.. runs.Frames(30).Select(frame => Quantised(frame.Samples, 8))];
        estimator.Estimate(frames[0]);

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (Frame frame in frames)
        {
            estimator.Estimate(frame);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Theory]
    [InlineData(SampleKind.Coherent, true)]
    [InlineData(SampleKind.PowerOnly, true)]
    [InlineData(SampleKind.Coherent, false)]
    public void Panels_and_walls_allocate_nothing_and_owe_nothing_to_earlier_frames(SampleKind kind, bool isBench)
    {
        var runs = new Runs(isBench ? SitePlan.Bench : SitePlan.Hall with { WallLossDb = 8 }) { Slots = 32, Scenario = new() { Kind = kind } };
        Estimator estimator = runs.NewEstimator();
        Frame[] frames = [.. runs.Frames(6).Select(frame => Quantised(frame.Samples, 32))];
        var first = FixRecord.From(estimator.Estimate(frames[0]));

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (Frame frame in frames)
        {
            estimator.Estimate(frame);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(first, FixRecord.From(estimator.Estimate(frames[0])));
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void Without_tracking_a_fix_owes_nothing_to_the_frames_before_it(Method method, SampleKind kind)
    {
        var runs = new Runs(SitePlan.Hall with { TxPowerDbm = 0 }) { Slots = 8, Method = method, Scenario = new() { Kind = kind } };
        SampleSet[] frames = [.. runs.Frames(60).Select(frame => frame.Samples)];
        Estimator forward = runs.NewEstimator(), backward = runs.NewEstimator();

        FixRecord[] reversed = [.. Enumerable.Reverse(frames).Select(backward.Estimate)];

        Assert.Equal(frames.Select(forward.Estimate), Enumerable.Reverse(reversed));
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void A_terminal_at_an_anchor_ends_in_a_status(Method method, SampleKind kind)
    {
        foreach (AnchorPlan anchor in SitePlan.Hall.Anchors.Take(4))
        {
            Runs runs = Runs.Hall with { Method = method, Scenario = new() { Kind = kind }, Posed = truth => truth with { Position = anchor.Position, Blocked = new bool[13] } };

            Assert.All(runs.Fixes(3), run => AssertWellFormed(run.Fix, SitePlan.Hall));
        }
    }

    [Fact]
    public void Any_site_within_the_limits_gives_a_well_formed_fix_for_true_and_for_wild_samples()
    {
        var statuses = new List<FixStatus>();
        int right = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var runs = new Runs(AnySite(random))
            {
                Slots = Pick(random, 4, 5, 16, 33),
                Method = Pick(random, Method.Joint, Method.Joint, Method.Paper),
                Tracking = true,
                Scenario = new() { People = 0, Kind = Pick(random, SampleKind.Coherent, SampleKind.PowerOnly) },
            };
            Estimator estimator = runs.NewEstimator();

            foreach ((SampleSet samples, Truth truth) in runs.Frames(2))
            {
                FixRecord fix = estimator.Estimate(samples);
                AssertWellFormed(fix, runs.Site);
                statuses.AddRange(runs.Method == Method.Joint ? [fix.Status] : []);
                right += runs.Method == Method.Joint && (fix.Position - truth.Position)?.Length < 1 ? 1 : 0;
            }

            AssertWellFormed(FixRecord.From(estimator.Estimate(WildFrame(random, runs.Site.Anchors.Count, runs.Slots))), runs.Site);
        }

        // Many of these sites can give nothing, but an estimator that always gave up would be well formed too.
        Assert.InRange(statuses.Count(status => status != FixStatus.NoSignal), statuses.Count / 2, statuses.Count);
        Assert.InRange(right, 5, statuses.Count);
        Assert.InRange(right, 0.9 * statuses.Count(status => status == FixStatus.Ok), statuses.Count);
    }

    [Fact]
    public void Any_sound_site_is_located()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var size = new Vec3(Pick(random, 3, 8, 20), Pick(random, 3, 8, 12), Pick(random, 3, 6));
            Vec3 corner = new(Pick(random, 0, -9_900), Pick(random, 0, 9_700), 0);
            Vec3 Any() => new(random.NextDouble(), random.NextDouble(), random.NextDouble());
            ArrayPlan AnyArray() => new(Pick(random, 8, 16, 33), Pick(random, 0.3, 0.5, 0.57), Pick(random, 2, 8));
            AnchorPlan[] anchors = [.. Enumerable.Range(0, Pick(random, 6, 9, 32)).Select(index => new AnchorPlan(
                $"a{index}", index == 2 ? Role.BaseStation : Role.Surface, corner + new Vec3(size.X * Any().X, size.Y * (index % 2), size.Z * Any().Z), Any() - new Vec3(0.5, 0.5, 0.5), AnyArray()))];
            SitePlan site = SitePlan.Hall with { Anchors = anchors, Terminal = Pick(random, new ArrayPlan(1), AnyArray()), Room = new Region(corner, corner + size), TxPowerDbm = 30 };

            Score score = new Runs(site) { Slots = 32, Scenario = new() { Seed = seed, People = 0, Kind = Pick(random, SampleKind.Coherent, SampleKind.PowerOnly) } }.Score(5);

            Assert.True(score.Wrong.Hits == 0 && score.Errors.Median < 0.3, $"site {seed}: {score.Wrong.Hits} wrong, median {score.Errors.Median}");
        }
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void The_size_that_is_promised_covers_the_size_that_is_held(Method method, SampleKind kind)
    {
        SitePlan[] sites = [SitePlan.Hall, SitePlan.Bench, SitePlan.Hall with { WallLossDb = 8 }, .. Enumerable.Range(0, 12).Select(seed => AnySite(new Random(seed)))];
        foreach ((SitePlan site, int slots) in sites.Zip([16, 64, 16, 4, 8, 64, 16, 33, 256, 16, 8, 4, 32, 16, 100]))
        {
            var runs = new Runs(site) { Slots = slots, Method = method, Scenario = new() { Kind = kind } };
            int held = BoardHeap.Weigh(runs.NewEstimator(), []).Sum(field => field.Bytes);

            Assert.InRange(Estimator.BytesNeeded(site.ToSite(), runs.Codebook, method, kind), held, (held * 1.05) + 9_000);
        }
    }

    private static SitePlan AnySite(Random random)
    {
        var size = new Vec3(Pick(random, 0.5, 8, 200), Pick(random, 0.5, 8, 200), Pick(random, 0.1, 3, 200));
        var corner = new Vec3(Pick(random, 0, -9_900), Pick(random, 0, 9_700), 0);
        Vec3 Anywhere() => corner + new Vec3(size.X * random.Next(3) / 2, size.Y * random.NextDouble(), size.Z * random.Next(2));
        ArrayPlan AnyArray() => new(Pick(random, 1, 2, 7, 16, 64), Pick(random, 0.0625, 0.5, 0.57, 4), Pick(random, 1, 2, 8));

        int count = Pick(random, 1, 2, 3, 6, 32);
        ArrayPlan surface = AnyArray();
        AnchorPlan[] anchors = [.. Enumerable.Range(0, count).Select(index => new AnchorPlan(
            $"a{index}", index == count / 2 ? Role.BaseStation : Role.Surface, Anywhere(), new Vec3(random.Next(2), random.Next(2), 0.01 + random.Next(2)), index < 4 ? AnyArray() : surface))];
        if (count <= 3 && random.Next(2) == 0)
        {
            anchors[0] = anchors[0] with { Array = ArrayPlan.Planar(Pick(random, 1, 5, 16), Pick(random, 1, 2, 9), Pick(random, 0.0625, 0.5, 1), 0.25, Pick(random, 1, 8)), Up = new Vec3(1, -2, 0.3) };
        }

        return new SitePlan(Pick(random, 2.4e9, 3e11), anchors, anchors[0].Up is null ? AnyArray() : new ArrayPlan(Pick(random, 1, 3)))
        {
            NearField = count <= 3 && random.Next(2) == 0,
            LineOfSight = Pick(random, 0.01, 0.7, 0.7, 1),
            WallLossDb = Pick<double?>(random, null, null, null, 12),
            Room = new Region(corner, corner + size),
            TxPowerDbm = Pick(random, 0, 90),
            NoiseDbm = -84,
            ReflectionLossDb = 13,
        };
    }

    private static Frame WildFrame(Random random, int links, int slots)
    {
        var frame = new Frame(links, slots);
        for (int link = 0; link < links; link++)
        {
            for (int slot = 0; slot < slots; slot++)
            {
                frame.Set(link, slot, Pick(random, int.MinValue, -1, 0, int.MaxValue), Pick(random, 0, 0, 1, random.Next()));
            }

            frame.Complete(link, Pick(random, -1000, -30, 0, 1000));
        }

        return frame;
    }

    private static void AssertWellFormed(FixRecord fix, SitePlan site)
    {
        Assert.Equal(fix.Status == FixStatus.Ok, fix.Position != null);
        Assert.Equal(fix.Status == FixStatus.Ok, fix.Reason == FixReason.None);
        Assert.InRange(fix.Chance ?? 1, 0.96, 1);
        Assert.Equal(fix.Best != null, fix.Links.Any(link => !link.Blocked));
        Assert.All(fix.Links, link => Assert.True(Math.Abs(link.Aoa ?? 0) <= 1 && double.Hypot(link.Aod ?? 0, link.Aod2 ?? 0) <= 1 && (link.Blocked || link.Aod != null)));
        Assert.All(Enumerable.Range(0, fix.Position == null ? 0 : 3), axis => Assert.InRange(fix.Position!.Value[axis], site.Room!.Min[axis] - 1e-4, site.Room.Max[axis] + 1e-4));
        Assert.Equal(1, fix.Axis?.Length ?? 1, 1e-4);
    }

    private static Frame Quantised(SampleSet samples, int slots)
    {
        var frame = new Frame(samples.Links.Count, slots);
        samples.CopyTo(frame);
        return frame;
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
