using Irs.Core;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Core;

/// <summary>What <c>ok</c>, its chance and its axis are worth where walls reflect and links are few.</summary>
[Trait("Speed", "Slow")]
public class RoomTests
{
    private static readonly SitePlan Hall = SitePlan.Hall;

    [Fact]
    public void Between_untold_walls_most_frames_are_located_and_hardly_any_is_misplaced()
    {
        Score score = (Runs.Hall with { Scenario = new() { WallLossDb = 6 } }).Score(600);

        Assert.InRange(score.Count(FixStatus.Ok), 552, 600);
        Assert.InRange(score.Wrong.Hits, 0, 2);
        Assert.InRange(score.Outside.Share!.Value, 0, 0.05);
    }

    // In these frames the links blend with their echoes, and agree on a place over a metre under the terminal.
    [Theory]
    [InlineData(1080)]
    [InlineData(1107)]
    [InlineData(6958)]
    [InlineData(8165)]
    public void Echoes_in_the_floor_do_not_put_the_terminal_on_it(int frame)
    {
        Channel channel = new World(Hall, new() { WallLossDb = 6 }).Channel(frame);

        FixRecord fix = Runs.Hall.NewEstimator().Estimate(channel.Train(Runs.Hall.Codebook));

        Assert.InRange((fix.Position - channel.Truth.Position)?.Length ?? 0, 0, 1);
    }

    [Fact]
    public void A_terminal_that_really_is_on_the_floor_is_located()
    {
        Score score = (Runs.Hall with { Posed = truth => truth with { Position = truth.Position with { Z = 0.05 } } }).Score(50);

        Assert.InRange(score.Count(FixStatus.Ok), 49, 50);
        Assert.InRange(score.Errors.Median!.Value, 0, 0.03);
    }

    [Fact]
    public void Walls_that_the_site_tells_of_more_than_halve_the_error()
    {
        var reflecting = new Runs(Hall with { WallLossDb = 8 });

        Assert.InRange(reflecting.Score(100).Errors.Median!.Value / (reflecting with { Told = Hall }).Score(100).Errors.Median!.Value, 0, 0.45);
    }

    [Fact]
    public void Echoes_alone_give_beams_and_no_position()
    {
        Score score = (Runs.Hall.WithOpen() with { Slots = 64, Scenario = new() { WallLossDb = 8 } }).Score(60);

        Assert.InRange(score.Wrong.Hits, 0, 1);
        Assert.InRange(score.Count(FixStatus.BeamsOnly), 55, 60);
    }

    [Fact]
    public void More_slots_give_no_fewer_fixes_when_blocked_links_hold_echoes()
    {
        Runs few = Runs.Hall.WithOpen(0, 1, 4, 7, 10) with { Scenario = new() { WallLossDb = 6 } };

        Assert.InRange((few with { Slots = 64 }).Score(60).Count(FixStatus.Ok), few.Score(60).Count(FixStatus.Ok), 60);
    }

