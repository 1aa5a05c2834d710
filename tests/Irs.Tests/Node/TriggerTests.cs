using Irs.Hal;
using Irs.Sim;
using Irs.Sim.Chips;

namespace Irs.Tests.Node;

public class TriggerTests
{
    private const int Period = 1000;
    private const int Tick = 100;

    private readonly ManualClock clock = new();
    private readonly VirtualPin line = new(restsHigh: false);
    private readonly VirtualBoard[] anchors;
    private readonly VirtualBoard terminal;
    private int samples;

    public TriggerTests()
    {
        string[] timing = ["CONF:PIN:TRIG 27", $"CONF:PER {Period}", "CONF:SETT 150"];
        anchors = [.. Enumerable.Range(0, Office.Links).Select(link => Office.Anchor(link, timing))];
        terminal = Office.Terminal([.. timing, "CONF:REC ADC,POW", "CONF:REC:DET 34,-90,0.02"]);
        terminal.Adc = _ => samples++;
        foreach (VirtualBoard board in Boards)
        {
            (board.Clock, board.Trigger) = (clock, line);
            board.Restart();
        }
    }

    private VirtualBoard BaseStation => anchors[Office.BaseStationLink];

    // In the order in which one core can stand in for many: the terminal's wait comes after the anchors have looked.
    private IEnumerable<VirtualBoard> Boards => [BaseStation, .. anchors.Where(anchor => anchor != BaseStation), terminal];

    [Fact]
    public void The_terminal_samples_each_step_while_every_board_plays_its_part_frame_after_frame()
    {
        terminal.Adc = _ =>
        {
            TrainingTests.AssertStep(samples++ % Office.Steps, anchors, terminal);
            return 1000;
        };
        for (int frame = 1; frame <= 2; frame++)
        {
            Run();
            Assert.All(Boards, board => board.Do("TRA:END"));
            Assert.Equal(frame * Office.Steps, samples);
        }
    }

    [Theory]
    [InlineData(20, 30)]
    [InlineData(50, 60)]
    public void A_surface_that_is_late_or_loses_two_edges_has_missed_the_frame(int fromStep, int ticksAway)
    {
        int away = 0;
        Run(board => board == anchors[0] && BaseStation.Ask("TRA:STEP?").Numbers()[0] >= fromStep && away++ < ticksAway);
        anchors[0].Refuses("TRA:END", 203);
        Assert.All(Boards.Except([anchors[0]]), board => board.Do("TRA:END"));
    }

    [Fact]
    public void A_terminal_whose_sample_runs_into_the_next_step_drops_the_frame()
    {
        terminal.Adc = _ =>
        {
            clock.Wait(samples++ == 40 ? Period : 0);
            return 0;
        };
        Run();
        terminal.Refuses("TRA:END", 203);
        terminal.Refuses("EST", 203);
    }

    [Fact]
    public void A_glitch_on_the_line_is_noticed()
    {
        Run();
        line.Write(!line.IsHigh);
        anchors[0].Refuses("TRA:END", 203);
    }

    [Fact]
    public void A_port_that_throws_in_a_step_is_reported_and_spoils_the_frame()
    {
        terminal.Adc = _ => throw new IOException("the ADC is busy");
        Run();
        terminal.HasError(-240, "the ADC is busy");
        terminal.Refuses("TRA:END", 203);
    }

    [Fact]
    public void Garbage_is_collected_before_a_frame_and_a_pin_that_leaves_some_is_read_sparingly()
    {
        var pin = new AllocatingPin();
        VirtualBoard surface = anchors[0];
        int collections = 0;
        surface.TriggerInput = pin;
        surface.Do("CONF:SETT 800", "CONF:APPL").HeapInUse = () => collections++;
        surface.Do("TRA:RUN");
        pin.Looks = 0;
        for (int microsecond = 0; microsecond < 1000; microsecond++)
        {
            clock.Wait(1);
            surface.Firmware.Poll();
        }

        // An eighth of the 200 microseconds that a step leaves after settling.
        Assert.Equal((1, 1000 / 25), (collections, pin.Looks));
    }

    [Fact]
    public void The_trigger_line_needs_a_pin_and_time_to_settle()
    {
        Office.Anchor(0).Refuses("TRA:RUN", -221, "PIN:TRIGger is not set");
        terminal.Do($"CONF:SETT {Period}").Refuses("CONF:APPL", -221, "must be longer");
    }

    private void Run(Func<VirtualBoard, bool>? isAway = null)
    {
        Assert.All(Boards.Reverse(), board => board.Do("TRA:RUN"));
        while (BaseStation.Ask("TRA:STEP?") != $"{Office.Steps},{Office.Steps}")
        {
            foreach (VirtualBoard board in Boards.Where(board => isAway?.Invoke(board) != true))
            {
                board.Firmware.Poll();
            }

            // The others go on looking while the terminal waits.
            foreach (VirtualBoard board in anchors.Where(board => board != BaseStation && isAway?.Invoke(board) != true))
            {
                board.Firmware.Poll();
            }

            clock.Wait(Tick);
        }
    }

    private sealed class AllocatingPin : IAllocatingPin
    {
        public int Looks { get; set; }

        public bool IsHigh => ++Looks < 0;
    }
}
