using System.Numerics;
using Irs.Core;
using Irs.Sim;

namespace Irs.Tests.Node;

/// <summary>A panel of 32 by 16 elements at the origin, facing +y, and a horn. Its beams are judged by the paths' own lengths.</summary>
public class PanelTests
{
    private const int Columns = 32, Rows = 16;
    private const double Wavelength = 299_792_458 / 28e9;

    private static readonly Vec3 Horn = new(-0.3, 0.6, 0.1), Target = new(0.25, 0.5, -0.2);

    private static readonly string[] Site =
    [
        .. Office.Wiring, "CONF:SITE:FREQ 28 GHZ", "CONF:SITE:ANCH 0,BS,-0.3,0.6,0.1,1,0,0", "CONF:SITE:ANCH 1,IRS,0,0,0,1,0,0", "CONF:SITE:UP 1,0,0,1",
        "CONF:ARR 0,1,0.5,1", $"CONF:ARR 1,{Columns},0.5,4", $"CONF:ARR:ROWS 1,{Rows},0.6", "CONF:PIN:ENAB 21",
    ];

    private readonly VirtualBoard panel = new VirtualBoard().Do([.. Site, "CONF:ROLE IRS", "CONF:LINK 1", "CONF:SAVE"]);

    public static TheoryData<string> Aims
    {
        get
        {
            double range = Target.Length, degrees = 180 / Math.PI;
            string cosines = $"{Target.X / range},{Target.Z / range},{range}";
            return
            [
                $"STE:POIN {Target.X},{Target.Y},{Target.Z}", $"STE:PLAN:COS {cosines}", $"STE:LINK:PLAN 1,{cosines}",
                $"STE:PLAN {Math.Atan2(Target.X, Target.Y) * degrees} DEG,{Math.Asin(Target.Z / range) * degrees},{range * 100} CM",
            ];
        }
    }

    [Theory]
    [MemberData(nameof(Aims))]
    public void Every_way_to_aim_focuses_the_horns_wave_on_the_target(string command)
    {
        panel.Restart();
        Assert.InRange(Share(panel.Do(command), Target), 0.95, 1);
    }

    [Fact]
    public void Without_a_range_the_beam_is_focused_far_away()
    {
        panel.Do("STE:PLAN 30,-20");
        double cosine = Math.Cos(Math.PI / 9);
        var toward = new Vec3(cosine / 2, cosine * Math.Sqrt(0.75), -Math.Sin(Math.PI / 9));
        Assert.InRange(Share(panel, toward * 1000), 0.95, 1);
        Assert.InRange(Share(panel, toward * 0.5), 0, 0.7);
        Assert.InRange(Share(panel.Do("STE 30"), new Vec3(500, 866, 0)), 0.95, 1);
        Assert.InRange(Share(panel.Do("CONF:SITE:NEAR OFF", "CONF:APPL", "STE 30"), new Vec3(500, 866, 0)), 0, 0.8);
    }

    [Fact]
    public void States_go_in_pages_and_change_the_array_only_with_the_last()
    {
        byte[] states = [.. Enumerable.Range(0, Columns * Rows).Select(element => (byte)(element * 7 / 5 % 16))];
        string[] pages = [.. states.Chunk(100).Select((page, index) => $"STAT:PAGE {100 * index},{Convert.ToHexString(page)}")];
        Assert.Null(panel.Do(pages[..^1]).Weights);
        panel.Refuses(pages[2], -222, "or 500 to go on");
        panel.Refuses(pages[^1] + "00", -222, "the rest of 512 states of 4 bits");
        Assert.Equal(states, States(panel.Do(pages[^1])));
        Assert.Equal(Convert.ToHexString(states), string.Concat(Enumerable.Range(0, 6).Select(page => panel.Ask($"STAT:PAGE? {96 * page}")[3..])));

        panel.Refuses("STAT?", -223, "STATe:PAGE?");
        panel.Do(pages[0], "STE 0").Refuses(pages[1], -222, "or 0 to go on");
        Assert.Equal([.. new byte[511], 9], States(panel.Do("STAT 0", "STAT:ELEM 511,9")));
    }