    [Fact]
    public void The_chance_of_a_fix_says_how_often_such_fixes_are_right()
    {
        // Strong echoes, a weak signal and a rough survey each give many fixes near the threshold.
        Runs[] hard =
        [
            Runs.Hall with { Scenario = new() { WallLossDb = 4, Seed = 2 } },
            new(Hall with { TxPowerDbm = 0 }) { Slots = 8 },
            .. Enumerable.Range(1, 4).Select(seed => Runs.Hall with { Scenario = new() { Seed = seed, Impairments = new() { AxisErrorDeg = 2 } } }),
        ];
        (double Doubt, bool Wrong)[] fixes = [.. from run in hard.SelectMany((runs, index) => runs.Fixes(index < 2 ? 800 : 200))
                                                 where run.Fix.Status == FixStatus.Ok
                                                 select (1 - run.Fix.Chance!.Value, (run.Fix.Position!.Value - run.Truth.Position).Length > 1)];
        ILookup<bool, (double Doubt, bool Wrong)> byDoubt = fixes.ToLookup(fix => fix.Doubt > 0.001);
        double expected = byDoubt[true].Sum(fix => fix.Doubt);

        Assert.InRange(byDoubt[true].Count(fix => fix.Wrong), expected / 3, expected * 3);
        Assert.InRange(byDoubt[false].Count(fix => fix.Wrong), 0, 0.001 * byDoubt[false].Count());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_surfaces_along_two_walls_the_axis_is_right_or_withheld(bool tracking)
    {
        // The lines of sight lie near one plane, which hardly tells an axis from its mirror image.
        SitePlan twoWalls = Hall with { Anchors = [Hall.Anchors[0], .. Hall.Anchors.Skip(1).Select((anchor, index) => anchor with { Position = new Vec3((3 * (index / 2)) - 7.5, index % 2 == 0 ? -10 : 10, 3.5) })] };

        Score score = new Runs(twoWalls) { Tracking = tracking, Scenario = new() { Walk = tracking } }.Score(400);

        Assert.InRange(score.Turned.Share!.Value, 0, 0.003);
        Assert.InRange(score.AxisErrors.Median!.Value, 0, 0.3);
        Assert.InRange(score.Count(FixStatus.Ok), 360, 400);
    }

    [Fact]
    public void Two_linear_arrays_and_a_known_height_give_a_position_but_leave_the_axis_in_doubt()
    {
        SitePlan pair = Hall with
        {
            Anchors = [Hall.Anchors[0] with { Position = new Vec3(-10, 0, 4), Axis = new Vec3(0, 1, 0) }, Hall.Anchors[2]],
            TerminalRegion = new Region(new Vec3(-6, -6, 1.3), new Vec3(6, 6, 1.3)),
            LineOfSight = 1,
        };

        Score score = new Runs(pair).Score(100);

        Assert.InRange(score.Errors.Quantile(0.5)!.Value, 0, 0.08);
        Assert.Equal((0, 0), (score.Wrong.Hits, score.Turned.Hits));
        Assert.InRange(score.AxisInDoubt.Share!.Value, 0.8, 1);
    }

    [Fact]
    public void Every_refusal_names_its_cause()
    {
        static FixReason Usual(Runs runs) => runs.Fixes(20).GroupBy(run => run.Fix.Reason).MaxBy(group => group.Count())!.Key;

        SitePlan level = Hall with { Anchors = [.. Hall.Anchors.Where(anchor => anchor.Axis.Z == 0).Select(anchor => anchor with { Position = anchor.Position with { Z = 2.5 } })] };
        SitePlan line = Hall with { Anchors = [.. Hall.Anchors.Take(5).Select((anchor, index) => anchor with { Position = new Vec3((4 * index) - 8, -10, 3), Axis = new Vec3(1, 0, 0) })] };

        Assert.Equal(FixReason.None, Usual(Runs.Hall));
        Assert.Equal(FixReason.NoSignal, Usual(new Runs(Hall with { TxPowerDbm = -100 }) { Told = Hall }));
        Assert.Equal(FixReason.TooFewLinks, Usual(Runs.Hall.WithOpen(0, 6)));
        Assert.Equal(FixReason.TwoPlaces, Usual(new Runs(level)));
        Assert.Equal(FixReason.LinksDisagree, Usual(Runs.Hall with { Scenario = new() { Impairments = new() { AxisErrorDeg = 10 } } }));
        Assert.Equal(FixReason.TooUncertain, Usual(Runs.Hall with { Scenario = new() { Impairments = new() { AxisErrorDeg = 4 } } }));
        Assert.NotEqual(FixReason.None, Usual(new Runs(line)));
    }

    [Fact]
    public void The_largest_site_loses_no_frame()
    {
        var array = new ArrayPlan(64);
        Vec3[] axes = [new(0, 0, 1), new(1, 0, 0), new(0, 1, 0)];
        AnchorPlan[] surfaces = [.. Enumerable.Range(0, 31).Select(index =>
            new AnchorPlan($"irs{index}", Role.Surface, new Vec3((1.2 * (index / 2)) - 9, index % 2 == 0 ? -10 : 10, 3.5), axes[index % 3], array))];

        Score score = new Runs(Hall with { Anchors = [Hall.Anchors[0] with { Array = array }, .. surfaces], Terminal = array }) { Slots = 256 }.Score(8);

        Assert.Equal((8, 0, 0), (score.Count(FixStatus.Ok), score.Wrong.Hits, score.Turned.Hits));
    }
}
