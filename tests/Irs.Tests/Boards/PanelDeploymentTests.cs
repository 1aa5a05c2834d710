using Irs.Boards;
using Irs.Core;
using Irs.Node;
using Irs.Sim;
using Irs.Tests.Node;

namespace Irs.Tests.Boards;

public class PanelDeploymentTests
{
    private const int Slots = 16;

    private static readonly SitePlan Site = SitePlan.Bench with { Terminal = new ArrayPlan(4), LineOfSight = 0.9, WallLossDb = 6.5, Room = new Region(new Vec3(-5, -5, -1), new Vec3(5, 5, 4)) };

    [Theory]
    [InlineData("seeded", "")]
    [InlineData("separable", "CONF:COD:SEP")]
    [InlineData("free", "CONF:COD:TABL")]
    public void A_panels_codewords_reach_a_terminal_whole_in_their_shortest_form(string form, string tables)
    {
        Codebook seeded = Site.RandomCodebook(Deployment.UsualSeed, Slots);
        ArrayPlan panel = Site.Anchors[1].Array;
        ArrayCodebook codewords = form switch
        {
            "separable" => ArrayCodebook.Separable(99, Role.Surface, Slots, panel.Columns, panel.Rows, 1),
            "free" => new ArrayCodebook(Slots, panel.Elements, 1, new Random(1).GetItems<byte>([0, 1], Slots * panel.Elements)),
            _ => seeded.Anchor(1),
        };
        IReadOnlyList<string> settings = new Deployment(Site, new Codebook([seeded.Anchor(0), codewords], seeded.Terminal)).SettingsOf(null);
        Codebook held = Blueprint(settings).Codebook!;

        IEnumerable<string> ofThePanel = settings.Where(line => line.Contains(" 1,", StringComparison.Ordinal));
        Assert.Equal(tables, string.Concat(ofThePanel.Select(line => line.Split(' ')[0]).Where(key => key is "CONF:COD:SEP" or "CONF:COD:TABL").Distinct()));
        Assert.True(held.Anchor(0).SameAs(seeded.Anchor(0)) && held.Anchor(1).SameAs(codewords) && held.Terminal.SameAs(seeded.Terminal));
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(false, false)]
    public void Every_board_is_told_how_waves_travel_in_the_site(bool? nearField, bool expected)
    {
        SitePlan site = Site with { NearField = nearField };
        var deployment = new Deployment(site, site.RandomCodebook(Deployment.UsualSeed, Slots));
        Assert.All(deployment.Boards().Select(link => Blueprint(deployment.SettingsOf(link)).Site!.Propagation), told =>
            Assert.Equal((expected, 58982, 13 << 15, 4 << 16), (told.NearField, told.LineOfSightQ16, told.WallLossDbQ16, told.Room!.MaxQ16.Z)));
    }

    [Fact]
    public void The_benchs_terminal_times_a_frame_like_the_channels()
    {
        SitePlan site = SitePlan.Bench with { NearField = false };
        VirtualBoard terminal = new VirtualBoard().Do([.. new Deployment(site, site.RandomCodebook(Deployment.UsualSeed, 32)).SettingsOf(null), "CONF:APPL"]);
        Assert.All(terminal.Ask("SYST:BENC?").Numbers(), microseconds => Assert.InRange(microseconds, 0, 60e6));

        FixMaker fixMaker = ((Terminal)terminal.Firmware.Configuration.Station!).FixMaker;
        BuiltInFrame.Fill(fixMaker);
        (Vec3 low, Vec3 size) = (site.SearchRegion!.Min, site.SearchRegion.Max - site.SearchRegion.Min);
        var pose = new Truth(low + new Vec3(size.X * 5 / 8, size.Y / 3, size.Z / 4), new Vec3(0.6, 0.8, 0), [false, false]);
        var clean = new World(site, new Scenario { People = 0, Noise = false, Leakage = false, ScatteredPaths = 0 });
        double[] real = [.. clean.Channel(0, pose).Train(site.RandomCodebook(Deployment.UsualSeed, 32), 1).Select(sample => sample.Magnitude)];
        double[] made = [.. Enumerable.Range(0, 32).Select(slot => Math.ScaleB(double.Hypot(fixMaker.Frame.I(1, slot), fixMaker.Frame.Q(1, slot)), fixMaker.Exponent(1)))];

        // It leaves out the cosines by which a panel's amplitude falls.
        double cosines = real.Max() / made.Max();
        Assert.InRange(cosines, 0.5, 1);
        Assert.All(made.Zip(real), pair => Assert.Equal(pair.Second, pair.First * cosines, 0.03 * real.Max()));
    }

    private static Blueprint Blueprint(IEnumerable<string> settings) => new VirtualBoard().Do([.. settings, "CONF:APPL"]).Firmware.Configuration.Station!.Blueprint;
}
