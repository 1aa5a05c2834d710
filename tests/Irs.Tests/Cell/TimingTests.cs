using CsCheck;
using Irs.Hal;
using Irs.Lab.Cells;
using Irs.Lab.Simulations;
using Irs.Node;

namespace Irs.Tests.Cell;

public class TimingTests
{
    [Fact]
    public void The_bounds_hold_the_true_offset_whatever_the_delays() =>
        Gen.Select(Gen.Long[-1L << 40, 1L << 40], Gen.Double[-99e-6, 99e-6], Gen.Select(Gen.Int[0, 300_000], Gen.Int[0, 300_000], Gen.Int[0, 20_000_000]).Array[1, 30])
            .ForEach(200, example =>
            {
                (long offset, double drift, (int Up, int Down, int Pause)[] exchanges) = example;
                long BaseStation(long own) => own + offset + (long)Math.Round(own * drift);
                var clock = new CellClock();
                long now = 0;
                foreach ((int up, int down, int pause) in exchanges)
                {
                    clock.Observe(now, BaseStation(now + up), BaseStation(now + up), now + up + down, afresh: now == 0);
                    now += up + down + pause + 1;
                    Assert.InRange(BaseStation(now) - now, clock.Low(now), clock.High(now));
                }
            });

    [Fact]
    public void The_doubt_is_the_quickest_way_there_and_the_quickest_way_back_and_grows_with_time()
    {
        var clock = new CellClock();
        clock.Observe(answered: 0, answerArrived: 500_900, called: 501_000, now: 9000, afresh: true);
        clock.Observe(answered: 10_000, answerArrived: 517_000, called: 518_000, now: 19_100, afresh: false);

        Assert.InRange(clock.Doubt(19_100), 900 + 1100, 900 + 1100 + 5);
        Assert.InRange(clock.Doubt(5_019_100), 3000, 3005);
    }

    [Theory]
    [InlineData(8000, true)]
    [InlineData(4000, false)]
    public void On_clocks_a_slot_needs_twice_the_doubt_and_a_shorter_one_is_sat_out(int period, bool suffices)
    {
        VirtualCell cell = TestCell.Of(period: period);

        Assert.All(cell.Play(3), frame => Assert.Equal(suffices, frame[0].IsLocated()));
        Assert.Equal((suffices, 0), (cell.Tally.Samples > 0, cell.Tally.MisplacedSamples));
    }

    [Fact]
    public void On_the_trigger_line_a_slot_need_not_cover_the_doubt()
    {
        VirtualCell cell = TestCell.Of(new CellConditions { Wired = Wired.All, Trigger = true }, period: 2000);
        Assert.All(cell.Play(3), frame => Assert.True(frame[0].IsLocated()));
    }

    [Theory]
    [InlineData(30_000, 0, Wired.None)]
    [InlineData(5000, 1, Wired.None)]
    [InlineData(5000, 1, Wired.Anchors)]
    [InlineData(5000, 1, Wired.All)]
    [Trait("Speed", "Slow")]
    public void Jitter_and_stalls_cost_links_and_misplace_no_sample(int jitter, double stalls, Wired wired)
    {
        VirtualCell cell = TestCell.Of(new CellConditions { Jitter = jitter, Stalls = stalls, Loss = 0.1, Wired = wired, Trigger = wired != Wired.None }, terminals: 2);
        cell.Play(40);

        Assert.Contains(cell.Boards.All, node => !node.Board.Ask("SYST:CELL?").EndsWith(",0", StringComparison.Ordinal));
        Assert.Equal((true, 0), (cell.Tally.Samples > 0, cell.Tally.MisplacedSamples));
    }

    [Theory]
    [InlineData(0, 15, new[] { 1 })]
    [InlineData(2, 40, new[] { 2 })]
    [InlineData(2, 47, new[] { 3 })]
    [InlineData(2, 100, new int[0])]
    [InlineData(13, 40, new[] { 2 })]
    public void A_board_that_stalls_drops_the_links_that_it_may_have_spoiled(int board, int step, int[] dropped)
    {
        VirtualCell cell = TestCell.Of();
        cell.UntilStep(step);
        cell.Boards.All[board].Stall(70_000);

        Outcome outcome = cell.Play(1)[0][0];

        Assert.Equal(dropped, Enumerable.Range(0, 13).Where(link => outcome.Result.Samples.Links[link] is null));
        Assert.Equal(0, cell.Tally.MisplacedSamples);
    }

