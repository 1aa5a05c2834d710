using Irs.Client;
using Irs.Core;
using Irs.Lab.Surveying;
using Irs.Sim;

namespace Irs.Tests.Lab.Surveying;

/// <summary>A simulated room whose anchors hang 3 cm and about 4° from where its rough site has them, and the frames of a walk through it.</summary>
internal sealed class Walked
{
    private static readonly Vec3 East = new(1, 0, 0), North = new(0, 1, 0), Up = new(0, 0, 1);

    private readonly World world;

    public Walked(SitePlan rough, int slots, Scenario? scenario = null)
    {
        var random = new Random(7);
        Vec3 Error(double size) => new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5) * (size * Math.Sqrt(12));

        Rough = rough;
        Built = rough with
        {
            Anchors = [.. rough.Anchors.Select(anchor => anchor with { Position = anchor.Position + Error(0.03), Axis = (anchor.Axis.Unit() + Error(0.05)).Unit(), Up = anchor.Up + Error(0.05) })],
        };
        Codebook = rough.RandomCodebook(1, slots);
        world = new World(rough, (scenario ?? new Scenario()) with { People = 3, AsBuilt = Built });
    }

    /// <summary>A long, narrow room with six lines of 16 elements.</summary>
    public static SitePlan Lines { get; } = Room(
        new Vec3(12, 5, 3),
        new ArrayPlan(8),
        [(new Vec3(6, 2.5, 2.9), new Vec3(1, 1, 0)), (new Vec3(0, 2, 2.4), North), (new Vec3(3, 5, 2.4), East), (new Vec3(9, 5, 2.2), Up), (new Vec3(12, 3, 2.4), North), (new Vec3(5, 0, 2.3), East)],
        (anchor, _) => anchor);

    /// <summary>A square room with a panel on each wall, between two horns.</summary>
    public static SitePlan Panels { get; } = Room(
        new Vec3(6, 6, 3),
        new ArrayPlan(1),
        [(new Vec3(2.5, 2.5, 2.8), East), (new Vec3(0, 3, 2.2), North), (new Vec3(3, 0, 2.2), East), (new Vec3(6, 3.5, 2.2), North), (new Vec3(3.5, 6, 2.2), East)],
        (anchor, link) => link == 0 ? anchor with { Array = new ArrayPlan(1) } : anchor with { Array = ArrayPlan.Planar(10, 10, 0.5, 0.5, 2), Up = Up }) with
    { TxPowerDbm = 55 };

    public SitePlan Rough { get; }

    public SitePlan Built { get; }

    public Codebook Codebook { get; }

    public Truth Truth(long frame) => world.Channel(frame).Truth;

    /// <summary>With a pose, the terminal stands there throughout.</summary>
    public CapturedFrame[] Frames(int count, Truth? pose = null) =>
        [.. Enumerable.Range(0, count).Select(frame => new CapturedFrame(frame, (pose is null ? world.Channel(frame) : world.Channel(frame, pose)).Train(Codebook)))];

    public SurveyResult Survey(IEnumerable<CapturedFrame> frames, SurveyOptions? options = null, SitePlan? told = null) =>
        new SiteSurvey(told ?? Rough, Codebook, frames, options ?? new SurveyOptions()).Run(() => { }, default);

    /// <summary>How far each anchor of a site is from the real one.</summary>
    public (double Metres, double Degrees)[] Errors(SitePlan site) =>
    [
        .. site.Anchors.Zip(Built.Anchors, (found, real) => (
            (found.Position - real.Position).Length,
            real.Array.Elements == 1 ? 0 : double.RadiansToDegrees(Math.Acos(Math.Min(found.Axis.CosineTo(real.Axis), found.Normal?.CosineTo(real.Normal!.Value) ?? 1))))),
    ];

    private static SitePlan Room(Vec3 size, ArrayPlan terminal, (Vec3 Position, Vec3 Axis)[] mounts, Func<AnchorPlan, int, AnchorPlan> change) => new(
        28e9, [.. mounts.Select((mount, link) => change(new AnchorPlan(link == 0 ? "bs" : $"irs{link}", link == 0 ? Role.BaseStation : Role.Surface, mount.Position, mount.Axis, new ArrayPlan(16)), link))], terminal)
    {
        Room = new Region(default, size),
        TerminalRegion = new Region(new Vec3(0.5, 0.5, 0.7), new Vec3(size.X - 0.5, size.Y - 0.5, 1.8)),
        TxPowerDbm = 15,
        NoiseDbm = -84,
        ReflectionLossDb = 6,
    };
}
