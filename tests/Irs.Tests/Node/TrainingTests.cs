using System.Numerics;
using Irs.Core;
using Irs.Node;
using Irs.Sim;

namespace Irs.Tests.Node;

public class TrainingTests
{
    private static readonly int[] Order = [1, 0, 2, 3, 4, 5];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Boards_follow_the_papers_schedule(bool sendOnlyDuties)
    {
        VirtualBoard[] anchors = [.. Enumerable.Range(0, Office.Links).Select(link => Office.Anchor(link).Do("STE 0", "TRA:STAR"))];
        VirtualBoard terminal = Office.Terminal().Do("TRA:STAR");
        var schedule = new Schedule(Office.Links, Office.BaseStationLink, Office.Slots);
        for (int step = 0; step < Office.Steps; step++)
        {
            foreach ((int link, VirtualBoard anchor) in anchors.Index())
            {
                if (!sendOnlyDuties || schedule.NextDuty(Office.Plan.Anchors[link].Role, link, step - 1) == step)
                {
                    anchor.Do($"TRA:STEP {step}");
                }
            }

            AssertStep(step, anchors, terminal.Do($"TRA:STEP {step}"));
        }

        Assert.All(anchors.Append(terminal), board => board.Do("TRA:END"));
        Assert.Single(anchors, anchor => anchor.Weights is not null);
    }

    [Theory]
    [InlineData("8,5,1,2", new[] { 1, 2, 5 })]
    [InlineData("8,3,0", new[] { 0, 3 })]
    public void A_short_frame_plays_the_first_slots_of_its_links_and_the_next_frame_is_full(string shape, int[] played)
    {
        VirtualBoard[] anchors = [.. Enumerable.Range(0, Office.Links).Select(link => Office.Anchor(link))];
        VirtualBoard terminal = Office.Terminal();
        VirtualBoard[] boards = [.. anchors, terminal];
        Assert.All(boards, board => board.Do($"TRA:SHOR {shape}", "TRA:STAR"));
        for (int step = 0; step < 8 * played.Length; step++)
        {
            Assert.All(boards, board => board.Do($"TRA:STEP {step}"));
            AssertStep((Array.IndexOf(Order, played[step / 8]) * Office.Slots) + (step % 8), anchors, terminal);
        }

        terminal.Refuses($"TRA:STEP {8 * played.Length}", -222);
        Assert.All(boards, board => Assert.Equal($"0,{Office.Steps}", board.Do("TRA:END", "TRA:STAR").Ask("TRA:STEP?")));
        terminal.Refuses("TRA:SHOR 3,0", -222, "4 to 16");
        terminal.Refuses("TRA:SHOR 8", -109);
    }

    [Theory]
    [InlineData("TRA:STEP 20", null)]
    [InlineData("TRA:STEP 31", null)]
    [InlineData("TRA:STEP 32", null)]
    [InlineData("TRA:STEP 20", "TRA:STEP 19")]
    [InlineData("TRA:STEP 40", "STE 10")]
    [InlineData("TRA:STEP 40", "OFF")]
    public void A_surface_that_misses_a_step_says_so_and_ends_switched_off(string step, string? instead)
    {
        VirtualBoard surface = Office.Anchor(0).Do("TRA:STAR");
        surface.Do(AllSteps().Select(command => command == step ? instead : command).OfType<string>());
        surface.Refuses("TRA:END", 203);
        Assert.Null(surface.Weights);
        Assert.Equal("1,0,0,1,0", surface.Ask("SYST:COUN?"));
        surface.Do(["TRA:STAR", .. AllSteps(), "TRA:END"]);
    }

    [Fact]
    public void A_frame_that_is_cut_short_or_meets_a_bus_failure_is_missed()
    {
        var bus = new FlakyBus();
        VirtualBoard board = Office.Anchor(Office.BaseStationLink);
        board.WrapSpi = bus.Wrap;
        board.Do(["CONF:APPL", "TRA:STAR", .. AllSteps().Take(80)]).Refuses("TRA:END", 203);
        board.Refuses("TRA:END", -200);
        board.Refuses("TRA:STEP 0", -200);
        board.Do("TRA:STAR");
        bus.Fails = true;
        board.Refuses("TRA:STEP 0", -240);
        bus.Fails = false;
        board.Do(AllSteps().Skip(1)).Refuses("TRA:END", 203);
    }

