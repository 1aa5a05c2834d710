using Irs.Core;

namespace Irs.Sim;

/// <summary>
/// A simulated site, with its people and terminals. A frame depends on the seed and its own number alone,
/// so any thread may ask for any frame.
/// </summary>
public sealed class World
{
    private const double LowestHand = 1.2;
    private const double HighestHand = 1.4;

    private readonly Installation built;
    private readonly Dice frameDice;
    private readonly Route[] routes = [];
    private readonly IReadOnlyList<Person> bystanders = [];

    /// <exception cref="ArgumentException">The site has no link budget, or the scenario does not fit it.</exception>
    public World(SitePlan site, Scenario scenario)
    {
        Site = site;
        Scenario = scenario;
        Room = site.Room ?? site.TerminalRegion ?? AroundAnchors(site);
        People = Math.Max(scenario.People ?? (site.LineOfSight == 1 ? 0 : Crowd.Usual(Room)), scenario.Terminals);
        RequireSound(site, scenario, Room);

        var dice = new Dice(scenario.Seed);
        Reach = site.TerminalRegion ?? new Region(
            Room.Min with { Z = Math.Min(Room.Min.Z + LowestHand, Room.Max.Z) }, Room.Max with { Z = Math.Min(Room.Min.Z + HighestHand, Room.Max.Z) });
        built = new Installation(site, scenario, Reach, dice.For(0));
        frameDice = dice.For(1);
        if (scenario.Walk)
        {
            routes = [.. Enumerable.Range(0, scenario.Terminals).Select(terminal => new Route(Reach, dice.For(2).For(terminal)))];
            bystanders = Gather(People - scenario.Terminals, dice.For(3));
        }
    }

    /// <summary>The site that the boards are told of.</summary>
    public SitePlan Site { get; }

    public Scenario Scenario { get; }

    /// <summary>The site's room, or a box around its anchors.</summary>
    public Region Room { get; }

    /// <summary>Where the terminals can be: the site's box for them, or else the room at the height of a hand.</summary>
    public Region Reach { get; }

    /// <summary>How many there are, those who hold a terminal included.</summary>
    public int People { get; }

    /// <summary>The first terminal's channel in a frame.</summary>
    public Channel Channel(long frame) => Scene(frame).Channels[0];

    /// <summary>The channel of a terminal at a chosen position. The frame supplies the axis and the blocked links where <paramref name="pose"/> leaves them out.</summary>
    public Channel Channel(long frame, Truth pose)
    {
        Limits.Require(pose.Blocked is null || pose.Blocked.Count == Site.Anchors.Count, "a pose says of every link whether it is blocked");
        Dice dice = frameDice.For(frame);
        IReadOnlyList<bool> blocked = pose.Blocked ?? Blocked(pose.Position, Gather(People - 1, dice));
        Stance any = AnyStance(pose.Position, dice.For(0));
        return new Channel(built, Scenario, 0, any with { Axis = pose.Axis?.Unit() ?? any.Axis }, blocked, dice.For(0));
    }

    public Scene Scene(long frame)
    {
        Dice dice = frameDice.For(frame);
        (Vec3[] positions, IReadOnlyList<Person> people) = Scenario.Walk ? Walk(frame) : Mingle(dice);
        Stance StanceOf(int terminal) => Scenario.Walk
            ? new Stance(positions[terminal], routes[terminal].Axis(frame), routes[terminal].Heading(frame))
            : AnyStance(positions[terminal], dice.For(terminal));

        return new Scene(people, [.. positions.Select((position, terminal) => new Channel(built, Scenario, terminal, StanceOf(terminal), Blocked(position, people), dice.For(terminal)))]);
    }

    // Held any way, and carried any way across the floor.
    private static Stance AnyStance(Vec3 position, Dice dice) => new(position, dice.NormalVector().Unit(), (dice.NormalVector() with { Z = 0 }).Unit());

    private static Region AroundAnchors(SitePlan site)
    {
        Vec3 Corner(Func<IEnumerable<double>, double> pick) => new(
            pick(site.Anchors.Select(anchor => anchor.Position.X)), pick(site.Anchors.Select(anchor => anchor.Position.Y)), pick(site.Anchors.Select(anchor => anchor.Position.Z)));

        var margin = new Vec3(5, 5, 2.5);
        return new Region(Corner(Enumerable.Min) - margin, Corner(Enumerable.Max) + margin);
    }

