using Irs.Bench;
using Irs.Boards;
using Irs.Lab.Cells;
using Irs.Lab.Simulations;
using Irs.Node;
using Irs.Sim;

namespace Irs.Tests.Cell;

public class HealingTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void A_short_soak_misplaces_no_sample_and_grows_no_heap()
    {
        (CellTally tally, int growth) = CellSoak.Run(frames: 120, seed: 1, restarts: 0.2, progress: null, CancellationToken.None);

        Assert.InRange(tally.Restarts, 10, 50);
        Assert.InRange(tally.Samples, 120 * 8 * 24, long.MaxValue);
        Assert.Equal((0, 0), (tally.MisplacedSamples, growth));
        Assert.InRange(tally.LongestRecovery, 1, 5);
    }

    [Theory]
    [InlineData(0, Wired.None)]
    [InlineData(0, Wired.All)]
    [InlineData(2, Wired.None)]
    [InlineData(2, Wired.All)]
    [InlineData(13, Wired.None)]
    [InlineData(13, Wired.All)]
    public void A_board_that_restarts_in_the_middle_of_a_frame_is_back_within_a_few(int board, Wired wired)
    {
        VirtualCell cell = TestCell.Of(TestCell.Lossy with { Wired = wired, Trigger = wired == Wired.All });
        cell.UntilStep(40);
        cell.Boards.All[board].SwitchOn();

        Assert.True(cell.Play(5)[^1][0].IsLocated());
        Assert.Equal(12, cell.Conductor().Roster.Count(0) - 1);
        Assert.Equal(0, cell.Tally.MisplacedSamples);
    }

    [Fact]
    public void A_surface_that_vanishes_as_it_plays_costs_its_own_link_and_the_next()
    {
        VirtualCell cell = TestCell.Of();
        cell.UntilStep((2 * 16) + 8);
        cell.Boards.Anchors[2].SwitchOff();

        Outcome outcome = cell.Play(1)[0][0];

        Assert.Equal([2, 3], Enumerable.Range(0, 13).Where(link => outcome.Result.Samples.Links[link] is null));
        Assert.True(outcome.IsLocated());
    }

    [Fact]
    public void A_terminal_that_vanishes_holds_up_one_frame_and_is_admitted_when_it_comes_back()
    {
        VirtualCell cell = TestCell.Of(terminals: 2);
        cell.Play(1);
        cell.Boards.Terminals[1].SwitchOff();
        cell.Play(1);
        TimeSpan before = cell.Tally.Elapsed;

        Assert.All(cell.Play(3), frame => Assert.True(frame[0].IsLocated()));
        Assert.InRange((cell.Tally.Elapsed - before).TotalSeconds, 0, 3 * 8);
        cell.Boards.Terminals[1].SwitchOn();
        Assert.True(cell.Play(4)[^1][1].IsLocated());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_surface_that_loses_the_base_station_switches_off(bool whileTraining)
    {
        VirtualCell cell = TestCell.Crowded();
        bool AnyIsOn() => cell.Surfaces().Any(surface => surface.Weights is not null);
        cell.Until(() => AnyIsOn() && cell.Conductor().Stage == Stage.Train == whileTraining);

        cell.Boards.BaseStation.SwitchOff();
        cell.Pass(TimeSpan.FromSeconds(whileTraining ? 4.2 : 0.7));

        Assert.False(AnyIsOn());
    }

    [Fact]
    public void Doubled_and_overtaken_messages_do_no_harm()
    {
        VirtualCell cell = TestCell.Of(new CellConditions { Doubling = 0.5, Jitter = 120_000, Loss = 0.1 }, terminals: 2, period: 400_000);

        Assert.InRange(cell.Play(20).SelectMany(frame => frame).Count(TestCell.IsLocated), 34, 40);
        Assert.Equal(0, cell.Tally.MisplacedSamples);
        cell.AssertNoErrors();
    }

    [Fact]
    public void A_changed_site_reaches_every_board_with_its_tables()
    {
        VirtualCell cell = TestCell.Of(TestCell.Lossy, terminals: 2);
        cell.Play(2);
        var changed = new Deployment(SitePlan.Hall with { NoiseDbm = -83 }, SitePlan.Hall.RandomCodebook(seed: 9, slots: 16));
        IReadOnlyList<string> lines = new CellPlan(changed, CellPlan.VirtualKey) { Wifi = "test" }.SettingsOf(new CellBoard(0));
        Assert.Contains(lines, line => line.StartsWith("CONF:COD:TABL", StringComparison.Ordinal));

        cell.Boards.BaseStation.Do([.. lines, "CONF:SAVE"]);
        Outcome[] last = cell.Play(5)[^1];

        Assert.All(cell.Boards.All, node => Assert.Equal("-83", node.Board.Ask("CONF:SITE:NOIS?")));
        Assert.All(cell.Boards.All, node => Assert.Equal(cell.Boards.BaseStation.Board.Ask("CONF:COD:TABL? TERM,96"), node.Board.Ask("CONF:COD:TABL? TERM,96")));
        Assert.All(last, outcome => Assert.True(outcome.IsLocated()));
    }

    [Fact]
    public void A_terminal_that_cannot_hold_the_site_says_so_and_the_others_go_on()
    {
        VirtualCell cell = TestCell.Of(terminals: 2);
        VirtualBoard small = cell.Boards.Terminals[1].Board;
        small.FreeMemory = 20_000;

        Assert.All(cell.Play(3), frame => Assert.Equal([true, false], frame.Select(TestCell.IsLocated)));
        Assert.StartsWith("REFUSED,", small.Ask("SYST:CELL?"), StringComparison.Ordinal);
        Assert.Contains("this site needs", small.Ask("SYST:ERR?"), StringComparison.Ordinal);
    }
}
