using Irs.Core;
using Irs.Hal;
using Irs.Lab.Simulations;
using Irs.Sim;
using Irs.Sim.Scoring;
using Irs.Testbed.Trials;

namespace Irs.Tests.Lab.Simulations;

public class SimulationTests
{
    private static readonly SitePlan Hall = SitePlan.Hall;
    private static readonly Codebook Codebook = Hall.RandomCodebook(1, 16);

    [Fact]
    public void Sound_drivers_locate_and_steer_and_two_swapped_bits_ruin_both()
    {
        var options = new TrialOptions(Method.Joint, SampleKind.Coherent);

        Score sound = Run(options);
        Score swapped = Run(options with { WrapSpi = (link, spi) => link is null ? new SwapsTwoBits(spi) : spi });

        Assert.InRange(sound.Errors.Median!.Value, 0, 0.03);
        Assert.InRange(sound.SteeringLosses.Median!.Value, -1, 1);
        Assert.InRange(swapped.Errors.Median!.Value, 0.3, double.PositiveInfinity);
        Assert.InRange(swapped.SteeringLosses.Median!.Value, 3, double.PositiveInfinity);
    }

    [Theory]
    [InlineData(SampleKind.Coherent)]
    [InlineData(SampleKind.PowerOnly)]
    public void The_boards_hear_the_very_samples_of_the_path_that_skips_them(SampleKind kind)
    {
        var cables = new Calibration([], [], [], [.. Enumerable.Range(0, 16).Select(element => element * 123_456_789)], new int[16]);
        SitePlan built = Hall with { Anchors = [.. Hall.Anchors.Select(anchor => anchor with { Array = anchor.Array with { Calibration = cables } })] };
        var world = new World(Hall, new Scenario { Kind = kind, Terminals = 2, AsBuilt = built, Impairments = new() { GainErrorDb = 1, PhaseDriftDeg = 5, SurveyError = 0.01 } });
        Codebook codebook = Hall.RandomCodebook(1, 8);

        foreach ((int frame, Outcome[] outcomes) in new Simulation(world, codebook, Method.Joint, tracking: false).Run(2))
        {
            Assert.Equal(world.Scene(frame).Channels.Select(channel => channel.Train(codebook).Links), outcomes.Select(outcome => outcome.Result.Samples.Links));
        }
    }

    [Fact]
    public void The_number_of_threads_changes_nothing()
    {
        (FixRecord, double?, FixRecord?)[] Results(int threads) =>
        [
            .. new Simulation(new World(Hall, new Scenario()), Codebook, Method.Joint, tracking: false) { Threads = threads, WithPaper = true }
                .Run(12).Select(frame => frame.Outcomes[0]).Select(outcome => (outcome.Result.Fix, outcome.Result.SteeringLossDb, outcome.PaperFix)),
        ];

        Assert.Equal(Results(1), Results(3));
    }

    private static Score Run(TrialOptions options)
    {
        var score = new Score(Hall);
        foreach ((_, Outcome[] outcomes) in new Simulation(new World(Hall, new Scenario()), Codebook, options).Run(15))
        {
            score.Add(outcomes[0].Result.Fix, outcomes[0].Truth, outcomes[0].Result.SteeringLossDb);
        }

        return score;
    }

    /// <summary>A driver that clocks bits 0 and 5 of each byte out in each other's place.</summary>
    private sealed class SwapsTwoBits(ISpiDevice spi) : ISpiDevice
    {
        public bool Write(byte[] bytes, int offset, int count) =>
            spi.Write([.. bytes.Select(value => (byte)((value & 0b1101_1110) | ((value & 1) << 5) | ((value >> 5) & 1)))], offset, count);

        public bool Transfer(byte[] sent, byte[] received) => spi.Transfer(sent, received);
    }
}
