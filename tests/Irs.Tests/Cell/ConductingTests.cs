using Irs.Boards;
using Irs.Core;
using Irs.Lab.Cells;
using Irs.Lab.Simulations;
using Irs.Node;
using Irs.Sim;
using Irs.Sim.Scoring;

namespace Irs.Tests.Cell;

public class ConductingTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void Two_terminals_in_the_crowded_hall_are_located_through_loss_and_jitter()
    {
        var world = new World(SitePlan.Hall, new Scenario { Seed = 3, Terminals = 2, Walk = true });
        var cell = new VirtualCell(world, new CellPlan(TestCell.Hall, CellPlan.VirtualKey) { Wifi = "test" }, TestCell.Lossy);

        Outcome[][] frames = cell.Play(100);

        Assert.InRange(frames.Count(frame => frame.All(TestCell.IsLocated)), 90, 100);
        Assert.All([0, 1], terminal => Assert.InRange(
            frames.Select(frame => (frame[terminal].Result.Fix.Position - frame[terminal].Truth.Position)?.Length ?? double.PositiveInfinity).Order().ElementAt(50), 0, 0.04));
        Assert.Equal(0, cell.Tally.MisplacedSamples);
        cell.AssertNoErrors();
    }

    [Theory]
    [InlineData(Wired.None, false)]
    [InlineData(Wired.Anchors, false)]
    [InlineData(Wired.Anchors, true)]
    [InlineData(Wired.All, false)]
    [InlineData(Wired.All, true)]
    public void On_each_carrier_every_terminal_is_located_and_then_served_in_its_turn(Wired wired, bool trigger)
    {
        VirtualCell cell = TestCell.Of(new CellConditions { Wired = wired, Trigger = trigger }, terminals: 3);

        Outcome[] outcomes = [.. cell.Play(6).Skip(1).SelectMany(frame => frame)];

        Assert.All(outcomes, outcome => Assert.True(outcome.IsLocated()));
        Assert.All(outcomes, outcome => Assert.Equal(
            Pointing.LossDb(SitePlan.Hall, outcome.Result.Fix, outcome.Truth, outcome.Truth.Blocked!), outcome.Result.SteeringLossDb ?? double.NaN, 1.0));
        Assert.Equal((0, 0), (cell.Tally.MisplacedSamples, cell.Boards.Bus.Collisions));
    }

    [Fact]
    public void A_surface_serves_a_terminal_whose_direct_link_is_blocked()
    {
        VirtualCell cell = TestCell.Crowded();

        double[] losses = [.. cell.Play(30).SelectMany(frame => frame)
            .Where(outcome => outcome.Truth.Blocked![SitePlan.Hall.BaseStation] && outcome.IsLocated()).Select(outcome => outcome.Result.SteeringLossDb ?? double.PositiveInfinity).Order()];

        Assert.NotEmpty(losses);
        Assert.InRange(losses[losses.Length / 2], -1, 1);
    }

    [Fact]
    public void Frames_are_short_while_all_are_tracked_and_whole_for_a_newcomer()
    {
        VirtualCell cell = TestCell.Of(terminals: 2);
        int Steps() => int.PopCount(cell.Conductor().Plan.Links) * cell.Conductor().Plan.Slots;
        cell.Play(4);
        Assert.InRange(Steps(), 1, (13 * 16) - 1);

        cell.Boards.Terminals[1].SwitchOn();
        List<int> next = [.. cell.Run(5).Select(_ => Steps())];

        Assert.Equal(13 * 16, next.Max());
        Assert.InRange(next[^1], 1, (13 * 16) - 1);
    }

    [Fact]
    public void A_terminal_takes_a_work_limit_that_suits_the_site_it_is_handed()
    {
        VirtualCell cell = TestCell.Of();
        cell.Play(1);
        Assert.Equal(TestCell.Hall.SuitableWorkLimit(SampleKind.Coherent), cell.Boards.Terminals[0].Board.Firmware.Configuration.Station!.Blueprint.WorkLimit);
    }

    [Fact]
    public void The_base_station_of_a_larger_site_is_given_longer_to_wait_for_a_fix()
    {
        var large = new Deployment(SitePlan.Hall, SitePlan.Hall.RandomCodebook(1, 128));
        var plan = new CellPlan(large, CellPlan.VirtualKey);

        long wait = long.Parse(plan.DefaultsOf(new CellBoard(0)).Single().Split(',')[^1], provider: null);

        Assert.InRange(wait, 2.5 * 1.1 * large.SuitableWorkLimit(SampleKind.Coherent), 600e6);
        Assert.Empty(plan.DefaultsOf(new CellBoard(1)));
    }

    [Fact]
    public void A_seed_gives_the_same_run_again()
    {
        static (CellTally, FixRecord[]) Run()
        {
            VirtualCell cell = TestCell.Of(TestCell.Lossy with { Restarts = 0.5 });
            return (cell.Tally, [.. cell.Play(6).Select(frame => frame[0].Result.Fix)]);
        }

        Assert.Equivalent(Run(), Run(), strict: true);
    }

    [Fact]
    public void Each_board_says_how_it_stands()
    {
        VirtualCell cell = TestCell.Of(terminals: 2);
        cell.Play(2);

        Assert.Equal("TRAIN,3,12,2,0", cell.Boards.BaseStation.Board.Ask("SYST:CELL?"));
        Assert.Matches(@"^(READY|PLAYED),3,\d{4},0$", cell.Boards.Terminals[1].Board.Ask("SYST:CELL?"));
        Assert.Equal(Wire.None, new VirtualBoard().Ask("SYST:CELL?"));
    }

    [Theory]
    [InlineData(1, "CONF:CELL:KEY NONE", "CELL:KEY")]
    [InlineData(1, "CONF:CELL:WIFI NONE", "CELL:WIFI")]
    [InlineData(1, "CONF:CELL:CARR BOTH", "one carrier")]
    [InlineData(13, "CONF:REC HOST,IQ", "its own ADC")]
    [InlineData(0, "CONF:ARR 5,NONE", "link 5")]
    [InlineData(0, "CONF:SETT 20000", "period")]
    public void Settings_with_which_a_board_could_not_do_its_part_are_refused(int board, string setting, string cause)
    {
        VirtualBoard refusing = TestCell.Of().Boards.All[board].Board;
        Assert.Matches($"^-221,.*{cause}", refusing.Ask($"{setting};:CONF:APPL;:SYST:ERR?"));
    }
}