    private static void RequireSound(SitePlan site, Scenario scenario, Region room)
    {
        static IEnumerable<int> Layout(SitePlan plan) => [plan.BaseStation, plan.Terminal.Elements, .. plan.Anchors.SelectMany(anchor => new[] { anchor.Array.Columns, anchor.Array.Rows })];

        Impairments faults = scenario.Impairments;
        double[] amounts = [faults.PhaseErrorDeg, faults.GainErrorDb, faults.DeadElements, faults.SurveyError, faults.AxisErrorDeg, faults.PhaseDriftDeg, faults.BlockageLossDb ?? 0, faults.MirrorLossDb ?? 0];
        double[] conditions = [scenario.SlotSeconds, scenario.Speed, scenario.WallLossDb ?? 0];
        Limits.Require(scenario.Terminals is >= 1 and <= Scenario.MaxTerminals, $"a simulation has 1 to {Scenario.MaxTerminals} terminals");
        Limits.Require(scenario.ScatteredPaths is >= 0 and <= Scenario.MaxScatteredPaths, $"a simulation has 0 to {Scenario.MaxScatteredPaths} scattered paths");
        Limits.Require(scenario.People is null or >= 0 && !(scenario.People > Crowd.Capacity(room)), $"this room holds 0 to {Crowd.Capacity(room)} people, not {scenario.People}");
        Limits.Require(scenario.AsBuilt is null || Layout(scenario.AsBuilt).SequenceEqual(Layout(site)), "the site as built must list the same anchors as the plan, in the same order and with the same numbers of elements");
        Limits.Require(amounts.All(amount => double.IsFinite(amount) && amount >= 0), "an impairment is a number of 0 or more");
        Limits.Require(conditions.All(amount => double.IsFinite(amount) && amount >= 0), "a slot's duration, a speed and a wall's loss are numbers of 0 or more");
        Limits.Require(faults.AdcBits is null or (>= 1 and <= Impairments.MaxAdcBits), $"a converter has 1 to {Impairments.MaxAdcBits} bits");
    }

    private (Vec3[] Positions, IReadOnlyList<Person> People) Mingle(Dice dice)
    {
        var crowd = new Crowd(Room, People);
        var positions = new Vec3[Scenario.Terminals];
        for (int terminal = 0; terminal < positions.Length; terminal++)
        {
            positions[terminal] = crowd.Add(Reach, ref dice);
        }

        crowd.FillTo(People, ref dice);
        return (positions, crowd.People);
    }

    private (Vec3[] Positions, IReadOnlyList<Person> People) Walk(long frame)
    {
        Vec3[] positions = [.. routes.Select(route => route.Position(frame))];
        Person[] walkers = [.. positions.Select(position => Crowd.Under(position, Room))];
        return (positions, [.. walkers, .. bystanders.Select(person => walkers.Aggregate(person, (moved, walker) => moved.StepAsideFor(walker)))]);
    }

    private IReadOnlyList<Person> Gather(int count, Dice dice)
    {
        var crowd = new Crowd(Room, count);
        crowd.FillTo(count, ref dice);
        return crowd.People;
    }

    // As in the paper, whoever holds the terminal is never in its way.
    private bool[] Blocked(Vec3 position, IReadOnlyList<Person> people)
    {
        Person holder = Crowd.Under(position, Room);
        IReadOnlyList<AnchorPlan> anchors = built.Site.Anchors;
        Vec3 baseStation = anchors[built.BaseStation].Position;
        double heads = Room.Min.Z + Person.Height;
        Person[] others = [.. people.Where(person => !person.Overlaps(holder))];
        bool IsCut(Vec3 from, Vec3 to) => Math.Min(from.Z, to.Z) < heads && Array.Exists(others, person => person.Blocks(from, to));

        return
        [
            .. anchors.Select((anchor, link) =>
                IsCut(position, anchor.Position) || (link != built.BaseStation && IsCut(baseStation, anchor.Position)) || LinkGain.Facing(built.Site, link, position) == 0),
        ];
    }
}
