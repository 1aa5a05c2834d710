using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Sim.Air;

/// <summary>Walls that reflect, surfaces that stay on, and a terminal that moves.</summary>
public class RoomTests
{
    private const double Wavelength = 0.01;

    private static readonly Scenario Clean = new() { People = 0, ScatteredPaths = 0, Noise = false };
    private static readonly Vec3 Mast = new(0, 1, 3), Place = new(3, 2, 1), Axis = new(0, 0.6, 0.8);

    // The base station hangs where the west wall meets the ceiling, which leaves four faces to echo.
    private static readonly SitePlan Site = new(299_792_458 / Wavelength, [new AnchorPlan("bs", Role.BaseStation, Mast, new Vec3(0, 1, 0), new ArrayPlan(2))], new ArrayPlan(2))
    {
        Room = new Region(default, new Vec3(5, 4, 3)),
        TxPowerDbm = 0,
        NoiseDbm = -90,
    };

    private static readonly (Vec3 Terminal, Vec3 Mast)[] Images =
        [(new(7, 2, 1), new(10, 1, 3)), (new(3, -2, 1), new(0, -1, 3)), (new(3, 6, 1), new(0, 7, 3)), (new(3, 2, -1), new(0, 1, -3))];

    [Theory]
    [InlineData(20.0, null, false)]
    [InlineData(null, 20.0, false)]
    [InlineData(3.0, 20.0, true)]
    public void Each_wall_adds_the_path_to_the_terminal_s_image_in_it(double? told, double? real, bool blocked)
    {
        Channel channel = new World(Site with { WallLossDb = told }, Clean with { WallLossDb = real }).Channel(0, new Truth(Place, Axis, [blocked]));

        Complex expected = Images.Aggregate(blocked ? 0 : Path(Place, Mast), (sum, image) => sum - (0.1 * Path(image.Terminal, image.Mast)));

        Assert.Equal(expected.Magnitude, channel.Receive(0, 0, [[1, 1]], [1, 1]).Magnitude, 1e-12);
    }

    [Fact]
    public void Walls_need_a_room() =>
        Assert.Contains("'room'", Assert.Throws<ArgumentException>(() => new World(Site with { Room = null }, Clean with { WallLossDb = 6 })).Message, StringComparison.Ordinal);

    [Fact]
    public void A_terminal_passes_its_true_position_in_the_middle_of_the_frame_at_its_speed()
    {
        var walk = new World(Site, Clean with { Walk = true, SlotSeconds = 0.002, Speed = 1.5 });
        Channel moving = walk.Channel(7);
        Vec3 heading = (walk.Channel(8).Truth.Position - walk.Channel(6).Truth.Position).Unit();

        Assert.All(Enumerable.Range(0, 5), slot =>
        {
            Channel still = walk.Channel(7, moving.Truth with { Position = moving.Truth.Position + (heading * (0.003 * (slot - 2))) });
            Assert.Equal(0, (still.Receive(0, slot, [[1, 1]], [1, -1]) - moving.Receive(0, slot, [[1, 1]], [1, -1], FrameShape.Full(1, 5))).Magnitude, 1e-12);
        });
    }

    [Fact]
    public void A_frame_plays_the_direct_link_first_and_skips_what_it_leaves_out()
    {
        int[] links = [2, 0, 3, 31];
        var frame = new FrameShape(links.Sum(link => 1 << link), 8);

        Assert.Equal([1, 9, 17, 25], links.Select(link => frame.StepOf(link, 1, baseStation: 2)));
        Assert.Equal((32, 128), (frame.Steps, FrameShape.Full(32, 4).Steps));
    }

    [Fact]
    public void Surfaces_that_stay_on_add_to_the_direct_link()
    {
        Codebook codebook = SitePlan.Hall.RandomCodebook(1, 8);
        Complex[] Heard(bool stayOn) => new World(SitePlan.Hall, Clean with { SurfacesStayOn = stayOn })
            .Channel(0, new Truth(Place, Axis, [true, .. new bool[12]])).Train(codebook, 0);

        Assert.All(Heard(false), sample => Assert.Equal(0, sample.Magnitude));
        Assert.All(Heard(true), sample => Assert.True(sample.Magnitude > 1e-8));
    }

    // Two elements at each end, in phase and half a wavelength apart.
    private static Complex Path(Vec3 terminal, Vec3 mast)
    {
        static Complex Pair(double cosine) => 1 + Complex.FromPolarCoordinates(1, Math.PI * cosine);

        double length = (terminal - Mast).Length;
        return Complex.FromPolarCoordinates(Wavelength / (4 * Math.PI * length) / 2, -Math.Tau * length / Wavelength)
            * Pair((terminal.Y - Mast.Y) / length) * Pair(Axis.Dot(mast - Place) / length);
    }
}