    [Theory]
    [InlineData(15_000)]
    [InlineData(120_000)]
    public void A_surface_that_stalls_while_it_serves_drops_the_links_that_it_shone_into(int lateMicroseconds)
    {
        VirtualCell cell = TestCell.Crowded();
        CellNode baseStation = cell.Boards.BaseStation;
        long ToStart() => baseStation.Peer is Conductor { Stage: Stage.Announce, Plan: var plan } && (plan.Links & 1) != 0 ? plan.Start - baseStation.Microseconds : 0;
        CellNode? Serving() => cell.Boards.All.FirstOrDefault(node => node.Peer is SurfaceMember { State: MemberState.Ready } && node.Weights != null);
        cell.Play(1);
        while (ToStart() is <= 0 or > 120_000 || Serving() == null)
        {
            cell.Pass(TimeSpan.FromMilliseconds(10));
            Assert.InRange(cell.Tally.Frames, 0, 200);
        }

        Serving()!.Stall((int)ToStart() + lateMicroseconds);
        Outcome[] outcomes = cell.Play(2)[1];

        Assert.Equal(0, cell.Tally.MisplacedSamples);
        Assert.All(outcomes, outcome => Assert.Null(outcome.Result.Samples.Links[0]));
    }

    [Fact]
    public void A_surface_that_stalls_and_then_falls_silent_costs_the_link_after_its_own()
    {
        VirtualCell cell = TestCell.Of();
        cell.UntilStep(47);
        cell.Boards.All[2].Stall(70_000);
        cell.UntilStep(100);
        cell.Boards.All[2].SwitchOff();

        Outcome outcome = cell.Play(1)[0][0];

        Assert.Equal([2, 3], Enumerable.Range(0, 13).Where(link => outcome.Result.Samples.Links[link] is null));
        Assert.Equal(0, cell.Tally.MisplacedSamples);
    }

    [Fact]
    public void A_glitch_on_the_trigger_line_costs_the_frame()
    {
        VirtualCell cell = TestCell.Of(new CellConditions { Wired = Wired.All, Trigger = true });
        cell.UntilStep(50);
        for (int edge = 0; edge < 2; edge++)
        {
            cell.Pass(TimeSpan.FromMilliseconds(1));
            cell.Boards.BaseStation.Board.Trigger.Write(!cell.Boards.BaseStation.Board.Trigger.IsHigh);
        }

        Assert.Equal([false, true], cell.Play(2).Select(frame => frame[0].IsLocated()));
        Assert.Equal(0, cell.Tally.MisplacedSamples);
    }

    [Fact]
    public void A_beam_set_by_command_during_a_frame_costs_the_frame()
    {
        VirtualCell cell = TestCell.Of();
        cell.UntilStep(50);
        cell.Boards.Anchors[7].Do("STE 10");

        Assert.Equal([false, true], cell.Play(2).Select(frame => frame[0].IsLocated()));
        Assert.Equal(0, cell.Tally.MisplacedSamples);
    }

    [Fact]
    public void A_clock_far_worse_than_any_crystal_is_found_out()
    {
        VirtualCell cell = TestCell.Of(new CellConditions { DriftPpm = 5000 });
        cell.Play(10);
        Assert.Equal(0, cell.Tally.MisplacedSamples);
    }

    [Fact]
    public void The_simulated_air_notices_a_sample_under_a_wrong_codeword()
    {
        VirtualCell cell = TestCell.Of();
        cell.Boards.Anchors[3].Board.WrapSpi = device => new Forgetful(device);
        cell.Play(1);
        Assert.Equal(8, cell.Tally.MisplacedSamples);
    }

    /// <summary>Loses every second write, and says nothing.</summary>
    private sealed class Forgetful(ISpiDevice device) : ISpiDevice
    {
        private int writes;

        public bool Write(byte[] bytes, int offset, int count) => writes++ % 2 == 0 || device.Write(bytes, offset, count);

        public bool Transfer(byte[] sent, byte[] received) => device.Transfer(sent, received);
    }
}
