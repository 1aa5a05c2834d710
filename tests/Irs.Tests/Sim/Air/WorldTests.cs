using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Sim.Air;

public class WorldTests
{
    private static readonly SitePlan Hall = SitePlan.Hall;

    // From a model of the same hall that shares no code with this one.
    [Theory]
    [InlineData(20, 1, 0.56)]
    [InlineData(50, 3, 0.70)]
    [InlineData(100, 5, 0.75)]
    [Trait("Speed", "Slow")]
    public void The_crowd_blocks_as_many_links_as_in_an_independent_model(int people, int fewerThan, double share)
    {
        var world = new World(Hall, new Scenario { People = people, ScatteredPaths = 0 });

        double seen = Enumerable.Range(0, 2000).Average(frame => world.Channel(frame).Truth.Blocked!.Count(blocked => blocked) < fewerThan ? 1.0 : 0);

        Assert.Equal(share, seen, 0.05);
    }

    [Theory]
    [InlineData(1.0, 0.0, true)]
    [InlineData(1.0, 0.21, false)]
    [InlineData(2.29, 0.0, true)]
    [InlineData(2.31, 0.0, false)]
    [InlineData(-0.5, 0.0, false)]
    public void A_person_blocks_a_path_until_it_clears_their_head(double x, double y, bool blocks) =>
        Assert.Equal(blocks, new Person(new Vec3(x, y, 0)).Blocks(new Vec3(0, 0, 1.3), new Vec3(10, 0, 3.3)));

    [Fact]
    public void A_low_surface_loses_its_link_to_someone_in_its_feed()
    {
        SitePlan corridor = Hall with
        {
            Anchors = [Hall.Anchors[0] with { Position = new Vec3(-10, 0, 1) }, Hall.Anchors[1] with { Position = new Vec3(10, 0, 1) }],
            Room = new Region(new Vec3(-10, -0.1, 0), new Vec3(9, 0.1, 3)),
        };

        Channel channel = new World(corridor, new Scenario { People = 3 }).Channel(0, new Truth(new Vec3(10, 0, 2.5), null, null));

        Assert.True(channel.Truth.Blocked![1]);
    }

    [Fact]
    public void Nobody_overlaps_in_the_fullest_room()
    {
        SitePlan small = Hall with { Room = new Region(new Vec3(0, 0, 0), new Vec3(8, 6, 3)) };

        IReadOnlyList<Person> people = new World(small, new Scenario { People = 100, Terminals = 3 }).Scene(0).People;

        Assert.Equal(100, people.Count);
        Assert.All(people, person => Assert.Single(people, person.Overlaps));
        Assert.Equal(12, new World(small, new Scenario()).People);
    }

    [Fact]
    public void A_frame_depends_on_its_seed_and_number_alone()
    {
        Codebook codebook = Hall.RandomCodebook(1, 4);
        double Sample(World world, int frame) => world.Channel(frame).Train(codebook).Links[7]![3].Real;
        var shared = new World(Hall, new Scenario());

        double[] together = [.. Enumerable.Range(0, 16).AsParallel().AsOrdered().Select(frame => Sample(shared, frame))];

        Assert.Equal(Enumerable.Range(0, 16).Select(frame => Sample(new World(Hall, new Scenario()), frame)), together);
        Assert.Equal(16, together.Distinct().Count());
        Assert.DoesNotContain(Sample(new World(Hall, new Scenario { Seed = 2 }), 0), together);
    }

    [Fact]
    public void Terminals_are_held_at_hand_height_or_in_their_own_box()
    {
        var shelf = new Region(new Vec3(1, 2, 3), new Vec3(2, 3, 4));
        Vec3[] Positions(SitePlan site) => [.. Enumerable.Range(0, 20).SelectMany(frame => new World(site, new Scenario { Terminals = 2 }).Scene(frame).Channels).Select(channel => channel.Truth.Position)];

        Assert.All(Positions(Hall), position => Assert.InRange(position.Z, 1.2, 1.4));
        Assert.All(Positions(Hall with { TerminalRegion = shelf }), position => Assert.InRange(Math.Max(position.X + 2, Math.Max(position.Y + 1, position.Z)), 3, 4));
        Assert.Equal(40, Positions(Hall).Distinct().Count());
    }

    [Fact]
    public void A_walker_keeps_an_even_pace_inside_the_room_and_the_crowd_makes_way()
    {
        var world = new World(Hall, new Scenario { Walk = true });

        Scene[] scenes = [.. Enumerable.Range(0, 600).Select(frame => world.Scene(frame))];

        Truth[] path = [.. scenes.Select(scene => scene.Channels[0].Truth)];
        Assert.All(path.Zip(path.Skip(1)), step =>
        {
            Assert.InRange((step.Second.Position - step.First.Position).Length, 0, 0.1 + 1e-9);
            Assert.InRange(step.First.Axis!.Value.CosineTo(step.Second.Axis!.Value), Math.Cos(0.02), 1);
            Assert.InRange(Math.Max(Math.Abs(step.First.Position.X), Math.Abs(step.First.Position.Y)), 0, 10);
        });
        Assert.Equal(0.1, path.Zip(path.Skip(1)).Average(step => (step.Second.Position - step.First.Position).Length), 0.002);
        Assert.All(scenes, scene => Assert.Single(scene.People, scene.People[0].Overlaps));
        Assert.InRange(scenes[0].People.Intersect(scenes[^1].People).Count(), 95, 99);
    }

    [Fact]
    public void A_one_element_terminal_has_no_axis() => Assert.Null(new World(Hall with { Terminal = new ArrayPlan(1) }, new Scenario()).Channel(0).Truth.Axis);

    [Fact]
    public void What_cannot_be_simulated_is_refused_with_its_cause()
    {
        static string Cause(SitePlan site, Scenario scenario) => Assert.Throws<ArgumentException>(() => new World(site, scenario)).Message;

        Assert.Contains("noiseDbm", Cause(Hall with { NoiseDbm = null }, new Scenario()));
        Assert.Contains("reflectionLossDb", Cause(Hall with { ReflectionLossDb = null }, new Scenario()));
        Assert.Contains("not 5000", Cause(Hall, new Scenario { People = 5000 }));
        Assert.Contains("terminals", Cause(Hall, new Scenario { Terminals = 0 }));
        Assert.Contains("as built", Cause(Hall, new Scenario { AsBuilt = Hall with { Terminal = new ArrayPlan(8) } }));
        Assert.Contains("1 to 24 bits", Cause(Hall, new Scenario { Impairments = new() { AdcBits = 0 } }));
        Assert.Contains("0 or more", Cause(Hall, new Scenario { Impairments = new() { SurveyError = double.NaN } }));
    }
}
