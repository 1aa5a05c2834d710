using System.Numerics;
using Irs.Core;
using Irs.Hal;
using Irs.Sim;
using Irs.Testbed.Trials;
using Irs.Tests.Node;

namespace Irs.Tests.Sim.Boards;

public class VirtualBoardTests
{
    [Theory]
    [InlineData(1, 1, 1, Limits.MinSlots)]
    [InlineData(3, 7, 3, 5)]
    [InlineData(Limits.MaxAnchors, Limits.MaxElements, Limits.MaxBits, Limits.MaxSlots)]
    public void Boards_play_a_whole_frame_at_the_limits_of_size(int anchors, int elements, int bits, int slots)
    {
        // The base station comes last, and with no room there is no search for a position to wait for.
        var array = new ArrayPlan(elements, Bits: bits);
        var site = new SitePlan(
            28e9,
            [.. Enumerable.Range(1, anchors).Select(n => new AnchorPlan($"a{n}", n == anchors ? Role.BaseStation : Role.Surface, new Vec3(n, n % 5, 3), new Vec3(1, 2, 0), array))],
            array);
        SitePlan built = site with { Room = new Region(new Vec3(0, 0, 0), new Vec3(40, 10, 4)), TxPowerDbm = 15, NoiseDbm = -84, ReflectionLossDb = 13 };
        Codebook codebook = site.RandomCodebook(1, slots);
        Channel channel = new World(built, new Scenario { People = 0 }).Channel(0);

        using var trial = Trial.Simulated(site, codebook, new TrialOptions(Method.Joint, SampleKind.Coherent));
        IEnumerable<Complex> played = trial.RunFrame([channel])[0].Samples.Links.SelectMany(link => link!);
        Assert.Equal(channel.Train(codebook).Links.SelectMany(link => link!), played);
    }

    [Fact]
    public void Weights_come_from_the_chips_and_not_from_what_the_board_believes()
    {
        var wired = new ChipSettings { Elements = 2, Bits = 2, Falling = true, ClockPin = 18, DataPin = 23, SelectPins = [22] };
        var board = new VirtualBoard(wired).Do([.. Office.Wiring, "CONF:ROLE BS", "CONF:ARR 0,2,0.5,2", "CONF:APPL", "STAT 0,1"]);
        Assert.Equal("ON,0,1", board.Ask("STAT?"));
        Assert.Equal(-Math.PI / 2, board.Weights![1].Phase, 1e-9);
    }
}
