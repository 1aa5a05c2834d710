using Irs.Client;
using Irs.Core;
using Irs.Sim;
using Irs.Testbed.Trials;
using Irs.Tests.Boards;

namespace Irs.Tests.Trials;

public sealed class SimulatedTrialTests
{
    [Theory]
    [InlineData(Method.Joint, SampleKind.Coherent, 1)]
    [InlineData(Method.Paper, SampleKind.Coherent, 5)]
    [InlineData(Method.Joint, SampleKind.PowerOnly, 5)]
    public void Boards_give_each_terminal_the_samples_and_the_fix_of_the_short_way(Method method, SampleKind kind, int codebookSeed) =>
        AssertSameAsWithoutBoards(SitePlan.Hall, SitePlan.Hall.RandomCodebook(codebookSeed, 16), new TrialOptions(method, kind, Terminals: 2));

    [Fact]
    public void Awkward_sizes_places_and_calibrations_reach_the_boards_exactly()
    {
        var random = new Random(1);
        int[] Any(int count, int least, int most) => [.. Enumerable.Range(0, count).Select(_ => random.Next(least, most))];
        Calibration Measured(int states, int elements) => new(
            [.. Enumerable.Range(0, states).Select(state => (state * 251) + 3)], Any(states, int.MinValue, int.MaxValue), Any(states, -200_000, 0), Any(elements, int.MinValue, int.MaxValue), Any(elements, -99_999, 99_999));
        var offset = new Vec3(-9876.54321, 1234.56789, 0.001);
        var shared = new ArrayPlan(64, 0.4321, 8, Measured(256, 64));
        ArrayPlan[] arrays = [new(7, 0.61, 3), shared, shared, new(1, Bits: 1), new(16, Bits: 1)];
        SitePlan site = SitePlan.Hall with
        {
            // The base station comes last.
            Anchors = [.. arrays.Select((array, link) => SitePlan.Hall.Anchors[link] is var anchor ? anchor with { Position = anchor.Position + offset, Axis = anchor.Axis + new Vec3(0.1, 0.2, 0.3), Array = array } : null!).Reverse()],
            Room = new Region(SitePlan.Hall.Room!.Min + offset, SitePlan.Hall.Room.Max + offset),
            Terminal = new ArrayPlan(5, 0.5, 2, Measured(4, 0)),
        };

        AssertSameAsWithoutBoards(site, site.RandomCodebook(9, 45), new TrialOptions(Method.Joint, SampleKind.Coherent));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_chips_do_what_was_built_whatever_the_boards_are_told(bool toldOfCables)
    {
        var array = new ArrayPlan(4, Calibration: new Calibration([], [], [], [0, 1 << 30, -(1 << 29), 1 << 28], [0, -Q.One16, 0, Q.One16]));
        SitePlan cabled = Desk.Site with { Anchors = [.. Desk.Site.Anchors.Select(anchor => anchor with { Array = array })], Terminal = array };
        (SitePlan told, SitePlan built) = toldOfCables ? (cabled, Desk.Site) : (Desk.Site, cabled);

        AssertSameAsWithoutBoards(told, Desk.Deployment.Codebook, new TrialOptions(Method.Joint, SampleKind.Coherent) { AsBuilt = built });
    }

    [Fact]
    public void A_plain_antenna_is_a_terminal_too()
    {
        SitePlan site = Desk.Site with { Terminal = new ArrayPlan(1) };

        AssertSameAsWithoutBoards(site, site.RandomCodebook(1, 8), new TrialOptions(Method.Joint, SampleKind.Coherent));
    }

    [Fact]
    public void After_feedback_all_three_are_steered_even_when_the_direct_link_is_blocked()
    {
        var world = new World(SitePlan.Hall, new Scenario { ScatteredPaths = 0 });
        using var trial = Trial.Simulated(SitePlan.Hall, SitePlan.Hall.RandomCodebook(1, 16), new TrialOptions(Method.Joint, SampleKind.Coherent));

        foreach (bool blocked in (bool[])[true, false])
        {
            Channel channel = world.Channel(0, new Truth(new Vec3(6, -7, 1.3), new Vec3(1, 2, 0), [blocked, .. Enumerable.Repeat(!blocked, 12)]));
            TerminalResult result = Assert.Single(trial.RunFrame([channel]));

            Assert.Equal(blocked, result.Fix.Best != 0);
            Assert.InRange(result.SteeringLossDb!.Value, -0.1, 0.5);
        }
    }

    [Fact]
    public void A_frame_does_not_depend_on_those_before_it()
    {
        var world = new World(Desk.Site, new Scenario());
        (FixRecord, double?)[] Run(IEnumerable<int> frames)
        {
            using var trial = Trial.Simulated(Desk.Site, Desk.Deployment.Codebook, new TrialOptions(Method.Joint, SampleKind.Coherent));
            return [.. frames.Select(frame => trial.RunFrame([world.Channel(frame)])[0]).Select(result => (result.Fix, result.SteeringLossDb))];
        }

        Assert.Equal(Run(Enumerable.Range(0, 30)), Run(Enumerable.Range(0, 30).Reverse()).Reverse());
    }

    private static void AssertSameAsWithoutBoards(SitePlan site, Codebook codebook, TrialOptions options)
    {
        var world = new World(site, new Scenario { Kind = options.Kind, Terminals = options.Terminals, AsBuilt = options.AsBuilt });
        var estimator = new Estimator(site.ToSite(), codebook, options.Method, options.Kind);
        using var trial = Trial.Simulated(site, codebook, options);
        foreach (Scene scene in Enumerable.Range(0, 3).Select(frame => world.Scene(frame)))
        {
            IReadOnlyList<TerminalResult> results = trial.RunFrame(scene.Channels);

            Assert.Equal(options.Terminals, results.Count);
            foreach ((Channel channel, TerminalResult result) in scene.Channels.Zip(results))
            {
                SampleSet direct = channel.Train(codebook);
                Assert.Equal(direct.Links, result.Samples.Links);
                Assert.Equal(estimator.Estimate(CaptureWriter.AsStored(direct)), result.Fix);
            }
        }
    }
}
