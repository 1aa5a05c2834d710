using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Core;

public class CodebookTests
{
    [Fact]
    public void A_seed_gives_the_documented_hash_for_ever()
    {
        static uint Mix(uint value)
        {
            value = (value ^ (value >> 16)) * 0x85EBCA6B;
            value = (value ^ (value >> 13)) * 0xC2B2AE35;
            return value ^ (value >> 16);
        }

        var codebook = ArrayCodebook.Random(-7, Role.Surface, 9, 5, 6);

        for (uint slot = 0; slot < 9; slot++)
        {
            for (uint element = 0; element < 5; element++)
            {
                uint expected = Mix(Mix(Mix(unchecked((uint)-7)) + 2) ^ Mix((64 * slot) + element + 1)) >> 26;
                Assert.Equal((int)expected, codebook.State((int)slot, (int)element));
            }
        }
    }

    [Fact]
    public void A_quarter_turn_between_elements_is_undone_by_falling_states()
    {
        var states = new byte[4];

        Beams.Steer(new ArrayPlan(4).ToArray(), 6, Q.One24 / 2, states);

        Assert.Equal([0, 48, 32, 16], states);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(8)]
    public void A_beam_loses_no_more_than_its_quantisation_must(int bits)
    {
        var array = new ArrayPlan(32, 0.42);
        double half = Math.PI / (1 << bits);
        for (double cosine = -2; cosine <= 2; cosine += 0.031)
        {
            Assert.InRange(SteeredResponse(array, bits, cosine, cosine) / 32, (Math.Sin(half) / half) - 0.01, 1.0001);
        }
    }

    [Fact]
    public void A_beam_allows_for_each_element_s_own_phase()
    {
        var random = new Random(2);
        var array = new ArrayPlan(16, Calibration: new Calibration([], [], [], [.. Enumerable.Range(0, 16).Select(_ => random.Next() * 2)], new int[16]));

        Assert.InRange(SteeredResponse(array, 6, 0.3, 0.3), 15.95, 16);
    }

    [Fact]
    public void A_beam_avoids_a_lossy_state()
    {
        int[] quarters = [0, Q.QuarterTurn, int.MinValue, -Q.QuarterTurn];
        var array = new ArrayPlan(8, Calibration: new Calibration([], quarters, [-10 << 16, 0, 0, 0], [], []));

        Assert.Equal(8, SteeredResponse(array, 2, 0, 0), 1e-6);
    }

    [Fact]
    public void A_parked_surface_sends_only_side_lobes_into_the_room()
    {
        const int facingTheRoom = 3;
        SitePlan hall = SitePlan.Hall;
        AnchorPlan surface = hall.Anchors[facingTheRoom];
        double parked = Quantise.FromQ24(Beams.ParkingCosine(hall.ToSite(), facingTheRoom));

        for (double aod = 0; aod <= 1; aod += 0.01)
        {
            Assert.InRange(SteeredResponse(surface.Array, 6, parked, aod + hall.Feed(facingTheRoom)), 0, 16 * 0.12);
        }
    }

    [Fact]
    public void A_codebook_that_an_array_cannot_play_is_refused_with_the_cause()
    {
        Site site = (SitePlan.Hall with { Terminal = new ArrayPlan(8) }).ToSite();

        Assert.Contains("number of elements", Assert.Throws<ArgumentException>(() => SitePlan.Hall.RandomCodebook(1, 16).RequireFits(site)).Message);
        Assert.Contains("bits", Assert.Throws<ArgumentException>(() => new ArrayCodebook(4, 1, 2, [0, 1, 2, 4])).Message);
    }

    private static double SteeredResponse(ArrayPlan array, int bits, double steeredTo, double seenAt)
    {
        var states = new byte[array.Elements];
        Beams.Steer(array.ToArray(), bits, Quantise.ToQ24(steeredTo), states);
        Complex[] weights = [.. states.Select((state, element) => array.Weight(element, state, bits))];
        return array.Response(weights, seenAt).Magnitude;
    }
}