    [Fact]
    public void A_panel_plays_seeded_separable_and_free_codewords()
    {
        var seeded = new byte[Columns * Rows];
        ArrayCodebook.Separable(1, Role.Surface, 16, Columns, Rows, 4).CopyCodeword(11, seeded);
        Assert.Equal(seeded, States(panel.Do("STAT:COD 11")));

        var dice = new Random(1);
        byte[] Upload(string key, int length)
        {
            byte[] table = [.. Enumerable.Range(0, 4 * length).Select(_ => (byte)dice.Next(16))];
            panel.Do(table.Chunk(96).Select((piece, index) => $"{key} 1,{96 * index},{Convert.ToHexString(piece)}"));
            return table[^length..];
        }

        byte[] parts = Upload("CONF:COD:SEP", Columns + Rows);
        panel.Do("CONF:COD:SLOT 4", "CONF:APPL", "STAT:COD 3");
        Assert.Equal(parts[Columns..].SelectMany(row => parts[..Columns].Select(column => (byte)((row + column) % 16))), States(panel));

        byte[] free = Upload("CONF:COD:TABL", Columns * Rows);
        panel.Refuses("CONF:APPL", -221, "no other table");
        Assert.Equal(free, States(panel.Do("CONF:COD:SEP 1,NONE", "CONF:APPL", "STAT:COD 3")));
    }

    [Fact]
    public void Each_element_of_a_panel_has_its_own_calibration()
    {
        double[] cables = [.. Enumerable.Range(0, Columns * Rows).Select(element => element * element % 360.0)];
        panel.Do([.. cables.Chunk(32).Select((piece, index) => $"CONF:CAL:ELEM:PHAS 1,{32 * index},{string.Join(',', piece)}"), "CONF:SAVE"]);
        panel.Restart();
        Assert.InRange(Share(panel.Do("STE:POIN 0.25,0.5,-0.2"), Target), 0.95, 1);
        Assert.Equal(cables[^1], ((panel.Do("STAT 0").Weights![^1].Phase * 180 / Math.PI) + 360) % 360, 1e-3);
    }

    [Fact]
    public void The_base_station_picks_a_horns_own_link_only_when_no_surface_is_open()
    {
        VirtualBoard horn = new VirtualBoard().Do([.. Site, "CONF:ROLE BS", "CONF:APPL", "FEED:PLAN 0,NONE,NONE,NONE,-40"]);
        Assert.Equal("0,NONE,NONE,NONE", horn.Ask("FEED:PLAN?"));
        horn.Do("FEED:PLAN 1,0.5,-0.25,1.5,-60, 0,NONE,NONE,NONE,-40");
        Assert.Equal("1,0.5,-0.25,1.5;1,0.5", horn.Ask("FEED:PLAN?;:FEED?"));

        // A fix gives a horn's link a cosine of 0.
        Assert.Equal("1,0.5", horn.Ask("FEED:CLE;:FEED 0,0,-40,1,0.5,-60;:FEED?"));
    }

    [Theory]
    [InlineData("CONF:SITE:UP 1,NONE", "CONFigure:SITE:UP is not set for link 1")]
    [InlineData("CONF:SITE:UP 1,-2,0,0", "link 1: up must not lie along the axis")]
    [InlineData("CONF:CAL:ELEM:PHAS 1,0,1,2", "link 1: the calibration is for another number of elements")]
    [InlineData("CONF:COD:SEP 1,0,0102", "link 1: a separable codebook")]
    [InlineData("CONF:SITE:WALL 6", "needs a room")]
    [InlineData("CONF:ROLE TERM;ARR TERM,4,0.5,1;ARR:ROWS TERM,2,0.5", "a terminal is linear")]
    public void A_panel_that_does_not_fit_is_refused_with_the_cause(string change, string words) => panel.Do(change).Refuses("CONF:APPL", -221, words);

    [Fact]
    public void Focusing_needs_a_site_and_a_point_within_reach()
    {
        panel.Refuses("STE:POIN 0,5000,0", -222, "1 km");
        panel.Do("STE:POIN 0,0,0", "STE:PLAN 90,90,0", "CONF:SITE:ANCH 0,NONE;ANCH 1,NONE", "CONF:APPL", "STE:PLAN 10,10").Refuses("STE:PLAN 10,10,2", -221, "site");
    }

    private static IEnumerable<byte> States(VirtualBoard board) => board.Weights!.Select(weight => (byte)((int)Math.Round(weight.Phase / Math.Tau * 16) & 15));

    /// <summary>The share of the most power that the panel could pass from the horn to a point.</summary>
    private static double Share(VirtualBoard board, Vec3 point)
    {
        Complex sum = 0;
        foreach ((int index, Complex weight) in board.Weights!.Index())
        {
            Vec3 element = new Vec3(((index % Columns) - ((Columns - 1) / 2.0)) * 0.5, 0, ((index / Columns) - ((Rows - 1) / 2.0)) * 0.6) * Wavelength;
            sum += weight * Complex.FromPolarCoordinates(1, -Math.Tau * ((Horn - element).Length + (point - element).Length) / Wavelength);
        }

        return Math.Pow(sum.Magnitude / (Columns * Rows), 2);
    }
}