    [Fact]
    public void A_terminal_that_misses_a_step_does_not_estimate()
    {
        VirtualBoard terminal = Office.Terminal().Do(["TRA:STAR", .. AllSteps().Skip(1)]);
        terminal.Refuses("EST", -200, "not ended");
        terminal.Refuses("TRA:END", 203);
        terminal.Refuses("EST", 203);
        terminal.Refuses("FIX?", -200);
        Assert.StartsWith("NO-SIGNAL,NONE,", terminal.Do("SAMP:CLE", "EST").Ask("FIX?"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_slot_on_a_surface_is_one_spi_write()
    {
        var bus = new FlakyBus();
        VirtualBoard surface = Office.Anchor(0);
        surface.WrapSpi = bus.Wrap;
        surface.Do(["CONF:APPL", "TRA:STAR", .. AllSteps(), "TRA:END"]);
        Assert.Equal(Office.Slots, bus.Writes);
    }

    [Fact]
    public void Without_an_enable_line_a_surface_parks_its_beam_outside_the_room()
    {
        VirtualBoard surface = Office.Anchor(0, "CONF:PIN:ENAB NONE", "CONF:SITE:REG -2,0,0,4,2,2").Do("STE 0", "OFF");
        Assert.StartsWith("PARKED,", surface.Ask("STAT?"), StringComparison.Ordinal);
        foreach (Vec3 point in new Vec3[] { new(-2, 0, 2), new(-2, 2, 2), new(4, 1, 0), new(0, 0, 1) })
        {
            Assert.InRange(Office.GainToward(surface.Weights, Office.Plan.Anchors[0].CosineToward(point) + Office.Plan.Feed(0)), 0, 0.01);
        }
    }

    [Fact]
    public void The_base_station_picks_the_strongest_link_and_that_surface_alone_reflects()
    {
        VirtualBoard baseStation = Office.Anchor(Office.BaseStationLink);
        Assert.Equal("NONE", baseStation.Ask("FEED?"));
        baseStation.Do("FEED 1,0.2,-80, 3,-0.4,-70.5", "FEED 4,0.1,-71").Refuses("FEED 5,0.1,-10, 6,0,-20", -222, "parameter 4");
        Assert.Equal("3,-0.4", baseStation.Ask("FEED?"));
        Assert.InRange(Office.GainToward(baseStation.Weights, Illumination(3)), 0.99, 1.001);
        Assert.InRange(Office.GainToward(Office.Anchor(3).Do("STE:LINK 3,-0.4").Weights, -0.4 + Office.Plan.Feed(3)), 0.99, 1.001);
        Assert.Null(Office.Anchor(4).Do("STE 0", "STE:LINK 3,-0.4").Weights);

        baseStation.Do("FEED:CLE", "FEED 1,0.2,-80");
        Assert.InRange(Office.GainToward(baseStation.Weights, 0.2), 0.99, 1.001);
    }

    internal static IEnumerable<string> AllSteps() => Enumerable.Range(0, Office.Steps).Select(step => $"TRA:STEP {step}");

    internal static void AssertStep(int step, VirtualBoard[] anchors, VirtualBoard terminal)
    {
        (int training, int slot) = (Order[step / Office.Slots], step % Office.Slots);
        AssertPlays(Office.Codebook.Terminal, slot, terminal.Weights);
        foreach ((int link, VirtualBoard anchor) in anchors.Index())
        {
            if (link == training)
            {
                AssertPlays(Office.Codebook.Anchor(link), slot, anchor.Weights);
            }
            else if (link == Office.BaseStationLink)
            {
                Assert.InRange(Office.GainToward(anchor.Weights, Illumination(training)), 0.99, 1.001);
            }
            else
            {
                Assert.Null(anchor.Weights);
            }
        }
    }

    private static double Illumination(int link) => Office.Plan.Anchors[Office.BaseStationLink].CosineToward(Office.Plan.Anchors[link].Position);

    private static void AssertPlays(ArrayCodebook codebook, int slot, Complex[]? weights) => Assert.Equal(Office.Plan.Terminal.Weights(codebook, slot), weights);
}
